package practice

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"maps"
	"slices"
	"strings"
)

const createdOn = "2026-01-01 00:00:00.000 +0000"

type integration struct {
	kind, owner      string
	settings         settings // nil for the kinds that are not Snowflake OAuth
	clientID, secret string
}

func (s *Server) create(who session, p *parser) (table, *sqlError) {
	replace := p.eat("OR REPLACE")
	p.expect("SECURITY INTEGRATION")
	ifAbsent := p.eat("IF NOT EXISTS")
	name := p.name()
	set, err := readSettings(p)
	if err == nil {
		err = s.mayCreate(who, set)
	}
	existing := s.integrations[name]
	switch {
	case err != nil:
		return table{}, err
	case replace && ifAbsent:
		return table{}, compileError("001003", "42000", "options IF NOT EXISTS and OR REPLACE are incompatible.")
	case existing != nil && ifAbsent:
		return status("%s already exists, statement succeeded.", name), nil
	case existing != nil && !replace:
		return table{}, compileError("002002", "42710", "Object '%s' already exists.", name)
	case existing != nil && !s.reach(who.role)[existing.owner]:
		return table{}, denied("integration", name)
	}
	kind := "OAUTH - " + set.get("OAUTH_CLIENT")
	for other, in := range s.integrations {
		if other != name && in.kind == kind && kind != "OAUTH - CUSTOM" {
			return table{}, &sqlError{"390950", "22023", "Integration of this type already exists in the account."}
		}
	}
	s.created++
	// The same ids on every run, so that an address from one demo can be checked in the next.
	id := sha256.Sum256(fmt.Append(nil, name, s.created))
	s.integrations[name] = &integration{kind, who.role, set, base64.StdEncoding.EncodeToString(id[:20]), rand.Text() + "+/="}
	return status("Integration %s successfully created.", name), nil
}

func (st *state) mayCreate(who session, set settings) *sqlError {
	active := st.reach(who.role)
	if !slices.ContainsFunc(st.creators, func(role string) bool { return active[role] }) {
		return denied("account", accountName)
	}
	required := append([]string{"TYPE", "OAUTH_CLIENT"}, map[string][]string{
		"CUSTOM": {"OAUTH_CLIENT_TYPE", "OAUTH_REDIRECT_URI"}, "LOOKER": {"OAUTH_REDIRECT_URI"},
	}[set.get("OAUTH_CLIENT")]...)
	for _, keyword := range required {
		if set[keyword] == nil {
			return compileError("002029", "42601", "Missing option(s): %s", keyword)
		}
	}
	if set.get("TYPE") != "OAUTH" {
		return invalidValue("TYPE", set.get("TYPE"))
	}
	return st.judge(set, set)
}

// owned finds an OAuth integration that the session's role owns or inherits.
func (st *state) owned(who session, name string) (*integration, *sqlError) {
	in := st.integrations[name]
	if in == nil || in.settings == nil || !st.reach(who.role)[in.owner] {
		return nil, missing("Integration", name)
	}
	return in, nil
}

func (s *Server) alter(who session, p *parser) (table, *sqlError) {
	in, err := s.owned(who, p.name())
	if err != nil {
		return table{}, err
	}
	all, changed, client := maps.Clone(in.settings), settings{}, in.settings.get("OAUTH_CLIENT")
	if p.eat("UNSET") {
		for more := true; more; more = p.eat(",") {
			keyword := p.name()
			if prop, _ := lookUp(keyword); !prop.has('u') || keyword == "NETWORK_POLICY" && client != "CUSTOM" {
				return table{}, invalidProperty(keyword, client)
			}
			delete(all, keyword)
		}
	} else if p.expect("SET"); len(p.tokens) == 0 {
		p.fail()
	} else if changed, err = readSettings(p); err != nil {
		return table{}, err
	}
	for keyword, value := range changed {
		if prop, known := lookUp(keyword); !known || prop.has('f') {
			return table{}, invalidProperty(keyword, client)
		}
		all[keyword] = value
	}
	if err = p.end(); err == nil {
		err = s.judge(all, changed)
	}
	if err == nil {
		in.settings = all
	}
	return status("Statement executed successfully."), err
}

func (s *Server) drop(who session, p *parser) (table, *sqlError) {
	ifExists, name := p.eat("IF EXISTS"), p.name()
	if ifExists && s.integrations[name] == nil {
		return status("Drop statement executed successfully (%s already dropped).", name), nil
	}
	_, err := s.owned(who, name)
	if err == nil && p.end() == nil {
		delete(s.integrations, name)
	}
	return status("%s successfully dropped.", name), err
}

func (s *Server) showIntegrations(who session, p *parser) (table, *sqlError) {
	matches, active := p.like(), s.reach(who.role)
	result := newTable("name type category enabled comment created_on")
	for _, name := range slices.Sorted(maps.Keys(s.integrations)) {
		in, category := s.integrations[name], "SECURITY"
		if in.kind == "EXTERNAL_STAGE" {
			category = "STORAGE"
		}
		if matches(name) && (active[in.owner] || active[accountAdmin]) {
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
	isTableau := strings.Contains(in.kind, "TABLEAU")
	for _, prop := range properties {
		keyword, kind, value, initial := prop.keyword, "String", in.settings.get(prop.keyword), prop.initial
		switch {
		case keyword == "OAUTH_CLIENT_TYPE" && isTableau:
			value = "PUBLIC"
		case keyword == "OAUTH_CLIENT_TYPE":
		case prop.has('h'), prop.has('c') && in.kind != "OAUTH - CUSTOM", keyword == "OAUTH_REDIRECT_URI" && isTableau:
			continue
		case keyword == "BLOCKED_ROLES_LIST":
			value = strings.Join(s.blocked(in.settings), ",")
		}
		switch prop.kind {
		case "Boolean", "Long":
			kind = prop.kind
		case "roles":
			kind, initial = "List", "[]"
		case "key":
			keyword += "_FP"
			_, value = readKey(value)
		}
		result.add(keyword, kind, value, initial)
	}
	result.add("OAUTH_CLIENT_ID", "String", in.clientID, "")
	for _, endpoint := range [][2]string{{"AUTHORIZATION", "/oauth/authorize"}, {"TOKEN", "/oauth/token-request"}} {
		result.add("OAUTH_"+endpoint[0]+"_ENDPOINT", "String", s.url()+endpoint[1], "")
		result.add("OAUTH_ALLOWED_"+endpoint[0]+"_ENDPOINTS", "List", s.url()+endpoint[1], "[]")
	}
	return result, nil
}

func (s *Server) showSecrets(who session, p *parser) (table, *sqlError) {
	result := newTable("SYSTEM$SHOW_OAUTH_CLIENT_SECRETS")
	in, err := s.owned(who, p.text()) // case-sensitive, like the real one
	if err != nil {
		return result, err
	}
	p.expect(")")
	result.add(fmt.Sprintf(`{"OAUTH_CLIENT_SECRET_2":%q,"OAUTH_CLIENT_SECRET":%q,"OAUTH_CLIENT_ID":%q}`, "2"+in.secret, in.secret, in.clientID))
	return result, nil
}
