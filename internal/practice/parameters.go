package practice

import (
	"cmp"
	"strconv"
)

const adminRolesParameter = "OAUTH_ADD_PRIVILEGED_ROLES_TO_BLOCKED_LIST"

func (s *Server) showParameters(who session, p *parser) (table, *sqlError) {
	matches := p.like()
	if p.eat("IN SCHEMA") {
		return s.showSchemaParameters(who, p.schema(), matches)
	}
	values := map[string]string{"NETWORK_POLICY": s.policy}
	if p.eat("IN USER") {
		u, err := s.visibleUser(who, p.name())
		if err != nil {
			return table{}, err
		}
		values["NETWORK_POLICY"] = cmp.Or(u.policy, s.policy)
	} else {
		p.expect("IN ACCOUNT")
		values[adminRolesParameter] = strconv.FormatBool(!s.admitsAdmins)
	}
	result := newTable("key value")
	for key, value := range values {
		if matches(key) {
			result.add(key, value)
		}
	}
	return result, nil
}

const authorizationServerParameter = "OAUTH_AUTHORIZATION_SERVER"

func (s *Server) alterContainer(_ session, p *parser) (table, *sqlError) {
	c, err := s.existingContainer(p)
	if err == nil {
		s.bind(c, p)
	}
	return executed(), err
}

// bind takes a SET or UNSET of the authorization server.
func (st *state) bind(c container, p *parser) {
	if p.eat("UNSET " + authorizationServerParameter) {
		delete(st.authorizationServers, c)
		return
	}
	p.expect("SET " + authorizationServerParameter + " =")
	if integration := p.nameOrString(); p.err == nil {
		st.authorizationServers[c] = integration
	}
}

// binding returns the authorization server in force in a schema, and the level that sets it.
func (st *state) binding(schema container) (integration, level string) {
	if integration, set := st.authorizationServers[schema]; set {
		return integration, "SCHEMA"
	}
	if integration, set := st.authorizationServers[container{database: schema.database}]; set {
		return integration, "DATABASE"
	}
	if integration, set := st.authorizationServers[container{}]; set {
		return integration, "ACCOUNT"
	}
	return "", ""
}

func (s *Server) showSchemaParameters(who session, schema container, matches func(string) bool) (table, *sqlError) {
	result := newTable("key value default level")
	if !s.seesSchema(who, schema) {
		return result, missingSchema(schema)
	}
	if matches(authorizationServerParameter) {
		integration, level := s.binding(schema)
		result.add(authorizationServerParameter, integration, "", level)
	}
	return result, nil
}
