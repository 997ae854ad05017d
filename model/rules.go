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
		message: "A custom client needs a client type.",
		fix:     "Use CONFIDENTIAL if the application runs on a server and can keep a secret, or else PUBLIC.",
	},
	RedirectURI: {
		message: "This client needs a redirect URI.",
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
	s := v.String()
	if !strings.ContainsAny(s, "&%#") { // spares most runs the compiling of the pattern
		return
	}
	if uri, isURI := v.(URI); isURI && uri.flaw() != nil { // it will not be run as it is
		return
	}
	if found := snowSQLTemplate().FindString(s); found != "" {
		r.add(Warning, p, "snow sql would take "+text.Excerpt(found)+" for a template and rewrite it.",
			"If you run the statement with snow sql, add --enable-templating NONE.")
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
	isPublic := r.Client() == Custom && get[Choice](r.Integration, ClientType) == Public
	if isPublic && !r.Is(EnforcePKCE) {
		r.add(Warning, EnforcePKCE, "A public client has no secret, so without PKCE a stolen sign-in code is enough to get a token.",
			"Require PKCE if the application supports it.").suggest(EnforcePKCE, Bool(true))
	}
}

const longestRefresh = 90 * day

// A span is a range of lifetimes, with both its ends.
type span struct{ low, high Seconds }

func (s span) holds(v Seconds) bool { return v >= s.low && v <= s.high }

// refreshRanges returns what any of Snowflake's pages allows this client, and what all of them allow.
func (r *review) refreshRanges() (published, agreed span) {
	switch r.Client() {
	case TableauDesktop:
		return span{low: minute, high: longestRefresh}, span{low: hour, high: 10 * hour}
	case TableauServer, "":
		return span{low: minute, high: longestRefresh}, span{low: hour, high: longestRefresh}
	}
	return span{low: hour, high: longestRefresh}, span{low: day, high: longestRefresh}
}

func (r *review) checkRefreshValidity() {
	const p = RefreshTokenValidity
	validity, stated := r.Stated(p).(Seconds)
	if !stated {
		return
	}
	published, agreed := r.refreshRanges()
	lacksUnit := validity <= 366 // as seconds, too short to be anybody's wish
	switch {
	case !published.holds(validity):
		message := fmt.Sprintf("%s is outside Snowflake's range of %s to %s (%d to %d seconds).",
			validity, published.low, published.high, published.low, published.high)
		switch {
		case validity <= 0:
			r.add(Error, p, message, "Choose a time in that range, or turn refresh tokens off.")
		case r.Is(AllowAnyValidity):
			r.add(Warning, p, message, "It runs only if Snowflake Support has moved the limit for your account.")
		case lacksUnit:
			r.add(Error, p, message, "A number alone counts seconds. Choose a time in that range.").suggest(p, r.daysMeant(validity))
		default:
			r.add(Error, p, message, "Choose a time in that range. If Snowflake Support has moved the limit for your account, override it with --"+AllowAnyValidity.Flag()+".").
				suggest(AllowAnyValidity, Bool(true))
		}
	case !agreed.holds(validity):
		r.add(Warning, p, fmt.Sprintf("Snowflake's pages disagree on whether this client may have %s.", validity),
			fmt.Sprintf("If Snowflake refuses it, choose between %s and %s.", agreed.low, agreed.high)).suggest(p, r.daysMeant(validity))
	}
	if !r.Is(IssueRefreshTokens) {
		r.add(Warning, p, "The refresh validity does nothing while refresh tokens are off.", "Leave it out, or turn refresh tokens on.").
			suggest(p, Cleared{})
	}
}

// daysMeant reads a number of seconds as days, or gives nil where it may as well be hours, or a minute.
func (r *review) daysMeant(number Seconds) Value {
	likeHours := number == 8 || number%12 == 0 || r.Client() == TableauDesktop && number <= 10
	if likeHours || number > longestRefresh/day {
		return nil
	}
	return number * day
}

func (r *review) checkAccessValidity() {
	const p = AccessTokenValidity
	validity := get[Seconds](r.Integration, p)
	if validity >= minute && validity <= hour {
		return
	}
	problem := r.add(Error, p, fmt.Sprintf("%s is outside Snowflake's range of 1 minute to 1 hour (60 to 3600 seconds).", validity), "Choose a time in that range.")
	switch {
	case validity > hour:
		problem.suggest(p, hour)
	case validity > 0:
		problem.Fix = "A number alone counts seconds. " + problem.Fix
		problem.suggest(p, validity*minute)
	}
}
