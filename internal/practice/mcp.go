package practice

import (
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
