package model

import (
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"snowauth/internal/text"
)

// A flaw is a mistake in a URI that is an error whatever the other settings are.
type flaw struct {
	what, fix string
	better    URI // the URI without it, if there is one
}

// corrected follows the suggestions to a URI with no flaw, or gives "".
func (u URI) corrected() URI {
	for range 6 { // one round for each kind of flaw
		u = u.unwrapped()
		found := u.flaw()
		if found == nil {
			if _, wraps := u.wrapping(); wraps || u.isSnowflakeEndpoint() {
				return ""
			}
			return u
		}
		u = found.better
		if u == "" {
			break
		}
	}
	return ""
}

var severalURIs = regexp.MustCompile(`://.*[\s,]\w+://`)

const copyIt = "Copy the URI from the application's settings."

// flaw returns the first one, or nil.
func (u URI) flaw() *flaw {
	found := u.flawAsWritten()
	if found == nil {
		return nil
	}
	bare := u.unwrapped()
	if redirect, isSignIn := bare.signIn(); isSignIn {
		return &flaw{what: "is the URL where a sign-in starts, not where it returns.", fix: "Use the redirect_uri inside it. " + copyIt, better: redirect}
	}
	if inner, wraps := bare.wrapping(); wraps && !severalURIs.MatchString(string(u)) {
		return wrappedFlaw(inner)
	}
	if bare == u {
		return found
	}
	// Mail programs put real URLs in angle brackets too, but those have a domain.
	if host := bare.host(); strings.HasPrefix(string(u), "<") && (hasYour(host) || !isDomain(host) && !bare.isLocal()) {
		return found
	}
	if inner := bare.flawAsWritten(); inner != nil {
		return inner
	}
	return &flaw{what: "has punctuation around it.", fix: "Keep only the URI.", better: bare}
}

func (u URI) flawAsWritten() *flaw {
	s := string(u)
	base, query, hasQuery := strings.Cut(s, "?")
	if found := text.Placeholder(base); found != "" {
		return &flaw{what: "still contains the placeholder " + text.Excerpt(found) + ".", fix: "Put the real value in its place. " + copyIt}
	}
	if severalURIs.MatchString(base) {
		return &flaw{what: "is followed by a second one.", fix: "Give only one here. Any others are alternate redirect URIs, which Looker and Tableau's own integrations cannot have."}
	}
	if strings.ContainsFunc(s, isBlank) {
		return &flaw{what: "has white space or an invisible character inside.", fix: "Remove it, or write a space as %20."}
	}
	if strings.ContainsAny(base, "\"\\<>{}|^`‘’“”") {
		return &flaw{what: "has a character that a URI may not contain.", fix: copyIt}
	}
	scheme, rest, _ := strings.Cut(base, ":")
	if !strings.HasPrefix(rest, "/") || strings.Contains(scheme, "/") {
		return &flaw{what: "is incomplete.", fix: "Start it with https:// and the host, or with http:// for localhost.", better: u.withScheme()}
	}
	if before, fragment, found := strings.Cut(s, "#"); found {
		if strings.Contains(fragment, "/") { // A fragment such as #/callback is a route, so dropping it would name another page.
			before = ""
		}
		return &flaw{what: "has a fragment (#), which OAuth does not allow.", fix: "Leave the fragment out.", better: URI(before)}
	}
	parsed, err := url.Parse(base)
	if err != nil || !isComplete(parsed) {
		return &flaw{what: "is not valid.", fix: "Check its host and port. " + copyIt}
	}
	if host := parsed.Hostname(); isPlaceholderHost(host) {
		return &flaw{what: "still contains the placeholder " + text.Excerpt(host) + ".", fix: "Put the real host in its place. " + copyIt}
	}
	if repeatsScheme(parsed) {
		return &flaw{what: "has its scheme twice.", fix: "Keep one.", better: URI(strings.TrimPrefix(rest, "//"))}
	}
	if parsed.User != nil {
		parsed.User = nil
		return &flaw{what: "has a user name, which a redirect URI may not have.", fix: "Leave out everything up to the @.", better: URI(parsed.String())}
	}
	if hasQuery {
		return &flaw{what: "has a query (?" + text.Excerpt(query) + "), which Snowflake does not accept here.", fix: "Leave the query out; the application may still add it at sign-in.", better: URI(base)}
	}
	return nil
}

func isComplete(u *url.URL) bool {
	needsHost := u.Scheme == "https" || u.Scheme == "http"
	if needsHost && u.Hostname() == "" {
		return false
	}
	return u.Scheme != "" && validPort(u.Port())
}

func hasYour(host string) bool { return strings.HasPrefix(strings.ToLower(host), "your") }

// isPlaceholderHost is true for the likes of (host) and INSTANCE_NAME.
func isPlaceholderHost(host string) bool {
	hasCapitals := strings.ToLower(host) != host
	return strings.ContainsAny(host, "()") || hasCapitals && strings.Contains(host, "_")
}

// repeatsScheme is true for https://https://host, whose second scheme parses as the host.
func repeatsScheme(u *url.URL) bool {
	hostIsScheme := strings.HasPrefix(u.Host, "http") && strings.HasSuffix(u.Host, ":")
	return hostIsScheme && strings.HasPrefix(u.Path, "//")
}

func isBlank(r rune) bool {
	return unicode.IsSpace(r) || text.IsControl(r) || text.IsZeroWidth(r)
}

func validPort(port string) bool {
	_, err := strconv.ParseUint(port, 10, 16)
	return port == "" || err == nil
}
