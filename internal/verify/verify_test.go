package verify_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/url"
	"strings"
	"testing"

	"snowauth/internal/account"
	"snowauth/internal/practice/practicetest"
	"snowauth/internal/report"
	"snowauth/internal/snowflake"
	. "snowauth/internal/testkit"
	"snowauth/internal/verify"
	"snowauth/model"
)

// run also returns the checklist as text, followed by "[outcome ID]" for each finding.
func run(t *testing.T, a *account.Account, request verify.Request) (*verify.Result, string) {
	t.Helper()
	result, err := verify.Run(t.Context(), a, request)
	NoError(t, err)
	said := report.Plain(verify.Render(result.Findings)...)
	for _, f := range result.Findings {
		said += fmt.Sprintf("[%s %s]", f.Outcome, f.ID)
	}
	return result, said
}

func address(t *testing.T, typed string) *verify.SignInURL {
	t.Helper()
	var request verify.Request
	NoError(t, request.SetURL(typed))
	return request.SignIn
}

// runFixes runs the SQL of each failed line.
func runFixes(t *testing.T, server *practicetest.Server, result *verify.Result) (ranAny bool) {
	t.Helper()
	for _, check := range result.Findings {
		if check.Outcome == verify.Failed && check.SQL != "" {
			for statement := range strings.Lines(strings.ReplaceAll(check.SQL, "<warehouse>", "COMPUTE_WH")) {
				NoError(t, server.Exec(statement))
			}
			ranAny = true
		}
	}
	return ranAny
}

