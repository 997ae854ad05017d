package knownerror

const (
	verifyUser = "Run snowauth verify NAME --user USER."
	verifyURL  = "Run snowauth verify --url 'URL', with the URL of the error page."
)

// The causes that several errors share.
var (
	roleBlocked = Cause{
		Text:    "The role is blocked. Snowflake blocks ACCOUNTADMIN and SECURITYADMIN, so an administrator's default role often fails.",
		Confirm: verifyUser + " It names a role that would work.",
		Fix:     "Sign in with an ordinary role. Keep the admin roles blocked.",
		Checks:  []CheckID{"role.blocked"},
	}
	roleNotGranted = Cause{
		Text:    "The role is not granted to the user.",
		Confirm: "Run SHOW GRANTS TO USER <user>;",
		Fix:     "Have the application ask for a role that the user holds.",
		Checks:  []CheckID{"role.granted"},
	}
	roleNotAllowed = Cause{
		Text:    "The integration allows only certain roles, and the role is not one of them.",
		Confirm: "Look at ALLOWED_ROLES_LIST in snowauth show NAME.",
		Fix:     "Sign in with a role from that list.",
		Checks:  []CheckID{"role.allowed"},
	}
	badScope = Cause{
		Text:    "The scope is wrong: its role is empty, is a word like undefined, or is in lower case. Or Snowflake has no such scope, as with openid.",
		Confirm: verifyURL,
		Fix:     "Enter the role in the application, spelled as SHOW ROLES spells it.",
		Checks:  []CheckID{"address.scope"},
	}
	tokenExpired = Cause{
		Text:    "The access token has expired. It usually lasts 10 minutes.",
		Confirm: "Sign in again, and see whether the error returns after the same time.",
		Fix:     "The application must get a new access token with its refresh token.",
	}
	integrationReplaced = Cause{
		Text:    "The application has an old or wrong client ID. CREATE OR REPLACE makes a new one.",
		Confirm: "Compare the application's client ID with the one in snowauth show NAME.",
		Fix:     "Give the application the current client ID and client secret.",
		Checks:  []CheckID{"address.client_id"},
	}
	integrationDisabled = Cause{
		Text:    "The integration is disabled.",
		Confirm: "Look at the ENABLED column of snowauth show.",
		Fix:     "Enable the integration with snowauth edit NAME, unless it was turned off on purpose.",
		Checks:  []CheckID{"integration.enabled"},
	}
)

// NetworkPolicyCheck stands in the cause that a network policy explains. That check
// never fails, because verify cannot know where the application connects from.
const NetworkPolicyCheck CheckID = "network.application"

