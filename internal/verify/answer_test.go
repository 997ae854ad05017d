package verify_test

import (
	"cmp"
	"fmt"
	"net/url"
	"strings"
	"testing"

	"snowauth/internal/knownerror"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	. "snowauth/internal/testkit"
	"snowauth/internal/verify"
	"snowauth/model"
)

// mostRows leaves one of 22 rows for the note on the practice account.
const mostRows = 21

// rows counts what an answer takes on a terminal of 80 columns, which folds a long command.
func rows(result *verify.Result) int {
	n := 0
	for _, line := range (report.Renderer{Width: 79}).Render(result.Answer("--verbose shows them.")...) {
		n += max(1, (len(line)+79)/80)
	}
	return n
}

func integration(client, uri string) string {
	return "CREATE SECURITY INTEGRATION A TYPE = OAUTH ENABLED = TRUE OAUTH_CLIENT = " + client + " OAUTH_REDIRECT_URI = '" + uri + "'"
}

func TestTheAnswerNamesItsReasonOnOneScreen(t *testing.T) {
	const (
		policy    = "ALTER ACCOUNT SET NETWORK_POLICY = OFFICE_ONLY"
		confine   = "ALTER USER DEMO_USER SET ALLOWED_INTERFACES = ('STREAMLIT')"
		cursorWeb = "https://www.cursor.com/agents/mcp/oauth/callback"
	)
	looker := integration("LOOKER", "https://bi.example.com/external_oauth/redirect")
	cursor := integration("CUSTOM OAUTH_CLIENT_TYPE = CONFIDENTIAL OAUTH_ALLOW_NON_TLS_REDIRECT_URI = TRUE", "http://localhost:8787/callback")
	for name, tc := range map[string]struct {
		scene                  []string
		name, user             model.Ident
		redirect, path, report string
		want                   []string
	}{
		"yes":                     {want: []string{"Yes: DEMO_USER", "RESULT_LIMIT", "!note:", "!passed:"}},
		"a blocked role":          {scene: []string{policy}, user: "ADMIN_USER", want: []string{"because the default role ACCOUNTADMIN is blocked.", "refresh tokens", "!note:"}},
		"a confirmed cause":       {user: "ADMIN_USER", report: "390302", want: []string{"Confirmed", "!To confirm", "!snowauth verify"}},
		"no warehouse":            {scene: []string{policy}, user: "REPORT_USER", want: []string{"Yes, but queries fail", "UNSET DEFAULT_WAREHOUSE"}},
		"its error":               {user: "REPORT_USER", report: "No active warehouse", want: []string{"Confirmed", "!Yes"}},
		"a policy":                {scene: []string{policy}, want: []string{"Yes: ", "OFFICE_ONLY is in force"}},
		"a user's policy":         {user: "POLICY_USER", want: []string{"Yes, but the authentication policy"}},
		"no default role":         {scene: []string{policy}, user: "NO_ROLE_USER", want: []string{"Cannot tell whether NO_ROLE_USER can sign in, because the user has no default role."}},
		"a leaver":                {user: "FORMER_USER", report: "390101", want: []string{"because the user is disabled", "Confirmed", "REMOVE DELEGATED"}},
		"expired":                 {user: "EXPIRED_USER", want: []string{"To undo: ALTER USER EXPIRED_USER SET DAYS_TO_EXPIRY = -1;"}},
		"a cause among problems":  {name: "DEMO_DBT", user: "ADMIN_USER", report: "390302", want: []string{"because the default role ACCOUNTADMIN is blocked.", "!single-use"}},
		"a policy among them":     {name: "DEMO_DBT", user: "POLICY_USER", report: "390202", want: []string{"find that the authentication policy", "!single-use"}},
		"a leaver's warehouse":    {user: "FORMER_USER", report: "000606", want: []string{"SET DEFAULT_WAREHOUSE", "!REMOVE DELEGATED"}},
		"another kind of sign-in": {user: "ADMIN_USER", report: "390144", want: []string{"key pair", "!ACCOUNTADMIN"}},
		"the message's role":      {report: "The role SYSADMIN requested has been explicitly blocked", want: []string{"because the role SYSADMIN is", "Confirmed"}},
		"which is the default":    {user: "ADMIN_USER", report: "The role ACCOUNTADMIN requested has been explicitly blocked", want: []string{"SET DEFAULT_ROLE"}},
		"the error for no role":   {user: "NO_ROLE_USER", report: "390194", want: []string{"find that the user has no default role", "Confirmed"}},
		"PKCE is not required":    {name: "DEMO_CLAUDE", user: "DEMO_USER", report: "390311", want: []string{"S256", "!--enforce-pkce"}},
		"Cursor, ruled out":       {scene: []string{cursor}, name: "A", user: "DEMO_USER", report: "390302", want: []string{"rule out 4", "!Enter the role"}},
		"two reasons":             {scene: []string{"ALTER USER ADMIN_USER SET DISABLED = TRUE"}, user: "ADMIN_USER", want: []string{"because the user is disabled, and the default role"}},
		"dbt":                     {name: "DEMO_DBT", report: "invalid_grant", want: []string{"No: users keep having to sign in again, because", "!90 days"}},
		"Looker":                  {scene: []string{looker}, name: "A", user: "ADMIN_USER", want: []string{"SET DEFAULT_ROLE", "!scope", "!as the role in"}},
		"Looker, ruled out":       {scene: []string{looker}, name: "A", user: "DEMO_USER", report: "390308", want: []string{"rule out 5 usual causes", "LOGIN_HISTORY", "!Enter the role"}},
		"Cursor":                  {scene: []string{cursor}, name: "A", user: "ADMIN_USER", want: []string{"SET DEFAULT_ROLE", "!scope", "!as the role in"}},
		"Cursor on the web":       {scene: []string{cursor}, name: "A", redirect: cursorWeb, want: []string{"Yes: ", "The preset for Cursor sets it"}},
		"but refused":             {scene: []string{cursor}, name: "A", redirect: cursorWeb, report: "390307", want: []string{"No: ", "= ('" + cursorWeb + "');"}},
		"Cursor, elsewhere":       {scene: []string{cursor}, name: "A", redirect: "http://localhost:1/cb", want: []string{"= ('" + cursorWeb + "', 'http://localhost:1/cb');", "!without TLS"}},
		"perhaps an alternate":    {redirect: "https://b.example.com/cb", want: []string{"Probably not: the redirect URI does not match. It may be an alternate", "!cannot sign in"}},
		"surely none":             {redirect: "https://b.example.com/cb", report: "390307", want: []string{"No: DEMO_USER cannot sign in, because the redirect URI"}},
		"without TLS": {redirect: "http://localhost:1/cb", want: []string{
			"without TLS become allowed", "OAUTH_ALLOW_NON_TLS_REDIRECT_URI = TRUE", "OAUTH_ALLOW_NON_TLS_REDIRECT_URI = FALSE",
		}},
		"interfaces":        {scene: []string{confine}, name: "DEMO_CLAUDE", want: []string{"Probably not: ", "every interface", "To undo: ALTER USER DEMO_USER SET ALLOWED_INTERFACES = ('STREAMLIT');"}},
		"their error":       {scene: []string{confine}, name: "DEMO_CLAUDE", report: "395300", want: []string{"No: ", "Confirmed"}},
		"without MCP":       {scene: []string{confine}, want: []string{"Yes, but the user's ALLOWED_INTERFACES"}},
		"a wrong MCP path":  {name: "DEMO_CLAUDE", path: "/mcp", report: "404", want: []string{"/databases/ANALYTICS/schemas/AGENTS/mcp-servers/SALES_MCP\n", "checks found one"}},
		"no MCP path":       {name: "DEMO_CLAUDE", path: "/", want: []string{"path is missing", "/mcp-servers/SALES_MCP\n"}},
		"an unknown client": {user: "REPORT_USER", scene: []string{"ALTER USER REPORT_USER SET DEFAULT_WAREHOUSE = COMPUTE_WH"}, report: "MCP server does not exist", want: []string{"cannot use the MCP server"}},
	} {
		t.Run(name, func(t *testing.T) {
			_, a := Account(t, tc.scene...)
			request := verify.Request{Integration: cmp.Or(tc.name, "DEMO_APP"), User: tc.user}
			if tc.redirect != "" {
				plain, _ := run(t, a, request)
				NoError(t, request.SetURL(plain.Live.AuthorizeURL+"?"+url.Values{
					"client_id": {plain.Live.ClientID}, "response_type": {"code"}, "redirect_uri": {tc.redirect},
					"scope": {"refresh_token"}, "code_challenge": {"c"}, "code_challenge_method": {"S256"},
				}.Encode()))
			}
			if tc.path != "" {
				NoError(t, request.SetURL("http://"+a.Address.Authority()+tc.path))
			}
			if tc.report != "" {
				request.SetError(tc.report)
			}
			result, _ := run(t, a, request)
			said := report.Plain(result.Answer("")...)
			Contains(t, said, tc.want...)
			if n := rows(result); n > mostRows {
				t.Errorf("the answer takes %d rows:\n%s", n, said)
			}
		})
	}
}

