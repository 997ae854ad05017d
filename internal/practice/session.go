package practice

type session struct{ user, role string }

func (s *Server) useRole(who session, p *parser) (table, *sqlError) {
	role := p.name()
	if err := p.end(); err != nil {
		return table{}, err
	}
	if u := s.users[who.user]; u == nil || !s.reach(u.roles...)[role] {
		return table{}, noObject()
	}
	result := executed()
	result.role = role
	return result, nil
}

func (s *Server) useWarehouse(_ session, p *parser) (table, *sqlError) {
	name := p.nameOrString()
	p.expect(")")
	if s.warehouses[name] == nil {
		return table{}, noObject()
	}
	return executed(), nil
}

func whoAmI(who session, _ *parser) (table, *sqlError) {
	result := newTable("CURRENT_ACCOUNT() CURRENT_USER() CURRENT_ROLE()")
	result.add(accountName, who.user, who.role)
	return result, nil
}
