package model

import (
	"net/netip"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"snowauth/internal/text"
)

// UsesTLS reports whether the URI is https.
func (u URI) UsesTLS() bool { return u.hasScheme("https") }

// IsLoopback reports whether the URI points at the computer that opens it.
func (u URI) IsLoopback() bool {
	parsed, err := url.Parse(string(u))
	if err != nil {
		return false
	}
	addr, err := netip.ParseAddr(parsed.Hostname())
	return err == nil && addr.IsLoopback() || strings.EqualFold(parsed.Hostname(), "localhost")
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
	alternates, before := get[URIs](r.Integration, AlternateRedirectURIs), len(r.problems)
	for i, uri := range alternates {
		if found := r.problems[before:]; len(found) >= maxURIProblems && HasErrors(found) {
			break
		}
		last := len(r.problems)
		r.checkURI(AlternateRedirectURIs, uri, func(better URI) Value {
			return slices.Replace(slices.Clone(alternates), i, i+1, better)
		})
		if last-before >= maxURIProblems && !HasErrors(r.problems[last:]) {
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
	if flaw, fix, better := uri.flaw(); flaw != "" {
		problem := r.add(Error, p, subject+" "+flaw, fix)
		if better = better.mended(); better != "" {
			problem.suggest(p, replaced(better))
		}
		return
	}
	if strings.Contains(string(uri), "*") || strings.Contains(string(uri), "//your") || strings.Contains(string(uri), ".your-") || strings.Contains(string(uri), "//xxx") {
		r.add(Warning, p, subject+" looks like a pattern or an example, and Snowflake matches it exactly.", "Copy the URI that the application shows.")
	}
	switch {
	case uri.UsesTLS():
	case r.Client() == Custom && !r.Is(AllowNonTLSRedirectURI):
		r.add(Error, p, subject+" is not https, which Snowflake refuses unless "+AllowNonTLSRedirectURI.Keyword()+" is TRUE.",
			"Use an https address, or allow redirects without TLS.").against(AllowNonTLSRedirectURI).suggest(AllowNonTLSRedirectURI, Bool(true))
	case r.Client() == Looker || uri.hasScheme("http") && !uri.IsLoopback():
		r.add(Warning, p, subject+" is not https, so sign-in codes cross the network unencrypted.", "Use an https address if the application has one.")
	}
}

// mended follows the suggestions to a URI with no flaw, or gives "".
func (u URI) mended() URI {
	for range 6 { // one round for each kind of flaw
		flaw, _, better := u.flaw()
		if flaw == "" {
			return u
		}
		if u = better; u == "" {
			break
		}
	}
	return ""
}

// flaw finds what no switch can excuse, and a URI without it if there is one.
func (u URI) flaw() (flaw, fix string, better URI) {
	const copyIt = "Copy the address from the application's settings."
	s := string(u)
	base, query, hasQuery := strings.Cut(s, "?")
	if found := text.Placeholder(base); found != "" {
		return "still holds the placeholder " + text.Excerpt(found) + ".", "Put the real value in its place. " + copyIt, ""
	}
	if strings.ContainsFunc(s, isBlank) {
		return "has white space or an invisible character inside.", "Remove it, or write a space as %20.", ""
	}
	if strings.ContainsAny(base, "\"\\<>{}|^`‘’“”") {
		return "has a character that no address may hold.", copyIt, ""
	}
	scheme, rest, _ := strings.Cut(base, ":")
	if !strings.HasPrefix(rest, "/") || strings.Contains(scheme, "/") {
		if host := strings.TrimPrefix(s, "//"); host != "" && text.IsAlphanumeric(rune(host[0])) {
			better = URI("https://" + host)
		}
		return "is not a whole address.", "Start it with https:// and the host.", better
	}
	if before, _, found := strings.Cut(s, "#"); found {
		return "has a fragment (#), which OAuth does not allow.", "Leave the fragment out.", URI(before)
	}
	parsed, err := url.Parse(base)
	if err != nil || parsed.Scheme == "" || !validPort(parsed.Port()) || parsed.Hostname() == "" && (u.UsesTLS() || u.hasScheme("http")) {
		return "is not a valid address.", "Check its host and port. " + copyIt, ""
	}
	if host := parsed.Hostname(); strings.ContainsAny(host, "()") || strings.Contains(host, "_") && strings.ToLower(host) != host {
		return "still holds the placeholder " + text.Excerpt(host) + ".", "Put the real host in its place. " + copyIt, ""
	}
	if strings.HasPrefix(parsed.Host, "http") && strings.HasPrefix(parsed.Path, "//") && strings.HasSuffix(parsed.Host, ":") {
		return "has its scheme twice.", "Keep one.", URI(strings.TrimPrefix(rest, "//"))
	}
	if parsed.User != nil {
		parsed.User = nil
		return "has a user name, which a redirect URI may not have.", "Leave out everything up to the @.", URI(parsed.String())
	}
	if hasQuery {
		return "has a query (?" + text.Excerpt(query) + "), and Snowflake wants it without.", "Leave the query out; the application may still add it at sign-in.", URI(base)
	}
	return "", "", ""
}

func isBlank(r rune) bool {
	return r <= ' ' || r >= 0x7f && (unicode.IsSpace(r) || text.IsControl(r) || unicode.Is(unicode.Cf, r))
}

func validPort(port string) bool {
	_, err := strconv.ParseUint(port, 10, 16)
	return port == "" || err == nil
}
