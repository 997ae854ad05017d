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

// containerParameters can be set on the account, a database or a schema.
var containerParameters = []string{authorizationServerParameter, "OAUTH_SCOPES_SUPPORTED"}

// A parameter is one of containerParameters, in one place.
type parameter struct {
	key string
	on  container
}

// inheritedParameter returns the value in force in a schema, and the level that sets it.
func (st *state) inheritedParameter(key string, schema container) (value, level string) {
	if value, set := st.parameters[parameter{key: key, on: schema}]; set {
		return value, "SCHEMA"
	}
	if value, set := st.parameters[parameter{key: key, on: container{database: schema.database}}]; set {
		return value, "DATABASE"
	}
	if value, set := st.parameters[parameter{key: key}]; set {
		return value, "ACCOUNT"
	}
	return "", ""
}

func (s *Server) showSchemaParameters(who session, schema container, matches func(string) bool) (table, *sqlError) {
	result := newTable("key value default level")
	if !s.seesSchema(who, schema) {
		return result, missingSchema(schema)
	}
	for _, key := range containerParameters {
		if matches(key) {
			value, level := s.inheritedParameter(key, schema)
			result.add(key, value, "", level)
		}
	}
	return result, nil
}
