package account_test

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/base64"
	"slices"
	"strings"
	"testing"

	"snowauth/internal/account"
	"snowauth/internal/explain"
	"snowauth/internal/practice/practicetest"
	"snowauth/internal/report"
	. "snowauth/internal/testkit"
	"snowauth/model"
	"snowauth/sqlgen"
)

var (
	web    = Typed{model.Name: "web", model.Client: "custom", model.ClientType: "confidential", model.RedirectURI: "https://web.example.com/cb"}
	looker = Typed{model.Name: "bi", model.Client: "looker", model.RedirectURI: "https://bi.example.com/external_oauth/redirect"}
)

func plan(t *testing.T, a *account.Account, layers ...Typed) *account.Plan {
	t.Helper()
	p, err := a.Plan(t.Context(), account.Request{Want: Integration(layers...)})
	NoError(t, err)
	return p
}

func replacing(t *testing.T, a *account.Account, layers ...Typed) *account.Plan {
	t.Helper()
	p, err := a.Plan(t.Context(), account.Request{Want: Integration(layers...), Replace: true})
	NoError(t, err)
	return p
}

// outcome gives a record in words.
func outcome(record *account.Record) string { return report.Plain(explain.Outcome("", record)...) }

// fails checks that the plan stops, and is Contains for what is said of that.
func fails(t *testing.T, a *account.Account, p *account.Plan, wanted ...string) {
	t.Helper()
	record := a.ApplyAtOnce(t.Context(), p)
	if record.Complete() {
		t.Fatalf("the plan ran: %s", outcome(record))
	}
	Contains(t, outcome(record), append(wanted, "fix:")...)
}

// warned gives the warnings of a fresh plan.
func warned(t *testing.T, a *account.Account, layers ...Typed) string {
	t.Helper()
	return said(explain.PlanWarnings(a, plan(t, a, layers...)))
}

func apply(t *testing.T, a *account.Account, p *account.Plan) *account.Record {
	t.Helper()
	record := a.Apply(t.Context(), p)
	NoError(t, record.Cause)
	return record
}

// sent gives a plan's statements on one line, without the words they all start with.
func sent(p *account.Plan) string {
	return strings.ReplaceAll(strings.Join(strings.Fields(sqlgen.Script(p.Statements...)), " "), "ALTER SECURITY INTEGRATION WEB ", "")
}

func said(warnings []model.Problem) string {
	var all string
	for _, w := range warnings {
		all += w.Message + " " + w.Fix + " " + w.Command + "\n"
	}
	return all
}

func TestASecondRunSendsNothing(t *testing.T) {
	private, err := rsa.GenerateKey(rand.Reader, 2048)
	NoError(t, err)
	der, err := x509.MarshalPKIXPublicKey(&private.PublicKey)
	NoError(t, err)
	for name, more := range map[string]Typed{
		"defaults":       nil,
		"blocked roles":  {model.BlockedRoles: "sysadmin, finance"},
		"admins named":   {model.BlockedRoles: "securityadmin, accountadmin, finance"},
		"comma in role":  {model.AllowedRoles: `"Sales, EMEA", "a,b", analyst`},
		"key":            {model.RSAPublicKey: base64.StdEncoding.EncodeToString(der)},
		"awkward text":   {model.Name: `"it's ""x"""`, model.Comment: " C:\\new\n'é' \x1b[2J"},
		"cleared values": {model.Comment: "", model.NetworkPolicy: "", model.AllowedRoles: "", model.Enabled: ""},
	} {
		t.Run(name, func(t *testing.T) {
			_, a := Account(t, `CREATE ROLE "Sales, EMEA"`, `CREATE ROLE "a,b"`)
			first := apply(t, a, plan(t, a, web, more))
			if second := plan(t, a, web, more); second.Action != account.Nothing || len(first.Mismatches) > 0 {
				t.Errorf("a second run would send %q; the first warned %q", sent(second), outcome(first))
			}
		})
	}
}

