package practice

// These statements are never sent by snowauth. Tests set the scene with them,
// and run the fixes that snowauth prints.

func (s *Server) createRole(_ session, p *parser) (table, *sqlError) {
	s.roles[p.name()] = nil
	return status("Role successfully created."), nil
}

func (s *Server) grant(_ session, p *parser) (table, *sqlError) {
	done := status("Statement executed successfully.")
	if p.eat("CREATE INTEGRATION ON ACCOUNT TO ROLE") {
		s.creators = append(s.creators, p.name())
		return done, nil
	}
	p.expect("ROLE")
	role := p.name()
	if _, exists := s.roles[role]; !exists {
		return done, missing("Role", role)
	}
	if p.eat("TO ROLE") {
		parent := p.name()
		s.roles[parent] = append(s.roles[parent], role)
		return done, nil
	}
	p.expect("TO USER")
	u, err := s.visibleUser(session{role: accountAdmin}, p.name())
	if err == nil {
		u.roles = append(u.roles, role)
	}
	return done, err
}

func (s *Server) alterUser(who session, p *parser) (table, *sqlError) {
	u, err := s.visibleUser(who, p.name())
	switch {
	case err != nil:
	case p.eat("SET DEFAULT_ROLE ="):
		u.defaultRole = p.nameOrString()
	case p.eat("SET NETWORK_POLICY ="):
		u.policy = p.nameOrString()
	case p.eat("SET DISABLED ="):
		u.disabled = p.name() == "TRUE"
	case p.eat("SET RSA_PUBLIC_KEY ="):
		u.key, _ = readKey(p.text())
	}
	return status("Statement executed successfully."), err
}

func (s *Server) alterAccount(_ session, p *parser) (table, *sqlError) {
	if p.eat("NETWORK_POLICY =") {
		s.policy = p.nameOrString()
	} else if p.eat(adminRolesParameter + " =") {
		s.admitsAdmins = p.name() == "FALSE"
	} else if p.eat("SSO_LOGIN_PAGE =") {
		s.lacksSSO = p.name() == "FALSE"
	}
	return status("Statement executed successfully."), nil
}
