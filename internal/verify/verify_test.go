package verify_test

import (
	"net/url"
	"strings"
	"testing"

	"snowauth/internal/account"
	"snowauth/internal/practice"
	"snowauth/internal/report"
	. "snowauth/internal/testkit"
	"snowauth/internal/verify"
	"snowauth/internal/words"
	"snowauth/model"
)

func run(t *testing.T, a *account.Account, request verify.Request) (*verify.Result, string) {
	t.Helper()
	result, err := verify.Run(t.Context(), a, request)
	NoError(t, err)
	return result, report.Plain(words.Findings(result.Findings)...)
}

func address(t *testing.T, typed string) *verify.Address {
	t.Helper()
	parsed, err := verify.ParseAddress(typed)
	NoError(t, err)
	return parsed
}

// mend runs the SQL of each failed line.
func mend(t *testing.T, server *practice.Server, result *verify.Result) (mended bool) {
	t.Helper()
	for _, check := range result.Findings {
		if check.Outcome == verify.Failed && check.SQL != "" {
			NoError(t, server.Exec(check.SQL))
			mended = true
		}
	}
	return mended
}

func TestWillThisPersonGetIn(t *testing.T) {
	const alter = "ALTER SECURITY INTEGRATION DEMO_APP SET "
	for name, tc := range map[string]struct {
		scene      []string
		user, role model.Ident
		ok         bool
		want       []string
	}{
		"by default":        {ok: true, want: []string{"default role ANALYST", "every 90 days", "No network policy"}},
		"inherited":         {user: "ADMIN_USER", role: "REPORTER", ok: true, want: []string{"through DATA_ENGINEER"}},
		"PUBLIC":            {role: "PUBLIC", ok: true},
		"no warehouse":      {user: "report_user", ok: true, want: []string{"REPORT_USER has no default warehouse"}},
		"disabled":          {scene: []string{alter + "ENABLED = FALSE"}, want: []string{"failed: The integration DEMO_APP is disabled"}},
		"disabled user":     {user: "FORMER_USER", want: []string{"failed: The user FORMER_USER is disabled"}},
		"wildcard name":     {user: "DEMO_USE_", want: []string{"failed: The user DEMO_USE_ does not exist"}},
		"ungranted":         {role: "FINANCE", want: []string{"GRANT ROLE FINANCE TO USER DEMO_USER;", "session:role:ANALYST"}},
		"a cycle of grants": {scene: []string{"GRANT ROLE ANALYST TO ROLE REPORTER"}, role: "FINANCE", want: []string{"not granted"}},
		"misspelt":          {role: "ANALIST", want: []string{"Did you mean ANALYST?"}},
		"blocked":           {role: "SYSADMIN", want: []string{"blocked list", "BLOCKED_ROLES_LIST = ();"}},
		"privileged":        {user: "ADMIN_USER", want: []string{"privileged role", "could sign in with DATA_ENGINEER", "!SYSADMIN"}},
		"never granted":     {user: "REPORT_USER", role: "ACCOUNTADMIN", want: []string{"!GRANT ROLE"}},
		"admins let in":     {scene: []string{"ALTER ACCOUNT SET " + account.AdminRolesParameter + " = FALSE"}, user: "ADMIN_USER", ok: true},
		"not allowed":       {scene: []string{alter + "ALLOWED_ROLES_LIST = ('REPORTER')"}, want: []string{"('REPORTER', 'ANALYST')", "could sign in with REPORTER."}},
		"policies": {
			scene: []string{"ALTER ACCOUNT SET NETWORK_POLICY = OFFICE_ONLY", alter + "NETWORK_POLICY = 'VENDOR_SERVERS'"}, ok: true,
			want: []string{"integration's network policy VENDOR_SERVERS", "browser of DEMO_USER must pass the network policy OFFICE_ONLY"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			server, a := Account(t, tc.scene...)
			request := verify.Request{Integration: "DEMO_APP", User: tc.user, Role: tc.role}
			result, said := run(t, a, request)
			if Contains(t, said, tc.want...); result.OK() != tc.ok {
				t.Errorf("OK is %v:\n%s", result.OK(), said)
			}
			if mend(t, server, result) {
				_, said = run(t, a, request)
				Contains(t, said, "!failed:")
			}
		})
	}
}

func TestWithoutPrivileges(t *testing.T) {
	settings := Server(t, "GRANT CREATE INTEGRATION ON ACCOUNT TO ROLE ANALYST").Settings()
	settings.Role = "ANALYST"
	a := Connect(t, settings)
	plan, err := a.Plan(t.Context(), Integration(Typed{model.Name: "mine", model.Client: "tableau-server"}))
	NoError(t, err)
	_, err = a.Apply(t.Context(), plan)
	NoError(t, err)

	_, said := run(t, a, verify.Request{Integration: "MINE"})
	Contains(t, said, "passed: The default role ANALYST", "!could not check")
	result, said := run(t, a, verify.Request{Integration: "MINE", User: "REPORT_USER", Role: "REPORTER"})
	Contains(t, said, "could not check: Whether the user REPORT_USER", "could not check: Whether the role REPORTER is granted", "MANAGE GRANTS")
	Contains(t, words.Tally(result), "2 passed, 0 failed, 2 could not be checked")
}

