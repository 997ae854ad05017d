package verify

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/snowhost"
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
	case j.Server.namesAServer() && j.Servers.Known && len(all) == 0:
		finding := j.fail(idServer, "The URL names the MCP server %s, which does not exist, or which your role cannot see.", j.Server.server.Qualified()).
			because("the URL names no MCP server that exists").in(missing).fix("Correct the URL, or add --role with a role that can see the server.")
		if j.OtherServers != nil {
			finding.Message += " Your role sees:"
			finding.Details = j.serverURLs(j.OtherServers)
		}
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
	case access.lacksServer() && j.Server.namesAServer():
		j.failRole(idServer, "The role %s may not use the MCP server %s.", c.Role, access.Server.Qualified())
	case access.lacksServer():
		j.roleProblem(j.failIfSure(idServer, "The role %s may use none of the MCP servers that your role can see.", c.Role))
	case len(ofServer) > 0:
		j.roleProblem(j.failIfSure(idServer, "The role %s cannot reach the MCP server %s: it has no privilege on %s.", c.Role, access.Server.Qualified(), describeObjects(ofServer)))
	case access.Err != nil:
		j.unread(idServer, "Whether the role "+c.Role.String()+" may use "+describeObjects([]account.Object{access.Unread}), access.Err,
			"The "+kindName(access.Unread)+" may not exist. "+manageGrants+kindName(access.Unread)+".")
	default:
		j.passServer(c)
	}
	if warehouse >= 0 {
		j.roleProblem(j.failIfSure(idWarehouse, "The role %s may not use %s, the default warehouse of %s. An MCP session does not start without it.", c.Role, j.Subject.Warehouse, j.Subject.Name))
	} else if access.Err == nil && j.Subject.Warehouse != "" {
		j.pass(idWarehouse, "%s may use %s, the default warehouse of %s.", c.Role, j.Subject.Warehouse, j.Subject.Name)
	}
}

// checkServerPath shows the right URL when the client was given the account's with a wrong path, or with none.
func (j *judge) checkServerPath() {
	if j.Server.namesAServer() {
		j.pass(idPath, "The path names an MCP server.")
		return
	}
	var servers []account.MCPServer
	for _, server := range j.openServers() {
		servers = append(servers, server.MCPServer)
	}
	if servers == nil {
		servers = []account.MCPServer{{}}
	}
	finding := j.fail(idPath, "The URL is not an MCP server's, because its path is %s. A server's URL is:", given(strings.TrimSuffix(j.Server.url.Path, "/"))).
		fix("Give the client the server's whole URL. If you meant to check a sign-in, give snowauth the whole URL of its error page.")
	finding.Details = j.serverURLs(servers)
}

// serverURLs gives the first few servers' URLs, on the host that the client was given if that is the account's.
func (j *judge) serverURLs(servers []account.MCPServer) []string {
	const mostShown = 3
	base := url.URL{Scheme: "https", Host: strings.ReplaceAll(j.Server.url.Host, "_", "-")}
	if text.IsLoopback(j.Server.url.Hostname()) {
		base.Scheme = j.Server.url.Scheme
	}
	if j.hostOwnership() == foreign {
		base = url.URL{Scheme: "https", Host: cmp.Or(j.Host, "<account>"+snowhost.Domain)}
	}
	var lines []string
	for _, server := range servers[:min(len(servers), mostShown)] {
		lines = append(lines, base.Scheme+"://"+base.Host+server.Path())
	}
	if more := len(servers) - mostShown; more > 0 {
		lines = append(lines, "and "+text.Count(more, "more server"))
	}
	return lines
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
