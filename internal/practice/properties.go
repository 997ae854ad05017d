package practice

// A valueKind is what a property takes.
type valueKind uint8

const (
	choiceKind valueKind = iota
	booleanKind
	secondsKind
	textKind
	textsKind
	rolesKind
	policyKind
	keyKind
)

type trait uint8

const (
	customOnly trait = 1 << iota // partner applications refuse it
	fixed                        // it cannot change after CREATE
	takesUnset                   // ALTER can UNSET it
	hidden                       // DESC leaves it out
)

// A property is what Snowflake's reference says of one.
type property struct {
	keyword string
	kind    valueKind
	choices []string
	initial string
	traits  trait
}

var properties = []property{
	{keyword: "OAUTH_CLIENT", kind: choiceKind, choices: []string{"CUSTOM", "TABLEAU_DESKTOP", "TABLEAU_SERVER", "LOOKER"}, traits: fixed | hidden},
	{keyword: "ENABLED", kind: booleanKind, initial: "true", traits: takesUnset},
	{keyword: "OAUTH_REDIRECT_URI", kind: textKind},
	{keyword: "OAUTH_CLIENT_TYPE", kind: choiceKind, choices: []string{"CONFIDENTIAL", "PUBLIC"}, initial: "CONFIDENTIAL", traits: customOnly | fixed},
	{keyword: "OAUTH_ISSUE_REFRESH_TOKENS", kind: booleanKind, initial: "true"},
	{keyword: "OAUTH_REFRESH_TOKEN_VALIDITY", kind: secondsKind, initial: "7776000"},
	{keyword: "OAUTH_ACCESS_TOKEN_VALIDITY", kind: secondsKind, initial: "600"},
	{keyword: "OAUTH_SINGLE_USE_REFRESH_TOKENS_REQUIRED", kind: booleanKind, initial: "false"},
	{keyword: "OAUTH_ENFORCE_PKCE", kind: booleanKind, initial: "false", traits: customOnly},
	{keyword: "OAUTH_USE_SECONDARY_ROLES", kind: choiceKind, choices: []string{"IMPLICIT", "NONE"}, initial: "NONE", traits: takesUnset},
	{keyword: "PRE_AUTHORIZED_ROLES_LIST", kind: rolesKind, traits: customOnly},
	{keyword: "BLOCKED_ROLES_LIST", kind: rolesKind},
	{keyword: "ALLOWED_ROLES_LIST", kind: rolesKind},
	{keyword: "OAUTH_ALLOW_NON_TLS_REDIRECT_URI", kind: booleanKind, initial: "false", traits: customOnly},
	{keyword: "OAUTH_ALTERNATE_REDIRECT_URIS", kind: textsKind, traits: customOnly | hidden},
	{keyword: "OAUTH_ENABLE_ROLE_SELECTION", kind: booleanKind, initial: "false", traits: customOnly | hidden},
	{keyword: "OAUTH_ANY_ROLE_MODE", kind: choiceKind, choices: []string{"DISABLE", "ENABLE", "ENABLE_FOR_PRIVILEGE"}, initial: "DISABLE", traits: customOnly},
	{keyword: "OAUTH_CLIENT_RSA_PUBLIC_KEY", kind: keyKind, traits: customOnly | takesUnset},
	{keyword: "OAUTH_CLIENT_RSA_PUBLIC_KEY_2", kind: keyKind, traits: customOnly | takesUnset},
	{keyword: "NETWORK_POLICY", kind: policyKind, traits: takesUnset},
	{keyword: "USE_PRIVATELINK_FOR_AUTHORIZATION_ENDPOINT", kind: booleanKind, initial: "false"},
	{keyword: "IS_AGENTIC", kind: booleanKind, initial: "false", traits: customOnly | takesUnset},
	{keyword: "COMMENT", kind: textKind, traits: takesUnset},
}

func lookUp(keyword string) (property, bool) {
	for _, prop := range properties {
		if prop.keyword == keyword {
			return prop, true
		}
	}
	return property{}, false
}

func (prop property) has(t trait) bool { return prop.traits&t != 0 }

func (prop property) appliesTo(client string) bool {
	return client == "CUSTOM" || !prop.has(customOnly)
}

func (prop property) canUnset(client string) bool {
	if prop.keyword == "NETWORK_POLICY" {
		return client == "CUSTOM"
	}
	return prop.has(takesUnset)
}

// isDescribed reports whether DESC has a row for the property.
func (prop property) isDescribed(client string) bool {
	switch prop.keyword {
	case "OAUTH_CLIENT_TYPE":
		return true
	case "OAUTH_REDIRECT_URI":
		return !isTableau(client)
	}
	return !prop.has(hidden) && prop.appliesTo(client)
}

// limits returns the range of a property that takes seconds.
func (prop property) limits(client string) (low, high int) {
	switch {
	case prop.keyword == "OAUTH_ACCESS_TOKEN_VALIDITY":
		return 60, 3600
	case isTableau(client):
		return 60, 7776000
	}
	return 3600, 7776000
}

func isTableau(client string) bool { return client == "TABLEAU_DESKTOP" || client == "TABLEAU_SERVER" }

// required returns the keywords that a CREATE needs.
func required(client string) []string {
	switch client {
	case "CUSTOM":
		return []string{"TYPE", "OAUTH_CLIENT", "OAUTH_CLIENT_TYPE", "OAUTH_REDIRECT_URI"}
	case "LOOKER":
		return []string{"TYPE", "OAUTH_CLIENT", "OAUTH_REDIRECT_URI"}
	}
	return []string{"TYPE", "OAUTH_CLIENT"}
}
