package verify

import (
	"strings"

	"snowauth/internal/account"
	"snowauth/sqlgen"
)

const manageGrants = "This check requires MANAGE GRANTS, which SECURITYADMIN has, or OWNERSHIP of the "

// PracticeUsers stands in for SHOW USERS, which nobody can run in the practice account.
const PracticeUsers = "The practice account has REPORT_USER, ADMIN_USER and FORMER_USER, among others."

func (j *judge) checkUser() {
	name := j.Subject.Name
	switch {
	case j.Offline:
		j.unread(idUser, "Whether the user can sign in", nil, "")
	case j.noSuchUser():
		missing := j.fail(idUser, "No user has the name or login name %s.", string(name)).fix("Check the spelling. SHOW USERS lists both names.")
		if j.Practice {
			missing.fix(PracticeUsers)
		}
	case j.SubjectErr != nil:
		j.unread(idUser, "Whether the user "+name.String()+" can sign in", j.SubjectErr, manageGrants+"user.")
	default:
		j.checkStatus()
	}
}

// checkStatus names every obstacle, so that one round of fixes is enough.
func (j *judge) checkStatus() {
	user := j.Subject
	if j.User != "" && !strings.EqualFold(string(j.User), string(user.Name)) {
		j.note(idLoginName, "%s is the login name of the user %s.", string(j.User), user.Name)
	}
	everyLogin := user.Name.String() + " can log in to Snowflake again in every way, not only through this application."
	failures := j.result.Count(Failed)
	if user.Disabled {
		j.fail(idUser, "The user %s is disabled.", user.Name).fix("Enable the user, if they should have access.").
			try(statement{sql: j.alterUser("SET DISABLED = FALSE"), sideEffect: everyLogin, undo: j.alterUser("SET DISABLED = TRUE")})
	}
	if user.Disabled && j.HasConsent {
		left := j.note(idLeftConsent, "%s still has a consent for %s.", user.Name, j.Integration).fix("If the user has left, keep them disabled, and revoke the consent.")
		left.Matters = true
		left.try(statement{sql: account.RevokeConsent(sqlgen.Ident(user.Name), j.Integration), sideEffect: "If the user returns, they must give consent again."})
	}
	if user.Locked {
		j.fail(idUser, "Snowflake has locked the user %s.", user.Name).fix("Ask Snowflake Support to lift the lock.")
	}
	if user.LockedOut {
		j.fail(idUser, "The user %s is locked out, as happens after five failed logins.", user.Name).
			fix("Wait for the lock to end, usually within 15 minutes, or lift it.").
			try(statement{sql: j.alterUser("SET MINS_TO_UNLOCK = 0"), sideEffect: everyLogin, undo: j.alterUser("SET MINS_TO_UNLOCK = 15")})
	}
	if user.Expired {
		j.fail(idUser, "The user %s has expired.", user.Name).
			fix("If the user should have access, set a later expiry.").
			try(statement{sql: j.alterUser("SET DAYS_TO_EXPIRY = 30"), sideEffect: everyLogin, undo: j.alterUser("SET DISABLED = TRUE")})
	}
	if user.Service {
		j.fail(idUser, "%s is a service user, which cannot use Snowflake's sign-in page.", user.Name).
			fix("Sign in with a user that belongs to a person. A job that runs with no person present uses a key pair instead of OAuth.")
	}
	if j.result.Count(Failed) == failures {
		j.pass(idUser, "The user %s exists, and is not disabled, locked or expired.", user.Name)
	}
	if user.Confined {
		j.note(idInterfaces, "%s can use only some of Snowflake's interfaces (ALLOWED_INTERFACES), which may block this sign-in.", user.Name)
	}
}

func (j *judge) checkWarehouse() {
	if j.SubjectErr != nil || j.Subject.Warehouse != "" {
		return
	}
	name := j.Subject.Name
	var finding *Finding
	if j.Match.App.MCP {
		finding = j.failIfSure(idWarehouse, "%s has no default warehouse, and an MCP session does not start without one.", name).
			fix("Give the user a default warehouse that their role may use.")
	} else {
		finding = j.note(idWarehouse, "%s has no default warehouse, so queries fail unless the application names one.", name)
		finding.Matters = true
	}
	finding.try(statement{
		sql:        j.alterUser("SET DEFAULT_WAREHOUSE = <warehouse>"),
		sideEffect: "Every login of " + name.String() + " that does not choose a warehouse uses this one.",
		undo:       j.alterUser("UNSET DEFAULT_WAREHOUSE"),
	})
}
