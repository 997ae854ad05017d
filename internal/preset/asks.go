package preset

import (
	"cmp"
	"strings"

	"snowauth/model"
)

// An Item is one of the values that an application may ask for.
type Item string

// The items, as apps.toml spells them.
const (
	ClientID     Item = "client-id"
	ClientSecret Item = "client-secret"
	AccountURL   Item = "account-url" // https://org-account.snowflakecomputing.com
	Server       Item = "server"      // the same without https://
	Account      Item = "account"     // org-account
	AuthorizeURL Item = "authorize-url"
	TokenURL     Item = "token-url"
	Scope        Item = "scope"
	Role         Item = "role"
	RedirectURI  Item = "redirect-uri"
	MCPServerURL Item = "mcp-server-url"
)

var plainLabels = map[Item]string{
	ClientID: "Client ID", ClientSecret: "Client secret", AccountURL: "Account URL", Server: "Server", Account: "Account identifier",
	AuthorizeURL: "Authorization endpoint", TokenURL: "Token endpoint", Scope: "Scope", Role: "Role",
	RedirectURI: "Redirect URI", MCPServerURL: "MCP server URL",
}

// An Ask is one field of an application's settings page.
type Ask struct {
	Item  Item
	Label string
}

// Asks lists what the application's settings page asks for, in its order and under its names.
func (a *App) Asks(in model.Integration) []Ask {
	fields := a.Fields
	switch {
	case in.IsTableau():
		fields = []Ask{{Item: Server}}
	case fields != nil:
	case a.MCP:
		fields = []Ask{{Item: MCPServerURL}, {Item: ClientID}, {Item: ClientSecret}}
	default:
		fields = []Ask{{Item: ClientID}, {Item: ClientSecret}, {Item: AccountURL}, {Item: AuthorizeURL}, {Item: TokenURL}, {Item: Scope}}
	}
	asks := make([]Ask, len(fields))
	for i, field := range fields {
		asks[i] = Ask{Item: field.Item, Label: cmp.Or(field.Label, plainLabels[field.Item])}
	}
	return asks
}

// A Snippet is a client's configuration in JSON. Its Text has {mcp-server-url}, {client-id},
// {scope} and the redirect URI's {port} where those go, and never a secret.
type Snippet struct {
	// Place says where it goes, such as "In mcp.json".
	Place string
	Text  string
	// Command, if it is set, takes Text as its last argument.
	Command string
}

// HasNoPlaceForARole reports whether a user has nowhere to enter a role or a scope: the application
// cannot choose a role, or the configuration that snowauth prints for it has no scope.
func (a *App) HasNoPlaceForARole() bool {
	return a.DefaultRoleOnly || a.Snippet.Text != "" && !strings.Contains(a.Snippet.Text, "{scope}")
}
