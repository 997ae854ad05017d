package knownerror

// The checks that causes suggest. verify leaves out the one that it has just made.
const (
	VerifyName   = "snowauth verify NAME"
	VerifyUser   = "snowauth verify NAME --user USER"
	VerifyURL    = "snowauth verify NAME --url 'URL'"
	VerifySignIn = "snowauth verify NAME --sign-in"
)

const (
	showName  = "snowauth show NAME"
	checkFile = "snowauth check FILE"
	checkURL  = "Check the URL of the error page."
)

// The causes that several errors share.
var (
	roleBlocked = Cause{
		Text:        "The role is blocked. Snowflake blocks ACCOUNTADMIN and SECURITYADMIN, so an administrator's default role often fails.",
		ConfirmWith: VerifyUser,
		Fix:         "Give the sign-in an ordinary role. Keep the admin roles blocked.",
		Checks:      []CheckID{"role.blocked"},
	}
	roleNotGranted = Cause{
		Text:        "The role is not granted to the user.",
		ConfirmWith: "SHOW GRANTS TO USER <user>;",
		Fix:         "Give the sign-in a role that the user holds.",
		Checks:      []CheckID{"role.granted"},
	}
	roleNotAllowed = Cause{
		Text:    "The integration allows only certain roles, and the role is not one of them.",
		Confirm: "Look at ALLOWED_ROLES_LIST.", ConfirmWith: showName,
		Fix:    "Give the sign-in a role from that list.",
		Checks: []CheckID{"role.allowed"},
	}
	badScope = Cause{
		Text:    "The scope is wrong: its role is empty, is a word like undefined, or is in lower case. Or Snowflake has no such scope, as with openid.",
		Confirm: checkURL, ConfirmWith: VerifyURL,
		Fix:    "Enter the role in the application, spelled as SHOW ROLES spells it.",
		Checks: []CheckID{"address.scope"}, InScope: true,
	}
	tokenExpired = Cause{
		Text:    "The access token has expired. It usually lasts 10 minutes.",
		Confirm: "Sign in again, and see whether the error returns after the same time.",
		Fix:     "The application must get a new access token with its refresh token.",
	}
	integrationReplaced = Cause{
		Text:    "The application has an old or wrong client ID. CREATE OR REPLACE makes a new one.",
		Confirm: "Compare the application's client ID with the integration's.", ConfirmWith: showName,
		Fix:    "Give the application the current client ID and client secret.",
		Checks: []CheckID{"address.client_id"},
	}
	policyBlocks = Cause{
		Text:        "A network policy blocks the application's servers. Snowflake's login history may not show this.",
		ConfirmWith: VerifyName,
		Fix:         "Give the integration a network policy of its own that allows those servers: their IP addresses, or over a private link their VPC endpoint ID.",
		Checks:      []CheckID{NetworkPolicyCheck},
	}
	wrongSecret = Cause{
		Text:    "The application's client secret is wrong, or has been replaced.",
		Confirm: "Compare it with both of the integration's secrets.", ConfirmWith: showName + " --show-secret",
		Fix: "Enter a current client secret in the application.",
	}
	noRefreshToken = Cause{
		Text:    "The application has no refresh token: the integration issues none, or the scope lacks refresh_token.",
		Confirm: "Compare the application's scope with the integration's.", ConfirmWith: showName,
		Fix:    "Turn refresh tokens on. If the application has a field for the scope, add refresh_token. A job that runs with no user present needs a key pair instead.",
		Checks: []CheckID{"tokens.period/no_refresh"},
	}
	refreshExpired = Cause{
		Text:    "The refresh token has expired or was revoked. It lasts 90 days at most.",
		Confirm: "Compare the time since the user signed in with OAUTH_REFRESH_TOKEN_VALIDITY.", ConfirmWith: showName,
		Fix: "The user signs in again. A job that runs with no user present needs a key pair instead.",
	}
	singleUseTokens = Cause{
		Text:    "Refresh tokens are single-use, and the application did not store the new one.",
		Confirm: "Look at OAUTH_SINGLE_USE_REFRESH_TOKENS_REQUIRED.", ConfirmWith: showName,
		Fix: "Have the application store each new token, or turn the setting off.", FixWith: "snowauth apply --name NAME --single-use-refresh-tokens-required=false",
		Checks: []CheckID{"integration.application/single_use"},
	}
	interfacesNarrowed = Cause{
		Text:        "The user's ALLOWED_INTERFACES leaves out the interface that the application uses. An MCP client then signs in, and asks to sign in again.",
		ConfirmWith: VerifyUser,
		Fix:         "If the user may have every interface of Snowflake, allow them all.", FixWith: "ALTER USER <user> SET ALLOWED_INTERFACES = ('ALL');",
		Checks: []CheckID{"user.interfaces"},
	}
	integrationDisabled = Cause{
		Text:        "The integration is disabled.",
		ConfirmWith: VerifyName,
		Fix:         "Enable the integration, unless it was turned off on purpose.", FixWith: "snowauth apply --name NAME --enabled",
		Checks: []CheckID{"integration.enabled"},
	}
)

