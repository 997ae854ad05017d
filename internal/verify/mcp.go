package verify

import (
	"cmp"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/sqlgen"
)

// A Server is an MCP server, and whether the sign-in would get into it.
type Server struct {
	account.MCPServer
	Binding LookUp[account.Binding]
	// Usable says whether the session's roles may use it.
	Usable LookUp[bool]
}

// external reports whether the server was seen to reject Snowflake OAuth.
func (s Server) external() bool { return s.Binding.Value.Integration != "" }

func (s Server) works() bool { return s.Usable.Value && !s.external() }

func (j *judge) checkServers() {
	all := j.Servers.Value
	open := slices.DeleteFunc(slices.Clone(all), Server.external)
	working := slices.IndexFunc(open, Server.works)
	unknown := slices.IndexFunc(open, func(s Server) bool { return !s.Usable.Known })
	switch {
	case !j.Servers.Known:
		j.unread(idServer, "Whether there is an MCP server to use", j.Servers.Err, "SHOW MCP SERVERS IN ACCOUNT lists those that a role can see.")
	case len(all) == 0:
		j.note(idServer, "No MCP server was seen, and %s needs one.", j.Match.App.Name).
			fix("Make one with CREATE MCP SERVER, or check as a role that can see it.")
	case len(open) == 0:
		binding := all[0].Binding.Value
		j.failIfSure(idServerOAuth, "Every MCP server takes only tokens from the External OAuth integration %s, and rejects this one's.", binding.Integration).
			fix("Set the client up with that provider instead. Or, if no other client depends on it, unset the parameter.").
			try("ALTER " + binding.Level + " UNSET OAUTH_AUTHORIZATION_SERVER;")
	case working >= 0:
		j.passServer(open[working])
	case unknown >= 0:
		j.unread(idServer, "Whether the role may use an MCP server", open[unknown].Usable.Err, manageGrants+"server.")
	default:
		j.failServers(open[0])
	}
}

func (j *judge) passServer(server Server) {
	j.pass(idServer, "%s may use the MCP server %s.", cmp.Or(j.role(), j.Person.Name), server.Qualified())
	if !server.Binding.Known {
		j.unread(idServerOAuth, "Whether that server takes Snowflake OAuth", server.Binding.Err, "It does unless OAUTH_AUTHORIZATION_SERVER is set on its schema, database or account.")
	}
}

func (j *judge) failServers(first Server) {
	role := j.role()
	if role == "" || role == public || role.Privileged() { // no role to grant it to
		j.failIfSure(idServer, "%s would have no role that may use an MCP server.", j.Person.Name).
			fix("Give them, as their default, an ordinary role with USAGE on the server.")
		return
	}
	j.failIfSure(idServer, "The role %s may use none of the MCP servers seen.", role).
		fix("Grant it the server that is meant, and what that server's tools use.").try(strings.Join(ServerGrants(first.MCPServer, sqlgen.Ident(role)), "\n"))
}

// ServerGrants writes the grants that let a role, as SQL spells it, connect to an MCP server.
// The zero server gives their shape.
func ServerGrants(server account.MCPServer, role string) []string {
	database, schema, name := "<database>", "<schema>", "<name>"
	if server.Name != "" {
		database, schema, name = sqlgen.Ident(server.Database), sqlgen.Ident(server.Schema), sqlgen.Ident(server.Name)
	}
	return []string{
		"GRANT USAGE ON DATABASE " + database + " TO ROLE " + role + ";",
		"GRANT USAGE ON SCHEMA " + database + "." + schema + " TO ROLE " + role + ";",
		"GRANT USAGE ON MCP SERVER " + database + "." + schema + "." + name + " TO ROLE " + role + ";",
	}
}
