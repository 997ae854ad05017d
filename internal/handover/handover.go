// Package handover finds the values that an application's own settings page
// asks for. Start at Read, then Sheet.Rows. It never holds the secret.
package handover

import (
	"cmp"
	"context"
	"net/url"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/preset"
	"snowauth/internal/snowhost"
	"snowauth/model"
)

// A Sheet is an integration, as one application needs to know it.
type Sheet struct {
	Live *account.Integration
	App  *preset.App
	// AccountURL has no path. It is "" without a connection.
	AccountURL string
	// Servers are the MCP servers that were seen. They are looked for only for an MCP client.
	Servers []account.MCPServer
}

// Read completes what DESC said. A look-up that fails leaves the servers out.
func Read(ctx context.Context, a *account.Account, live *account.Integration, app *preset.App) *Sheet {
	s := &Sheet{Live: live, App: app, AccountURL: accountURL(live, a.Address)}
	if app.MCP {
		s.Servers, _ = a.MCPServers(ctx)
	}
	return s
}

// Unconnected is the sheet of a statement that has not been run.
func Unconnected(in model.Integration, app *preset.App) *Sheet {
	return &Sheet{Live: &account.Integration{Settings: in}, App: app}
}

// accountURL prefers the public organization-account host, if DESC lists it:
// Snowflake discourages the locator, and a hosted application cannot reach a private host.
func accountURL(live *account.Integration, reached connection.Address) string {
	var listed, preferred []string
	for _, endpoint := range append([]string{live.AuthorizeURL}, live.OtherAuthorizeURLs...) {
		u, err := url.Parse(endpoint)
		if err != nil || u.Host == "" {
			continue
		}
		// Certificates do not cover underscores, and Snowflake answers to either spelling.
		host := strings.ReplaceAll(strings.ToLower(u.Host), "_", "-")
		listed = append(listed, u.Scheme+"://"+host)
		if snowhost.Parse(host).IsPublicOrganization() {
			preferred = append(preferred, u.Scheme+"://"+host)
		}
	}
	connected := "https://" + reached.Authority()
	switch {
	case slices.Contains(preferred, connected): // A renamed account has several such hosts.
		return connected
	case preferred != nil:
		return preferred[0]
	case listed != nil:
		return listed[0]
	}
	return connected
}

// A Field is one entry of the application's settings page. Its Value is "" for the secret, and where there is nothing to enter.
type Field struct {
	preset.Ask
	Value string
}

// Fields gives them in the application's order, with one for each MCP server.
func (s *Sheet) Fields() []Field {
	var fields []Field
	for _, ask := range s.App.Asks(s.Live.Settings) {
		if ask.Item != preset.MCPServerURL || len(s.Servers) == 0 {
			fields = append(fields, Field{Ask: ask, Value: s.Value(ask.Item)})
			continue
		}
		for _, serverURL := range s.ServerURLs() {
			fields = append(fields, Field{Ask: ask, Value: serverURL})
		}
	}
	return fields
}

// Value gives one item, as a Field has it.
func (s *Sheet) Value(item preset.Item) string {
	_, host, _ := strings.Cut(s.AccountURL, "://")
	switch item {
	case preset.ClientID:
		return s.Live.ClientID
	case preset.AccountURL:
		return s.AccountURL
	case preset.Server:
		return host
	case preset.Account:
		return snowhost.Parse(host).ID
	case preset.AuthorizeURL:
		return s.AccountURL + account.AuthorizePath
	case preset.TokenURL:
		return s.AccountURL + account.TokenPath
	case preset.Scope:
		if s.App.ScopeNeedsRole && s.Live.UsualRole() == "" {
			return strings.TrimSpace(s.Live.Scope("") + " session:role:" + anyRole)
		}
		return s.Live.UsualScope()
	case preset.Role:
		return string(s.Live.UsualRole())
	case preset.RedirectURI:
		return s.Live.Settings.Value(model.RedirectURI).String()
	case preset.MCPServerURL:
		return s.ServerURL()
	}
	return ""
}

// ServerURLs gives each MCP server that was seen.
func (s *Sheet) ServerURLs() []string {
	urls := []string{}
	for _, server := range s.Servers {
		urls = append(urls, s.AccountURL+server.Path())
	}
	return urls
}

// ServerURL is the first server's, or else the shape of one.
func (s *Sheet) ServerURL() string {
	if urls := s.ServerURLs(); len(urls) > 0 {
		return urls[0]
	}
	return cmp.Or(s.AccountURL, "https://<org>-<account>"+snowhost.Domain) + account.MCPServer{}.Path()
}
