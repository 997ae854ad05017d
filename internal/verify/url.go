package verify

import (
	"net/url"
	"regexp"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/fault"
	"snowauth/internal/snowhost"
	"snowauth/internal/text"
	"snowauth/model"
)

// A SignInURL is a request to sign in, as an application sent it.
type SignInURL struct {
	url   *url.URL
	query url.Values
	// raw has the values with their + signs, which query reads as spaces.
	raw url.Values
}

// A ServerURL is the URL of an MCP server, as a client was given it.
type ServerURL struct {
	url *url.URL
	// server is zero if the path names none.
	server account.MCPServer
}

func (s *ServerURL) namesAServer() bool { return s != nil && s.server.Name != "" }

// SetURL reads a URL into the request: that of a failed sign-in, of a page that
// reports an error, or of an MCP server. An error message is accepted too.
func (r *Request) SetURL(typed string) error {
	const fix = "Copy the whole URL from the address bar of the error page. It starts with your account's host, and contains client_id."
	base, rawQuery, _ := strings.Cut(strings.Trim(typed, " \t\r\n<>\"'"), "?")
	u, err := url.Parse(text.WithScheme(base))
	isURL := err == nil && u.Host != ""
	query := parseQuery(rawQuery)
	reportsError := query.Has("oauth_error") || query.Has("error") && !query.Has("client_id")
	switch {
	case isURL && reportsError:
		r.Reported = Explain(rawQuery)
	case isURL && slices.ContainsFunc([]string{"client_id", "response_type", "redirect_uri"}, query.Has):
		r.SignIn = &SignInURL{url: u, query: query, raw: parseQuery(strings.ReplaceAll(rawQuery, "+", "%2B"))}
	case isURL && isMeantForAServer(u):
		r.Server = parseServerURL(u)
	case LooksLikeMessage(typed):
		r.Reported = Explain(typed)
	case isURL:
		return fault.New("that URL is not a request to sign in", fix)
	default:
		return fault.New("that is not a URL", fix)
	}
	return nil
}

// SetError reads an error message into the request. A lone URL says more when it is read as one.
func (r *Request) SetError(report string) {
	isOneURL := len(strings.Fields(report)) == 1 && strings.Contains(report, "://")
	if isOneURL && r.SignIn == nil {
		_ = r.SetURL(report) // Any other URL is an unknown error.
	}
	if r.Reported == nil {
		r.Reported = Explain(report)
		r.Reported.isURL = isOneURL && r.HasURL()
	}
}

var serverPath = regexp.MustCompile(`^/api/v2/databases/([^/]+)/schemas/([^/]+)/mcp-servers/([^/]+)/?$`)

// isMeantForAServer is true for any URL at an account but those of its sign-in pages, since a client is often given only the host, or /mcp.
func isMeantForAServer(u *url.URL) bool {
	path := strings.ToLower(u.Path)
	switch {
	case strings.Contains(path, "/mcp-servers"):
		return true
	case text.IsLoopback(u.Hostname()): // This is the practice account, or else a redirect URI.
		return strings.Trim(path, "/") == "" || strings.Contains(path, "mcp") || strings.HasPrefix(path, "/api/")
	}
	isSignInPage := strings.HasPrefix(path, "/oauth/") || strings.HasPrefix(path, "/console")
	return snowhost.Parse(u.Hostname()).IsSnowflake() && !isSignInPage
}

func parseServerURL(u *url.URL) *ServerURL {
	var names model.Idents
	if match := serverPath.FindStringSubmatch(u.Path); match != nil {
		for _, part := range match[1:] {
			if name, ok := model.Name.Parse(part).(model.Ident); ok {
				names = append(names, name)
			}
		}
	}
	if len(names) != 3 {
		return &ServerURL{url: u}
	}
	return &ServerURL{url: u, server: account.MCPServer{Database: names[0], Schema: names[1], Name: names[2]}}
}

// sentURL is the URL that the request has, or nil.
func (r *Request) sentURL() *url.URL {
	switch {
	case r.SignIn != nil:
		return r.SignIn.url
	case r.Server != nil:
		return r.Server.url
	}
	return nil
}

// HasURL reports whether the request has a URL to check.
func (r *Request) HasURL() bool { return r.sentURL() != nil }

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
func (a *SignInURL) sent(key string) string { return given(a.raw.Get(key)) }

// clientIDs are the ids that the application may have been given: encoded once, not at all, or twice.
func (a *SignInURL) clientIDs() []string {
	id := a.query.Get("client_id")
	decodedAgain, _ := url.PathUnescape(id)
	return []string{id, a.raw.Get("client_id"), decodedAgain}
}

// redirectURI leaves out the query, which an application may add to the registered URI.
func (a *SignInURL) redirectURI() model.URI {
	base, _, _ := strings.Cut(a.query.Get("redirect_uri"), "?")
	return model.URI(base)
}
