package verify

import (
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/text"
	"snowauth/model"
)

// A Server is an MCP server, with its parameters if they were read.
type Server struct {
	account.MCPServer
	Parameters LookUp[account.ServerParameters]
}

// external reports whether the server was seen to reject Snowflake OAuth.
func (s Server) external() bool { return s.Parameters.Value.ExternalIntegration != "" }

func (s Server) object() account.Object {
	return account.Object{Kind: account.Server, Name: s.Qualified()}
}

// openServers are the servers that were not seen to reject Snowflake OAuth.
func (f *Facts) openServers() []Server {
	return slices.DeleteFunc(slices.Clone(f.Servers.Value), Server.external)
}

// objectsToUse lists the objects on which the user needs a privilege to work with a server.
func (f *Facts) objectsToUse(server account.MCPServer) []account.Object {
	objects := server.Objects()
	if f.Subject.Warehouse != "" {
		objects = append(objects, account.WarehouseNamed(f.Subject.Warehouse))
	}
	return objects
}

// advertisedRoles are the roles in OAUTH_SCOPES_SUPPORTED, where the client may ask for one of them by itself.
func (f *Facts) advertisedRoles() model.Idents {
	if f.askedRole() != "" || f.SignIn != nil || f.defaultRoleOnly() {
		return nil
	}
	var roles model.Idents
	for _, server := range f.openServers() {
		roles = append(roles, parseScope(strings.Join(server.Parameters.Value.Scopes, " ")).roles...)
	}
	return roles
}

// checkServers reports whether there is a server that the sign-in could use.
func (j *judge) checkServers() bool {
	all := j.Servers.Value
	switch {
	case !j.Match.App.MCP:
	case j.Server != nil && j.Servers.Known && len(all) == 0:
		fix := "Correct the URL, or add --role with a role that can see the server."
		if j.OtherServers != nil {
			fix += " Your role sees " + text.List(j.OtherServers, "and") + "."
		}
		j.fail(idServer, "The URL names the MCP server %s, which does not exist, or which your role cannot see.", j.Server.server.Qualified()).fix(fix)
	case !j.Servers.Known:
		j.unread(idServer, "Whether there is an MCP server to use", j.Servers.Err, "SHOW MCP SERVERS IN ACCOUNT lists the servers that a role can see.")
	case len(all) == 0:
		j.unchecked(idServer, "Whether there is an MCP server for %s: your role sees none.", j.Match.App.Name).
			fix("Create one with CREATE MCP SERVER, or add --role with a role that can see the server.")
	case len(j.openServers()) == 0:
		// Unsetting the parameter would lock out every client that uses the other provider, so there is no SQL.
		j.failIfSure(idServerOAuth, "Every MCP server accepts only tokens from the External OAuth integration %s, because OAUTH_AUTHORIZATION_SERVER is set.", all[0].Parameters.Value.ExternalIntegration).
			fix("Set the application up with that integration's provider. Or create an MCP server in a schema where the parameter is not set.")
	default:
		return true
	}
	return false
}

func (j *judge) checkAccess(c Candidate) {
	access := c.Access
	warehouse := slices.IndexFunc(access.Missing, func(o account.Object) bool { return o.Kind == account.Warehouse })
	ofServer := access.Missing
	if warehouse >= 0 {
		ofServer = ofServer[:warehouse]
	}
	switch {
	case access.lacksServer() && j.Server != nil:
		j.failRole(idServer, "The role %s may not use the MCP server %s.", c.Role, access.Server.Qualified())
	case access.lacksServer():
		j.failIfSure(idServer, "The role %s may use none of the MCP servers that your role can see.", c.Role)
		j.markRoleProblem()
	case len(ofServer) > 0:
		j.failIfSure(idServer, "The role %s cannot reach the MCP server %s: it has no privilege on %s.", c.Role, access.Server.Qualified(), describeObjects(ofServer))
		j.markRoleProblem()
	case access.Err != nil:
		j.unread(idServer, "Whether the role "+c.Role.String()+" may use "+describeObjects([]account.Object{access.Unread}), access.Err,
			"The "+kindName(access.Unread)+" may not exist. "+manageGrants+kindName(access.Unread)+".")
	default:
		j.passServer(c)
	}
	if warehouse >= 0 {
		j.failIfSure(idWarehouse, "The role %s may not use %s, the default warehouse of %s. An MCP session does not start without it.", c.Role, j.Subject.Warehouse, j.Subject.Name)
		j.markRoleProblem()
	}
}

func (j *judge) passServer(c Candidate) {
	j.pass(idServer, "%s may use the MCP server %s.", c.Role, c.Access.Server.Qualified())
	for _, server := range j.Servers.Value {
		if server.MCPServer == c.Access.Server && !server.Parameters.Known {
			j.unread(idServerOAuth, "Whether the server accepts Snowflake OAuth", server.Parameters.Err,
				"It does, unless OAUTH_AUTHORIZATION_SERVER is set on its schema, its database or the account.")
		}
	}
}

func kindName(object account.Object) string {
	if object.Kind == account.Server {
		return "MCP server"
	}
	return strings.ToLower(string(object.Kind))
}

// describeObjects gives, for example, "the database D and the schema D.S".
func describeObjects(objects []account.Object) string {
	var names []string
	for _, object := range objects {
		names = append(names, "the "+kindName(object)+" "+object.Name)
	}
	return text.List(names, "and")
}
