package account_test

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"reflect"
	"testing"

	"snowauth/internal/account"
	"snowauth/internal/explain"
	"snowauth/internal/practice/practicetest"
	"snowauth/internal/report"
	. "snowauth/internal/testkit"
	"snowauth/model"
)

func same[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func is(t *testing.T, err, want error) {
	t.Helper()
	if !errors.Is(err, want) {
		t.Errorf("got %v, want %v", err, want)
	}
}

func asAnalyst(t *testing.T, server *practicetest.Server) *account.Account {
	t.Helper()
	settings := server.Settings()
	settings.Role = "ANALYST"
	return Connect(t, settings)
}

func TestWhatStopsAUser(t *testing.T) {
	server, a := Account(t)
	for i, tc := range []struct {
		properties string
		want       account.User
	}{
		{properties: "MINS_TO_UNLOCK = 15", want: account.User{LockedOut: true}},
		{properties: "MINS_TO_UNLOCK = -1 DAYS_TO_EXPIRY = 3"},
		{properties: "DAYS_TO_EXPIRY = -0.25", want: account.User{Expired: true}},
		{properties: "DAYS_TO_EXPIRY = NULL TYPE = LEGACY_SERVICE"},
		{properties: "TYPE = SERVICE", want: account.User{Service: true}},
		{properties: "TYPE = SERVICE_AGENT", want: account.User{Service: true}},
		{properties: "ALLOWED_INTERFACES = ('STREAMLIT')", want: account.User{ConfinedTo: []string{"STREAMLIT"}}},
	} {
		name := fmt.Sprint("U", i)
		NoError(t, server.Exec("CREATE USER "+name+" "+tc.properties))
		got, err := a.FindUser(t.Context(), model.Ident(name))
		NoError(t, err)
		tc.want.Name = model.Ident(name)
		tc.want.LoginName = name
		same(t, fmt.Sprintf("%+v", got), fmt.Sprintf("%+v", tc.want))
	}
}

func TestFindingAUserByLoginName(t *testing.T) {
	server, a := Account(t, "ALTER USER DEMO_USER SET LOGIN_NAME = 'me@example.com'")
	for i := range 2500 { // these come first, and fill a page
		NoError(t, server.Exec(fmt.Sprint("CREATE USER A", i)))
	}
	user, err := a.FindUser(t.Context(), "rita@example.com")
	NoError(t, err)
	same(t, user.Name, "REPORT_USER")
	_, err = a.FindUser(t.Context(), "nobody@example.com")
	is(t, err, account.ErrNoSuchUser)

	analyst := asAnalyst(t, server)
	_, err = analyst.FindUser(t.Context(), "rita@example.com")
	is(t, err, account.ErrLoginNamesHidden)
	user, err = analyst.FindUser(t.Context(), "me@example.com")
	NoError(t, err)
	same(t, user.Name, "DEMO_USER")
}

func TestHolders(t *testing.T) {
	_, a := Account(t, `CREATE ROLE "my role"`, `GRANT ROLE REPORTER TO ROLE "my role"`)
	holders, err := a.HoldersOf(t.Context(), "REPORTER")
	NoError(t, err)
	same(t, holders, account.Holders{Roles: model.Idents{"ANALYST", "my role"}, Users: model.Idents{"REPORT_USER"}})
}

func TestAuthenticationPolicies(t *testing.T) {
	server, a := Account(t)
	policyOf := func(user model.Ident) *account.AuthenticationPolicy {
		policy, err := a.AuthenticationPolicyOf(t.Context(), user)
		NoError(t, err)
		return policy
	}
	const name = "SECURITY.POLICIES.PASSWORD_OR_SSO"
	all := []string{"ALL"}
	same(t, policyOf("DEMO_USER"), nil)
	same(t, policyOf("POLICY_USER"), &account.AuthenticationPolicy{Name: name, Methods: []string{"PASSWORD", "SAML"}, Integrations: all, ClientTypes: all})
	server.Inject(practicetest.Fault{Kind: practicetest.Refuse, Prefix: "DESC", Code: "003001"})
	same(t, policyOf("POLICY_USER"), &account.AuthenticationPolicy{Name: name})
}

func TestMCPServers(t *testing.T) {
	server, a := Account(t, `CREATE MCP SERVER "my db".S.HIDDEN`)
	sales := account.MCPServer{Database: "ANALYTICS", Schema: "AGENTS", Name: "SALES_MCP"}
	hidden := account.MCPServer{Database: "my db", Schema: "S", Name: "HIDDEN"}
	servers, err := a.MCPServers(t.Context())
	NoError(t, err)
	same(t, servers, []account.MCPServer{sales, hidden})
	servers, err = asAnalyst(t, server).MCPServers(t.Context())
	NoError(t, err)
	same(t, servers, []account.MCPServer{sales})
	roles, err := a.RolesThatMayUse(t.Context(), sales.Objects()[2])
	NoError(t, err)
	same(t, roles, model.Idents{"ACCOUNTADMIN", "ANALYST"})

	// MONITOR is enough on a database, but not on a warehouse.
	NoError(t, server.Exec(`GRANT MONITOR ON DATABASE "my db" TO ROLE FINANCE`))
	NoError(t, server.Exec("GRANT MONITOR ON WAREHOUSE COMPUTE_WH TO ROLE FINANCE"))
	roles, err = a.RolesThatMayUse(t.Context(), hidden.Objects()[0])
	NoError(t, err)
	same(t, roles, model.Idents{"ACCOUNTADMIN", "FINANCE"})
	roles, err = a.RolesThatMayUse(t.Context(), account.WarehouseNamed("COMPUTE_WH"))
	NoError(t, err)
	same(t, roles, model.Idents{"ACCOUNTADMIN", "REPORTER"})

	NoError(t, server.Exec("ALTER ACCOUNT SET OAUTH_AUTHORIZATION_SERVER = OKTA"))
	NoError(t, server.Exec(`ALTER DATABASE "my db" SET OAUTH_SCOPES_SUPPORTED = 'session:role:A, session:role:B'`))
	parameters, err := a.ParametersOf(t.Context(), hidden)
	NoError(t, err)
	same(t, parameters, account.ServerParameters{ExternalIntegration: "OKTA", Scopes: []string{"session:role:A", "session:role:B"}})
}

func TestHostsRulesAndApprovals(t *testing.T) {
	_, a := Account(t,
		"CREATE NETWORK RULE D.S.MINE TYPE = IPV4 MODE = INGRESS VALUE_LIST = ('192.0.2.0/24')",
		"CREATE NETWORK POLICY P ALLOWED_NETWORK_RULE_LIST = ('D.S.MINE', 'SNOWFLAKE.NETWORK_SECURITY.DBT_EMEA_AWS')")
	hosts, err := a.RedirectHosts(t.Context())
	NoError(t, err)
	same(t, hosts, []string{"demo-prod.snowflakecomputing.com"})
	rules, err := a.ManagedRules(t.Context())
	NoError(t, err)
	Contains(t, fmt.Sprint(rules), "DBT_EMEA_AWS", "!MINE")
	users, err := a.Consents(t.Context(), "DEMO_APP")
	NoError(t, err)
	same(t, users.Users(), model.Idents{"DEMO_USER", "FORMER_USER", "REPORT_USER"})
}

func TestASignInIsAnApproval(t *testing.T) {
	application := httptest.NewServer(http.NotFoundHandler())
	defer application.Close()
	_, a := Account(t, "ALTER SECURITY INTEGRATION DEMO_CLI SET OAUTH_ENFORCE_PKCE = FALSE OAUTH_REDIRECT_URI = '"+application.URL+"'")
	in, _, err := a.Find(t.Context(), "DEMO_CLI")
	NoError(t, err)
	query := url.Values{"client_id": {in.ClientID}, "redirect_uri": {application.URL}, "response_type": {"code"}}
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, in.AuthorizeURL+"?"+query.Encode(), nil)
	NoError(t, err)
	response, err := application.Client().Do(request)
	NoError(t, err)
	NoError(t, response.Body.Close())
	users, err := a.Consents(t.Context(), "DEMO_CLI")
	NoError(t, err)
	same(t, users, account.Consents{{User: "DEMO_USER", Role: "ANALYST"}})
}

