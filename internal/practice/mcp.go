package practice

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

func (s *Server) createServer(who session, p *parser) (table, *sqlError) {
	name := p.object()
	if err := p.end(); err != nil {
		return table{}, err
	}
	if s.servers[name] != nil {
		return table{}, taken(name.String())
	}
	s.addSchema(name.container)
	s.servers[name] = newSecurable("MCP_SERVER", name.String(), who.role)
	return status("MCP server %s successfully created.", name.name), nil
}

func (s *Server) dropServer(who session, p *parser) (table, *sqlError) {
	name := p.object()
	_, err := s.visibleServer(who, name)
	if err == nil {
		delete(s.servers, name)
	}
	return status("%s successfully dropped.", name.name), err
}

func (st *state) visibleServer(who session, name object) (*securable, *sqlError) {
	if !st.sees(who, st.servers[name]) {
		return nil, missing("MCP server", name.String())
	}
	return st.servers[name], nil
}

func (s *Server) showServers(who session, _ *parser) (table, *sqlError) {
	result := newTable("created_on name database_name schema_name owner comment")
	byName := func(a, b object) int { return strings.Compare(a.String(), b.String()) }
	for _, name := range slices.SortedFunc(maps.Keys(s.servers), byName) {
		if server, err := s.visibleServer(who, name); err == nil {
			result.add(createdOn, name.name, name.database, name.schema, server.owner(), "")
		}
	}
	return result, nil
}

// UseMCPServer returns why the session of an access token cannot use an MCP server, or nil if it can.
// The server's name is qualified, and spelled as in SQL.
func (s *Server) UseMCPServer(accessToken, qualifiedName string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	g := s.accessTokens[accessToken]
	in := s.client(g.clientID)
	if in == nil {
		return errors.New("the access token is not valid")
	}
	u := s.users[g.user]
	roles := s.reach(g.role)
	if in.settings.get("OAUTH_USE_SECONDARY_ROLES") == "IMPLICIT" {
		roles = s.reach(u.roles...)
	}
	name := newParser(qualifiedName).object()
	external, _ := s.inheritedParameter(authorizationServerParameter, name.container)
	switch {
	case external != "":
		return fmt.Errorf("the server accepts only tokens from %s", external)
	case !s.containers[container{database: name.database}].hasAnyPrivilege(roles):
		return missing("Database", name.database)
	case !s.containers[name.container].hasAnyPrivilege(roles):
		return missingSchema(name.container)
	case !s.servers[name].hasUsage(roles):
		return missing("MCP server", name.String())
	case u.warehouse == "":
		return errors.New("the user has no default warehouse")
	case !s.warehouses[u.warehouse].hasUsage(roles):
		return missing("Warehouse", u.warehouse)
	}
	return nil
}
