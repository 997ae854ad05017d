package verify

import (
	"net/url"
	"slices"
	"strings"

	"snowauth/internal/fault"
	"snowauth/internal/text"
	"snowauth/model"
)

// An Address is a request to sign in, as an application sent it.
type Address struct {
	url   *url.URL
	query url.Values
	// raw has the values with their + signs, which query reads as spaces.
	raw url.Values
}

// ParseAddress reads the address of a failed sign-in, as copied from a browser.
func ParseAddress(typed string) (*Address, error) {
	const fix = "Copy the whole address from the browser's error page. It starts with your account's host, and has client_id in it."
	base, rawQuery, _ := strings.Cut(strings.Trim(typed, " \t\r\n<>\"'"), "?")
	u, err := url.Parse(text.WithScheme(base))
	query := parseQuery(rawQuery)
	switch {
	case err != nil || u.Host == "":
		return nil, fault.New("that is not a web address", fix)
	case query.Has("error") && !query.Has("client_id"):
		return nil, fault.New("that is where Snowflake sent the browser back, with the error "+text.Excerpt(query.Get("error")), ExplainReturn(query))
	case !slices.ContainsFunc([]string{"client_id", "response_type", "redirect_uri"}, query.Has):
		return nil, fault.New("that address is not a request to sign in", fix)
	}
	return &Address{url: u, query: query, raw: parseQuery(strings.ReplaceAll(rawQuery, "+", "%2B"))}, nil
}

// parseQuery keeps a parameter that has a bad escape, which url.ParseQuery drops.
func parseQuery(raw string) url.Values {
	raw, _, _ = strings.Cut(raw, "#")
	query := url.Values{}
	for pair := range strings.SplitSeq(strings.ReplaceAll(raw, "&amp;", "&"), "&") {
		key, value, _ := strings.Cut(pair, "=")
		if decoded, err := url.QueryUnescape(value); err == nil {
			value = decoded
		}
		query.Add(key, value)
	}
	return query
}

// sent gives a parameter as the application had it, for a message.
func (a *Address) sent(key string) string { return given(a.raw.Get(key)) }

// clientIDs are the ids that the application may have been given: encoded once, not at all, or twice.
func (a *Address) clientIDs() []string {
	id := a.query.Get("client_id")
	decodedAgain, _ := url.PathUnescape(id)
	return []string{id, a.raw.Get("client_id"), decodedAgain}
}

// redirectURI leaves out the query, which an application may add to the registered URI.
func (a *Address) redirectURI() model.URI {
	base, _, _ := strings.Cut(a.query.Get("redirect_uri"), "?")
	return model.URI(base)
}
