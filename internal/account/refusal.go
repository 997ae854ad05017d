package account

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"snowauth/internal/fault"
	"snowauth/model"
	"snowauth/sqlgen"
)

// A Code is one of Snowflake's error numbers. Messages change; these do not.
type Code int

// NoWarehouse refuses a statement that needs a warehouse, in a session without one.
const NoWarehouse Code = 606

const (
	alreadyExists   Code = 2002
	notFound        Code = 2003
	noPrivilege     Code = 3001
	adminRolesNamed Code = 3629
	emptyPolicy     Code = 98519
	sessionGone     Code = 390111
	sessionExpired  Code = 390112
	loginExpired    Code = 390114
	needsTLS        Code = 390316
	partnerExists   Code = 390950
)

// A Refusal is Snowflake's answer that it did not run a statement.
type Refusal struct {
	Code    Code
	Message string
}

func (r *Refusal) Error() string { return fmt.Sprintf("Snowflake error %06d: %s", r.Code, r.Message) }

func codeOf(err error) Code {
	if refusal, ok := errors.AsType[*Refusal](err); ok {
		return refusal.Code
	}
	return 0
}

// Refused reports whether Snowflake turned the statement down on a session that still works.
func Refused(err error) bool { return codeOf(err) != 0 && !Expired(err) }

// Expired reports whether only a new login can help.
func Expired(err error) bool {
	code := codeOf(err)
	return code == sessionGone || code == sessionExpired || code == loginExpired
}

// Unanswered reports whether err is a failure of the session, rather than of one statement.
func Unanswered(err error) bool { return err != nil && !Refused(err) }

const signInAfresh = "The session has expired. Run it again to sign in afresh."

var fixes = map[Code]string{
	noPrivilege:     "Work as the role that owns the integration, usually ACCOUNTADMIN.",
	alreadyExists:   "All kinds of integration share their names, and this role may not see them all. Choose another name, or use the role that owns it.",
	partnerExists:   "An account can have only one integration for this partner. Find it with snowauth show, and change it with snowauth edit.",
	needsTLS:        "Snowflake's message has it backwards. Use an https redirect URI, or set OAUTH_ALLOW_NON_TLS_REDIRECT_URI to TRUE.",
	adminRolesNamed: "Name only ordinary roles in the blocked list. This account blocks the admin roles by itself, so they stay blocked.",
	notFound:        "Check the name that Snowflake quotes, and that your role may see it.",
	emptyPolicy:     "Choose a network policy that allows the application's IP addresses. Adding them to this policy also changes everything else that uses it.",
	NoWarehouse:     "Add a warehouse to the connection.",
	sessionGone:     signInAfresh,
	sessionExpired:  signInAfresh,
	loginExpired:    signInAfresh,
}

func (a *Account) withFix(err error, statement string) error {
	code := codeOf(err)
	if code == 0 {
		return err
	}
	if code == noPrivilege && strings.HasPrefix(statement, "CREATE SECURITY") {
		return fault.Wrap(err, "Creating an integration takes the CREATE INTEGRATION privilege. "+PrivilegeFix(a.Role))
	}
	return fault.Wrap(err, cmp.Or(fixes[code], "Change what Snowflake's message names, and run it again."))
}

// PrivilegeFix is the fix for a role that lacks CREATE INTEGRATION.
func PrivilegeFix(role model.Ident) string {
	if role == "" || role == "PUBLIC" { // every user holds PUBLIC
		return "Work as ACCOUNTADMIN."
	}
	return "Work as ACCOUNTADMIN. Or let every user of this role create integrations of any kind (REVOKE undoes it), by having ACCOUNTADMIN run: " +
		"GRANT CREATE INTEGRATION ON ACCOUNT TO ROLE " + sqlgen.Ident(role) + ";"
}