func TestAlter(t *testing.T) {
	for _, tc := range []struct {
		before, after Typed
		want, warning string
	}{
		{Typed{model.Comment: "kept"}, Typed{model.RefreshTokenValidity: "1d"}, "SET OAUTH_REFRESH_TOKEN_VALIDITY = 86400;", ""},
		{Typed{model.Enabled: "false"}, Typed{model.Enabled: "", model.Comment: "still off"}, "SET COMMENT = 'still off';", ""},
		{
			Typed{model.Comment: "x", model.NetworkPolicy: "office_only", model.BlockedRoles: "finance", model.AccessTokenValidity: "1h"},
			Typed{model.Comment: "", model.NetworkPolicy: "", model.BlockedRoles: "", model.AccessTokenValidity: ""},
			"SET BLOCKED_ROLES_LIST = () OAUTH_ACCESS_TOKEN_VALIDITY = 600 COMMENT = ''; UNSET NETWORK_POLICY;", "unblocks FINANCE",
		},
		{
			Typed{model.UseSecondaryRoles: "implicit"}, Typed{model.UseSecondaryRoles: "none", model.AllowedRoles: "analyst"},
			"SET OAUTH_USE_SECONDARY_ROLES = NONE; SET ALLOWED_ROLES_LIST = ('ANALYST');", "",
		},
		{
			Typed{model.AllowedRoles: "analyst"}, Typed{model.UseSecondaryRoles: "implicit", model.AllowedRoles: ""},
			"SET ALLOWED_ROLES_LIST = (); SET OAUTH_USE_SECONDARY_ROLES = IMPLICIT;", "any role that is not blocked",
		},
		{nil, Typed{model.Enabled: "false"}, "SET ENABLED = FALSE;", "signs everyone out"},
		{nil, Typed{model.IssueRefreshTokens: "false"}, "SET OAUTH_ISSUE_REFRESH_TOKENS = FALSE;", "revokes every user"},
		{nil, Typed{model.AlternateRedirectURIs: "https://b.example/"}, "SET OAUTH_ALTERNATE_REDIRECT_URIS = ('https://b.example/');", "overwrites the whole list"},
		{nil, Typed{model.OrReplace: "true", model.Comment: "x"}, "SET COMMENT = 'x';", ""},
	} {
		_, a := Account(t)
		created := apply(t, a, plan(t, a, web, tc.before))
		p := plan(t, a, web, tc.after)
		if sent(p) != tc.want || (tc.warning == "") != (len(explain.PlanWarnings(a, p)) == 0) {
			t.Errorf("got %s, warning %q\nwant %s", sent(p), said(explain.PlanWarnings(a, p)), tc.want)
		}
		Contains(t, said(explain.PlanWarnings(a, p)), tc.warning)
		if altered := apply(t, a, p); altered.Live.ClientID != created.Live.ClientID || len(altered.Mismatches) > 0 {
			t.Errorf("%s changed the client ID, or read back wrong: %s", tc.want, outcome(altered))
		}
	}
}

func TestWhatAlterCannotDo(t *testing.T) {
	_, a := Account(t)
	created := apply(t, a, plan(t, a, web, Typed{model.UseSecondaryRoles: "implicit"}))
	fails(t, a, plan(t, a, web, Typed{model.AllowedRoles: "analyst"}), "IMPLICIT", "Nothing was changed")

	public := plan(t, a, web, Typed{model.ClientType: "public"})
	fails(t, a, public, "OAUTH_CLIENT_TYPE from CONFIDENTIAL to PUBLIC", "new client ID and secret")

	replace := replacing(t, a, web, Typed{model.ClientType: "public"})
	Contains(t, said(explain.PlanWarnings(a, replace)), "OAUTH_USE_SECONDARY_ROLES")
	if replaced := apply(t, a, replace); replaced.Live.ClientID == created.Live.ClientID {
		t.Error("replacing kept the client ID")
	}
}

