package practice

import (
	"slices"
)

// This file is what an administrator does to an account, and snowauth never does. Tests set the scene
// with it, and run the fixes that snowauth prints. Only they call Exec, so none of it is in the program's binary.

// Exec runs a statement as the administrator, outside any session.
func (s *Server) Exec(statement string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if _, err := execute(append(s.forms(), s.adminForms()...), administrator, statement); err != nil {
		return err
	}
	return nil
}

func (s *Server) adminForms() []form {
	return []form{
		{start: "CREATE ROLE", run: s.createRole},
		{start: "CREATE USER", run: s.createUser},
		{start: "CREATE NETWORK RULE", run: s.createRule},
		{start: "CREATE NETWORK POLICY", run: s.createPolicy},
		{start: "DROP MCP SERVER", run: s.dropServer},
		{start: "GRANT MONITOR ON", run: s.grantPrivilege("MONITOR")},
		{start: "GRANT", run: s.grant},
		{start: "ALTER ACCOUNT", run: s.alterAccount},
		{start: "ALTER", run: s.alterContainer},
	}
}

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

func (s *Server) createUser(who session, p *parser) (table, *sqlError) {
	name := p.name()
	if s.users[name] != nil {
		return table{}, taken(name)
	}
	u := &user{owner: who.role}
	u.set(p)
	if p.err == nil {
		s.users[name] = u
	}
	return status("User %s successfully created.", name), nil
}

func (s *Server) createPolicy(_ session, p *parser) (table, *sqlError) {
	name := p.name()
	p.expect("ALLOWED_NETWORK_RULE_LIST =")
	rules := p.list(p.text)
	if err := p.end(); err != nil {
		return table{}, err
	}
	for _, rule := range rules {
		if !slices.Contains(s.rules, newParser(rule).object()) {
			return table{}, missing("Network rule", rule)
		}
	}
	if slices.Contains(s.policies, name) {
		return table{}, taken(name)
	}
	s.policies = append(s.policies, name)
	return status("Network policy %s is created.", name), nil
}

func (s *Server) createRule(_ session, p *parser) (table, *sqlError) {
	name := p.object()
	for len(p.tokens) > 0 {
		if p.eat("TYPE =") || p.eat("MODE =") {
			p.name()
			continue
		}
		p.expect("VALUE_LIST =")
		p.list(p.text)
	}
	if p.err != nil {
		return table{}, p.err
	}
	if slices.Contains(s.rules, name) {
		return table{}, taken(name.String())
	}
	s.addSchema(name.container)
	s.rules = append(s.rules, name)
	return status("Network rule %s is created.", name.name), nil
}

func (s *Server) dropServer(who session, p *parser) (table, *sqlError) {
	name := p.object()
	_, err := s.visibleServer(who, name)
	if err == nil {
		delete(s.servers, name)
	}
	return status("%s successfully dropped.", name.name), err
}

func (s *Server) alterContainer(who session, p *parser) (table, *sqlError) {
	c, err := s.visibleContainer(who, p)
	if err == nil {
		s.setParameter(c, p)
	}
	return executed(), err
}

// setParameter takes a SET or UNSET of one of containerParameters.
func (st *state) setParameter(on container, p *parser) {
	for _, key := range containerParameters {
		switch {
		case p.eat("UNSET " + key):
			delete(st.parameters, parameter{key: key, on: on})
			return
		case p.eat("SET " + key + " ="):
			if value := p.nameOrString(); p.err == nil {
				st.parameters[parameter{key: key, on: on}] = value
			}
			return
		}
	}
	p.fail()
}
