package practice

import (
	"maps"
	"slices"
	"strings"
)

type mcpServer struct {
	owner string
	users []string // the roles with USAGE
}

func (s *Server) createServer(who session, p *parser) (table, *sqlError) {
	name := p.object()
	if err := p.end(); err != nil {
		return table{}, err
	}
	if s.servers[name] != nil {
		return table{}, taken(name.String())
	}
	s.addSchema(name.container)
	s.servers[name] = &mcpServer{owner: who.role}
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

// visibleServer finds a server on which the session has a privilege, or any for those who manage grants.
func (st *state) visibleServer(who session, name object) (*mcpServer, *sqlError) {
	server := st.servers[name]
	if server == nil {
		return nil, missing("MCP server", name.String())
	}
	active := st.reach(who.role)
	mayUse := active[server.owner] || slices.ContainsFunc(server.users, func(role string) bool { return active[role] })
	if !mayUse && !st.managesGrants(who) {
		return nil, missing("MCP server", name.String())
	}
	return server, nil
}

func (s *Server) showServers(who session, _ *parser) (table, *sqlError) {
	result := newTable("created_on name database_name schema_name owner comment")
	byName := func(a, b object) int { return strings.Compare(a.String(), b.String()) }
	for _, name := range slices.SortedFunc(maps.Keys(s.servers), byName) {
		if server, err := s.visibleServer(who, name); err == nil {
			result.add(createdOn, name.name, name.database, name.schema, server.owner, "")
		}
	}
	return result, nil
}

func (s *Server) showServerGrants(who session, p *parser) (table, *sqlError) {
	result := newTable(grantColumns)
	name := p.object()
	server, err := s.visibleServer(who, name)
	if err != nil {
		return result, err
	}
	result.add(createdOn, "OWNERSHIP", "MCP_SERVER", name.String(), "ROLE", server.owner)
	for _, role := range server.users {
		result.add(createdOn, "USAGE", "MCP_SERVER", name.String(), "ROLE", quotedIfNeeded(role))
	}
	return result, nil
}

// seesSchema lets USAGE on a server stand for USAGE on the schema around it.
func (st *state) seesSchema(who session, schema container) bool {
	for name := range st.servers {
		if _, err := st.visibleServer(who, name); err == nil && name.container == schema {
			return true
		}
	}
	return st.containers[schema] && st.managesGrants(who)
}