func TestWhetherAUserCanSignIn(t *testing.T) {
	const alter = "ALTER SECURITY INTEGRATION DEMO_APP SET "
	for name, tc := range map[string]struct {
		scene            []string
		name, user, role model.Ident
		ok               bool
		want             []string
	}{
		"by default":                       {ok: true, want: []string{"default role ANALYST", "every 90 days", "No network policy", "3 users have given DEMO_APP consent", "![unchecked "}},
		"inherited":                        {user: "ADMIN_USER", role: "REPORTER", ok: true, want: []string{"through DATA_ENGINEER"}},
		"PUBLIC":                           {role: "PUBLIC", ok: true},
		"no warehouse":                     {user: "report_user", ok: true, want: []string{"REPORT_USER has no default warehouse"}},
		"disabled":                         {scene: []string{alter + "ENABLED = FALSE"}, want: []string{"failed: The integration DEMO_APP is disabled"}},
		"disabled user":                    {user: "FORMER_USER", want: []string{"failed: The user FORMER_USER is disabled"}},
		"wildcard name":                    {user: "DEMO_USE_", want: []string{"failed: No user has the name or login name DEMO_USE_"}},
		"ungranted":                        {role: "FINANCE", want: []string{"GRANT ROLE FINANCE TO USER DEMO_USER;", "session:role:ANALYST"}},
		"the default would do":             {role: "FINANCE", want: []string{"Use the role ANALYST", "!SET DEFAULT_ROLE"}},
		"a cycle of grants":                {scene: []string{"GRANT ROLE ANALYST TO ROLE REPORTER"}, role: "FINANCE", want: []string{"not granted"}},
		"misspelt":                         {role: "ANALIST", want: []string{"Did you mean ANALYST?"}},
		"blocked":                          {role: "SYSADMIN", want: []string{"blocked list", "Use the role ANALYST"}},
		"privileged":                       {user: "ADMIN_USER", want: []string{"privileged role", "could sign in with DATA_ENGINEER", "!SYSADMIN"}},
		"never granted":                    {user: "REPORT_USER", role: "ACCOUNTADMIN", want: []string{"!GRANT ROLE"}},
		"admins let in":                    {scene: []string{"ALTER ACCOUNT SET " + account.AdminRolesParameter + " = FALSE"}, user: "ADMIN_USER", ok: true},
		"not allowed":                      {scene: []string{alter + "ALLOWED_ROLES_LIST = ('REPORTER')"}, want: []string{"SET DEFAULT_ROLE = REPORTER;", "could sign in with REPORTER."}},
		"locked out":                       {user: "LOCKED_USER", want: []string{"failed: The user LOCKED_USER is locked out", "![passed user.status]"}},
		"expired":                          {user: "EXPIRED_USER", want: []string{"failed: The user EXPIRED_USER has expired"}},
		"a service":                        {user: "SERVICE_USER", want: []string{"failed: SERVICE_USER is a service user"}},
		"two obstacles":                    {scene: []string{"ALTER USER FORMER_USER SET MINS_TO_UNLOCK = 9"}, user: "FORMER_USER", want: []string{"is disabled", "is locked out"}},
		"a login name":                     {user: "rita@example.com", ok: true, want: []string{"rita@example.com is the login name of the user REPORT_USER"}},
		"no default role":                  {user: "NO_ROLE_USER", ok: true, want: []string{"could not check: Which role NO_ROLE_USER gets", "SET DEFAULT_ROLE", "![passed role.granted]"}},
		"an authentication policy":         {user: "POLICY_USER", ok: true, want: []string{"note: The authentication policy ", "lacks OAUTH in AUTHENTICATION_METHODS"}},
		"role selection":                   {scene: []string{alter + "OAUTH_ENABLE_ROLE_SELECTION = TRUE"}, user: "ADMIN_USER", want: []string{"privileged role"}},
		"role selection, and a role named": {scene: []string{alter + "OAUTH_ENABLE_ROLE_SELECTION = TRUE"}, role: "ACCOUNTADMIN", want: []string{"privileged role"}},
		"secondary roles":                  {scene: []string{alter + "OAUTH_USE_SECONDARY_ROLES = IMPLICIT"}, ok: true, want: []string{"whoever holds SYSADMIN"}},
		"dbt with single-use tokens":       {name: "DEMO_DBT", want: []string{"failed: dbt does not work with single-use"}},
		"perhaps dbt": {
			scene: []string{"ALTER SECURITY INTEGRATION DEMO_DBT SET OAUTH_REDIRECT_URI = 'https://x.example.com/complete/snowflake'"},
			name:  "DEMO_DBT", ok: true, want: []string{"note: If this is dbt"},
		},
		"Claude":                             {name: "DEMO_CLAUDE", role: "FINANCE", ok: true, want: []string{"may use the MCP server ANALYTICS.AGENTS.SALES_MCP", "Claude cannot choose a role"}},
		"Claude, with no warehouse or grant": {name: "DEMO_CLAUDE", user: "REPORT_USER", want: []string{"failed: REPORT_USER has no default warehouse", "failed: The role REPORTER may use none"}},
		"Claude, by an inherited grant": {
			scene: []string{"ALTER SECURITY INTEGRATION DEMO_CLAUDE SET ALLOWED_ROLES_LIST = ()", "ALTER USER ADMIN_USER SET DEFAULT_ROLE = DATA_ENGINEER"},
			name:  "DEMO_CLAUDE", user: "ADMIN_USER", ok: true, want: []string{"may use the MCP server"},
		},
		"Claude, as an administrator": {name: "DEMO_CLAUDE", user: "ADMIN_USER", want: []string{"privileged role", "SET DEFAULT_ROLE = ANALYST", "!session:role"}},
		"Claude, with another provider": {
			scene: []string{"ALTER DATABASE ANALYTICS SET OAUTH_AUTHORIZATION_SERVER = OKTA"},
			name:  "DEMO_CLAUDE", want: []string{"failed: Every MCP server accepts only", "!try:"},
		},
		"Claude, with one server of its own": {
			scene: append(serverFor("REPORTER"), "ALTER DATABASE ANALYTICS SET OAUTH_AUTHORIZATION_SERVER = OKTA"),
			name:  "DEMO_CLAUDE", ok: true, want: []string{"may use the MCP server D.S.M"},
		},
		"Claude, with no server": {scene: []string{"DROP MCP SERVER ANALYTICS.AGENTS.SALES_MCP"}, name: "DEMO_CLAUDE", ok: true, want: []string{"could not check: Whether there is an MCP server"}},
		"the account's policy":   {scene: []string{"ALTER ACCOUNT SET NETWORK_POLICY = OFFICE_ONLY"}, ok: true, want: []string{"CREATE NETWORK RULE", "SET NETWORK_POLICY = 'DEMO_APP_POLICY';"}},
		"policies": {
			scene: []string{"ALTER ACCOUNT SET NETWORK_POLICY = OFFICE_ONLY", alter + "NETWORK_POLICY = 'VENDOR_SERVERS'"}, ok: true,
			want: []string{"integration's network policy VENDOR_SERVERS", "browser of DEMO_USER must be allowed by the network policy OFFICE_ONLY"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			server, a := Account(t, tc.scene...)
			request := verify.Request{Integration: cmp.Or(tc.name, "DEMO_APP"), User: tc.user, Role: tc.role}
			result, said := run(t, a, request)
			if Contains(t, said, tc.want...); result.ChecksPass() != tc.ok {
				t.Errorf("OK is %v:\n%s", result.ChecksPass(), said)
			}
			if runFixes(t, server, result) {
				_, said = run(t, a, request)
				Contains(t, said, "![failed ")
			}
		})
	}
}

