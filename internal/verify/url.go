package verify

import (
	"context"
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/fault"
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
	url    *url.URL
	server account.MCPServer
}

// SetURL reads a URL into the request: that of a failed sign-in, of a page that
// reports an error, or of an MCP server. An error message is accepted too.
func (r *Request) SetURL(typed string) (err error) {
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
	case isURL && strings.Contains(u.Path, "/mcp-servers"):
		r.Server, err = parseServerURL(u)
		return err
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
	}
}

var serverPath = regexp.MustCompile(`^/api/v2/databases/([^/]+)/schemas/([^/]+)/mcp-servers/([^/]+)/?$`)

func parseServerURL(u *url.URL) (*ServerURL, error) {
	var names model.Idents
	if match := serverPath.FindStringSubmatch(u.Path); match != nil {
		for _, part := range match[1:] {
			if name, ok := model.Name.Parse(part).(model.Ident); ok {
				names = append(names, name)
			}
		}
	}
	if len(names) != 3 {
		return nil, fault.New("that URL does not name an MCP server",
			"Its path must be /api/v2/databases/DATABASE/schemas/SCHEMA/mcp-servers/NAME. snowauth show lists the URLs for an MCP client's integration.")
	}
	return &ServerURL{url: u, server: account.MCPServer{Database: names[0], Schema: names[1], Name: names[2]}}, nil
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

// Owner finds the integration that a URL is for: by its client ID or, if
// no integration has that, as the only one with its redirect URI.
func Owner(ctx context.Context, a *account.Account, address *SignInURL) (model.Ident, error) {
	listings, err := a.List(ctx)
	if err != nil {
		return "", err
	}
	var sameURI model.Idents
	for _, listing := range listings {
		if !listing.Readable() || listing.Name == account.LocalApplication {
			continue
		}
		live, err := a.Describe(ctx, listing)
		if unanswered(err) {
			return "", err
		}
		if live.ClientID != "" && slices.Contains(address.clientIDs(), live.ClientID) {
			return listing.Name, nil
		}
		if slices.Contains(live.Settings.RedirectURIs(), address.redirectURI()) {
			sameURI = append(sameURI, listing.Name)
		}
	}
	switch {
	case len(sameURI) == 1:
		return sameURI[0], nil
	case address.query.Get("client_id") == account.LocalClientID:
		return account.LocalApplication, nil
	}
	return "", fault.New(fmt.Sprintf("no integration that role %s can read has the client ID %s (error 390306)", a.Role, address.sent("client_id")),
		"The integration may have been replaced, or be in another account. Put the integration's NAME after verify. snowauth show lists the names.")
}
