// Package model says what a Snowflake OAuth integration is, what is wrong with
// one, and how two differ. It does no I/O.
//
// Start at the table in property.go, which drives the flags, the SQL, the
// reader and the reference page. An Integration holds a Value for each
// Property that was stated, and Integration.Problems judges the whole.
package model

import (
	"slices"
	"strings"
)

// A Property is one thing that can be said about an integration. Its number
// follows the order of the statement and is not stable: store its Keyword.
type Property uint8

// The first four shape the statement without being clauses of it.
const (
	Name Property = iota + 1
	OrReplace
	IfNotExists
	AllowAnyValidity
	Client
	ClientType
	RedirectURI
	AlternateRedirectURIs
	Enabled
	AllowNonTLSRedirectURI
	EnforcePKCE
	UseSecondaryRoles
	EnableRoleSelection
	AnyRoleMode
	PreAuthorizedRoles
	BlockedRoles
	AllowedRoles
	IssueRefreshTokens
	RefreshTokenValidity
	AccessTokenValidity
	SingleUseRefreshTokens
	NetworkPolicy
	UsePrivateLink
	RSAPublicKey
	RSAPublicKey2
	IsAgentic
	Comment
	propertyCount
)

// The choices that other packages act on.
const (
	Custom         Choice = "CUSTOM"
	TableauDesktop Choice = "TABLEAU_DESKTOP"
	TableauServer  Choice = "TABLEAU_SERVER"
	Looker         Choice = "LOOKER"

	Confidential Choice = "CONFIDENTIAL"
	Public       Choice = "PUBLIC"

	Implicit Choice = "IMPLICIT"
	None     Choice = "NONE"
)

type trait uint8

const (
	customOnly trait = 1 << iota // partner applications refuse it
	permanent                    // ALTER cannot set it
	preview                      // not yet generally available
)

type row struct {
	keyword string
	// initial is Snowflake's default. Its type is the property's kind of value.
	initial Value
	traits  trait
	choices []Choice
	label   string
	help    string
}

