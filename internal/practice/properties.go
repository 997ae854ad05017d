package practice

import (
	"net/url"
	"slices"
	"strconv"
	"strings"
)

// A property is what Snowflake's reference says of one.
type property struct {
	keyword string
	kind    string // Boolean, Long, List and String as in DESC; or roles, policy, key or choices joined by |
	initial string
	traits  string // c: custom clients only; f: fixed after CREATE; u: takes UNSET; h: hidden from DESC
}

var properties = []property{
	{"OAUTH_CLIENT", "CUSTOM|TABLEAU_DESKTOP|TABLEAU_SERVER|LOOKER", "", "fh"},
	{"ENABLED", "Boolean", "true", "u"},
	{"OAUTH_REDIRECT_URI", "String", "", ""},
	{"OAUTH_CLIENT_TYPE", "CONFIDENTIAL|PUBLIC", "CONFIDENTIAL", "cf"},
	{"OAUTH_ISSUE_REFRESH_TOKENS", "Boolean", "true", ""},
	{"OAUTH_REFRESH_TOKEN_VALIDITY", "Long", "7776000", ""},
	{"OAUTH_ACCESS_TOKEN_VALIDITY", "Long", "600", ""},
	{"OAUTH_SINGLE_USE_REFRESH_TOKENS_REQUIRED", "Boolean", "false", ""},
	{"OAUTH_ENFORCE_PKCE", "Boolean", "false", "c"},
	{"OAUTH_USE_SECONDARY_ROLES", "IMPLICIT|NONE", "NONE", "u"},
	{"PRE_AUTHORIZED_ROLES_LIST", "roles", "", "c"},
	{"BLOCKED_ROLES_LIST", "roles", "", ""},
	{"ALLOWED_ROLES_LIST", "roles", "", ""},
	{"OAUTH_ALLOW_NON_TLS_REDIRECT_URI", "Boolean", "false", "c"},
	{"OAUTH_ALTERNATE_REDIRECT_URIS", "List", "", "ch"},
	{"OAUTH_ENABLE_ROLE_SELECTION", "Boolean", "false", "ch"},
	{"OAUTH_ANY_ROLE_MODE", "DISABLE|ENABLE|ENABLE_FOR_PRIVILEGE", "DISABLE", "c"},
	{"OAUTH_CLIENT_RSA_PUBLIC_KEY", "key", "", "cu"},
	{"OAUTH_CLIENT_RSA_PUBLIC_KEY_2", "key", "", "cu"},
	{"NETWORK_POLICY", "policy", "", "u"},
	{"USE_PRIVATELINK_FOR_AUTHORIZATION_ENDPOINT", "Boolean", "false", ""},
	{"IS_AGENTIC", "Boolean", "false", "cu"},
	{"COMMENT", "String", "", "u"},
}

func lookUp(keyword string) (property, bool) {
	if i := slices.IndexFunc(properties, func(p property) bool { return p.keyword == keyword }); i >= 0 {
		return properties[i], true
	}
	return property{}, false
}

func (prop property) has(trait rune) bool { return strings.ContainsRune(prop.traits, trait) }

// settings holds what was set. A value that is not a list has one item.
type settings map[string][]string

func (set settings) get(keyword string) string {
	if value, stated := set[keyword]; stated {
		return strings.Join(value, ",")
	}
	prop, _ := lookUp(keyword)
	return prop.initial
}

func (set settings) on(keyword string) bool { return set.get(keyword) == "true" }

func (set settings) redirectURIs() []string {
	return slices.Concat(set["OAUTH_REDIRECT_URI"], set["OAUTH_ALTERNATE_REDIRECT_URIS"])
}

func invalidProperty(keyword, client string) *sqlError {
	return compileError("001420", "22023", "invalid property '%s' for 'INTEGRATION - OAUTH - %s'", keyword, client)
}

func invalidValue(keyword, value string) *sqlError {
	return compileError("001422", "22023", "invalid value '%s' for property '%s'", value, keyword)
}

