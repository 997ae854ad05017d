package handover

import (
	"cmp"
	"encoding/json"
	"net/url"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/preset"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
)

// anyRole stands for a role that the reader must choose.
const anyRole = "<role>"

// Grants writes what each allowed role needs to connect to the MCP server, with
// marks for what is not known. It is nil for any other application.
func (s *Sheet) Grants() []string {
	if !s.App.MCP {
		return nil
	}
	var server account.MCPServer
	if len(s.Servers) == 1 { // Among several, any choice would be a guess.
		server = s.Servers[0]
	}
	var grants []string
	for _, role := range s.mcpRoles() {
		if s.mayLackRole() {
			grants = append(grants, server.NewRole(role, "<user>")...)
		} else {
			grants = append(grants, server.Grants(role)...)
		}
	}
	return grants
}

// mcpRoles are spelt as SQL.
func (s *Sheet) mcpRoles() []string {
	var roles []string
	for _, role := range s.Live.Settings.Roles(model.AllowedRoles).Unprivileged() {
		if role != "PUBLIC" { // A grant to PUBLIC reaches every user in the account.
			roles = append(roles, sqlgen.Ident(role))
		}
	}
	if roles == nil {
		return []string{anyRole}
	}
	return roles
}

// mayLackRole is false once Snowflake has accepted the allowed roles, which proves that they exist.
func (s *Sheet) mayLackRole() bool { return s.AccountURL == "" || s.mcpRoles()[0] == anyRole }

// Snippet is the client's configuration with the values in it, or "" if its preset has none.
func (s *Sheet) Snippet() string {
	port := "<port>"
	if u, err := url.Parse(s.Value(preset.RedirectURI)); err == nil {
		port = cmp.Or(u.Port(), port)
	}
	fill := strings.NewReplacer(
		"{mcp-server-url}", insideJSONString(s.ServerURL()),
		"{client-id}", insideJSONString(cmp.Or(s.Live.ClientID, "<client ID>")),
		"{scope}", insideJSONString(s.Value(preset.Scope)),
		"{port}", port,
	)
	config := fill.Replace(strings.TrimSpace(s.App.Snippet.Text))
	if command := s.App.Snippet.Command; command != "" {
		return command + " " + text.ShellWord(config)
	}
	return config
}

func insideJSONString(s string) string {
	var b strings.Builder
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(s) // A string always encodes.
	return strings.TrimSuffix(strings.TrimPrefix(b.String(), `"`), "\"\n")
}
