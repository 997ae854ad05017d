package model

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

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

var missing = map[Property][2]string{
	Name:        {"The integration needs a name.", "Give one, such as MY_APP_OAUTH."},
	Client:      {"The kind of client is missing.", "Use TABLEAU_DESKTOP, TABLEAU_SERVER or LOOKER, or CUSTOM for any other application."},
	ClientType:  {"A custom client needs a client type.", "Use CONFIDENTIAL if the application runs on a server and can keep a secret, or else PUBLIC."},
	RedirectURI: {"This client needs a redirect URI.", "Copy the callback or redirect URL from the application's settings."},
}

func (r *review) checkValue(p Property) {
	v := r.Stated(p)
	if IsEmpty(v) {
		if r.Requires(p) {
			r.add(Error, p, missing[p][0], missing[p][1])
		}
		return
	}
	bad, isBad := v.(Invalid)
	switch {
	case !p.AppliesTo(r.Client()):
		r.add(Error, p, fmt.Sprintf("Only a custom client takes %s; %s does not.", p.Keyword(), r.Client()),
			"Leave it out, or make the client CUSTOM.")
	case isBad:
		r.add(Error, p, bad.Message, bad.Fix).suggest(p, bad.Suggestion)
	case p.has(preview):
		r.add(Warning, p, p.Keyword()+" is in preview, so an account may refuse it.", "Leave it out unless the application needs it.")
	default:
		r.checkTemplating(p, v)
	}
}

var snowSQLTemplate = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`&&|&\{[^}]*\}?|&[A-Za-z_]\w*|<%|\{#`)
})

// checkTemplating finds text that Snowflake CLI rewrites, even inside a string.
func (r *review) checkTemplating(p Property, v Value) {
	switch v.(type) {
	case Text, Ident, Idents, URI, URIs:
	default:
		return
	}
	if s := v.String(); strings.ContainsAny(s, "&%#") {
		if found := snowSQLTemplate().FindString(s); found != "" {
			r.add(Warning, p, "snow sql would take "+text.Excerpt(found)+" for a template and rewrite it.",
				"If you run the statement with snow sql, add --enable-templating NONE.")
		}
	}
}

func (r *review) checkMode() {
	switch {
	case r.Is(OrReplace) && r.Is(IfNotExists):
		r.add(Error, OrReplace, "OR REPLACE and IF NOT EXISTS cannot be used together.", "Keep one of them.").
			against(IfNotExists).suggest(OrReplace, Bool(false))
	case r.Is(OrReplace):
		r.add(Warning, OrReplace, "OR REPLACE gives an existing integration a new client id and secret, which cuts off the application that uses it.",
			"To change one and keep its secret, use snowauth apply or snowauth edit.")
	}
}

func (r *review) checkPKCE() {
	if r.Client() == Custom && get[Choice](r.Integration, ClientType) == Public && !r.Is(EnforcePKCE) {
		r.add(Warning, EnforcePKCE, "A public client has no secret, so without PKCE a stolen sign-in code is enough to get a token.",
			"Require PKCE if the application supports it.").suggest(EnforcePKCE, Bool(true))
	}
}

func (r *review) checkRefreshValidity() {
	const p = RefreshTokenValidity
	validity, stated := r.Stated(p).(Seconds)
	if !stated {
		return
	}
	// Snowflake's pages publish several ranges. Outside all of them is an error.
	lowest, agreedLow, agreedHigh, highest := hour, day, 90*day, 90*day
	if r.IsTableau() || r.Client() == "" {
		lowest, agreedLow = minute, hour
	}
	if r.Client() == TableauDesktop {
		agreedHigh = 10 * hour
	}
	switch {
	case validity < lowest || validity > highest:
		message := fmt.Sprintf("%s is outside Snowflake's range of %s to %s (%d to %d seconds).", validity, lowest, highest, lowest, highest)
		switch {
		case validity <= 0:
			r.add(Error, p, message, "Choose a time in that range, or turn refresh tokens off.")
		case r.Is(AllowAnyValidity):
			r.add(Warning, p, message, "It runs only if Snowflake Support has moved the limit for your account.")
		default:
			r.add(Error, p, message, "Choose a time in that range, or override if Snowflake Support has moved the limit for your account.").
				suggest(AllowAnyValidity, Bool(true))
		}
	case validity < agreedLow || validity > agreedHigh:
		r.add(Warning, p, fmt.Sprintf("Snowflake's pages disagree on whether this client may have %s.", validity),
			fmt.Sprintf("If Snowflake refuses it, choose between %s and %s.", agreedLow, agreedHigh))
	}
	if !r.Is(IssueRefreshTokens) {
		r.add(Warning, p, "The refresh validity does nothing while refresh tokens are off.", "Leave it out, or turn refresh tokens on.").
			suggest(p, Cleared{})
	}
}

func (r *review) checkAccessValidity() {
	const p = AccessTokenValidity
	if validity := get[Seconds](r.Integration, p); validity < minute || validity > hour {
		r.add(Error, p, fmt.Sprintf("%s is outside Snowflake's range of 1 minute to 1 hour (60 to 3600 seconds).", validity),
			"Choose a time in that range.").suggest(p, min(max(validity, minute), hour))
	}
}