func TestThePracticeAccountNamesItsUsers(t *testing.T) {
	_, a := Account(t)
	a.Practice = true
	_, said := run(t, a, verify.Request{Integration: "DEMO_APP", User: "NOBODY"})
	Contains(t, said, "The practice account has REPORT_USER", "!SHOW USERS")
}

func TestWithoutPrivileges(t *testing.T) {
	settings := Server(t, "GRANT CREATE INTEGRATION ON ACCOUNT TO ROLE ANALYST").Settings()
	settings.Role = "ANALYST"
	a := Connect(t, settings)
	plan, err := a.Plan(t.Context(), account.Request{Want: Integration(Typed{model.Name: "mine", model.Client: "tableau-server"})})
	NoError(t, err)
	NoError(t, a.Apply(t.Context(), plan).Cause)

	_, said := run(t, a, verify.Request{Integration: "MINE"})
	Contains(t, said, "passed: The default role ANALYST", "![unchecked user.status]", "![note integration.approvals]")
	result, said := run(t, a, verify.Request{Integration: "MINE", User: "REPORT_USER", Role: "FINANCE"})
	Contains(t, said, "could not check: Whether the user REPORT_USER", "could not check: Whether the role FINANCE is granted", "MANAGE GRANTS")
	Contains(t, string(result.Verdict()), "unknown")
	Contains(t, result.Tally(), " passed, 0 failed, ")
	_, said = run(t, a, verify.Request{Integration: "MINE", User: "rita@example.com"})
	Contains(t, said, "MANAGE GRANTS", "![failed ", "!did not answer")
}

func TestWhenDescIsRefused(t *testing.T) {
	server, a := Account(t, "ALTER SECURITY INTEGRATION DEMO_APP SET ENABLED = FALSE")
	server.Inject(practicetest.Fault{Kind: practicetest.Refuse, Prefix: "DESC SECURITY", Code: "003001"})
	_, said := run(t, a, verify.Request{Integration: "DEMO_APP", SignIn: address(t, "http://127.0.0.1/oauth/authorize?client_id=x&response_type=token")})
	Contains(t, said, "OWNERSHIP", "is disabled", "response type is token", "could not check: The client ID", "![note tokens.period]", "![note network.application]")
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
		{id, live.ClientID, "failed: The client ID lost a +"},
		{id, url.QueryEscape(id), "failed: The client ID is URL-encoded twice"},
		{id, "%1B[2J", `failed: The client ID is \x1b[2J`},
		{"=code&", "=token&", "failed: The response type is token"},
		{"S256", "plain", "failed: The PKCE method is plain"},
		{"code_challenge=c", "", "failed: The integration requires PKCE"},
		{"=http://localhost", "=https://localhost", "failed: The redirect URI does not match (error 390307). It differs in the scheme (https against http)."},
		{"//localhost", "//127.0.0.1", "failed: The redirect URI does not match (error 390307). It differs in the name for loopback (127.0.0.1 against localhost)."},
		{":8080/Back", ":8081/back/", "failed: The redirect URI does not match (error 390307). It differs in the port, upper and lower case and a trailing slash."},
		{"refresh_token", "session:role:analyst", "failed: The scope's role analyst is in the wrong case"},
		{"refresh_token", "session:role:ANALYST%22", `failed: The scope's role was sent as ANALYST", with a quotation mark`},
		{"refresh_token", "session:role:ALL", "passed: The default role ANALYST is granted"},
		{"refresh_token", "session:role:A%", `failed: The role A% does not exist`},
		{"refresh_token", "session:role:undefined", "failed: The scope's role is undefined, which is what the application sends"},
		{"refresh_token", "session:role:ANALYST", "users sign in again every 10 minutes"},
		{"refresh_token", "session:role:all", "may have to sign in again every 10 minutes"},
		{"refresh_token", "refresh_token", "Users sign in again every 90 days"},
		{id, "LOCAL_APPLICATION", "failed: The client ID is LOCAL_APPLICATION, which belongs to"},
		{id, "null", "failed: The client ID is null: the application has none"},
		{id, "a+b", "failed: The client ID is a+b, and"},
		{"refresh_token", "session:role:", "failed: The scope's role is empty"},
		{"refresh_token", "session:role:ACCOUNTADMIN", "failed: ACCOUNTADMIN is a privileged role"},
		{"refresh_token", "session:role:A+session:role:B", "failed: The scope names several roles"},
		{"refresh_token", "session:role-any", "failed: The scope has session:role-any"},
		{"refresh_token", "openid%20profile", "failed: Snowflake has no scope openid or profile"},
	} {
		_, said := run(t, a, verify.Request{Integration: "A", SignIn: address(t, strings.Replace(good, tc.old, tc.new, 1))})
		if Contains(t, said, tc.want); strings.Count(said, "failed:") != strings.Count(tc.want, "failed:") {
			t.Errorf("%s: other failures too:\n%s", tc.new, said)
		}
	}

	for _, sent := range []string{id, live.ClientID, url.QueryEscape(id)} {
		if name, err := verify.Owner(t.Context(), a, address(t, "a.example/?client_id="+sent)); name != "A" {
			t.Errorf("%s belongs to %q, %v", sent, name, err)
		}
	}

	result, said := run(t, a, verify.Request{Integration: "A", SignIn: address(t, good+"/other")})
	Contains(t, said, "SET OAUTH_ALTERNATE_REDIRECT_URIS = ('"+callback+"/other');", "overwrite the alternate redirect URIs")
	runFixes(t, server, result)
	_, said = run(t, a, verify.Request{Integration: "A", SignIn: address(t, good)})
	Contains(t, said, "![failed ")
}

