package practice

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

func (s *Server) showIntegrations(who session, p *parser) (table, *sqlError) {
	matches := p.like()
	active := s.reach(who.role)
	result := newTable("name type category enabled comment created_on")
	for _, name := range slices.Sorted(maps.Keys(s.integrations)) {
		in := s.integrations[name]
		category := "SECURITY"
		if in.kind == "EXTERNAL_STAGE" {
			category = "STORAGE"
		}
		visible := active[in.owner] || active[accountAdmin]
		if visible && matches(name) {
			result.add(name, in.kind, category, in.settings.get("ENABLED"), in.settings.get("COMMENT"), createdOn)
		}
	}
	return result, nil
}

func (s *Server) describe(who session, p *parser) (table, *sqlError) {
	result := newTable("property property_type property_value property_default")
	in, err := s.owned(who, p.name())
	if err != nil {
		return result, err
	}
	for _, prop := range properties {
		if in.exposes(prop.keyword) && prop.isDescribed(in.settings.get("OAUTH_CLIENT")) {
			result.add(s.describeProperty(prop, in.settings)...)
		}
	}
	result.add("OAUTH_CLIENT_ID", "String", in.clientID, "")
	addEndpoint := func(name, path string) {
		result.add("OAUTH_"+name+"_ENDPOINT", "String", s.url()+path, "")
		result.add("OAUTH_ALLOWED_"+name+"_ENDPOINTS", "List", s.url()+path, "[]")
	}
	addEndpoint("AUTHORIZATION", "/oauth/authorize")
	addEndpoint("TOKEN", "/oauth/token-request")
	return result, nil
}

// describeProperty returns one row of DESC.
func (st *state) describeProperty(prop property, set settings) []string {
	value := set.get(prop.keyword)
	switch {
	case prop.keyword == "OAUTH_CLIENT_TYPE" && isTableau(set.get("OAUTH_CLIENT")):
		value = "PUBLIC"
	case prop.keyword == "BLOCKED_ROLES_LIST":
		value = strings.Join(st.blocked(set), ",")
	}
	switch prop.kind {
	case booleanKind:
		return []string{prop.keyword, "Boolean", value, prop.initial}
	case secondsKind:
		return []string{prop.keyword, "Long", value, prop.initial}
	case rolesKind:
		return []string{prop.keyword, "List", value, "[]"}
	case keyKind:
		_, fingerprint := readKey(value)
		return []string{prop.keyword + "_FP", "String", fingerprint, prop.initial}
	}
	return []string{prop.keyword, "String", value, prop.initial}
}

// secrets takes the name in its stored case, like the real function.
func (st *state) secrets(who session, name string) (string, *sqlError) {
	in, err := st.owned(who, name)
	if err != nil {
		return "", err
	}
	return fmt.Sprintf(`{"OAUTH_CLIENT_SECRET_2":%q,"OAUTH_CLIENT_SECRET":%q,"OAUTH_CLIENT_ID":%q}`, in.secret2, in.secret, in.clientID), nil
}