func TestWhenDescIsRefused(t *testing.T) {
	server, a := Account(t, "ALTER SECURITY INTEGRATION DEMO_APP SET ENABLED = FALSE")
	server.Inject(practice.Fault{Kind: practice.Refuse, Prefix: "DESC SECURITY", Code: "003001"})
	_, said := run(t, a, verify.Request{Integration: "DEMO_APP", Address: address(t, "http://127.0.0.1/oauth/authorize?response_type=token")})
	Contains(t, said, "OWNERSHIP", "is disabled", "response type is token", "could not check: The client id", "!90 days", "!No network policy")
}

func TestWhyDidThatSignInFail(t *testing.T) {
	const callback = "http://localhost:8080/Back"
	server, a := Account(t)
	var live *account.Integration
	for live == nil || !strings.Contains(live.ClientID, "+") { // the case worth testing
		NoError(t, server.Exec("CREATE OR REPLACE SECURITY INTEGRATION A TYPE = OAUTH OAUTH_CLIENT = CUSTOM OAUTH_CLIENT_TYPE = PUBLIC OAUTH_ENFORCE_PKCE = TRUE "+
			"OAUTH_ALLOW_NON_TLS_REDIRECT_URI = TRUE OAUTH_REDIRECT_URI = '"+callback+"'"))
		result, _ := run(t, a, verify.Request{Integration: "A"})
		live = result.Live
	}
	id := url.QueryEscape(live.ClientID)
	good := live.AuthorizeURL + "?client_id=" + id + "&response_type=code&code_challenge=c&code_challenge_method=S256&scope=refresh_token&redirect_uri=" + callback

	for _, tc := range []struct{ old, new, want string }{
		{"/Back", "/Back%3Ftenant=7", "passed: The redirect URI is registered"},
		{"refresh_token", "session:role:all", "note: Despite its name"},
		{"refresh_token", "session:role-encoded:REPORTER", "passed: The role REPORTER is granted"},
		{a.Address.Authority(), "other.snowflakecomputing.com", "failed: The host other.snowflakecomputing.com"},
		{"/oauth/authorize", "/authorize", "failed: The path is /authorize"},
		{id, live.ClientID, "failed: The client id lost a +"},
		{id, url.QueryEscape(id), "failed: The client id is URL-encoded twice"},
		{id, "%1B[2J", `failed: The client id is \x1b[2J`},
		{"=code&", "=token&", "failed: The response type is token"},
		{"S256", "plain", "failed: The PKCE method is plain"},
		{"code_challenge=c", "", "failed: The integration requires PKCE"},
		{"=http://localhost", "=https://localhost", "failed: The redirect URI does not match (error 390307). It differs in the scheme (https against http)."},
		{"//localhost", "//127.0.0.1", "failed: The redirect URI does not match (error 390307). It differs in the name for loopback (127.0.0.1 against localhost)."},
		{":8080/Back", ":8081/back/", "failed: The redirect URI does not match (error 390307). It differs in the port, upper and lower case and a trailing slash."},
		{"refresh_token", "session:role:analyst", "failed: The scope's role analyst is in the wrong case"},
		{"refresh_token", "session:role:A%", `failed: The role "A%" does not exist`},
		{"refresh_token", "session:role:", "failed: The scope's role is empty"},
		{"refresh_token", "session:role:ACCOUNTADMIN", "failed: ACCOUNTADMIN is a privileged role"},
		{"refresh_token", "session:role:A+session:role:B", "failed: The scope names several roles"},
		{"refresh_token", "session:role-any", "failed: The scope has session:role-any"},
		{"refresh_token", "openid%20profile", "failed: Snowflake has no scope openid or profile"},
	} {
		_, said := run(t, a, verify.Request{Integration: "A", Address: address(t, strings.Replace(good, tc.old, tc.new, 1))})
		if Contains(t, said, tc.want); strings.Count(said, "failed:") != strings.Count(tc.want, "failed:") {
			t.Errorf("%s: other failures too:\n%s", tc.new, said)
		}
	}

	result, said := run(t, a, verify.Request{Integration: "A", Address: address(t, good+"/other")})
	Contains(t, said, "SET OAUTH_ALTERNATE_REDIRECT_URIS = ('"+callback+"/other');", "overwrites any alternates")
	mend(t, server, result)
	_, said = run(t, a, verify.Request{Integration: "A", Address: address(t, good)})
	Contains(t, said, "!failed:")
}
