package account

import (
	"context"
	"errors"
	"slices"

	"snowauth/model"
)

// An MCPServer is one of Snowflake's managed MCP servers.
type MCPServer struct{ Database, Schema, Name model.Ident }

// Qualified gives the server's full name, as SQL.
func (s MCPServer) Qualified() string { return qualified(s.Database, s.Schema, s.Name) }

// MCPServers returns the servers that the role can see.
func (a *Account) MCPServers(ctx context.Context) ([]MCPServer, error) {
	rows, err := a.query(ctx, glanceTimeout, showMCPServers)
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

// A Binding ties MCP servers to an External OAuth integration, so that they reject Snowflake OAuth's tokens.
type Binding struct {
	Integration string
	// Level is where it is set, as ALTER names it: ACCOUNT, DATABASE D or SCHEMA D.S.
	Level string
}

// AuthorizationServerOf returns the OAUTH_AUTHORIZATION_SERVER in force for a server, or the zero Binding.
func (a *Account) AuthorizationServerOf(ctx context.Context, server MCPServer) (Binding, error) {
	at := schemaLevel(server.Database, server.Schema)
	row, err := a.parameterRow(ctx, "OAUTH_AUTHORIZATION_SERVER", at)
	if row.get("value") == "" {
		return Binding{}, err
	}
	switch row.get("level") {
	case "ACCOUNT":
		at = accountLevel
	case "DATABASE":
		at = databaseLevel(server.Database)
	}
	return Binding{Integration: row.get("value"), Level: string(at)}, nil
}

// ErrOtherGrantees says that a list of roles is not all who have a privilege.
var ErrOtherGrantees = errors.New("it is also granted to something other than an account role")

// RolesThatMayUse returns the roles with USAGE, MODIFY or OWNERSHIP of a server.
// If a database role or a user has one too, they come with ErrOtherGrantees.
func (a *Account) RolesThatMayUse(ctx context.Context, server MCPServer) (model.Idents, error) {
	rows, err := a.query(ctx, glanceTimeout, showGrantsOnMCPServer(server))
	var roles model.Idents
	for _, row := range rows {
		grantee := storedName(row.get("grantee_name"))
		switch {
		case !slices.Contains([]string{"USAGE", "MODIFY", "OWNERSHIP"}, row.get("privilege")):
		case row.get("granted_to") != "ROLE":
			err = ErrOtherGrantees
		case !slices.Contains(roles, grantee):
			roles = append(roles, grantee)
		}
	}
	return roles, err
}
