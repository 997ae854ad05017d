package verify

import (
	"errors"

	"snowauth/internal/account"
	"snowauth/sqlgen"
)

const manageGrants = "That takes MANAGE GRANTS, which SECURITYADMIN has, or OWNERSHIP of the "

func (j *judge) alterUser(settings string) string {
	return "ALTER USER " + sqlgen.Ident(j.Person.Name) + " SET " + settings + ";"
}

func (j *judge) checkUser() {
	name := j.Person.Name
	switch {
	case errors.Is(j.PersonErr, account.ErrNoSuchUser):
		j.fail(idUser, "The user %s does not exist.", name).fix("Give the user's name, which may differ from their login name. SHOW USERS has both.")
	case j.PersonErr != nil:
		j.unchecked(idUser, "Whether the user %s can sign in.", name).fix(manageGrants + "user.")
	case j.Person.Disabled:
		j.fail(idUser, "The user %s is disabled.", name).fix("Enable the user, if they should have access.").try(j.alterUser("DISABLED = FALSE"))
	case j.Person.Locked:
		j.fail(idUser, "Snowflake has locked the user %s.", name).fix("Ask Snowflake Support to lift the lock.")
	default:
		j.pass(idUser, "The user %s exists and is not disabled.", name)
	}
}

func (j *judge) noteWarehouse() {
	if j.PersonErr == nil && j.Person.Warehouse == "" {
		j.note(idWarehouse, "%s has no default warehouse, so queries fail unless the application names one.", j.Person.Name).
			try(j.alterUser("DEFAULT_WAREHOUSE = <warehouse>"))
	}
}
