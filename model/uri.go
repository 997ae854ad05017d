package model

import (
	"net/url"
	"slices"
	"strings"

	"snowauth/internal/text"
)

// UsesTLS reports whether the URI is https.
func (u URI) UsesTLS() bool { return u.hasScheme("https") }

// IsLoopback reports whether the URI points at the computer that opens it.
func (u URI) IsLoopback() bool { return text.IsLoopback(u.host()) }

// host is "" for what is no URL.
func (u URI) host() string {
	parsed, err := url.Parse(string(u))
	if err != nil {
		return ""
	}
	return parsed.Hostname()
}

func (u URI) hasScheme(scheme string) bool {
	before, _, found := strings.Cut(string(u), ":")
	return found && strings.EqualFold(before, scheme)
}

// maxURIProblems keeps a long list of bad URIs to a short report.
const maxURIProblems = 10

func (r *review) checkRedirects() {
	if uri := get[URI](r.Integration, RedirectURI); uri != "" {
		r.checkURI(RedirectURI, uri, func(better URI) Value { return better })
		if r.IsTableau() {
			r.add(Warning, RedirectURI, "Tableau's partner client needs no redirect URI, and Snowflake may refuse one.",
				"Leave it out. Tableau Server 2024.2 and later needs a CUSTOM client instead.").suggest(RedirectURI, Cleared{})
		}
	}
	r.checkAlternates()
}

// checkAlternates drops the warnings past maxURIProblems, but looks on until it has an error.
func (r *review) checkAlternates() {
	alternates := get[URIs](r.Integration, AlternateRedirectURIs)
	before := len(r.problems)
	for i, uri := range alternates {
		found := r.problems[before:]
		isFull := len(found) >= maxURIProblems
		if isFull && HasErrors(found) {
			break
		}
		last := len(r.problems)
		r.checkURI(AlternateRedirectURIs, uri, func(better URI) Value {
			return slices.Replace(slices.Clone(alternates), i, i+1, better)
		})
		if isFull && !HasErrors(r.problems[last:]) {
			r.problems = r.problems[:last]
		}
	}
}

// checkURI judges one URI. replaced gives p's value with a better URI in its place.
func (r *review) checkURI(p Property, uri URI, replaced func(URI) Value) {
	subject := "The URI"
	if p == AlternateRedirectURIs {
		subject = text.Excerpt(string(uri))
	}
	suggestInstead := func(problem *Problem, meant URI) {
		better := meant.corrected()
		if better == "" {
			return
		}
		problem.suggest(p, replaced(better))
		// The switch covers every URI, so it is suggested only where none would cross the network.
		if r.needsSwitch(better) && !better.crossesNetwork() && !r.anyCrossesNetwork() {
			problem.Suggestion.Also = &Suggestion{Property: AllowNonTLSRedirectURI, Value: Bool(true)}
		}
	}
	if found := uri.flaw(); found != nil {
		suggestInstead(r.add(Error, p, subject+" "+found.what, found.fix), found.better)
		return
	}
	damage := uri.damage()
	switch {
	case damage != nil:
		suggestInstead(r.add(Warning, p, subject+" "+damage.what, damage.fix), damage.better)
	case uri.isSnowflakeEndpoint():
		r.add(Warning, p, subject+" is a Snowflake URL, so no sign-in would return to the application.", copyIt)
	case uri.unwrapped() != uri:
		suggestInstead(r.add(Warning, p, subject+" ends in punctuation, and Snowflake matches it exactly.", "Remove the punctuation if you copied it from a sentence."), uri)
	case uri.looksLikeExample():
		r.add(Warning, p, subject+" looks like a pattern or an example, and Snowflake matches it exactly.", "Copy the URI that the application shows.")
	}
	if !uri.UsesTLS() {
		r.checkWithoutTLS(p, uri, subject)
	}
}

func (r *review) checkWithoutTLS(p Property, uri URI, subject string) {
	switch {
	case r.needsSwitch(uri):
		problem := r.add(Error, p, subject+" is not https, which Snowflake refuses unless "+AllowNonTLSRedirectURI.Keyword()+" is TRUE.",
			"Use an https URI, or allow redirects without TLS (--"+AllowNonTLSRedirectURI.Flag()+").").against(AllowNonTLSRedirectURI)
		if p == AlternateRedirectURIs || !uri.crossesNetwork() { // A main http URI on another computer is more likely a typo for https.
			problem.suggest(AllowNonTLSRedirectURI, Bool(true))
		}
	case r.Client() == Looker || uri.crossesNetwork():
		r.add(Warning, p, subject+" is not https, so someone on the network could capture a sign-in.", "Use an https URI if the application has one.")
	}
}

func (r *review) needsSwitch(uri URI) bool {
	return !uri.UsesTLS() && r.Client() == Custom && !r.Is(AllowNonTLSRedirectURI)
}

// anyCrossesNetwork assumes so of a list that is too long to go through for each of its problems.
func (r *review) anyCrossesNetwork() bool {
	const maxLooked = 100
	return len(get[URIs](r.Integration, AlternateRedirectURIs)) > maxLooked || slices.ContainsFunc(r.RedirectURIs(), URI.crossesNetwork)
}

func (u URI) crossesNetwork() bool { return u.hasScheme("http") && !u.isLocal() }

func (u URI) looksLikeExample() bool {
	signs := []string{"*", "//your", ".your-", "//xxx"}
	return slices.ContainsFunc(signs, func(sign string) bool { return strings.Contains(string(u), sign) })
}
