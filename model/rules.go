package model

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"snowauth/internal/text"
)

// Problems returns everything wrong with the integration, in statement order.
// The form, the flags and the SQL checker all use these rules.
func (in *Integration) Problems() []Problem {
	r := review{Integration: in}
	for p := Name; p < propertyCount; p++ {
		r.checkValue(p)
	}
	r.checkMode()
	r.checkRedirects()
	r.checkPKCE()
	r.checkRoles()
	r.checkRefreshValidity()
	r.checkAccessValidity()
	slices.SortStableFunc(r.problems, func(a, b Problem) int { return cmp.Compare(a.Property, b.Property) })
	return r.problems
}

var missing = map[Property]struct{ message, fix string }{
	Name: {
		message: "The integration needs a name.",
		fix:     "Give one, such as MY_APP_OAUTH.",
	},
	Client: {
		message: "The kind of client is missing.",
		fix:     "Use TABLEAU_DESKTOP, TABLEAU_SERVER or LOOKER, or CUSTOM for any other application.",
	},
	ClientType: {
		message: "The client type is missing.",
		fix:     "Use CONFIDENTIAL if the application runs on a server and can keep a secret, or else PUBLIC.",
	},
	RedirectURI: {
		message: "The redirect URI is missing.",
		fix:     "Copy the callback or redirect URL from the application's settings.",
	},
}

func (r *review) checkValue(p Property) {
	v := r.Stated(p)
	if IsEmpty(v) {
		if r.Requires(p) {
			r.add(Error, p, missing[p].message, missing[p].fix)
		}
		return
	}
	bad, isBad := v.(Invalid)
	switch {
	case !p.AppliesTo(r.Client()):
		r.add(Error, p, fmt.Sprintf("Only a custom client accepts %s. %s does not.", p.Keyword(), r.Client()),
			"Leave it out, or make the client CUSTOM.")
	case isBad:
		r.add(Error, p, bad.Message, bad.Fix).suggest(p, bad.Suggestion)
	case p.has(preview):
		r.add(Warning, p, p.Keyword()+" is in preview, so an account may refuse it.", "Leave it out unless the application needs it.")
	default:
		r.checkTemplating(p, v)
	}
}

var snowSQLTemplates = []*regexp.Regexp{
	regexp.MustCompile(`&(&|\{[^}]*\}?|[A-Za-z_]\w*)`), // &&, &{name} and &name
	regexp.MustCompile(`<%`),
	regexp.MustCompile(`\{#`),
}

// checkTemplating finds text that Snowflake CLI rewrites, even inside a string.
func (r *review) checkTemplating(p Property, v Value) {
	switch v.(type) {
	case Text, Ident, Idents, URI, URIs:
	default:
		return
	}
	found := text.FirstMatch(v.String(), snowSQLTemplates)
	if found == "" {
		return
	}
	if uri, isURI := v.(URI); isURI && uri.flaw() != nil { // It will not be run as it is.
		return
	}
	r.add(Warning, p, "snow sql would treat "+text.Excerpt(found)+" as a template variable, and rewrite it.",
		"If you run the statement with snow sql, add --enable-templating NONE.")
}

func (r *review) checkMode() {
	switch {
	case r.Is(OrReplace) && r.Is(IfNotExists):
		r.add(Error, OrReplace, "OR REPLACE and IF NOT EXISTS cannot be used together.", "Use only one of them.").
			against(IfNotExists).suggest(OrReplace, Bool(false))
	case r.Is(OrReplace):
		r.add(Warning, OrReplace, "OR REPLACE gives an existing integration a new client ID and secret, which cuts off the application that uses it.",
			"To change an integration and keep its secret, use the apply or the edit command.")
	}
}

func (r *review) checkPKCE() {
	isPublic := r.Client() == Custom && get[Choice](r.Integration, ClientType) == Public
	if isPublic && !r.Is(EnforcePKCE) {
		r.add(Warning, EnforcePKCE, "A public client has no secret, so without PKCE anyone who captures a sign-in can use it.",
			"Require PKCE if the application supports it.").suggest(EnforcePKCE, Bool(true))
	}
}