func TestRoleSelectionIsNotReportedEvenWhenOn(t *testing.T) {
	_, a := Account(t, "ALTER SECURITY INTEGRATION DEMO_APP SET OAUTH_ENABLE_ROLE_SELECTION = TRUE")
	in, _, err := a.Find(t.Context(), "DEMO_APP")
	NoError(t, err)
	selection, _ := model.ClauseNamed("OAUTH_ENABLE_ROLE_SELECTION")
	same(t, in.Settings.Stated(selection) == nil, true)
}

func TestLookUpsThatTakeAPrivilege(t *testing.T) {
	a := asAnalyst(t, Server(t))
	_, holders := a.HoldersOf(t.Context(), "FINANCE")
	_, policy := a.AuthenticationPolicyOf(t.Context(), "DEMO_USER")
	_, rules := a.ManagedRules(t.Context())
	_, approvals := a.Consents(t.Context(), "DEMO_APP")
	for i, err := range []error{holders, policy, rules, approvals} {
		if !account.Refused(err) {
			t.Errorf("look-up %d: got %v, want a refusal", i, err)
		}
	}
}

func TestTheBuiltInIntegrationIsReadButNotPlanned(t *testing.T) {
	server, a := Account(t)
	in, _, err := a.Find(t.Context(), account.LocalApplication)
	NoError(t, err)
	same(t, in.BuiltIn(), true)
	same(t, in.OtherTokenURLs, []string{in.TokenURL})
	_, err = a.Plan(t.Context(), account.Request{Want: Integration(Typed{model.Name: string(account.LocalApplication), model.Enabled: "false"})})
	Fails(t, err, "never changes or replaces it")

	server.Inject(practicetest.Fault{Kind: practicetest.Refuse, Prefix: "DESC", Code: "003001"})
	in, _, err = a.Find(t.Context(), account.LocalApplication)
	same(t, account.Refused(err), true)
	same(t, in.ClientID, account.LocalClientID)
}

