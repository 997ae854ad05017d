package account

import (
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
)

func describeIntegration(name model.Ident) string { return sqlgen.Describe(name) }

func selectSecrets(integration model.Ident) string { return sqlgen.Secrets(integration) }

// A level is where a parameter or policy is set, as SQL names it.
type level string

const accountLevel level = "ACCOUNT"

func userLevel(user model.Ident) level { return level("USER " + sqlgen.Ident(user)) }

func showParameter(key string, at level) string {
	return "SHOW PARAMETERS LIKE " + sqlgen.Literal(key) + " IN " + string(at)
}

// showUsersLike finds the user and perhaps others. A backslash would escape, so a wildcard stands for it.
func showUsersLike(name model.Ident) string {
	return "SHOW USERS LIKE " + sqlgen.Literal(strings.ReplaceAll(string(name), `\`, "_"))
}

func describeUser(name model.Ident) string { return "DESC USER " + sqlgen.Ident(name) }

func showGrantsToUser(user model.Ident) string { return "SHOW GRANTS TO USER " + sqlgen.Ident(user) }

func showGrantsToRole(role model.Ident) string { return "SHOW GRANTS TO ROLE " + sqlgen.Ident(role) }
