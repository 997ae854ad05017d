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
		finding := j.fail(idUser, "No user has the name or login name %s.", string(name)).because("there is no such user").fix("Check the spelling. SHOW USERS lists both names.")
		if j.Practice {
			finding.fix(PracticeUsers)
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
		j.routine(idLoginName, "%s is the login name of the user %s.", string(j.User), user.Name)
	}
	everyLogin := user.Name.String() + " can log in to Snowflake again in every way, not only through this application."
	if user.Disabled {
		j.fail(idUser, "The user %s is disabled.", user.Name).because("the user is disabled").in(disabled).
			fix("Enable the user, if they should have access.").
			try(statement{sql: j.alterUser("SET DISABLED = FALSE"), sideEffect: everyLogin, undo: j.alterUser("SET DISABLED = TRUE")})
	}
	if user.Disabled && j.HasConsent {
		left := j.note(idLeftConsent, "%s still has a consent for %s.", user.Name, j.Integration).fix("If the user has left, keep them disabled, and revoke the consent.")
		left.Matters = true
		left.Shown = Always
		left.try(statement{sql: account.RevokeConsent(sqlgen.Ident(user.Name), j.Integration), sideEffect: "If the user returns, they must give consent again."})
	}
	if user.Locked {
		j.fail(idUser, "Snowflake has locked the user %s.", user.Name).because("Snowflake has locked the user").fix("Ask Snowflake Support to lift the lock.")
	}
	if user.LockedOut {
		j.fail(idUser, "The user %s is locked out, as happens after five failed logins.", user.Name).because("the user is locked out").in(lockedOut).
			fix("Wait for the lock to end, usually within 15 minutes, or lift it.").
			try(statement{sql: j.alterUser("SET MINS_TO_UNLOCK = 0"), sideEffect: everyLogin, undo: j.alterUser("SET MINS_TO_UNLOCK = 15")})
	}
	if user.Expired {
		j.fail(idUser, "The user %s has expired.", user.Name).because("the user has expired").
			fix("If the user should have access, set a later expiry.").
			try(statement{sql: j.alterUser("SET DAYS_TO_EXPIRY = 30"), sideEffect: everyLogin, undo: j.alterUser("SET DAYS_TO_EXPIRY = -1")})
	}
	if user.Service {
		j.fail(idUser, "%s is a service user, which cannot use Snowflake's sign-in page.", user.Name).because("it is a service user").
			fix("Sign in with a user that belongs to a person. A job that runs with no person present uses a key pair instead of OAuth.")
	}
	if !j.hasFailed(idUser) {
		j.pass(idUser, "The user %s exists, and is not disabled, locked or expired.", user.Name)
	}
	if user.ConfinedTo != nil {
		j.checkInterfaces()
	}
}

// checkInterfaces rests on a user's report of error 395300, because Snowflake does not document the effect on OAuth.
func (j *judge) checkInterfaces() {
	user := j.Subject
	var literals []string
	for _, name := range user.ConfinedTo {
		literals = append(literals, sqlgen.Literal(name))
	}
	const confined = "%s can use only some of Snowflake's interfaces (ALLOWED_INTERFACES), "
	var finding *Finding
	if j.Match.App.MCP {
		finding = j.failIfSure(idInterfaces, confined+"so an MCP client signs in, and then each of its calls fails (error 395300).", user.Name).
			fix("If the user may have every interface, allow them all.")
	} else {
		finding = j.note(idInterfaces, confined+"which may block this sign-in.", user.Name).fix("If it does, and the user may have every interface, allow them all.")
	}
	finding.because("the user's ALLOWED_INTERFACES may block the application")
	if finding.failed() {
		finding.because("the user's ALLOWED_INTERFACES is narrowed").Doubt = "That has been seen to stop MCP calls, although Snowflake does not document it."
	}
	finding.try(statement{
		sql:        j.alterUser("SET ALLOWED_INTERFACES = ('ALL')"),
		sideEffect: user.Name.String() + " can then use every interface of Snowflake, including Snowsight.",
		undo:       j.alterUser("SET ALLOWED_INTERFACES = (" + strings.Join(literals, ", ") + ")"),
	})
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
		finding.because("queries fail unless the application names a warehouse, because " + name.String() + " has no default warehouse").
			fix("Name a warehouse in the application, or give the user a default one.").Matters = true
	}
	finding.try(statement{
		sql:        j.alterUser("SET DEFAULT_WAREHOUSE = <warehouse>"),
		sideEffect: "Every login of " + name.String() + " that does not choose a warehouse uses this one.",
		undo:       j.alterUser("UNSET DEFAULT_WAREHOUSE"),
	})
}