func TestWhatFindCannotRead(t *testing.T) {
	server, a := Account(t, "ALTER SECURITY INTEGRATION DEMO_APP SET ENABLED = FALSE")
	for name, fix := range map[model.Ident]string{"DEMO_AP": "Did you mean DEMO_APP?", "CORP_SSO": "Name a Snowflake OAuth integration"} {
		_, _, err := a.Find(t.Context(), name)
		is(t, err, account.ErrNotOAuth)
		Fails(t, err, fix)
	}
	server.Inject(practicetest.Fault{Kind: practicetest.Unavailable, Prefix: "DESC"})
	in, _, err := a.Find(t.Context(), "DEMO_APP")
	Fails(t, err, "HTTP 503", "!OWNERSHIP")
	same[model.Value](t, in.Settings.Stated(model.Enabled), model.Bool(false))
}

func TestMissingNames(t *testing.T) {
	in := Integration(Typed{model.BlockedRoles: "finance, analist", model.NetworkPolicy: "ofice"})
	if problems := (account.Names{}).Missing(in); problems != nil {
		t.Errorf("with no list to go by: %v", problems)
	}
	problems := account.Names{Roles: model.Idents{"FINANCE", "ANALYST"}, Policies: model.Idents{"OFFICE"}}.Missing(in)
	if len(problems) != 2 || problems[0].Suggestion.Value.String() != "FINANCE, ANALYST" || problems[1].Suggestion.Value != model.Ident("OFFICE") {
		t.Errorf("got %+v", problems)
	}
	Contains(t, report.Plain(explain.Problems(problems)...), "The role ANALIST", "The network policy OFICE")
}
