package account

import (
	"strconv"
	"strings"

	"snowauth/model"
	"snowauth/sqlgen"
)

// This file has every look-up that snowauth sends. The statements that change
// an account come from a Plan, which has shown them first.

const (
	selectIdentity = "SELECT CURRENT_ACCOUNT(), CURRENT_USER(), CURRENT_ROLE()"
	// There is no LIKE, in which _ is a wildcard.
	showIntegrations    = "SHOW INTEGRATIONS"
	showRoles           = "SHOW ROLES"
	showNetworkPolicies = "SHOW NETWORK POLICIES"
	showAccountGrants   = "SHOW GRANTS ON ACCOUNT"
	showMCPServers      = "SHOW MCP SERVERS IN ACCOUNT"
	showConnections     = "SHOW CONNECTIONS"
	showManagedRules    = "SHOW NETWORK RULES IN SNOWFLAKE.NETWORK_SECURITY"
)

func describeIntegration(name model.Ident) string { return sqlgen.Describe(name) }

func selectSecrets(name model.Ident) string { return sqlgen.Secrets(name) }

// A level is where a parameter or policy is set, as SQL names it.
type level string

const accountLevel level = "ACCOUNT"

func userLevel(user model.Ident) level { return level("USER " + sqlgen.Ident(user)) }

func schemaLevel(database, schema model.Ident) level {
	return level("SCHEMA " + sqlgen.Ident(database) + "." + sqlgen.Ident(schema))
}

func qualified(database, schema, name model.Ident) string {
	return sqlgen.Ident(database) + "." + sqlgen.Ident(schema) + "." + sqlgen.Ident(name)
}

func showParameter(key string, at level) string {
	return "SHOW PARAMETERS LIKE " + sqlgen.Literal(key) + " IN " + string(at)
}

// showUsersLike finds the user and perhaps others. A backslash would escape, so a wildcard stands for it.
func showUsersLike(name model.Ident) string {
	return "SHOW USERS LIKE " + sqlgen.Literal(strings.ReplaceAll(string(name), `\`, "_"))
}

// usersPerPage is well under SHOW's limit of 10,000 rows, so that a page comes in time.
const usersPerPage = 2000

// showUsersFrom lists a page of users, from the first if name is "".
func showUsersFrom(name string) string {
	statement := "SHOW USERS LIMIT " + strconv.Itoa(usersPerPage)
	if name == "" {
		return statement
	}
	return statement + " FROM " + sqlgen.Literal(name)
}

func describeUser(name model.Ident) string { return "DESC USER " + sqlgen.Ident(name) }

func showGrantsToUser(user model.Ident) string { return "SHOW GRANTS TO USER " + sqlgen.Ident(user) }

func showGrantsToRole(role model.Ident) string { return "SHOW GRANTS TO ROLE " + sqlgen.Ident(role) }

func showGrantsOfRole(role model.Ident) string { return "SHOW GRANTS OF ROLE " + sqlgen.Ident(role) }

func showGrantsOn(object Object) string { return "SHOW GRANTS ON " + object.SQL() }

func showAuthenticationPolicies(user model.Ident) string {
	return "SHOW AUTHENTICATION POLICIES ON " + string(userLevel(user))
}

func describeAuthenticationPolicy(qualifiedName string) string {
	return "DESC AUTHENTICATION POLICY " + qualifiedName
}

func showConsents(integration model.Ident) string {
	return "SHOW DELEGATED AUTHORIZATIONS TO SECURITY INTEGRATION " + sqlgen.Ident(integration)
}