// In table, the first entry that matches wins. So Snowflake's own messages come
// before the codes of the OAuth standard, which often appear with them and say less.
var table = []*Entry{
	{
		ID: "role_all_blocked", Stage: Browser, Message: "The role ALL requested has been explicitly blocked",
		Phrases: []string{"role all requested"},
		Causes: []Cause{{
			Text:    "An MCP client asked for session:role:all, which means the user's default role. That role is blocked, or is not an allowed role.",
			Confirm: verifyUser,
			Fix:     "Give the user an ordinary default role that the integration allows. Or name a role in the client, if it can (Claude cannot). Keep the admin roles blocked.",
			Checks:  []CheckID{"role.blocked", "role.allowed"},
		}, {
			Text:    "The user holds an admin role. Some users report this error even with an ordinary default role.",
			Confirm: "Sign in as a user who holds no admin role.",
			Fix:     "If the client can name a role, name one, and list it in OAUTH_SCOPES_SUPPORTED.",
		}},
	},
	{
		ID: "role_blocked", Stage: Browser, Message: "The role requested has been explicitly blocked",
		Phrases: []string{"has been explicitly blocked"},
		Causes:  []Cause{roleBlocked, roleNotAllowed},
	},
	{
		ID: "invalid_consent", Stage: Browser, Message: "Invalid consent request",
		Numbers: []int{390302}, Phrases: []string{"oauth_consent_invalid"},
		Causes: []Cause{roleBlocked, roleNotGranted, roleNotAllowed, badScope},
	},
	{
		ID: "invalid_scope", Stage: Browser, Message: "The requested scope is invalid",
		Numbers: []int{390308}, Phrases: []string{"requested scope is invalid", "invalid_scope", "oauth_authorize_invalid_scope"},
		Causes: []Cause{badScope, roleBlocked, roleNotGranted, roleNotAllowed, {
			Text:    "The scope has session:role-any, and OAUTH_ANY_ROLE_MODE is off.",
			Confirm: "Look for session:role-any in the URL of the error page.",
			Fix:     "Have the application ask for one role.",
		}},
	},
	{
		ID: "invalid_redirect_uri", Stage: Browser, Message: "There is a mismatch in the given redirect uri",
		Numbers: []int{390307},
		Phrases: []string{"mismatch in the given redirect", "redirect uri mismatch", "redirect_uri_mismatch", "invalid_redirect_uri", "oauth_authorize_invalid_redirect_uri"},
		Causes: []Cause{{
			Text:    "The application sent a redirect URI that is not registered. Even the port, a trailing slash or 127.0.0.1 for localhost counts. Some applications show one URI and send another.",
			Confirm: verifyURL + " It shows both URIs.",
			Fix:     "Have the application send the registered URI, or add the one that it sends with snowauth edit NAME.",
			Checks:  []CheckID{"address.redirect_uri"},
		}},
	},
	{
		ID: "unknown_client_id", Stage: Browser, Message: "OAuth client integration with the given client id is not found",
		Numbers: []int{390306}, Phrases: []string{"given client id is not found", "invalid_client_id", "oauth_authorize_invalid_client_id"},
		Causes: []Cause{integrationReplaced, {
			Text:    "The application did not URL-encode a + in the client ID, so Snowflake read it as a space.",
			Confirm: verifyURL,
			Fix:     "Enter the client ID with %2B in place of each +, or have the application encode it.",
		}, {
			Text:    "The application connects to another Snowflake account.",
			Confirm: "Compare the host of the error page with the account URL in snowauth show NAME.",
			Fix:     "Give the application that account URL.",
			Checks:  []CheckID{"address.host"},
		}, {
			Text:    "A Snowflake driver was given no client ID or no client secret, and used LOCAL_APPLICATION instead.",
			Confirm: "Look for client_id=LOCAL_APPLICATION in the URL of the error page.",
			Fix:     "Give the driver both the client ID and the client secret.",
		}},
	},
	{
		ID: "invalid_code_challenge", Stage: Browser, Message: "Invalid code challenge",
		Numbers: []int{390311}, Phrases: []string{"invalid_code_challenge", "oauth_authorize_invalid_code_challenge_params"},
		Causes: []Cause{{
			Text:    "The integration requires PKCE, and the application did not use it, or used a method other than S256.",
			Confirm: "Look for code_challenge and code_challenge_method=S256 in the URL of the error page.",
			Fix:     "Turn PKCE on in the application. Only if the application has no PKCE, stop requiring it with snowauth edit NAME.",
			Checks:  []CheckID{"address.pkce"},
		}},
	},
	{
		ID: "invalid_response_type", Stage: Browser, Message: "Invalid response type",
		Numbers: []int{390304}, Phrases: []string{"unsupported_response_type", "oauth_authorize_invalid_response_type"},
		Causes: []Cause{{
			Text: "The application sent a response_type that Snowflake does not support.", Confirm: verifyURL,
			Fix: "The application must send response_type=code.", Checks: []CheckID{"address.response_type"},
		}},
	},
	{
		ID: "invalid_state", Stage: Browser, Message: "Invalid state length",
		Numbers: []int{390305}, Phrases: []string{"oauth_authorize_invalid_state_length"},
		Causes: []Cause{{
			Text: "The application sent a state parameter of more than 2048 characters.", Confirm: verifyURL,
			Fix: "The application must send a shorter one.", Checks: []CheckID{"address.state"},
		}},
	},

	{
		ID: "token_expired", Stage: Application, Message: "OAuth access token expired",
		Numbers: []int{390318},
		Causes: []Cause{tokenExpired, {
			Text:    "The application has no refresh token: the integration issues none, or the scope lacks refresh_token.",
			Confirm: "Compare the application's scope with the one in snowauth show NAME.",
			Fix:     "Add refresh_token to the scope. A job that runs with no user present needs a key pair instead.",
		}},
	},
	{
		ID: "invalid_access_token", Stage: Application, Message: "Invalid OAuth access token",
		Numbers: []int{390303}, Phrases: []string{"oauth_access_token_invalid"},
		Causes: []Cause{tokenExpired, {
			Text:    "The token's role, or that role's grants, changed after the token was issued.",
			Confirm: "Sign in again. A new token works.",
			Fix:     "The application must ask the user to sign in when it gets this error.",
			Checks:  []CheckID{"role.granted"},
		}, {
			Text:    "The token is for another Snowflake account, or was not copied whole.",
			Confirm: "Compare the account in the driver's connection with the host of the token endpoint.",
			Fix:     "Use the same account for both.",
		}, integrationDisabled},
	},
	{
		ID: "username_mismatch", Stage: Application, Message: "The user differs from the user tied to the access token",
		Numbers: []int{390309}, Phrases: []string{"user tied to the access token", "oauth_usernames_mismatch"},
		Causes: []Cause{{
			Text:    "The connection names a user other than the one who signed in.",
			Confirm: "Compare the connection's user with the username in the token response.",
			Fix:     "Leave the user out of the connection.",
		}},
	},
	{
		ID: "use_role_not_allowed", Stage: Application, Message: "USE ROLE not allowed",
		Phrases: []string{"current session is restricted"},
		Causes: []Cause{{
			Text:    "An OAuth session keeps the role that it signed in with, and the application tried to switch roles.",
			Confirm: "Compare the role in the application's settings with the role in its scope.",
			Fix:     "Sign in with the other role. For the privileges of several roles, turn on secondary roles. Switching requires OAUTH_ANY_ROLE_MODE, and session:role-any in the scope.",
		}},
	},
	{
		ID: "no_warehouse", Stage: Application, Message: "No active warehouse",
		Numbers: []int{606},
		Causes: []Cause{{
			Text:    "The connection names no warehouse, and the user has no default warehouse that the role may use.",
			Confirm: verifyUser,
			Fix:     "Add a warehouse to the connection, or give the user a default warehouse.",
			Checks:  []CheckID{"user.warehouse"},
		}},
	},

	{
		ID: "network_policy", Stage: Login, Message: "This IP address is not allowed to access Snowflake",
		Numbers: []int{390422}, Phrases: []string{"is not allowed to access snowflake"},
		Causes: []Cause{{
			Text:    "A network policy does not allow the IP address that the login came from.",
			Confirm: verifyUser + " It names the policies in force.",
			Fix:     "Connect from a network that the policy allows, or ask an administrator to allow the address.",
			Checks:  []CheckID{NetworkPolicyCheck},
		}},
	},
	{
		ID: "wrong_password", Stage: Login, Message: "Incorrect username or password",
		Numbers: []int{390100},
		Causes: []Cause{{
			Text:    "The login name or the password is wrong, or is for another account.",
			Confirm: "Sign in to Snowsight with the same account, login name and password.",
			Fix:     "Use the login name, which can differ from the user's name.",
		}},
	},
	{
		ID: "user_disabled", Stage: Login, Message: "User access disabled",
		Numbers: []int{390101},
		Causes: []Cause{{
			Text: "The user is disabled.", Confirm: verifyUser, Checks: []CheckID{"user.status"},
			Fix: "Ask an administrator why. To allow every login of this user again (TRUE undoes it), they can run ALTER USER <name> SET DISABLED = FALSE;",
		}},
	},
	{
		ID: "user_locked", Stage: Login, Message: "User temporarily locked",
		Numbers: []int{390102},
		Causes: []Cause{{
			Text: "Failed logins have locked the user.", Confirm: verifyUser, Checks: []CheckID{"user.status"},
			Fix: "Wait about 15 minutes, or have an administrator run ALTER USER <name> SET MINS_TO_UNLOCK = 0;",
		}},
	},
	{
		ID: "password_expired", Stage: Login, Message: "The password has expired",
		Numbers: []int{390106}, Phrases: []string{"password has expired"},
		Causes: []Cause{{
			Text: "The user must choose a new password.", Confirm: "Snowsight asks for a new password too.",
			Fix: "Sign in to Snowsight to set a new password, then try again.",
		}},
	},
	{
		ID: "session_expired", Stage: Login, Message: "Authentication token has expired",
		Numbers: []int{390111, 390112, 390114},
		Causes:  []Cause{{Text: "The session has expired.", Confirm: "A new login works.", Fix: "Try again, to log in with a new session."}},
	},
	{
		ID: "mfa_not_approved", Stage: Login, Message: "The MFA request was not approved",
		Numbers: []int{390120, 390126},
		Causes: []Cause{{
			Text: "The MFA push was denied, or was not answered in time.", Confirm: "Look for the request on your phone.",
			Fix: "Try again, and approve the sign-in on your phone or give an MFA code.",
		}},
	},
	{
		ID: "mfa_not_set_up", Stage: Login, Message: "MFA is not set up",
		Numbers: []int{390122},
		Causes: []Cause{{
			Text: "The user must use MFA, and has not set it up.", Confirm: "Snowsight asks to set up MFA.",
			Fix: "Sign in to Snowsight to set up MFA for this user, then try again.",
		}},
	},
	{
		ID: "mfa_locked", Stage: Login, Message: "MFA is locked",
		Numbers: []int{390123},
		Causes:  []Cause{{Text: "The user's MFA is locked.", Confirm: "Snowsight refuses the user too.", Fix: "Ask an administrator to unlock it."}},
	},
	{
		ID: "mfa_required", Stage: Login, Message: "MFA is required",
		Numbers: []int{390124, 390132, 394508},
		Causes: []Cause{{
			Text: "This user needs MFA.", Confirm: "Snowsight asks for a second factor too.",
			Fix: "Choose a password with MFA, and give a code from your authenticator app.",
		}},
	},
	{
		ID: "mfa_code_wrong", Stage: Login, Message: "The MFA code is wrong",
		Numbers: []int{390127},
		Causes: []Cause{{
			Text: "The MFA code was mistyped or too old. Each code lasts only seconds.", Confirm: "Look at the current code in your authenticator app.",
			Fix: "Try again with a fresh MFA code.",
		}},
	},
	{
		ID: "login_role", Stage: Login, Message: "The role specified in the connect string is not granted to this user",
		Numbers: []int{390186, 390189}, Phrases: []string{"specified in the connect string"},
		Causes: []Cause{{
			Text:    "The login asked for a role that does not exist, or that the user does not hold. With an OAuth token, the role must also be the token's role.",
			Confirm: roleNotGranted.Confirm, Checks: roleNotGranted.Checks,
			Fix: "Choose a role that is granted to this user.",
		}},
	},
	{
		ID: "no_single_sign_on", Stage: Login, Message: "There was an error related to the SAML Identity Provider",
		Numbers: []int{390190},
		Causes: []Cause{{
			Text: "This account seems to have no single sign-on.", Confirm: "Snowsight asks for a password, and does not send you to your company's page.",
			Fix: "Choose Snowflake's own sign-in page or a password instead.",
		}},
	},
	{
		ID: "browser_user_differs", Stage: Login, Message: "The user differs from the user currently logged in at the IDP",
		Numbers: []int{390191}, Phrases: []string{"currently logged in at the idp"},
		Causes: []Cause{{
			Text: "Your browser is signed in as a different user.", Confirm: "Open your company's sign-in page, and see who is signed in.",
			Fix: "Give the user that your browser is signed in as, or sign out there first.",
		}},
	},
	{
		ID: "login_default_missing", Stage: Login, Message: "The requested warehouse, database or schema does not exist or is not authorized",
		Numbers: []int{390201},
		Causes: []Cause{{
			Text: "The role may not use an object that the login or the user's defaults name.", Confirm: "Run DESC USER <user>; for the defaults.",
			Fix: "Choose a role that may use what Snowflake names, or have the user's defaults corrected.",
		}},
	},
	{
		ID: "authentication_policy", Stage: Login, Message: "Authentication attempt rejected by the current authentication policy",
		Numbers: []int{390202},
		Causes: []Cause{{
			Text: "An authentication policy forbids this way of signing in.", Confirm: verifyUser + " It names the policy.",
			Fix: "Choose another way, or ask an administrator which ones the policy allows.",
		}},
	},
	{
		ID: "network_policy_required", Stage: Login, Message: "Network policy is required",
		Numbers: []int{390432},
		Causes: []Cause{{
			Text: "A programmatic access token works only for a user under a network policy.", Confirm: "Run SHOW PARAMETERS LIKE 'NETWORK_POLICY' IN USER <user>;",
			Fix: "Ask an administrator for a network policy, or choose another way to sign in.",
		}},
	},

	{
		ID: "insufficient_privileges", Stage: Statement, Message: "Insufficient privileges",
		Numbers: []int{3001},
		Causes: []Cause{{
			Text:    "Changing an integration requires its OWNERSHIP, and creating one requires the CREATE INTEGRATION privilege.",
			Confirm: "Run SELECT CURRENT_ROLE();",
			Fix:     "Work as the role that owns the integration, usually ACCOUNTADMIN.",
		}},
	},
	{
		ID: "partner_exists", Stage: Statement, Message: "Integration of this type already exists",
		Numbers: []int{390950},
		Causes: []Cause{{
			Text: "An account can have only one integration for this partner application.", Confirm: "Find the existing one with snowauth show.",
			Fix: "Change the existing integration with snowauth edit.",
		}},
	},
	{
		ID: "name_taken", Stage: Statement, Message: "Object already exists",
		Numbers: []int{2002},
		Causes: []Cause{{
			Text: "The name is taken. All kinds of integration share their names, and your role may not see them all.", Confirm: "Run SHOW INTEGRATIONS; as ACCOUNTADMIN.",
			Fix: "Choose another name, or use the role that owns the integration.",
		}},
	},
	{
		ID: "redirect_needs_tls", Stage: Statement, Message: "The redirect URI must use TLS",
		Numbers: []int{390316},
		Causes: []Cause{{
			Text: "A redirect URI is not https. Snowflake's message says False where it means TRUE.", Confirm: "Run snowauth check FILE on the statement.",
			Fix: "Use an https redirect URI, or set OAUTH_ALLOW_NON_TLS_REDIRECT_URI to TRUE.",
		}},
	},
	{
		ID: "admin_roles_named", Stage: Statement, Message: "Roles [ACCOUNTADMIN, ORGADMIN, SECURITYADMIN] are blocked",
		Numbers: []int{3629},
		Causes: []Cause{{
			Text: "The blocked list names admin roles. This account blocks those by itself, so they stay blocked.", Confirm: "Run snowauth check FILE on the statement.",
			Fix: "Name only ordinary roles in the blocked list.",
		}},
	},
	{
		ID: "empty_network_policy", Stage: Statement, Message: "Empty network policy",
		Numbers: []int{98519},
		Causes: []Cause{{
			Text: "The network policy allows no IP address.", Confirm: "Run DESC NETWORK POLICY <policy>;",
			Fix: "Choose a network policy that allows the application's IP addresses. Adding them to this policy also changes everything else that uses it.",
		}},
	},
	{
		ID: "missing_option", Stage: Statement, Message: "Missing option(s)",
		Numbers: []int{2029},
		Causes: []Cause{{
			Text: "The statement lacks a required property, usually OAUTH_CLIENT_TYPE.", Confirm: "Run snowauth check FILE on the statement.",
			Fix: "Run snowauth --from FILE, which asks for what is missing.",
		}},
	},
	{
		ID: "not_found", Stage: Statement, Message: "Does not exist or not authorized",
		Numbers: []int{2003},
		Causes: []Cause{{
			Text:    "The object that Snowflake names does not exist, or your role cannot see it.",
			Confirm: "Run SHOW INTEGRATIONS; or SHOW ROLES; with the same role.",
			Fix:     "Check its spelling and case, and your role. A role or a network policy must be created first.",
		}},
	},

	{
		ID: "invalid_client", Stage: Application, Message: "invalid_client",
		Phrases: []string{"invalid client"},
		Causes: []Cause{{
			Text:    "A network policy blocks the application's servers. Snowflake's login history may not show this.",
			Confirm: "Run snowauth verify NAME. It names the policy in force.",
			Fix:     "Give the integration a network policy of its own that allows those servers.",
			Checks:  []CheckID{NetworkPolicyCheck},
		}, {
			Text:    "The application's client secret is wrong, or has been replaced.",
			Confirm: "Compare it with both secrets in snowauth show NAME --show-secret.",
			Fix:     "Enter a current client secret in the application.",
		}, integrationReplaced, integrationDisabled, {
			Text:    "The application encodes the client ID and secret wrongly for Basic authentication.",
			Confirm: "Run snowauth verify NAME --sign-in. If that works, suspect the application or a network policy.",
			Fix:     "Have the application send the client ID and secret in the POST body.",
		}},
	},
	{
		ID: "invalid_grant", Stage: Application, Message: "invalid_grant",
		Phrases: []string{"provided grant or refresh token is invalid"},
		Causes: []Cause{{
			Text:    "The refresh token has expired or was revoked. It lasts 90 days at most.",
			Confirm: "Compare the time since the user signed in with OAUTH_REFRESH_TOKEN_VALIDITY in snowauth show NAME.",
			Fix:     "The user signs in again. A job that runs with no user present needs a key pair instead.",
		}, {
			Text:    "Refresh tokens are single-use, and the application did not store the new one.",
			Confirm: "Look at OAUTH_SINGLE_USE_REFRESH_TOKENS_REQUIRED in snowauth show NAME.",
			Fix:     "Have the application store each new token, or turn the setting off with snowauth edit NAME.",
			Checks:  []CheckID{"integration.application"},
		}, {
			Text:    "The role was dropped and created again, or the token belongs to another client.",
			Confirm: "Sign in again. A new token works.",
			Fix:     "Each user signs in again, once.",
		}, {
			Text:    "The authorization code was used twice, or with a different redirect URI or PKCE verifier.",
			Confirm: "The error comes right after signing in, and not later.",
			Fix:     "The application must use each code once, with the values that it sent at sign-in.",
		}},
	},
	{
		ID: "access_denied", Stage: Browser, Message: "access_denied",
		Causes: []Cause{{
			Text: "The user chose Deny on Snowflake's consent page.", Confirm: "Ask the user.", Fix: "Sign in again, and choose Allow.",
		}, roleBlocked, roleNotAllowed},
	},
	{
		ID: "unsupported_grant_type", Stage: Application, Message: "unsupported_grant_type",
		Causes: []Cause{{
			Text:    "The application used a grant such as client_credentials. Snowflake OAuth has only authorization_code and refresh_token, which need a user and a browser.",
			Confirm: "Look at the grant type in the application's settings.",
			Fix:     "For a job with no user, use a key pair, a programmatic access token or External OAuth.",
		}},
	},
	{
		ID: "invalid_request", Stage: Application, Message: "invalid_request",
		Causes: []Cause{{
			Text:    "The token request lacks a parameter, or sends the client secret both in a header and in the body.",
			Confirm: "Run snowauth verify NAME --sign-in. If that works, the application's request is at fault.",
			Fix:     "Send grant_type, code and redirect_uri as a form, and the client secret once.",
		}},
	},
	{
		ID: "page_not_found", Stage: Browser, Message: "404 Not Found",
		Phrases: []string{"error 404"},
		Causes: []Cause{{
			Text:    "The application opened a path other than /oauth/authorize. An MCP client does so when it was given only the account's host.",
			Confirm: verifyURL,
			Fix:     "Give the application the endpoints, or the whole MCP server URL, from snowauth show NAME.",
			Checks:  []CheckID{"address.path"},
		}},
	},
}