func TestOnlyASeenOAuthIntegrationIsReplaced(t *testing.T) {
	server, a := Account(t)
	for _, name := range []string{"corp_sso", "s3_landing"} {
		_, err := a.Plan(t.Context(), account.Request{Want: Integration(web, Typed{model.Name: name}), Replace: true})
		Fails(t, err, "does not manage")
	}
	// As a LIKE pattern, this name would match DEMO_APP.
	Contains(t, sent(replacing(t, a, web, Typed{model.Name: "demo_ap_", model.OrReplace: "true"})), "CREATE SECURITY")

	server.Inject(practicetest.Fault{Kind: practicetest.Refuse, Prefix: "SHOW", Code: "003001"})
	blind := replacing(t, a, web, Typed{model.Name: "corp_sso", model.OrReplace: "true"})
	Contains(t, sent(blind), "CREATE SECURITY")
	fails(t, a, blind, "002002", "another name")

	result := apply(t, a, plan(t, a, web, Typed{model.Name: "demo_app", model.IfNotExists: "true"}))
	Contains(t, outcome(result), "leaves it alone")
}

func TestPrivilegedRolesFollowTheAccountParameter(t *testing.T) {
	server, a := Account(t, "ALTER ACCOUNT SET "+account.AdminRolesParameter+" = FALSE")
	apply(t, a, plan(t, a, web, Typed{model.BlockedRoles: "accountadmin, finance"}))
	Contains(t, sent(plan(t, a, web, Typed{model.BlockedRoles: "finance"})), "BLOCKED_ROLES_LIST = ('FINANCE')")

	server.Inject(practicetest.Fault{Kind: practicetest.Refuse, Prefix: "SHOW PARAMETERS", Code: "003001"})
	Contains(t, warned(t, a, web, Typed{model.BlockedRoles: "reporter"}), "unblocks the admin roles")
}

func TestHints(t *testing.T) {
	server, a := Account(t)
	Contains(t, warned(t, a, web, Typed{model.BlockedRoles: "analist", model.NetworkPolicy: "ofice_only"}),
		"role ANALIST does not exist", "Did you mean ANALYST?", "Did you mean OFFICE_ONLY?")

	apply(t, a, plan(t, a, looker))
	second := plan(t, a, looker, Typed{model.Name: "bi2"})
	Contains(t, said(explain.PlanWarnings(a, second)), "snowauth edit BI")
	fails(t, a, second, "390950", "snowauth edit")

	analyst := asAnalyst(t, server)
	weak := plan(t, analyst, web)
	const grant = "GRANT CREATE INTEGRATION ON ACCOUNT TO ROLE ANALYST;"
	Contains(t, said(explain.PlanWarnings(analyst, weak)), grant)
	fails(t, analyst, weak, "003001", grant, "Nothing was changed")

	NoError(t, server.Exec("GRANT CREATE INTEGRATION ON ACCOUNT TO ROLE REPORTER"))
	if inherited := warned(t, analyst, web); inherited != "" {
		t.Errorf("warned despite an inherited privilege: %s", inherited)
	}
}

func TestRoundTrips(t *testing.T) {
	server, a := Account(t)
	for _, tc := range []struct {
		more Typed
		want []string
	}{
		{nil, []string{"SHOW INTEGRATIONS", "CREATE", "DESC"}},
		{nil, []string{"SHOW INTEGRATIONS", "DESC"}},
		{Typed{model.Comment: "x"}, []string{"SHOW INTEGRATIONS", "DESC", "ALTER", "DESC"}},
		{Typed{model.BlockedRoles: "finance"}, []string{"SHOW INTEGRATIONS", "DESC", "SHOW PARAMETERS", "SHOW ROLES", "SHOW DELEGATED", "ALTER", "DESC"}},
	} {
		before := len(server.Statements())
		NoError(t, a.ApplyAtOnce(t.Context(), plan(t, a, web, tc.more)).Cause)
		if got := server.Statements()[before:]; !slices.EqualFunc(got, tc.want, strings.HasPrefix) {
			t.Errorf("sent %q, want %q", got, tc.want)
		}
	}
}