func TestManagedRulesMakeAPolicyThatRuns(t *testing.T) {
	server, a := Account(t, "ALTER ACCOUNT SET NETWORK_POLICY = OFFICE_ONLY")
	result, said := run(t, a, verify.Request{Integration: "DEMO_DBT"})
	Contains(t, said, "'SNOWFLAKE.NETWORK_SECURITY.DBT_", "!TABLEAU", "!CREATE NETWORK RULE")
	for _, finding := range result.Findings {
		for statement := range strings.Lines(finding.SQL) {
			NoError(t, server.Exec(statement))
		}
	}
	_, said = run(t, a, verify.Request{Integration: "DEMO_DBT"})
	Contains(t, said, "integration's network policy DEMO_DBT_POLICY")
}

func TestTheAddressDecidesTheRole(t *testing.T) {
	_, a := Account(t)
	for scope, want := range map[string][]string{
		"refresh_token":         {"failed: ACCOUNTADMIN is a privileged role", "The URL names no role, so the sign-in does not use REPORTER"},
		"session:role:all":      {"failed: ACCOUNTADMIN is a privileged role"},
		"session:role:ANALYST":  {"passed: The role ANALYST is granted", "and not REPORTER"},
		"session:role:REPORTER": {"passed: The role REPORTER is granted", "![note role.choice]"},
	} {
		_, said := run(t, a, verify.Request{Integration: "DEMO_APP", User: "ADMIN_USER", Role: "REPORTER", SignIn: address(t, "a.example/?client_id=x&scope="+scope)})
		Contains(t, said, want...)
	}
}

func TestTheBuiltInIntegration(t *testing.T) {
	_, a := Account(t)
	good := "http://" + a.Address.Authority() + "/oauth/authorize?client_id=LOCAL_APPLICATION&response_type=code&code_challenge=c&code_challenge_method=S256&redirect_uri=http://127.0.0.1:81/a"
	for sent, want := range map[string]string{
		good: "![failed ",
		strings.Replace(good, "=http://127.0.0.1", "=http://localhost", 1): "accepts only http://127.0.0.1",
		strings.Replace(good, "code_challenge=c", "", 1):                   "requires PKCE",
	} {
		name, err := verify.Owner(t.Context(), a, address(t, sent))
		NoError(t, err)
		_, said := run(t, a, verify.Request{Integration: name, SignIn: address(t, sent)})
		Contains(t, said, want, "!ALTER SECURITY")
	}
}