// NetworkPolicyCheck stands in the cause that a network policy explains. That check
// never fails, because verify cannot know where the application connects from.
const NetworkPolicyCheck CheckID = "network.application"

// roleErrors and requestErrors are Snowflake's own messages, which often come with a code of the OAuth standard that says less.
var (
	roleErrors    = []string{"role_all_blocked", "role_blocked", "invalid_role"}
	requestErrors = append([]string{
		"invalid_consent", "invalid_scope", "invalid_redirect_uri", "unknown_client_id", "invalid_code_challenge", "invalid_response_type", "invalid_state",
		"username_mismatch", "network_policy", "identity_provider",
	}, roleErrors...)
)

// table has the errors that Snowflake itself gives for its own OAuth.
var table = []*Entry{
	{
		ID: "role_all_blocked", Stage: Browser, Message: "The role ALL requested has been explicitly blocked",
		Phrases: []string{"role all requested"},
		Causes: []Cause{{
			Text:        "An MCP client asked for session:role:all, which means the user's default role. That role is blocked, or is not an allowed role.",
			ConfirmWith: VerifyUser,
			Fix:         "Give the user an ordinary default role that the integration allows. Keep the admin roles blocked.",
			Checks:      []CheckID{"role.blocked", "role.allowed"},
		}, {
			Text:    "The user holds an admin role. Some users report this error even with an ordinary default role.",
			Confirm: "Sign in as a user who holds no admin role.",
			Fix:     "If the client can name a role, name one, and list it in OAUTH_SCOPES_SUPPORTED.",
		}},
	},
	{
		ID: "role_blocked", Stage: Browser, Message: "The role requested has been explicitly blocked",
		YieldsTo: []string{"role_all_blocked"},
		Phrases:  []string{"has been explicitly blocked"},
		Causes:   []Cause{roleBlocked, roleNotAllowed},
	},
	{
		ID: "invalid_role", Stage: Browser, Message: "The role requested is an invalid role",
		Phrases: []string{"is an invalid role"},
		Causes: []Cause{{
			Text:    "The scope names a role that does not exist. The application may have added a quotation mark, or changed the case.",
			Confirm: "Compare the role in the message with SHOW ROLES, or check the URL of the error page.", ConfirmWith: VerifyURL,
			Fix:    "Enter the role in the application without quotation marks, spelled as SHOW ROLES spells it.",
			Checks: []CheckID{"address.scope", "role.granted"},
		}},
	},
	{
		ID: "invalid_consent", Stage: Browser, Message: "Invalid consent request",
		YieldsTo: roleErrors,
		Numbers:  []int{390302}, Phrases: []string{"oauth_consent_invalid", "generating or validating consent"},
		Causes: []Cause{roleBlocked, roleNotGranted, roleNotAllowed, badScope},
	},
	{
		ID: "invalid_scope", Stage: Browser, Message: "The requested scope is invalid",
		YieldsTo: roleErrors,
		Numbers:  []int{390308}, Phrases: []string{"requested scope is invalid", "scope requested is not a valid scope", "invalid_scope", "oauth_authorize_invalid_scope"},
		Causes: []Cause{badScope, roleBlocked, roleNotGranted, roleNotAllowed, {
			Text:    "The scope has session:role-any, and OAUTH_ANY_ROLE_MODE is off.",
			Confirm: "Look for session:role-any in the URL of the error page.",
			Fix:     "Have the application ask for one role.", InScope: true,
		}},
	},
	{
		ID: "invalid_redirect_uri", Stage: Browser, Message: "There is a mismatch in the given redirect uri",
		Numbers: []int{390307},
		Phrases: []string{"mismatch in the given redirect", "does not match the * redirect_uri", "redirect uri doesn't match", "redirect uri does not match", "invalid redirect uri", "redirect uri mismatch", "redirect_uri_mismatch", "invalid_redirect_uri", "oauth_authorize_invalid_redirect_uri"},
		Causes: []Cause{{
			Text:    "The application sent a redirect URI that is not registered. Even the port, a trailing slash or 127.0.0.1 for localhost counts. Some applications show one URI and send another.",
			Confirm: checkURL, ConfirmWith: VerifyURL,
			Fix: "Have the application send the registered URI, or add the one that it sends.", FixWith: "snowauth edit NAME",
			Checks: []CheckID{"address.redirect_uri"},
		}},
	},
	{
		ID: "unknown_client_id", Stage: Browser, Message: "OAuth client integration with the given client id is not found",
		Numbers: []int{390306}, Phrases: []string{"given client id is not found", "invalid_client_id", "oauth_authorize_invalid_client_id"},
		Causes: []Cause{integrationReplaced, {
			Text:    "The application did not URL-encode a + in the client ID, so Snowflake read it as a space.",
			Confirm: checkURL, ConfirmWith: VerifyURL,
			Fix: "Enter the client ID with %2B in place of each +, or have the application encode it.",
		}, {
			Text:    "The application connects to another Snowflake account.",
			Confirm: "Compare the host of the error page with the account URL.", ConfirmWith: showName,
			Fix:    "Give the application that account URL.",
			Checks: []CheckID{"address.host"},
		}, {
			Text:    "A Snowflake driver was given no client ID or no client secret, and used LOCAL_APPLICATION instead.",
			Confirm: "Look for client_id=LOCAL_APPLICATION in the URL of the error page.",
			Fix:     "Give the driver both the client ID and the client secret.",
		}},
	},
	{
		ID: "invalid_code_challenge", Stage: Browser, Message: "Invalid code challenge",
		Numbers: []int{390311}, Phrases: []string{"code challenge method is missing", "invalid_code_challenge", "oauth_authorize_invalid_code_challenge_params"},
		Causes: []Cause{{
			Text:    "The integration requires PKCE, and the application did not use it.",
			Confirm: "Look for code_challenge and code_challenge_method in the URL of the error page.",
			Fix:     "Turn PKCE on in the application. Only if the application has no PKCE, stop requiring it.", FixWith: "snowauth apply --name NAME --enforce-pkce=false",
			Checks: []CheckID{"address.pkce/required"},
		}, {
			Text:    "The application used PKCE with a method other than S256.",
			Confirm: checkURL, ConfirmWith: VerifyURL,
			Fix:    "The application must send code_challenge_method=S256.",
			Checks: []CheckID{"address.pkce"},
		}},
	},
	{
		ID: "invalid_response_type", Stage: Browser, Message: "Invalid response type",
		Numbers: []int{390304}, Phrases: []string{"unsupported_response_type", "oauth_authorize_invalid_response_type"},
		Causes: []Cause{{
			Text: "The application sent a response_type that Snowflake does not support.", Confirm: checkURL, ConfirmWith: VerifyURL,
			Fix: "The application must send response_type=code.", Checks: []CheckID{"address.response_type"},
		}},
	},
	{
		ID: "invalid_state", Stage: Browser, Message: "Invalid state length",
		Numbers: []int{390305}, Phrases: []string{"oauth_authorize_invalid_state_length"},
		Causes: []Cause{{
			Text: "The application sent a state parameter of more than 2048 characters.", Confirm: checkURL, ConfirmWith: VerifyURL,
			Fix: "The application must send a shorter one.", Checks: []CheckID{"address.state"},
		}},
	},

	{
		ID: "token_expired", Stage: Application, Message: "OAuth access token expired",
		YieldsTo: []string{"external_oauth"}, Phrases: []string{"oauth_token_expired", "oauth_access_token_expired", "oauth access token * expired"},
		Numbers: []int{390318},
		Causes:  []Cause{tokenExpired, noRefreshToken},
	},
	{
		ID: "invalid_access_token", Stage: Application, Message: "Invalid OAuth access token",
		YieldsTo: []string{"external_oauth"},
		Numbers:  []int{390303}, Phrases: []string{"oauth_access_token_invalid", "oauth_token_invalid", "snowflake session is expired or invalid"},
		Causes: []Cause{tokenExpired, {
			Text:    "The token's role, or that role's grants, changed after the token was issued.",
			Confirm: "Sign in again. A new token works.",
			Fix:     "The application must ask the user to sign in when it gets this error.",
			Checks:  []CheckID{"role.granted"}, Past: true,
		}, {
			Text:    "A driver keeps sending a rejected token from its cache.",
			Confirm: "The error comes at once, and no browser opens.",
			Fix:     "Upgrade the driver, or clear its token cache.",
		}, {
			Text:    "The token is not this account's Snowflake OAuth token. It may be a programmatic access token, an External OAuth token, or another account's.",
			Confirm: "Find out who issued the token. For External OAuth, SYSTEM$GET_LOGIN_FAILURE_DETAILS explains a UUID at the end of the message.",
			Fix:     "Use the authenticator and the account that the token is for. A programmatic access token needs programmatic_access_token, not oauth.",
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
		ID: "mcp_server_not_found", Stage: Application, Message: "MCP server does not exist or not authorized", From: MCPClient,
		Phrases: []string{"mcp server * does not exist"},
		Causes:  []Cause{mcpGrants, mcpURL},
	},
	{
		ID: "dynamic_registration", Stage: Application, Message: "Dynamic client registration not supported",
		Phrases: []string{"support * client registration", "client registration * not supported", "client registration failed", "dynamic registration failed"},
		Causes: []Cause{{
			Text: "The client tried to register itself, which Snowflake does not offer.", Confirm: "The client's settings have no client ID.",
			Fix: "Create an integration for the client, and give the client its client ID and secret.", FixWith: showName + " --show-secret",
		}},
	},
	{
		ID: "no_warehouse", Stage: Application, Message: "No active warehouse",
		Phrases: []string{"no warehouse specified"},
		Numbers: []int{606},
		Causes: []Cause{{
			Text:        "The connection names no warehouse, and the user has no default warehouse that the role may use.",
			ConfirmWith: VerifyUser,
			Fix:         "Add a warehouse to the connection, or give the user a default warehouse.",
			Checks:      []CheckID{"user.warehouse"},
		}},
	},

	{
		ID: "network_policy", Stage: Login, Message: "This IP address is not allowed to access Snowflake",
		Numbers: []int{390422}, Phrases: []string{"is not allowed to access snowflake", "incoming_ip_blocked", "incoming_request_blocked", "blocked by * network policy"},
		Causes: []Cause{{
			Text:        "A network policy does not allow the IP address that the login came from.",
			ConfirmWith: VerifyUser,
			Fix:         "Connect from a network that the policy allows, or ask an administrator to allow the address.",
			Checks:      []CheckID{NetworkPolicyCheck},
		}},
	},
	{
		ID: "wrong_password", Stage: Login, Message: "Incorrect username or password",
		YieldsTo: []string{"external_oauth"}, Phrases: []string{"incorrect_username_password"},
		Numbers: []int{390100},
		Causes: []Cause{{
			Text:    "The login name or the password is wrong, or is for another account.",
			Confirm: "Sign in to Snowsight with the same account, login name and password.",
			Fix:     "Use the login name, which can differ from the user's name.",
		}, {
			Text:    "If the login used a token and no password, this is External OAuth: the token names no Snowflake user, or more than one.",
			Confirm: "Test the token.", ConfirmWith: verifyToken,
			Fix: "Make the token's user claim match one user's login name or e-mail address, whichever the External OAuth integration maps it to.",
		}},
	},
	{
		ID: "user_disabled", Stage: Login, Message: "User access disabled",
		Phrases: []string{"user_access_disabled"},
		Numbers: []int{390101},
		Causes: []Cause{{
			Text: "The user is disabled.", ConfirmWith: VerifyUser, Checks: []CheckID{"user.status/disabled"},
			Fix: "Ask an administrator why. They can allow every login of this user again, and TRUE undoes that.", FixWith: "ALTER USER <user> SET DISABLED = FALSE;",
		}},
	},
	{
		ID: "user_locked", Stage: Login, Message: "User temporarily locked",
		Phrases: []string{"user_locked_temp"},
		Numbers: []int{390102},
		Causes: []Cause{{
			Text: "Failed logins have locked the user.", ConfirmWith: VerifyUser, Checks: []CheckID{"user.status/locked_out"},
			Fix: "Wait about 15 minutes, or have an administrator lift the lock.", FixWith: "ALTER USER <user> SET MINS_TO_UNLOCK = 0;",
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
		Phrases: []string{"session no longer exists", "master_token_expired"},
		Numbers: []int{390111, 390112, 390114},
		Causes:  []Cause{{Text: "The session has expired.", Confirm: "A new login works.", Fix: "Try again, to log in with a new session."}},
	},
	{
		ID: "mfa_not_approved", Stage: Login, Message: "The MFA request was not approved",
		Numbers: []int{390120, 390126}, Phrases: []string{"duo security authentication is denied"},
		Causes: []Cause{{
			Text: "The MFA push was denied, or was not answered in time.", Confirm: "Look for the request on your phone.",
			Fix: "Try again, and approve the sign-in on your phone or give an MFA code.",
		}},
	},
	{
		ID: "mfa_not_set_up", Stage: Login, Message: "MFA is not set up",
		Phrases: []string{"log in to snowsight to enroll", "multi-factor authentication is required", "not enrolled in duo"},
		Numbers: []int{390122, 390197},
		Causes: []Cause{{
			Text: "The user must use multi-factor authentication (MFA), and has not set it up.", Confirm: "Snowsight asks to set up MFA.",
			Fix: "Sign in to Snowsight to set up MFA for this user, then try again.",
		}},
	},
	{
		ID: "mfa_locked", Stage: Login, Message: "MFA is locked",
		Numbers: []int{390123}, Phrases: []string{"too many failed mfa"},
		Causes: []Cause{{Text: "The user's MFA is locked.", Confirm: "Snowsight refuses the user too.", Fix: "Ask an administrator to unlock it."}},
	},
	{
		ID: "mfa_required", Stage: Login, Message: "MFA is required",
		Phrases: []string{"mfa with totp is required", "current totp passcode"},
		Numbers: []int{390124, 390132, 394508},
		Causes: []Cause{{
			Text: "This is a login with a password, and not Snowflake OAuth. The user needs multi-factor authentication (MFA) for it.", Confirm: "Snowsight asks for a second factor too.",
			Fix: "Choose a password with MFA, and give a code from your authenticator app. Or use a browser login or a key pair.",
		}},
	},
	{
		ID: "mfa_method_unsupported", Stage: Login, Message: "None of your current MFA methods are supported",
		Numbers: []int{394509}, Phrases: []string{"supported for programmatic authentication"},
		Causes: []Cause{{
			Text: "A password login needs multi-factor authentication (MFA), and none of the user's methods works for a program.", Confirm: "Snowsight accepts the user's second factor.",
			Fix: "Use a browser login or a key pair, or add an authenticator app in Snowsight.",
		}},
	},
	{
		ID: "mfa_code_wrong", Stage: Login, Message: "The MFA code is wrong",
		Phrases: []string{"totp invalid", "invalid totp", "incorrect passcode"},
		Numbers: []int{390127},
		Causes: []Cause{{
			Text: "The MFA code was mistyped or too old. Each code lasts only seconds.", Confirm: "Look at the current code in your authenticator app.",
			Fix: "Try again with a fresh MFA code.",
		}},
	},
	{
		ID: "login_role", Stage: Login, Message: "The role specified in the connect string is not granted to this user",
		YieldsTo: []string{"default_role_unusable", "external_oauth"},
		Numbers:  []int{390186, 390189}, Phrases: []string{"specified in the connect string"},
		Causes: []Cause{{
			Text:        "The login asked for a role that does not exist, or that the user does not hold. With an OAuth token, the role must also be the token's role.",
			ConfirmWith: roleNotGranted.ConfirmWith, Checks: roleNotGranted.Checks,
			Fix: "Choose a role that is granted to this user.",
		}},
	},
	{
		ID: "no_default_role", Stage: Login, Message: "No default role has been assigned",
		Numbers: []int{390194},
		Causes: []Cause{{
			Text: "The user has no default role, and the sign-in named none. External OAuth, as Power BI uses, requires one.", ConfirmWith: VerifyUser,
			Fix: "Give the user a default role. Every login of theirs that does not choose a role starts with that one.", FixWith: "ALTER USER <user> SET DEFAULT_ROLE = <role>;",
			Checks: []CheckID{"role.choice/no_default"},
		}},
	},
	{
		ID: "default_role_unusable", Stage: Login, Message: "User's configured default role does not exist or is not granted",
		Phrases: []string{"configured default role"},
		Causes: []Cause{{
			Text: "The user's default role was dropped, or is not granted to them.", ConfirmWith: VerifyUser,
			Fix:    "Grant the role again, or give the user another default role. Changing it can void their refresh tokens.",
			Checks: roleNotGranted.Checks,
		}},
	},
	{
		ID: "interface_not_allowed", Stage: Login, Message: "Not authorized to access interface",
		Numbers: []int{395300},
		Causes:  []Cause{interfacesNarrowed},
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
		Phrases: []string{"the requested * does not exist or not authorized"},
		Numbers: []int{390201},
		Causes: []Cause{{
			Text: "The role may not use an object that the login or the user's defaults name.", Confirm: "Look at the user's defaults.", ConfirmWith: "DESC USER <user>;",
			Fix: "Choose a role that may use what Snowflake names, or have the user's defaults corrected.",
		}},
	},
	{
		ID: "authentication_policy", Stage: Login, Message: "Authentication attempt rejected by the current authentication policy",
		Numbers: []int{390202},
		Causes: []Cause{{
			Text: "An authentication policy forbids this way of signing in.", ConfirmWith: VerifyUser, Checks: []CheckID{"user.authentication_policy"},
			Fix: "Choose another way, or ask an administrator which ones the policy allows.",
		}},
	},
	{
		ID: "network_policy_required", Stage: Login, Message: "Network policy is required",
		Numbers: []int{390432},
		Causes: []Cause{{
			Text: "A programmatic access token works only for a user under a network policy.", ConfirmWith: "SHOW PARAMETERS LIKE 'NETWORK_POLICY' IN USER <user>;",
			Fix: "Ask an administrator for a network policy, or choose another way to sign in.",
		}},
	},

	{
		ID: "insufficient_privileges", Stage: Statement, Message: "Insufficient privileges",
		Numbers: []int{3001},
		Causes: []Cause{{
			Text:        "Changing an integration requires its OWNERSHIP, and creating one requires the CREATE INTEGRATION privilege.",
			ConfirmWith: "SELECT CURRENT_ROLE();",
			Fix:         "Work as the role that owns the integration, usually ACCOUNTADMIN.",
		}},
	},
	{
		ID: "partner_exists", Stage: Statement, Message: "Integration of this type already exists",
		Numbers: []int{390950},
		Causes: []Cause{{
			Text: "An account can have only one integration for this partner application.", ConfirmWith: "snowauth show",
			Fix: "Change the existing integration.", FixWith: "snowauth edit",
		}},
	},
	{
		ID: "name_taken", Stage: Statement, Message: "Object already exists",
		Numbers: []int{2002},
		Causes: []Cause{{
			Text: "The name is taken. All kinds of integration share their names, and your role may not see them all.", Confirm: "List the integrations as ACCOUNTADMIN.", ConfirmWith: "SHOW INTEGRATIONS;",
			Fix: "Choose another name, or use the role that owns the integration.",
		}},
	},
	{
		ID: "redirect_needs_tls", Stage: Statement, Message: "The redirect URI must use TLS",
		Numbers: []int{390316},
		Causes: []Cause{{
			Text: "A redirect URI is not https. Snowflake's message says False where it means TRUE.", ConfirmWith: checkFile,
			Fix: "Use an https redirect URI, or set OAUTH_ALLOW_NON_TLS_REDIRECT_URI to TRUE.",
		}},
	},
	{
		ID: "admin_roles_named", Stage: Statement, Message: "Roles [ACCOUNTADMIN, ORGADMIN, SECURITYADMIN] are blocked",
		Numbers: []int{3629},
		Causes: []Cause{{
			Text: "The blocked list names admin roles. This account blocks those by itself, so they stay blocked.", ConfirmWith: checkFile,
			Fix: "Name only ordinary roles in the blocked list.",
		}},
	},
	{
		ID: "empty_network_policy", Stage: Statement, Message: "Empty network policy",
		Numbers: []int{98519},
		Causes: []Cause{{
			Text: "The network policy allows no IP address.", ConfirmWith: "DESC NETWORK POLICY <policy>;",
			Fix: "Choose a network policy that allows the application's IP addresses. Adding them to this policy also changes everything else that uses it.",
		}},
	},
	{
		ID: "missing_option", Stage: Statement, Message: "Missing option(s)",
		Numbers: []int{2029},
		Causes: []Cause{{
			Text: "The statement lacks a required property, usually OAUTH_CLIENT_TYPE.", ConfirmWith: checkFile,
			Fix: "The wizard asks for what is missing.", FixWith: "snowauth --from FILE",
		}},
	},
	{
		ID: "invalid_property", Stage: Statement, Message: "Invalid property",
		Numbers: []int{1420},
		Causes: []Cause{{
			Text: "That kind of integration does not take the property. Tableau and Looker take fewer than a custom client. Other objects give this error too.", ConfirmWith: checkFile,
			Fix: "Remove the property that the message names, or use a custom client.",
		}},
	},
	{
		ID: "secrets_name", Stage: Statement, Message: "Invalid value for parameter 'OAuth Client Integration name'",
		Phrases: []string{"oauth client integration name"},
		Causes: []Cause{{
			Text: "SYSTEM$SHOW_OAUTH_CLIENT_SECRETS was given the name with double quotes around it.", Confirm: "The message shows the name as it arrived.",
			Fix: "Give the name exactly as SHOW INTEGRATIONS spells it, in single quotes only.", FixWith: "SELECT SYSTEM$SHOW_OAUTH_CLIENT_SECRETS('<name>');",
		}},
	},
	{
		ID: "not_found", Stage: Statement, Message: "Does not exist or not authorized",
		YieldsTo: []string{"mcp_server_not_found", "default_role_unusable", "login_role", "login_default_missing"},
		Numbers:  []int{2003},
		Causes: []Cause{{
			Text:    "The object that Snowflake names does not exist, or your role cannot see it.",
			Confirm: "Look for the object in Snowsight, with the same role.",
			Fix:     "Check its spelling and case, and your role. A role or a network policy must be created first.",
		}},
	},

	{
		ID: "invalid_client", Stage: Application, Message: "invalid_client",
		YieldsTo: []string{"unknown_client_id", "network_policy", "identity_provider"},
		Phrases:  []string{"invalid client", "invalidclienterror"},
		Causes: []Cause{policyBlocks, wrongSecret, integrationReplaced, integrationDisabled, {
			Text:    "The application encodes the client ID and secret wrongly for Basic authentication.",
			Confirm: "If a trial sign-in works, suspect the application or a network policy.", ConfirmWith: VerifySignIn,
			Fix: "Have the application send the client ID and secret in the POST body.",
		}},
	},
	{
		ID: "invalid_grant", Stage: Application, Message: "invalid_grant",
		Phrases: []string{"grant or refresh token is invalid", "invalid grant", "invalidgranterror"}, YieldsTo: []string{"identity_provider"},
		Causes: []Cause{refreshExpired, singleUseTokens, {
			Text:    "The token's role was revoked or created again, the user's default role was changed, or the token belongs to another client.",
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
		YieldsTo: requestErrors,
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
		YieldsTo: requestErrors,
		Causes: []Cause{{
			Text:    "The token request lacks a parameter, or sends the client secret both in a header and in the body.",
			Confirm: "If a trial sign-in works, the application's request is at fault.", ConfirmWith: VerifySignIn,
			Fix: "Send grant_type, code and redirect_uri as a form, and the client secret once.",
		}},
	},
}
