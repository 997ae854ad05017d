package model

import (
	"net/netip"
	"net/url"
	"path"
	"slices"
	"strings"
	"unicode"

	"snowauth/internal/snowhost"
	"snowauth/internal/text"
)

// This file finds the URL that was meant in what was typed or pasted. Where that is in doubt, it gives "".

// withScheme completes a URL that starts at its host.
func (u URI) withScheme() URI {
	rest := strings.TrimPrefix(string(u), "//")
	parsed, err := url.Parse("//" + rest)
	if err != nil || parsed.User != nil {
		return ""
	}
	plain, secure := URI("http://"+rest), URI("https://"+rest)
	port := parsed.Port()
	switch {
	case plain.isLocal() && strings.HasSuffix(port, "443"):
		return secure
	case plain.isLocal():
		return plain
	case isDomain(parsed.Hostname()) && port != "80" && port != "8080":
		return secure
	}
	return ""
}

// isLocal is IsLoopback, and the names under localhost that browsers resolve to it.
func (u URI) isLocal() bool {
	host := strings.ToLower(u.host())
	return text.IsLoopback(host) || strings.HasSuffix(host, ".localhost")
}

// isDomain tells app.example.com from a word, a number or the name of a file.
func isDomain(host string) bool {
	_, err := netip.ParseAddr(host)
	ending := strings.ToLower(strings.TrimPrefix(path.Ext(host), "."))
	isWord := len(ending) >= 2 && !strings.ContainsFunc(ending, func(r rune) bool { return !unicode.IsLetter(r) })
	isFile := slices.Contains([]string{"htm", "html", "php", "asp", "aspx", "jsp", "js", "json", "txt", "sql"}, ending)
	return err != nil && isWord && !isFile && !strings.HasPrefix(host, ".")
}

// isSnowflakeEndpoint reports whether u is an account's own URL for signing in or for tokens.
func (u URI) isSnowflakeEndpoint() bool {
	parsed, err := url.Parse(strings.ToLower(string(u)))
	if err != nil || snowhost.Parse(parsed.Hostname()).Domain == "" {
		return false
	}
	return strings.HasPrefix(parsed.Path, "/oauth/authorize") || strings.HasPrefix(parsed.Path, "/oauth/token")
}

// signIn reports whether u is the URL that starts a sign-in, and gives the redirect URI in it.
func (u URI) signIn() (redirect URI, isSignIn bool) {
	base, query, hasQuery := strings.Cut(string(u), "?")
	if !hasQuery {
		return "", false
	}
	isRequest := strings.Contains(query, "client_id") && strings.Contains(query, "response_type")
	if !isRequest && strings.Contains(strings.ToLower(base), "callback") { // A callback's own redirect_uri is only the application's next page.
		return "", false
	}
	redirect = redirectIn(query)
	return redirect, redirect != "" || isRequest || URI(base).isSnowflakeEndpoint()
}

// redirectIn finds redirect_uri in a query, also where a sign-in page has encoded the whole request again.
func redirectIn(query string) URI {
	const layers = 3
	for range layers {
		_, value, found := strings.Cut(strings.ReplaceAll("&"+query, "?redirect_uri=", "&redirect_uri="), "&redirect_uri=")
		if !found {
			query = unescaped(query)
			continue
		}
		value, _, _ = strings.Cut(value, "&")
		for range layers {
			if strings.Contains(value, ":/") {
				return URI(value)
			}
			value = unescaped(value)
		}
		break
	}
	return ""
}

func unescaped(s string) string {
	plain, err := url.PathUnescape(s)
	if err != nil {
		return s
	}
	return plain
}

// unwrapped is u without the punctuation that a sentence or Markdown puts around a URL.
func (u URI) unwrapped() URI {
	s := string(u)
	if _, target, isLink := strings.Cut(s, "]("); isLink && strings.Contains(target, "://") {
		s = target
	}
	if strings.Contains(s, "://") {
		s = strings.TrimLeft(s, "<([`*\"'‘“")
	}
	const maxMarks = 8
	for range maxMarks {
		shorter := withoutLastMark(s)
		if shorter == s {
			break
		}
		s = shorter
	}
	return URI(s)
}

func withoutLastMark(s string) string {
	if strings.HasSuffix(s, "..") || strings.HasSuffix(s, "/**") { // a placeholder or a pattern
		return s
	}
	for _, mark := range []string{".", ",", ";", ":", "!", "`", "**", `"`, "'", "’", "”"} {
		if rest, found := strings.CutSuffix(s, mark); found {
			return rest
		}
	}
	for _, pair := range []string{"()", "[]", "<>"} {
		opening, closing := pair[:1], pair[1:]
		if strings.HasSuffix(s, closing) && strings.Count(s, closing) > strings.Count(s, opening) {
			return s[:len(s)-1]
		}
	}
	return s
}
