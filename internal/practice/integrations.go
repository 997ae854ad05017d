package practice

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"maps"
	"slices"
)

const createdOn = "2026-01-01 00:00:00.000 +0000"

type integration struct {
	kind, owner               string
	settings                  settings // nil for the kinds that are not Snowflake OAuth
	clientID, secret, secret2 string
	consents                  []session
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
		return table{}, taken(name)
	case existing != nil && (existing.isBuiltIn() || !s.reach(who.role)[existing.owner]):
		return table{}, denied("integration", name)
	}
	kind := "OAUTH - " + set.get("OAUTH_CLIENT")
	isPartner := kind != "OAUTH - CUSTOM"
	for other, in := range s.integrations {
		if isPartner && other != name && in.kind == kind {
			return table{}, &sqlError{code: "390950", state: "22023", message: "Integration of this type already exists in the account."}
		}
	}
	s.created++
	// The same ids on every run, so that an address from one demo can be checked in the next.
	id := sha256.Sum256(fmt.Append(nil, name, s.created))
	s.integrations[name] = &integration{
		kind:     kind,
		owner:    who.role,
		settings: set,
		clientID: base64.StdEncoding.EncodeToString(id[:20]),
		secret:   newSecret(),
		secret2:  newSecret(),
	}
	return status("Integration %s successfully created.", name), nil
}

// newSecret has the characters of base64 that applications forget to encode.
func newSecret() string { return rand.Text() + "+/=" }

func (st *state) mayCreate(who session, set settings) *sqlError {
	active := st.reach(who.role)
	if !slices.ContainsFunc(st.creators, func(role string) bool { return active[role] }) {
		return denied("account", accountName)
	}
	for _, keyword := range required(set.get("OAUTH_CLIENT")) {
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
	if p.eat("REFRESH") {
		return in.refresh(p)
	}
	all := maps.Clone(in.settings)
	var changed settings
	if p.eat("UNSET") {
		err = all.applyUnset(p)
	} else {
		changed, err = all.applySet(p)
	}
	if err != nil {
		return table{}, err
	}
	if err := p.end(); err != nil {
		return table{}, err
	}
	for keyword := range changed {
		if !in.exposes(keyword) {
			return table{}, invalidProperty(keyword, builtInClient)
		}
	}
	if err := s.judge(all, changed); err != nil {
		return table{}, err
	}
	in.settings = all
	return executed(), nil
}

// refresh replaces one client secret. A statement can name only one.
func (in *integration) refresh(p *parser) (table, *sqlError) {
	secret := &in.secret2
	if !p.eat("OAUTH_CLIENT_SECRET_2") {
		p.expect("OAUTH_CLIENT_SECRET")
		secret = &in.secret
	}
	if err := p.end(); err != nil {
		return table{}, err
	}
	if in.isBuiltIn() {
		return table{}, denied("integration", builtInName)
	}
	*secret = newSecret()
	return executed(), nil
}

func (set settings) applyUnset(p *parser) *sqlError {
	client := set.get("OAUTH_CLIENT")
	for {
		keyword := p.name()
		prop, _ := lookUp(keyword)
		if !prop.canUnset(client) {
			return invalidProperty(keyword, client)
		}
		delete(set, keyword)
		if !p.eat(",") {
			return nil
		}
	}
}

// applySet returns the settings that the statement names.
func (set settings) applySet(p *parser) (settings, *sqlError) {
	p.expect("SET")
	if len(p.tokens) == 0 {
		p.fail()
	}
	changed, err := readSettings(p)
	if err != nil {
		return nil, err
	}
	for keyword, value := range changed {
		prop, known := lookUp(keyword)
		if !known || prop.has(fixed) {
			return nil, invalidProperty(keyword, set.get("OAUTH_CLIENT"))
		}
		set[keyword] = value
	}
	return changed, nil
}

func (s *Server) drop(who session, p *parser) (table, *sqlError) {
	ifExists := p.eat("IF EXISTS")
	name := p.name()
	if ifExists && s.integrations[name] == nil {
		return status("Drop statement executed successfully (%s already dropped).", name), nil
	}
	in, err := s.owned(who, name)
	if err == nil && in.isBuiltIn() {
		err = denied("integration", name)
	}
	if err == nil && p.end() == nil {
		delete(s.integrations, name)
	}
	return status("%s successfully dropped.", name), err
}

const (
	// builtInName is the integration that every account has for local programs.
	builtInName = "SNOWFLAKE$LOCAL_APPLICATION"
	// builtInClient is its client, its id and its secret.
	builtInClient = "LOCAL_APPLICATION"
)

// builtInSettings are those that SECURITYADMIN may change. Snowflake does not say what DESC gives, so it gives no others.
var builtInSettings = []string{
	"ENABLED", "OAUTH_ISSUE_REFRESH_TOKENS", "OAUTH_REFRESH_TOKEN_VALIDITY",
	"OAUTH_ACCESS_TOKEN_VALIDITY", "OAUTH_SINGLE_USE_REFRESH_TOKENS_REQUIRED",
}

func newBuiltIn() *integration {
	return &integration{
		kind: "OAUTH - " + builtInClient, owner: "SECURITYADMIN", clientID: builtInClient, secret: builtInClient, secret2: builtInClient,
		settings: settings{"OAUTH_CLIENT": {builtInClient}, "OAUTH_ENFORCE_PKCE": {"true"}},
	}
}

func (in *integration) isBuiltIn() bool { return in.clientID == builtInClient }

// exposes reports whether a property can be seen and changed at all.
func (in *integration) exposes(keyword string) bool {
	return !in.isBuiltIn() || slices.Contains(builtInSettings, keyword)
}
