package account

import (
	"errors"
	"fmt"

	"snowauth/internal/fault"
	"snowauth/sqlgen"
)

// A Code is one of Snowflake's error numbers. Messages change; these do not.
type Code int

const (
	alreadyExists   Code = 2002
	notFound        Code = 2003
	noPrivilege     Code = 3001
	adminRolesNamed Code = 3629
	emptyPolicy     Code = 98519
	noWarehouse     Code = 606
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

func (a *Account) explained(err error, creating bool) error {
	switch code := codeOf(err); code {
	case 0:
		return err
	case noPrivilege:
		if !creating {
			return fault.Wrap(err, "Work as the role that owns the integration, usually ACCOUNTADMIN.")
		}
		return fault.Wrap(err, "Creating an integration takes the CREATE INTEGRATION privilege. "+a.grantAdvice())
	case alreadyExists:
		return fault.Wrap(err, "All kinds of integration share their names, and this role may not see them all. Choose another name, or use the role that owns it.")
	case partnerExists:
		return fault.Wrap(err, "An account can have only one integration for this partner. Find it with snowauth show, and change it with snowauth edit.")
	case needsTLS:
		return fault.Wrap(err, "Snowflake's message has it backwards. Use an https redirect URI, or set OAUTH_ALLOW_NON_TLS_REDIRECT_URI to TRUE.")
	case adminRolesNamed:
		return fault.Wrap(err, "Take the admin roles out of the blocked list; Snowflake blocks them by itself.")
	case notFound:
		return fault.Wrap(err, "Check the name that Snowflake quotes, and that your role may see it.")
	case emptyPolicy:
		return fault.Wrap(err, "Add the application's addresses to the network policy, or choose another.")
	case noWarehouse:
		return fault.Wrap(err, "Add a warehouse to the connection.")
	case sessionGone, sessionExpired, loginExpired:
		return fault.Wrap(err, "The session has expired. Run it again to sign in afresh.")
	default:
		return fault.Wrap(err, "Change what Snowflake's message names, and run it again.")
	}
}

func (a *Account) grantAdvice() string {
	if a.Role == "" {
		return "Work as ACCOUNTADMIN."
	}
	return "Work as ACCOUNTADMIN, or have it run: GRANT CREATE INTEGRATION ON ACCOUNT TO ROLE " + sqlgen.Ident(a.Role) + ";"
}