var table = [propertyCount]row{
	Name:             {"NAME", Ident(""), permanent, nil, "Name", "The integration's name in Snowflake"},
	OrReplace:        {"OR REPLACE", Bool(false), 0, nil, "Replace", "Replace one of that name: new client id and secret"},
	IfNotExists:      {"IF NOT EXISTS", Bool(false), 0, nil, "Leave existing", "Do nothing if the name is taken"},
	AllowAnyValidity: {"ALLOW ANY VALIDITY", Bool(false), 0, nil, "Any validity", "Accept a refresh validity outside the published range"},

	Client: {"OAUTH_CLIENT", Choice(""), permanent, []Choice{Custom, TableauDesktop, TableauServer, Looker},
		"Client", "The kind of application"},
	ClientType: {"OAUTH_CLIENT_TYPE", Choice(""), customOnly | permanent, []Choice{Confidential, Public},
		"Client type", "Whether the application can keep a secret"},
	RedirectURI: {"OAUTH_REDIRECT_URI", URI(""), 0, nil,
		"Redirect URI", "Where people return after signing in"},
	AlternateRedirectURIs: {"OAUTH_ALTERNATE_REDIRECT_URIS", URIs(nil), customOnly, nil,
		"Other redirect URIs", "More addresses that people may return to"},
	Enabled: {"ENABLED", Bool(true), 0, nil,
		"Enabled", "Whether people can sign in through it"},
	AllowNonTLSRedirectURI: {"OAUTH_ALLOW_NON_TLS_REDIRECT_URI", Bool(false), customOnly, nil,
		"Redirect without TLS", "Allow redirect URIs that are not https"},
	EnforcePKCE: {"OAUTH_ENFORCE_PKCE", Bool(false), customOnly, nil,
		"Require PKCE", "Refuse sign-ins that do not use PKCE"},
	UseSecondaryRoles: {"OAUTH_USE_SECONDARY_ROLES", None, 0, []Choice{None, Implicit},
		"Secondary roles", "Whether default secondary roles are active"},
	EnableRoleSelection: {"OAUTH_ENABLE_ROLE_SELECTION", Bool(false), customOnly | preview, nil,
		"Role selection", "Let people pick their roles when they consent"},
	AnyRoleMode: {"OAUTH_ANY_ROLE_MODE", Choice("DISABLE"), customOnly | preview, []Choice{"DISABLE", "ENABLE", "ENABLE_FOR_PRIVILEGE"},
		"Role switching", "Whether a session may switch roles"},
	PreAuthorizedRoles: {"PRE_AUTHORIZED_ROLES_LIST", Idents(nil), customOnly, nil,
		"Pre-authorized roles", "Roles that skip the consent page"},
	BlockedRoles: {"BLOCKED_ROLES_LIST", Idents(nil), 0, nil,
		"Blocked roles", "Roles that nobody may sign in with"},
	AllowedRoles: {"ALLOWED_ROLES_LIST", Idents(nil), 0, nil,
		"Allowed roles", "The only roles that people may sign in with"},
	IssueRefreshTokens: {"OAUTH_ISSUE_REFRESH_TOKENS", Bool(true), 0, nil,
		"Refresh tokens", "Keep people signed in with refresh tokens"},
	RefreshTokenValidity: {"OAUTH_REFRESH_TOKEN_VALIDITY", 90 * day, 0, nil,
		"Refresh token life", "How long until people sign in again"},
	AccessTokenValidity: {"OAUTH_ACCESS_TOKEN_VALIDITY", 10 * minute, 0, nil,
		"Access token life", "How long one access token lasts"},
	SingleUseRefreshTokens: {"OAUTH_SINGLE_USE_REFRESH_TOKENS_REQUIRED", Bool(false), 0, nil,
		"Single-use tokens", "Let each refresh token work only once"},
	NetworkPolicy: {"NETWORK_POLICY", Ident(""), 0, nil,
		"Network policy", "The policy that the application's servers must pass"},
	UsePrivateLink: {"USE_PRIVATELINK_FOR_AUTHORIZATION_ENDPOINT", Bool(false), 0, nil,
		"Private sign-in page", "Send browsers to the private connectivity address"},
	RSAPublicKey: {"OAUTH_CLIENT_RSA_PUBLIC_KEY", Key(""), customOnly, nil,
		"Public key", "The application's RSA public key"},
	RSAPublicKey2: {"OAUTH_CLIENT_RSA_PUBLIC_KEY_2", Key(""), customOnly, nil,
		"Second public key", "A second RSA public key, for rotation"},
	IsAgentic: {"IS_AGENTIC", Bool(false), customOnly, nil,
		"AI agent", "Mark its sessions as those of an AI agent"},
	Comment: {"COMMENT", Text(""), 0, nil,
		"Comment", "A note for other administrators"},
}

// Properties returns every property, in the order of the statement.
func Properties() []Property { return propertiesFrom(Name) }

// Clauses returns the properties that are written as KEYWORD = value.
func Clauses() []Property { return propertiesFrom(Client) }

func propertiesFrom(first Property) []Property {
	all := make([]Property, 0, propertyCount)
	for p := first; p < propertyCount; p++ {
		all = append(all, p)
	}
	return all
}

// ClauseNamed returns the clause with this keyword, in any case.
func ClauseNamed(keyword string) (Property, bool) {
	for p := Client; p < propertyCount; p++ {
		if k := table[p].keyword; len(k) == len(keyword) && strings.EqualFold(k, keyword) {
			return p, true
		}
	}
	return 0, false
}

// Keyword is the property's name in SQL.
func (p Property) Keyword() string { return table[p].keyword }

// Flag is the property's name on the command line, without the dashes.
func (p Property) Flag() string {
	words := strings.TrimSuffix(strings.TrimPrefix(p.Keyword(), "OAUTH_"), "_LIST")
	return strings.ToLower(strings.ReplaceAll(strings.ReplaceAll(words, "_", "-"), " ", "-"))
}

// Label is the property's name in plain words.
func (p Property) Label() string { return table[p].label }

// Help is one line on what the property does.
func (p Property) Help() string { return table[p].help }

// Default is the value in force when none is stated. Its type is the type of
// every valid value of p.
func (p Property) Default() Value { return table[p].initial }

// Choices lists the values of a property that takes a Choice.
func (p Property) Choices() []Choice { return slices.Clone(table[p].choices) }

// AppliesTo reports whether this kind of client takes the property.
func (p Property) AppliesTo(client Choice) bool {
	return !p.has(customOnly) || client == Custom || client == ""
}

// Alterable reports whether ALTER can set the property.
func (p Property) Alterable() bool { return !p.has(permanent) }

func (p Property) has(t trait) bool { return table[p].traits&t != 0 }
