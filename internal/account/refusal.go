package account

import (
	"errors"
	"fmt"
	"strings"

	"snowauth/internal/fault"
	"snowauth/internal/knownerror"
	"snowauth/model"
	"snowauth/sqlgen"
)

// A Code is one of Snowflake's error numbers. Messages change; these do not.
type Code int

// NoWarehouse refuses a statement that needs a warehouse, in a session without one.
const NoWarehouse Code = 606

const (
	internalError  Code = 603
	cancelled      Code = 604
	timedOut       Code = 630
	noPrivilege    Code = 3001
	sessionGone    Code = 390111
	sessionExpired Code = 390112
	loginExpired   Code = 390114
)

// A Refusal is Snowflake's answer that a statement failed.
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

// provesNotRun is false for an error that can come after the statement has taken effect.
func provesNotRun(err error) bool {
	code := codeOf(err)
	return Refused(err) && code != internalError && code != cancelled && code != timedOut
}

// Unanswered reports whether err is a failure of the session, rather than of one statement.
func Unanswered(err error) bool { return err != nil && !Refused(err) }

func (a *Account) withFix(err error, statement string) error {
	code := codeOf(err)
	if code == 0 {
		return err
	}
	if code == noPrivilege && strings.HasPrefix(statement, "CREATE SECURITY") {
		fix, grant := PrivilegeFix(a.Role)
		return fault.Try(fault.Wrap(err, "Creating an integration requires the CREATE INTEGRATION privilege. "+fix), grant)
	}
	return knownerror.OfRefusal(int(code), err.Error()).Advise(err, "Change what Snowflake's message names, and run it again.")
}

// PrivilegeFix is the fix for a role that lacks CREATE INTEGRATION, and the statement for it, if one is safe.
func PrivilegeFix(role model.Ident) (fix, grant string) {
	if role == "" || role == "PUBLIC" { // Every user holds PUBLIC.
		return "Work as ACCOUNTADMIN.", ""
	}
	return "Work as ACCOUNTADMIN. Or have ACCOUNTADMIN let every user of this role create integrations of any kind. REVOKE undoes that.",
		"GRANT CREATE INTEGRATION ON ACCOUNT TO ROLE " + sqlgen.Ident(role) + ";"
}