func TestLargeHierarchies(t *testing.T) {
	scene := []string{"CREATE ROLE TEAM", "GRANT ROLE TEAM TO USER REPORT_USER", "CREATE ROLE OUTSIDE", "GRANT ROLE OUTSIDE TO ROLE FINANCE", "CREATE ROLE COMMON"}
	for i := range 250 {
		scene = append(scene,
			fmt.Sprintf("CREATE ROLE READ_%d", i), fmt.Sprintf("GRANT ROLE READ_%d TO ROLE TEAM", i),
			fmt.Sprintf("CREATE ROLE ELSE_%d", i), fmt.Sprintf("GRANT ROLE COMMON TO ROLE ELSE_%d", i))
	}
	server, a := Account(t, append(scene, "GRANT ROLE COMMON TO ROLE READ_249")...)
	for role, want := range map[model.Ident]string{
		"READ_249": "passed: The role READ_249 is granted to REPORT_USER, through TEAM",
		"OUTSIDE":  "failed: The role OUTSIDE is not granted",
		"COMMON":   "passed: The role COMMON is granted to REPORT_USER, through TEAM", // which has 251 holders
	} {
		before := len(server.Statements())
		_, said := run(t, a, verify.Request{Integration: "DEMO_APP", User: "REPORT_USER", Role: role})
		Contains(t, said, want)
		const identity = 1
		if sent := server.Statements()[before:]; identity+len(sent) > 20 {
			t.Errorf("%s took %d statements: %q", role, len(sent), sent)
		}
	}
}

// A slowSession times out, at once, on the statements that have a prefix.
type slowSession struct {
	account.Session
	prefix   string
	timeouts int
}

func (s *slowSession) Query(ctx context.Context, statement string) ([]account.Row, error) {
	if strings.HasPrefix(statement, s.prefix) {
		s.timeouts++
		return nil, errors.New("no answer: timed out")
	}
	return s.Session.Query(ctx, statement)
}

func TestASlowLookUpCostsOnlyItsCheck(t *testing.T) {
	for prefix, want := range map[string][]string{
		"SHOW GRANTS":     {"could not check: Whether the role REPORTER is granted", "passed: REPORTER is not blocked", "unknown"},
		"SHOW USERS":      {"could not check: Whether the user", "passed: The role REPORTER is granted", "unknown"},
		"SHOW AUTH":       {"could not check: Whether an authentication policy", "yes"},
		"SHOW PARAMETERS": {"could not check: Whether a network policy", "yes"},
		"DESC SECURITY":   {"could not check: The settings of DEMO_APP", "passed: The user", "unknown"},
		"SHOW":            {"could not check: The settings of DEMO_APP", "unknown"},
	} {
		settings := Server(t).Settings()
		session, err := snowflake.Login(t.Context(), settings)
		NoError(t, err)
		slow := &slowSession{Session: session, prefix: prefix}
		a, err := account.Open(t.Context(), slow, settings)
		NoError(t, err)
		result, said := run(t, a, verify.Request{Integration: "DEMO_APP", Role: "REPORTER"})
		a.Close()
		Contains(t, said+string(result.Verdict()), append(want, "did not answer in time", "![failed ", "!VPN")...)
		if slow.timeouts > 3 {
			t.Errorf("%s was waited for %d times", prefix, slow.timeouts)
		}
	}
}

func TestAClientRedirectHostIsLookedUp(t *testing.T) {
	_, a := Account(t, "CREATE CONNECTION SPARE")
	request := verify.Request{Integration: "DEMO_APP", SignIn: address(t, "https://demo-spare.snowflakecomputing.com/oauth/authorize?response_type=code")}
	_, said := run(t, a, request)
	Contains(t, said, "passed: The host is this account's")
}

func TestServersThatWereNotLookedAtAreNotBlamedOnAPrivilege(t *testing.T) {
	scene := []string{"ALTER DATABASE ANALYTICS SET OAUTH_AUTHORIZATION_SERVER = OKTA"}
	for i := range 10 {
		scene = append(scene, fmt.Sprintf("CREATE MCP SERVER ANALYTICS.AGENTS.M%d", i))
	}
	_, a := Account(t, scene...)
	_, said := run(t, a, verify.Request{Integration: "DEMO_CLAUDE"})
	Contains(t, said, "could not check: Whether the role ANALYST may use the MCP server", "first 10 servers", "!MANAGE GRANTS")
}
