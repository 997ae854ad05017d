package account

import (
	"context"
	"fmt"
	"net/url"
	"slices"

	"snowauth/model"
	"snowauth/sqlgen"
)

// An MCPServer is one of Snowflake's managed MCP servers.
type MCPServer struct{ Database, Schema, Name model.Ident }

// Qualified gives the server's full name, as SQL.
func (s MCPServer) Qualified() string { return qualified(s.Database, s.Schema, s.Name) }

// Path is where the account serves the server. The zero server gives placeholders.
func (s MCPServer) Path() string {
	const shape = "/api/v2/databases/%s/schemas/%s/mcp-servers/%s"
	if s.Name == "" {
		return fmt.Sprintf(shape, "<database>", "<schema>", "<name>")
	}
	escape := func(name model.Ident) string { return url.PathEscape(name.String()) }
	return fmt.Sprintf(shape, escape(s.Database), escape(s.Schema), escape(s.Name))
}

// MCPServers returns the servers that the role can see.
func (a *Account) MCPServers(ctx context.Context) ([]MCPServer, error) {
	rows, err := a.query(ctx, hintTimeout, showMCPServers)
	var servers []MCPServer
	for _, row := range rows {
		servers = append(servers, MCPServer{
			Database: model.Ident(row.get("database_name")),
			Schema:   model.Ident(row.get("schema_name")),
			Name:     model.Ident(row.get("name")),
		})
	}
	return servers, err
}

// Objects returns what a role needs a privilege on to use the server. The server itself is last.
// The zero server stands for one that the administrator must choose, and gives placeholders.
func (s MCPServer) Objects() []Object {
	if s.Name == "" {
		return []Object{{Kind: Database, Name: "<database>"}, {Kind: Schema, Name: "<database>.<schema>"}, {Kind: Server, Name: "<database>.<schema>.<name>"}}
	}
	return []Object{
		{Kind: Database, Name: sqlgen.Ident(s.Database)},
		{Kind: Schema, Name: sqlgen.Ident(s.Database) + "." + sqlgen.Ident(s.Schema)},
		{Kind: Server, Name: s.Qualified()},
	}
}

// ServerParameters are the parameters that decide how clients sign in to an MCP server.
type ServerParameters struct {
	// ExternalIntegration is OAUTH_AUTHORIZATION_SERVER. Where it is set, the server rejects Snowflake OAuth's tokens.
	ExternalIntegration string
	// Scopes is OAUTH_SCOPES_SUPPORTED, which tells clients which roles to ask for.
	Scopes []string
}

// ParametersOf returns the parameters in force in a server's schema.
func (a *Account) ParametersOf(ctx context.Context, server MCPServer) (ServerParameters, error) {
	rows, err := a.query(ctx, hintTimeout, showParameter("OAUTH_%", schemaLevel(server.Database, server.Schema)))
	external, _ := rowWith(rows, "key", "OAUTH_AUTHORIZATION_SERVER")
	scopes, _ := rowWith(rows, "key", "OAUTH_SCOPES_SUPPORTED")
	return ServerParameters{ExternalIntegration: external.get("value"), Scopes: bracketedList(scopes.get("value"))}, err
}

// Grants writes what lets a role, as SQL spells it, use the server.
func (s MCPServer) Grants(role string) []string {
	grants := []string{Object{Kind: Warehouse, Name: "<warehouse>"}.GrantUsage(role)}
	for _, object := range s.Objects() {
		grants = append(grants, object.GrantUsage(role))
	}
	return grants
}

// NewRole writes what makes a role for the server, and gives it to a user. Both are spelt as SQL. snowauth only prints it.
func (s MCPServer) NewRole(role, user string) []string {
	return slices.Concat([]string{"CREATE ROLE IF NOT EXISTS " + role + ";"}, s.Grants(role), []string{
		"GRANT ROLE " + role + " TO USER " + user + ";",
		"ALTER USER " + user + " SET DEFAULT_ROLE = " + role + ";",
	})
}
