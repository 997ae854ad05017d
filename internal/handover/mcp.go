package handover

import (
	"cmp"
	"encoding/json"
	"net/url"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/preset"
	"snowauth/internal/text"
	"snowauth/internal/verify"
	"snowauth/model"
	"snowauth/sqlgen"
)

// Grants writes what each allowed role needs to connect to the first MCP
// server, with marks for what is not known. It is nil for any other application.
func (s *Sheet) Grants() []string {
	if !s.App.MCP {
		return nil
	}
	var roles []string
	for _, role := range s.Live.Settings.Roles(model.AllowedRoles).Unprivileged() {
		roles = append(roles, sqlgen.Ident(role))
	}
	if roles == nil {
		roles = []string{"<role>"}
	}
	var first account.MCPServer
	if len(s.Servers) > 0 {
		first = s.Servers[0]
	}
	var grants []string
	for _, role := range roles {
		grants = append(grants, "GRANT USAGE ON WAREHOUSE <warehouse> TO ROLE "+role+";")
		grants = append(grants, verify.ServerGrants(first, role)...)
	}
	return grants
}

// Snippet is the client's configuration with the values in it, or "" if its preset has none.
func (s *Sheet) Snippet() string {
	quote := insideJSONString
	if s.App.Snippet.Shell {
		quote = text.ShellWord
	}
	port := "<port>"
	if u, err := url.Parse(s.Value(preset.RedirectURI)); err == nil {
		port = cmp.Or(u.Port(), port)
	}
	fill := strings.NewReplacer(
		"{mcp-server-url}", quote(s.ServerURL()),
		"{client-id}", quote(cmp.Or(s.Live.ClientID, "<client id>")),
		"{port}", quote(port),
	)
	return fill.Replace(strings.TrimSpace(s.App.Snippet.Text))
}

func insideJSONString(s string) string {
	var b strings.Builder
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(s) // a string always encodes
	return strings.TrimSuffix(strings.TrimPrefix(b.String(), `"`), "\"\n")
}
