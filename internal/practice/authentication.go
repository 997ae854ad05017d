package practice

import "strings"

// An authenticationPolicy is reported, but stops no login: what it does to Snowflake OAuth is not documented.
type authenticationPolicy struct{ methods, integrations, clientTypes []string }

// bracketed writes a list as DESC of a user or policy does.
func bracketed(items []string) string {
	if len(items) == 0 {
		return "[ALL]"
	}
	return "[" + strings.Join(items, ", ") + "]"
}

func (s *Server) createAuthenticationPolicy(_ session, p *parser) (table, *sqlError) {
	name := p.object()
	policy := &authenticationPolicy{}
	for len(p.tokens) > 0 {
		switch {
		case p.eat("AUTHENTICATION_METHODS ="):
			policy.methods = p.list(p.nameOrString)
		case p.eat("SECURITY_INTEGRATIONS ="):
			policy.integrations = p.list(p.nameOrString)
		default:
			p.expect("CLIENT_TYPES =")
			policy.clientTypes = p.list(p.nameOrString)
		}
	}
	if p.err != nil {
		return table{}, p.err
	}
	if s.authenticationPolicies[name] != nil {
		return table{}, taken(name.String())
	}
	s.addSchema(name.container)
	s.authenticationPolicies[name] = policy
	return status("Authentication policy %s successfully created.", name.name), nil
}

func (st *state) attachAuthenticationPolicy(to *object, name object) *sqlError {
	if st.authenticationPolicies[name] == nil {
		return missing("Authentication policy", name.String())
	}
	*to = name
	return nil
}

func (s *Server) showAuthenticationPolicy(who session, p *parser) (table, *sqlError) {
	result := newTable("created_on name database_name schema_name kind set_on")
	u, err := s.visibleUser(who, p.name())
	if err != nil {
		return result, err
	}
	if !s.managesGrants(who) {
		return result, denied("account", accountName)
	}
	add := func(policy object, setOn string) {
		result.add(createdOn, policy.name, policy.database, policy.schema, "AUTHENTICATION_POLICY", setOn)
	}
	switch {
	case u.authenticationPolicy.name != "":
		add(u.authenticationPolicy, "USER")
	case s.authenticationPolicy.name != "":
		add(s.authenticationPolicy, "ACCOUNT")
	default:
		result.add("", "BUILT-IN", "", "", "AUTHENTICATION_POLICY", "SYSTEM")
	}
	return result, nil
}

func (s *Server) describeAuthenticationPolicy(who session, p *parser) (table, *sqlError) {
	result := newTable("property value")
	name := p.object()
	policy := s.authenticationPolicies[name]
	if policy == nil || !s.managesGrants(who) {
		return result, missing("Authentication policy", name.String())
	}
	result.add("NAME", name.name)
	result.add("COMMENT", "null")
	result.add("AUTHENTICATION_METHODS", bracketed(policy.methods))
	result.add("CLIENT_TYPES", bracketed(policy.clientTypes))
	result.add("SECURITY_INTEGRATIONS", bracketed(policy.integrations))
	return result, nil
}
