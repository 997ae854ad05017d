package practice

import "slices"

// These statements are never sent by snowauth. Tests set the scene with them,
// and run the fixes that snowauth prints.

func (s *Server) createRole(_ session, p *parser) (table, *sqlError) {
	name := p.name()
	if err := p.end(); err != nil {
		return table{}, err
	}
	if _, exists := s.roles[name]; exists {
		return table{}, taken(name)
	}
	s.roles[name] = nil
	return status("Role successfully created."), nil
}

func (s *Server) grant(_ session, p *parser) (table, *sqlError) {
	if p.eat("CREATE INTEGRATION ON ACCOUNT TO ROLE") {
		creator, err := s.existingRole(p)
		if err == nil {
			s.creators = append(s.creators, creator)
		}
		return executed(), err
	}
	p.expect("ROLE")
	role, err := s.existingRole(p)
	if err != nil {
		return table{}, err
	}
	if p.eat("TO ROLE") {
		parent, err := s.existingRole(p)
		if err == nil {
			s.roles[parent] = append(s.roles[parent], role)
		}
		return executed(), err
	}
	p.expect("TO USER")
	u, err := s.visibleUser(session{role: accountAdmin}, p.name())
	if err == nil {
		u.roles = append(u.roles, role)
	}
	return executed(), err
}

func (st *state) existingRole(p *parser) (string, *sqlError) {
	role := p.name()
	if _, exists := st.roles[role]; !exists && p.err == nil {
		return "", missing("Role", role)
	}
	return role, p.err
}

// grantUsage remembers only the grants on MCP servers, as no look-up asks for the others.
func (s *Server) grantUsage(_ session, p *parser) (table, *sqlError) {
	var server *mcpServer
	var err *sqlError
	switch {
	case p.eat("MCP SERVER"):
		server, err = s.visibleServer(session{role: accountAdmin}, p.object())
	case p.eat("WAREHOUSE"):
		if name := p.name(); name != onlyWarehouse {
			err = missing("Warehouse", name)
		}
	default:
		_, err = s.existingContainer(p)
	}
	if err != nil {
		return table{}, err
	}
	p.expect("TO ROLE")
	role, err := s.existingRole(p)
	if err == nil && server != nil && !slices.Contains(server.users, role) {
		server.users = append(server.users, role)
	}
	return executed(), err
}

func (s *Server) alterAccount(_ session, p *parser) (table, *sqlError) {
	switch {
	case p.eat("SET NETWORK_POLICY ="):
		s.policy = p.nameOrString()
	case p.eat("SET " + adminRolesParameter + " ="):
		s.admitsAdmins = p.name() == "FALSE"
	case p.eat("SET SSO_LOGIN_PAGE ="):
		s.lacksSSO = p.name() == "FALSE"
	case p.eat("SET AUTHENTICATION POLICY"):
		return executed(), s.attachAuthenticationPolicy(&s.authenticationPolicy, p.object())
	default:
		s.bind(container{}, p)
	}
	return executed(), nil
}
