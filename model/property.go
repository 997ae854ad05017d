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

	"snowauth/internal/text"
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
	customOnly         trait = 1 << iota // partner applications refuse it
	permanent                            // ALTER cannot set it
	preview                              // not yet generally available
	changedDefault                       // its default has changed
	disputedForDesktop                   // Snowflake's pages give Tableau Desktop two defaults
)

// A reset is how ALTER takes a property back to its default.
// https://docs.snowflake.com/en/sql-reference/sql/alter-security-integration-oauth-snowflake
type reset uint8

const (
	setOnly       reset = iota // SET it to its default, or a list to ()
	setOrUnset                 // snowauth uses SET, as Snowflake's Terraform provider does
	unsetOnly                  // there is no default to SET
	unsetIfCustom              // unsetOnly for a custom client, and noReset for a partner
	noReset
)

type row struct {
	keyword string
	// initial is Snowflake's default. Its type is the property's kind of value.
	initial Value
	traits  trait
	reset   reset
	choices []Choice
	label   string
	help    string
}

var table = [propertyCount]row{
	Name: {
		keyword: "NAME",
		initial: Ident(""),
		traits:  permanent,
		label:   "Name",
		help:    "The integration's name in Snowflake",
	},
	OrReplace: {
		keyword: "OR REPLACE",
		initial: Bool(false),
		label:   "Replace",
		help:    "Replace an existing integration, which changes its client ID and secret",
	},
	IfNotExists: {
		keyword: "IF NOT EXISTS",
		initial: Bool(false),
		label:   "Leave existing",
		help:    "Do nothing if the name is taken",
	},
	AllowAnyValidity: {
		keyword: "ALLOW ANY VALIDITY",
		initial: Bool(false),
		label:   "Any validity",
		help:    "Accept a refresh validity outside the published range",
	},
	Client: {
		keyword: "OAUTH_CLIENT",
		initial: Choice(""),
		traits:  permanent,
		choices: []Choice{Custom, TableauDesktop, TableauServer, Looker},
		label:   "Client",
		help:    "The kind of application",
	},
	ClientType: {
		keyword: "OAUTH_CLIENT_TYPE",
		initial: Choice(""),
		traits:  customOnly | permanent,
		choices: []Choice{Confidential, Public},
		label:   "Client type",
		help:    "Whether the application can keep a secret",
	},
	RedirectURI: {
		keyword: "OAUTH_REDIRECT_URI",
		initial: URI(""),
		reset:   noReset,
		label:   "Redirect URI",
		help:    "Where Snowflake sends users after they sign in",
	},
	AlternateRedirectURIs: {
		keyword: "OAUTH_ALTERNATE_REDIRECT_URIS",
		initial: URIs(nil),
		traits:  customOnly,
		label:   "Alternate redirect URIs",
		help:    "More redirect URIs, for an application that has several",
	},
	Enabled: {
		keyword: "ENABLED",
		initial: Bool(true),
		traits:  changedDefault,
		reset:   setOrUnset,
		label:   "Enabled",
		help:    "Whether users can sign in",
	},
	AllowNonTLSRedirectURI: {
		keyword: "OAUTH_ALLOW_NON_TLS_REDIRECT_URI",
		initial: Bool(false),
		traits:  customOnly,
		label:   "Redirect without TLS",
		help:    "Allow redirect URIs that are not https",
	},
	EnforcePKCE: {
		keyword: "OAUTH_ENFORCE_PKCE",
		initial: Bool(false),
		traits:  customOnly,
		label:   "Require PKCE",
		help:    "Refuse sign-ins that do not use PKCE",
	},
	UseSecondaryRoles: {
		keyword: "OAUTH_USE_SECONDARY_ROLES",
		initial: None,
		choices: []Choice{None, Implicit},
		reset:   setOrUnset,
		label:   "Secondary roles",
		help:    "Whether a session also gets the privileges of the user's other roles",
	},
	EnableRoleSelection: {
		keyword: "OAUTH_ENABLE_ROLE_SELECTION",
		initial: Bool(false),
		traits:  customOnly | preview,
		label:   "Role selection",
		help:    "Let users pick their roles when they consent",
	},
	AnyRoleMode: {
		keyword: "OAUTH_ANY_ROLE_MODE",
		initial: Choice("DISABLE"),
		traits:  customOnly | preview,
		choices: []Choice{"DISABLE", "ENABLE", "ENABLE_FOR_PRIVILEGE"},
		label:   "Role switching",
		help:    "Whether a session may switch roles",
	},
	PreAuthorizedRoles: {
		keyword: "PRE_AUTHORIZED_ROLES_LIST",
		initial: Idents(nil),
		traits:  customOnly,
		label:   "Pre-authorized roles",
		help:    "Roles for which Snowflake does not ask users for consent",
	},
	BlockedRoles: {
		keyword: "BLOCKED_ROLES_LIST",
		initial: Idents(nil),
		label:   "Blocked roles",
		help:    "Roles that nobody may sign in with",
	},
	AllowedRoles: {
		keyword: "ALLOWED_ROLES_LIST",
		initial: Idents(nil),
		label:   "Allowed roles",
		help:    "The only roles that users may sign in with",
	},
	IssueRefreshTokens: {
		keyword: "OAUTH_ISSUE_REFRESH_TOKENS",
		initial: Bool(true),
		label:   "Refresh tokens",
		help:    "Keep users signed in with refresh tokens",
	},
	RefreshTokenValidity: {
		keyword: "OAUTH_REFRESH_TOKEN_VALIDITY",
		initial: 90 * day,
		traits:  disputedForDesktop,
		label:   "Refresh token lifetime",
		help:    "How long until users sign in again",
	},
	AccessTokenValidity: {
		keyword: "OAUTH_ACCESS_TOKEN_VALIDITY",
		initial: 10 * minute,
		label:   "Access token lifetime",
		help:    "How long one access token lasts",
	},
	SingleUseRefreshTokens: {
		keyword: "OAUTH_SINGLE_USE_REFRESH_TOKENS_REQUIRED",
		initial: Bool(false),
		label:   "Single-use tokens",
		help:    "Let each refresh token work only once",
	},
	NetworkPolicy: {
		keyword: "NETWORK_POLICY",
		initial: Ident(""),
		reset:   unsetIfCustom,
		label:   "Network policy",
		help:    "The network policy that limits where the application connects from",
	},
	UsePrivateLink: {
		keyword: "USE_PRIVATELINK_FOR_AUTHORIZATION_ENDPOINT",
		initial: Bool(false),
		label:   "Private sign-in page",
		help:    "Send browsers to the private connectivity URL",
	},
	RSAPublicKey: {
		keyword: "OAUTH_CLIENT_RSA_PUBLIC_KEY",
		initial: Key(""),
		traits:  customOnly,
		reset:   unsetOnly,
		label:   "Public key",
		help:    "The application's RSA public key",
	},
	RSAPublicKey2: {
		keyword: "OAUTH_CLIENT_RSA_PUBLIC_KEY_2",
		initial: Key(""),
		traits:  customOnly,
		reset:   unsetOnly,
		label:   "Second public key",
		help:    "A second RSA public key, for rotation",
	},
	IsAgentic: {
		keyword: "IS_AGENTIC",
		initial: Bool(false),
		traits:  customOnly,
		reset:   setOrUnset,
		label:   "AI agent",
		help:    "Mark the application's sessions as those of an AI agent",
	},
	Comment: {
		keyword: "COMMENT",
		initial: Text(""),
		reset:   setOrUnset,
		label:   "Comment",
		help:    "A note for other administrators",
	},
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
		// Equal lengths keep out the other alphabets' letters that fold to K and S.
		if len(p.Keyword()) == len(keyword) && strings.EqualFold(p.Keyword(), keyword) {
			return p, true
		}
	}
	return 0, false
}