func TestOtherFailuresAreCountedBesideAConfirmedCause(t *testing.T) {
	_, a := Account(t)
	result, _ := run(t, a, verify.Request{Integration: "DEMO_DBT", User: "ADMIN_USER", Reported: verify.Explain("390302")})
	Contains(t, report.Plain(result.Answer("See all.")...), "Not shown: 1 other failure, ")
	Contains(t, report.Plain(result.Everything()...), "single-use", "!90 days")
}

func TestWithoutAnAccount(t *testing.T) {
	looker := verify.Request{App: preset.ByID("looker"), Reported: verify.Explain("390302")}
	Contains(t, report.Plain(verify.Unconnected(looker).Answer("")...), "--user USER --app looker --error", "!Enter the role")

	var page verify.Request
	page.SetError("https://org-acct.snowflakecomputing.com/oauth/authorize?client_id=x&response_type=code&redirect_uri=https://a.example/cb")
	Contains(t, report.Plain(verify.Unconnected(page).Answer("")...), "Cannot tell", "!does not know this error")
}

func TestEachUndoPutsTheProblemBack(t *testing.T) {
	for _, user := range (model.Idents{"ADMIN_USER", "FORMER_USER", "LOCKED_USER", "EXPIRED_USER"}) {
		server, a := Account(t)
		request := verify.Request{Integration: "DEMO_APP", User: user}
		result, before := run(t, a, request)
		runFixes(t, server, result)
		NoError(t, server.Exec(result.Problems()[0].Undo))
		if _, after := run(t, a, request); after != before {
			t.Errorf("before:\n%s\nafter the fix and its undo:\n%s", before, after)
		}
	}
}