// readSettings takes KEYWORD = value pairs to the end of the statement.
func readSettings(p *parser) (settings, *sqlError) {
	set := settings{}
	for len(p.tokens) > 0 {
		keyword := p.name()
		p.expect("=")
		prop, known := lookUp(keyword)
		if _, repeated := set[keyword]; p.err == nil && (!known && keyword != "TYPE" || repeated) {
			return nil, invalidProperty(keyword, set.get("OAUTH_CLIENT"))
		}
		switch prop.kind {
		case "roles":
			set[keyword] = p.list(p.nameOrString)
		case "List":
			set[keyword] = p.list(p.text)
		case "String", "key":
			set[keyword] = []string{p.text()}
		case "Boolean":
			set[keyword] = []string{strings.ToLower(p.name())}
		default:
			set[keyword] = []string{p.scalar()}
		}
		p.eat(",")
	}
	return set, p.err
}

// judge applies Snowflake's rules to what an integration would become, of which changed is new.
func (st *state) judge(all, changed settings) *sqlError {
	client := all.get("OAUTH_CLIENT")
	for _, prop := range properties {
		if _, stated := changed[prop.keyword]; stated && prop.has('c') && client != "CUSTOM" {
			return invalidProperty(prop.keyword, client)
		}
		for _, value := range changed[prop.keyword] {
			if err := st.judgeValue(prop, value, client); err != nil {
				return err
			}
		}
	}
	for _, uri := range all.redirectURIs() {
		u, err := url.Parse(uri)
		if err != nil || !u.IsAbs() {
			return invalidValue("OAUTH_REDIRECT_URI", uri)
		}
		if client == "CUSTOM" && u.Scheme != "https" && !all.on("OAUTH_ALLOW_NON_TLS_REDIRECT_URI") {
			// It really says False.
			return &sqlError{"390316", "22023", "The redirect URI must use TLS unless OAUTH_ALLOW_NON_TLS_REDIRECT_URI is set to False."}
		}
	}
	return st.judgeRoles(all, changed)
}

func (st *state) judgeValue(prop property, value, client string) *sqlError {
	valid := true
	switch prop.kind {
	case "String", "List":
	case "Boolean":
		valid = value == "true" || value == "false"
	case "Long":
		low, high := 3600, 7776000
		if prop.keyword == "OAUTH_ACCESS_TOKEN_VALIDITY" {
			low, high = 60, 3600
		} else if strings.HasPrefix(client, "TABLEAU") {
			low = 60
		}
		n, _ := strconv.Atoi(value)
		valid = n >= low && n <= high
	case "key":
		key, _ := readKey(value)
		valid = key != nil
	case "roles":
		if _, exists := st.roles[value]; !exists {
			return missing("Role", value)
		}
	case "policy":
		if !slices.Contains(st.policies, value) {
			return missing("Network policy", value)
		}
	default:
		valid = slices.Contains(strings.Split(prop.kind, "|"), value)
	}
	if !valid {
		return invalidValue(prop.keyword, value)
	}
	return nil
}

func (st *state) judgeRoles(all, changed settings) *sqlError {
	among := func(list []string) func(string) bool {
		return func(role string) bool { return slices.Contains(list, role) }
	}
	admins, blocked, allowed := st.blockedByAccount(), changed["BLOCKED_ROLES_LIST"], all["ALLOWED_ROLES_LIST"]
	switch {
	case slices.ContainsFunc(admins, among(blocked)) && len(slices.DeleteFunc(slices.Clone(admins), among(blocked))) > 0:
		return &sqlError{"003629", "42501", "Roles [" + strings.Join(admins, ", ") + "] are blocked by default."}
	case slices.ContainsFunc(all["PRE_AUTHORIZED_ROLES_LIST"], among(privilegedRoles)):
		return invalidValue("PRE_AUTHORIZED_ROLES_LIST", all.get("PRE_AUTHORIZED_ROLES_LIST"))
	case slices.ContainsFunc(allowed, among(all["BLOCKED_ROLES_LIST"])),
		len(allowed) > 0 && all.get("OAUTH_USE_SECONDARY_ROLES") == "IMPLICIT":
		return invalidValue("ALLOWED_ROLES_LIST", all.get("ALLOWED_ROLES_LIST"))
	}
	return nil
}

func (st *state) blockedByAccount() []string {
	return slices.DeleteFunc(slices.Clone(privilegedRoles), func(role string) bool {
		_, exists := st.roles[role]
		return !exists || st.admitsAdmins
	})
}

func (st *state) blocked(set settings) []string {
	return slices.Compact(slices.Sorted(slices.Values(append(st.blockedByAccount(), set["BLOCKED_ROLES_LIST"]...))))
}
