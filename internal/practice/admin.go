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
	if err == nil && !slices.Contains(u.roles, role) {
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

func (s *Server) createWarehouse(who session, p *parser) (table, *sqlError) {
	name := p.name()
	if err := p.end(); err != nil {
		return table{}, err
	}
	if s.warehouses[name] != nil {
		return table{}, taken(name)
	}
	s.warehouses[name] = newSecurable("WAREHOUSE", name, who.role)
	return status("Warehouse %s successfully created.", name), nil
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
		s.setParameter(container{}, p)
	}
	return executed(), nil
}