// Keyword is the property's name in SQL.
func (p Property) Keyword() string { return table[p].keyword }

// Flag is the property's name on the command line, without the dashes.
func (p Property) Flag() string { return text.Flag(p.Keyword()) }

// Label is the property's name in plain words.
func (p Property) Label() string { return table[p].label }

// Help is one line on what the property does.
func (p Property) Help() string { return table[p].help }

// Default is the value in force when none is stated. Its type is the type of
// every valid value of p.
func (p Property) Default() Value { return table[p].initial }

// HasSureDefault reports whether leaving the property out is known to give this client its Default.
// If not, the value is safer written out.
func (p Property) HasSureDefault(client Choice) bool {
	isDisputed := p.has(disputedForDesktop) && client == TableauDesktop
	return !isDisputed && !p.has(changedDefault)
}

// Choices lists the values of a property that takes a Choice.
func (p Property) Choices() []Choice { return slices.Clone(table[p].choices) }

// AppliesTo reports whether this kind of client takes the property.
func (p Property) AppliesTo(client Choice) bool {
	return !p.has(customOnly) || client == Custom || client == ""
}

// Alterable reports whether ALTER can set the property.
func (p Property) Alterable() bool { return !p.has(permanent) }

// TakesUnset reports whether ALTER ... UNSET accepts the property.
func (p Property) TakesUnset() bool { return table[p].reset == setOrUnset || p.NeedsUnset() }

// NeedsUnset reports whether only UNSET can clear the property.
func (p Property) NeedsUnset() bool {
	return table[p].reset == unsetOnly || table[p].reset == unsetIfCustom
}

func (p Property) canClear(client Choice) bool {
	if table[p].reset == unsetIfCustom {
		return client == Custom
	}
	return table[p].reset != noReset
}

func (p Property) has(t trait) bool { return table[p].traits&t != 0 }