func TestAFailureConfirmsOnlyItsOwnError(t *testing.T) {
	_, a := Account(t)
	for _, user := range (model.Idents{"LOCKED_USER", "NOBODY"}) {
		result, _ := run(t, a, verify.Request{Integration: "DEMO_APP", User: user, Reported: verify.Explain("User access disabled")})
		if cause := result.Reported.Causes[0]; cause.Confirmed || cause.RuledOut {
			t.Errorf("%s: %+v", user, cause)
		}
	}
}

func TestNoAnswerSuggestsTheCheckThatWasJustMade(t *testing.T) {
	_, a := Account(t)
	for _, entry := range knownerror.All() {
		request := verify.Request{Integration: "DEMO_APP", User: "DEMO_USER", Role: "REPORTER", Via: " --connection prod", Reported: verify.Explain(entry.Message)}
		result, _ := run(t, a, request)
		for line := range strings.Lines(report.Plain(result.Answer("")...)) {
			_, command, isCommand := strings.Cut(line, "snowauth verify ")
			if isCommand {
				Contains(t, command, "DEMO_APP --", "--user DEMO_USER --as-role REPORTER --connection prod\n", "!DEMO_APP --user")
			}
		}
	}
}

func TestDbtMayHaveAPrivateLink(t *testing.T) {
	dbt, err := preset.Find("dbt")
	NoError(t, err)
	facts := sound()
	facts.Match = preset.Match{App: dbt, Sure: true}
	facts.AccountPolicy.Value = "OFFICE_ONLY"
	facts.AccountPolicy.Known = true
	facts.SignIn = address(t, "https://org-acct.privatelink.snowflakecomputing.com/oauth/authorize?client_id=id")
	said := report.Plain(verify.Render(verify.Judge(facts).Findings)...)
	Contains(t, said, "note: The host is a private one, which is right only if", "TYPE = AWSVPCEID", "!TYPE = IPV4")
}

// The time per role should be the same at every size. No role may use the MCP server, so for Claude every one is tried.
func BenchmarkABlockedDefaultRole(b *testing.B) {
	for _, settings := range []string{"DEMO_APP NONE", "DEMO_CLAUDE NONE", "DEMO_CLAUDE IMPLICIT"} {
		name, secondaryRoles, _ := strings.Cut(settings, " ")
		for _, roles := range []int{400, 4000} {
			scene := []string{
				"CREATE USER U DEFAULT_ROLE = R0 DEFAULT_WAREHOUSE = COMPUTE_WH",
				"ALTER SECURITY INTEGRATION " + name + " SET BLOCKED_ROLES_LIST = ('R0') ALLOWED_ROLES_LIST = () OAUTH_USE_SECONDARY_ROLES = " + secondaryRoles,
			}
			var created []string
			for i := range roles {
				created = append(created, fmt.Sprint("CREATE ROLE R", i))
				scene = append(scene, fmt.Sprintf("GRANT ROLE R%d TO USER U", i))
			}
			b.Run(fmt.Sprint(settings, "/", roles), func(b *testing.B) {
				_, a := Account(b, append(created, scene...)...)
				for b.Loop() {
					_, err := verify.Run(b.Context(), a, verify.Request{Integration: model.Ident(name), User: "U"})
					NoError(b, err)
				}
			})
		}
	}
}
