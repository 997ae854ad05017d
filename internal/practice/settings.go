package practice

import (
	"net/url"
	"slices"
	"strconv"
	"strings"
)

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
		_, repeated := set[keyword]
		expected := (known || keyword == "TYPE") && !repeated
		if p.err == nil && !expected {
			return nil, invalidProperty(keyword, set.get("OAUTH_CLIENT"))
		}
		switch prop.kind {
		case rolesKind:
			set[keyword] = p.list(p.nameOrString)
		case textsKind:
			set[keyword] = p.list(p.text)
		case textKind, keyKind:
			set[keyword] = []string{p.text()}
		case booleanKind:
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
		_, stated := changed[prop.keyword]
		if stated && !prop.appliesTo(client) {
			return invalidProperty(prop.keyword, client)
		}
		for _, value := range changed[prop.keyword] {
			if err := st.judgeValue(prop, value, client); err != nil {
				return err
			}
		}
	}
	needsTLS := client == "CUSTOM" && !all.on("OAUTH_ALLOW_NON_TLS_REDIRECT_URI")
	for _, uri := range all.redirectURIs() {
		u, err := url.Parse(uri)
		if err != nil || !u.IsAbs() {
			return invalidValue("OAUTH_REDIRECT_URI", uri)
		}
		if needsTLS && u.Scheme != "https" {
			// It really says False.
			return &sqlError{code: "390316", state: "22023", message: "The redirect URI must use TLS unless OAUTH_ALLOW_NON_TLS_REDIRECT_URI is set to False."}
		}
	}
	return st.judgeRoles(all, changed)
}

func (st *state) judgeValue(prop property, value, client string) *sqlError {
	valid := true
	switch prop.kind {
	case textKind, textsKind:
	case booleanKind:
		valid = value == "true" || value == "false"
	case secondsKind:
		low, high := prop.limits(client)
		n, _ := strconv.Atoi(value)
		valid = n >= low && n <= high
	case keyKind:
		key, _ := readKey(value)
		valid = key != nil
	case rolesKind:
		if _, exists := st.roles[value]; !exists {
			return missing("Role", value)
		}
	case policyKind:
		if !slices.Contains(st.policies, value) {
			return missing("Network policy", value)
		}
	case choiceKind:
		valid = slices.Contains(prop.choices, value)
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
	admins := st.blockedByAccount()
	allowed := all["ALLOWED_ROLES_LIST"]
	unnamed := slices.DeleteFunc(slices.Clone(admins), among(changed["BLOCKED_ROLES_LIST"]))
	namesOnlySomeAdmins := len(unnamed) > 0 && len(unnamed) < len(admins)
	switch {
	case namesOnlySomeAdmins:
		return &sqlError{code: "003629", state: "42501", message: "Roles [" + strings.Join(admins, ", ") + "] are blocked by default."}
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
