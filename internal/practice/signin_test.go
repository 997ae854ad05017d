package practice_test

import (
	"fmt"
	"net/http"
	"slices"
	"testing"

	. "snowauth/internal/testkit"
)

func TestSignInJudgesTheUser(t *testing.T) {
	server := Server(t)
	for user, want := range map[string]bool{
		"DEMO_USER": true, "REPORT_USER": true,
		"ADMIN_USER": false, "FORMER_USER": false, "LOCKED_USER": false, "EXPIRED_USER": false, "SERVICE_USER": false, "NOBODY": false,
	} {
		if _, err := server.SignIn("DEMO_APP", user, ""); (err == nil) != want {
			t.Errorf("%s: got %v, want success to be %t", user, err, want)
		}
	}
}

func TestUseOfAnMCPServer(t *testing.T) {
	const (
		database  = "GRANT USAGE ON DATABASE D TO ROLE FINANCE"
		schema    = "GRANT USAGE ON SCHEMA D.S TO ROLE FINANCE"
		mcp       = "GRANT USAGE ON MCP SERVER D.S.M TO ROLE FINANCE"
		warehouse = "GRANT USAGE ON WAREHOUSE W TO ROLE FINANCE"
		secondary = "GRANT ROLE REPORTER TO USER U"
		reporters = "GRANT USAGE ON WAREHOUSE W TO ROLE REPORTER"
		implicit  = "ALTER SECURITY INTEGRATION DEMO_APP SET OAUTH_USE_SECONDARY_ROLES = IMPLICIT"
		allowed   = "<nil>"
	)
	base := []string{
		"CREATE MCP SERVER D.S.M", "CREATE WAREHOUSE W",
		"CREATE USER U DEFAULT_ROLE = FINANCE DEFAULT_WAREHOUSE = W", "GRANT ROLE FINANCE TO USER U",
	}
	for name, c := range map[string]struct {
		scene []string
		want  string
	}{
		"every grant":          {[]string{database, schema, mcp, warehouse}, allowed},
		"no database":          {[]string{schema, mcp, warehouse}, "Database 'D'"},
		"no schema":            {[]string{database, mcp, warehouse}, "Schema 'D.S'"},
		"no server":            {[]string{database, schema, warehouse}, "MCP server 'D.S.M'"},
		"no warehouse":         {[]string{database, schema, mcp}, "Warehouse 'W'"},
		"MONITOR on database":  {[]string{"GRANT MONITOR ON DATABASE D TO ROLE FINANCE", schema, mcp, warehouse}, allowed},
		"MONITOR on warehouse": {[]string{database, schema, mcp, "GRANT MONITOR ON WAREHOUSE W TO ROLE FINANCE"}, "Warehouse 'W'"},
		"PUBLIC's":             {[]string{database, schema, mcp, "GRANT USAGE ON WAREHOUSE W TO ROLE PUBLIC"}, allowed},
		"inherited":            {[]string{database, schema, mcp, reporters, "GRANT ROLE REPORTER TO ROLE FINANCE"}, allowed},
		"secondary roles off":  {[]string{database, schema, mcp, reporters, secondary}, "Warehouse 'W'"},
		"secondary roles on":   {[]string{database, schema, mcp, reporters, secondary, implicit}, allowed},
		"External OAuth":       {[]string{database, schema, mcp, warehouse, "ALTER ACCOUNT SET OAUTH_AUTHORIZATION_SERVER = OKTA"}, "OKTA"},
	} {
		t.Run(name, func(t *testing.T) {
			server := Server(t, slices.Concat(base, c.scene)...)
			token, err := server.SignIn("DEMO_APP", "U", "")
			NoError(t, err)
			Contains(t, fmt.Sprint(server.UseMCPServer(token, "D.S.M")), c.want)
		})
	}
}

func TestTheDemoUserCanUseTheDemoServer(t *testing.T) {
	server := Server(t)
	token, err := server.SignIn("DEMO_CLAUDE", "DEMO_USER", "")
	NoError(t, err)
	NoError(t, server.UseMCPServer(token, "ANALYTICS.AGENTS.SALES_MCP"))
}

func TestTheBuiltInClientRedirectsToOneHost(t *testing.T) {
	endpoint := "http://" + Server(t).Settings().Authority() + "/oauth/authorize"
	for host, want := range map[string]int{"127.0.0.1:8080": http.StatusFound, "localhost:8080": http.StatusBadRequest} {
		query := "?client_id=LOCAL_APPLICATION&response_type=code&code_challenge=c&code_challenge_method=S256&redirect_uri=http://" + host
		request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, endpoint+query, nil)
		NoError(t, err)
		response, err := http.DefaultTransport.RoundTrip(request) // a transport follows no redirect
		NoError(t, err)
		NoError(t, response.Body.Close())
		if response.StatusCode != want {
			t.Errorf("%s: got status %d, want %d", host, response.StatusCode, want)
		}
	}
}
