package practice

import (
	"encoding/json"
	"fmt"
	"net/http"
	"slices"
)

// A form is a kind of statement, known by its first words.
type form struct {
	start string
	run   func(session, *parser) (table, *sqlError)
}

// forms lists the statements that a session or the seed can run.
func (s *Server) forms() []form {
	return []form{
		{start: "SELECT CURRENT_ACCOUNT ( ) , CURRENT_USER ( ) , CURRENT_ROLE ( )", run: whoAmI},
		{start: "SELECT", run: s.selectRow},
		{start: "WITH", run: s.with},
		{start: "USE ROLE", run: s.useRole},
		{start: "SHOW INTEGRATIONS", run: s.showIntegrations},
		{start: "SHOW ROLES", run: s.showRoles},
		{start: "SHOW NETWORK POLICIES", run: s.showPolicies},
		{start: "SHOW USERS", run: s.showUsers},
		{start: "SHOW PARAMETERS", run: s.showParameters},
		{start: "SHOW GRANTS ON ACCOUNT", run: s.showAccountGrants},
		{start: "SHOW GRANTS TO USER", run: s.showUserGrants},
		{start: "SHOW GRANTS TO ROLE", run: s.showRoleGrants},
		{start: "SHOW GRANTS OF ROLE", run: s.showHolders},
		{start: "SHOW GRANTS ON", run: s.showObjectGrants},
		{start: "SHOW MCP SERVERS IN ACCOUNT", run: s.showServers},
		{start: "SHOW AUTHENTICATION POLICIES ON USER", run: s.showAuthenticationPolicy},
		{start: "SHOW CONNECTIONS", run: s.showConnections},
		{start: "SHOW NETWORK RULES IN", run: s.showRules},
		{start: "SHOW DELEGATED AUTHORIZATIONS TO SECURITY INTEGRATION", run: s.showConsents},
		{start: "DESC AUTHENTICATION POLICY", run: s.describeAuthenticationPolicy},
		{start: "USE WAREHOUSE IDENTIFIER (", run: s.useWarehouse},
		{start: "DESC USER", run: s.describeUser},
		{start: "DESC SECURITY INTEGRATION", run: s.describe},
		{start: "ALTER SECURITY INTEGRATION", run: s.alter},
		{start: "DROP SECURITY INTEGRATION", run: s.drop},
		{start: "CREATE WAREHOUSE", run: s.createWarehouse},
		{start: "CREATE AUTHENTICATION POLICY", run: s.createAuthenticationPolicy},
		{start: "CREATE MCP SERVER", run: s.createServer},
		{start: "CREATE CONNECTION", run: s.createConnection},
		{start: "CREATE", run: s.create},
		{start: "GRANT USAGE ON", run: s.grantPrivilege(usage)},
		{start: "ALTER USER", run: s.alterUser},
	}
}

func (s *Server) query(w http.ResponseWriter, r *http.Request) {
	var request struct{ SQLText string }
	if json.NewDecoder(r.Body).Decode(&request) != nil {
		http.Error(w, "not a query", http.StatusBadRequest)
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	token := r.Header.Get("Authorization")
	who, signedIn := s.sessions[token]
	if !signedIn {
		send(w, errSessionExpired.reply())
		return
	}
	result, err := execute(s.forms(), who, request.SQLText)
	answer := result.reply()
	if err != nil {
		answer = err.reply()
	} else if result.role != "" {
		s.sessions[token] = session{user: who.user, role: result.role}
	}
	s.queries++
	answer.Data.QueryID = fmt.Sprintf("01000000-0000-0000-0000-%012x", s.queries)
	send(w, answer)
}

// execute takes the form with the longest start that fits.
func execute(forms []form, who session, statement string) (table, *sqlError) {
	slices.SortFunc(forms, func(a, b form) int { return len(b.start) - len(a.start) })
	p := newParser(statement)
	for _, f := range forms {
		if p.eat(f.start) {
			result, err := f.run(who, p)
			if err == nil {
				err = p.end()
			}
			return result, err
		}
	}
	p.fail()
	return table{}, p.err
}
