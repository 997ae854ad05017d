package snowflake

import (
	"fmt"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/fault"
	"snowauth/internal/knownerror"
)

// A remedy is what to do about a failed login. Unless it says otherwise, the suspect is the method.
type remedy struct {
	suspect connection.Suspect
	typed   string            // speaks of the person's answers
	saved   string            // names the setting to change in connection %q; empty if no setting helps
	known   *knownerror.Entry // takes the place of typed
}

func (r remedy) attach(cause error, s *connection.Settings) error {
	err := fmt.Errorf("could not sign in: %w", cause)
	if s.Name != "" && r.saved != "" {
		return &connection.LoginError{Err: fault.Wrap(err, fmt.Sprintf(r.saved, s.Name)), Suspect: r.suspect}
	}
	return &connection.LoginError{Err: r.known.Advise(err, r.typed), Suspect: r.suspect}
}

const (
	wrongPassword  account.Code = 390100
	idTokenExpired account.Code = 390195
)

// remedyFor takes its advice from the table of errors, unless the way of signing in says more.
func remedyFor(code account.Code, method connection.Method) remedy {
	entry := knownerror.ByNumber(int(code))
	if entry == nil || entry.Stage != knownerror.Login || code == wrongPassword {
		return credentials[method]
	}
	r := connectionSettings[code]
	r.known = entry
	return r
}

// connectionSettings has the login errors that point to one setting of a connection.
var connectionSettings = map[account.Code]remedy{
	390106: {saved: "Sign in to Snowsight to set a new password, then change password in connection %q."},
	390124: mfaRequired,
	390127: {saved: "Try again with a fresh MFA code. Leave passcode out of connection %q to be asked for it."},
	390132: mfaRequired,
	390186: wrongRole,
	390189: wrongRole,
	390190: {saved: `This account seems to have no single sign-on. Set authenticator = "oauth_authorization_code" in connection %q to use Snowflake's own sign-in page.`},
	390191: {saved: "Set user in connection %q to the one that your browser is signed in as, or sign out there first."},
	390194: {suspect: connection.SuspectRole, saved: "This user has no default role. Set role in connection %q."},
	// A login names no warehouse, database or schema, so what is left is the role and the user's defaults.
	390201: {suspect: connection.SuspectRole, saved: "Set role in connection %q to one that may use what Snowflake names, or have the user's defaults corrected."},
	390202: {saved: "An authentication policy forbids this way of signing in. Change authenticator in connection %q, or ask an administrator which ones it allows."},
	390422: {suspect: connection.SuspectAccount},
	390432: {saved: "An access token works only for a user under a network policy. Ask an administrator for one, or change authenticator in connection %q."},
	394508: mfaRequired,
	394509: {saved: `None of this user's MFA methods works for a program. Add an authenticator app in Snowsight, or set authenticator in connection %q to "oauth_authorization_code" for a browser login, or to "snowflake_jwt" for a key pair.`},
}

var credentials = map[connection.Method]remedy{
	connection.Password: {typed: "Check the user and password.", saved: "Check the user and password in connection %q."},
	connection.Okta:     {typed: "Check the user and password at Okta.", saved: "Check user, password and the Okta URL in authenticator, in connection %q."},
	connection.PasswordMFA: {
		typed: "Check the user, the password and the MFA code, which lasts only seconds.",
		saved: "Check the user and password in connection %q, and the MFA code, which lasts only seconds.",
	},
	connection.KeyPair: {
		typed: "Check the user, and that DESC USER shows this key's fingerprint.",
		saved: "Check the user and private_key_file in connection %q; DESC USER must show this key's fingerprint.",
	},
	connection.AccessToken: token,
	connection.OAuthToken:  token,
	connection.Browser:     browserUser,
	connection.AuthorizationCode: {
		typed: "Check that your browser signed in as this user, and that the user holds the role. Snowflake's sign-in page may refuse admin roles: if so, choose Password and MFA code.",
		saved: `Check the user, role and any oauth_ settings in connection %q. Your browser must sign in as that user. Snowflake's sign-in page may refuse admin roles: if so, use a password, with authenticator = "username_password_mfa".`,
	},
	connection.ClientCredentials: {
		typed: "Check the OAuth client's id, secret and token URL.",
		saved: "Check oauth_client_id, oauth_client_secret and oauth_token_request_url in connection %q.",
	},
}

var (
	token = remedy{
		typed: "Check the user, and that the token has not expired.",
		saved: "Check the user, and token or token_file_path, in connection %q. The token may have expired.",
	}
	browserUser = remedy{
		typed: "Check that the user is the one your browser signed in as.",
		saved: "Check that the user in connection %q is the one your browser signed in as.",
	}
	wrongRole      = remedy{suspect: connection.SuspectRole, saved: "Set role in connection %q to a role that is granted to this user."}
	mfaRequired    = remedy{saved: `This user needs MFA. Set authenticator = "username_password_mfa" in connection %q, and give a code when asked.`}
	pushUnapproved = remedy{typed: "Try again, and approve the sign-in on your phone or give an MFA code."}

	noBrowser = remedy{
		typed: "Set a default browser, or sign in with a password, a key pair or an access token instead.",
		saved: `Set a default browser, or set authenticator in connection %q to "username_password_mfa", "snowflake_jwt" or "programmatic_access_token".`,
	}
	browserUnfinished = remedy{
		typed: "Try again, and finish in a browser on this computer. If the page showed an error, choose Password and MFA code, or another role.",
		saved: `Try again, and finish in a browser on this computer. If the page showed an error, change role in connection %q, or use a password, with authenticator = "username_password_mfa".`,
	}
	badClientConfig = remedy{typed: "Correct or remove it. The driver looks at SF_CLIENT_CONFIG_FILE, then beside the program and in your home folder."}
	wrongAccount    = remedy{
		suspect: connection.SuspectAccount,
		typed:   "Check the account identifier. If it is right, ask an administrator whether this computer is blocked.",
		saved:   "Check the account identifier (account, and host if set) in connection %q. If it is right, ask an administrator whether this computer is blocked.",
	}
	unavailable = remedy{suspect: connection.SuspectAccount, typed: "Try again in a few minutes; status.snowflake.com lists outages."}
	unreachable = remedy{
		suspect: connection.SuspectAccount,
		typed:   "Check the account identifier, then the network, VPN or proxy.",
		saved:   "Check the account identifier (account, and host if set) in connection %q, then the network, VPN or proxy.",
	}
	badProxy = remedy{
		suspect: connection.SuspectAccount,
		typed:   "Check the proxy in HTTPS_PROXY, then the network.",
		saved:   "Check proxy_host and proxy_port in connection %q, or HTTPS_PROXY, then the network.",
	}
)
