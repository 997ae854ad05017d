package verify

import (
	"net/url"
	"slices"
	"strings"
)

// An oauthError is known by any of its signs: a code, a number, or words of its message.
type oauthError struct {
	signs  []string
	causes string
}

// oauthErrors has Snowflake's numbers and messages before the standard's codes, which say less.
var oauthErrors = []oauthError{
	{
		signs:  []string{"role all requested"},
		causes: "The application asked for session:role:all, which means the user's default role. Give the user an ordinary default role that the integration allows, or name a role if the application can (Claude cannot). Keep the admin roles blocked.",
	},
	{
		signs:  []string{"use role not allowed"},
		causes: "A session keeps the role that it signed in with. Sign in with the other role, or let the integration use secondary roles.",
	},
	{
		signs:  []string{"390302", "oauth_consent_invalid", "invalid consent request"},
		causes: "The role is not granted to the user, is in the wrong case, is blocked, or is not an allowed one. Often it is an administrator's default role. snowauth verify --user names roles that would work.",
	},
	{
		signs:  []string{"390303", "oauth_access_token_invalid", "invalid oauth access token"},
		causes: "The access token has expired or is not valid, or its role or that role's grants changed after it was issued. Refresh it, or sign in again.",
	},
	{signs: []string{"390304", "invalid_response_type", "unsupported_response_type"}, causes: "The application must send response_type=code."},
	{signs: []string{"390305", "invalid_state_length"}, causes: "The application sent a state of over 2048 characters."},
	{
		signs:  []string{"390306", "invalid_client_id"},
		causes: "No integration has that client id: it was replaced or is in another account, a + in the id was not encoded, or a driver fell back on an id of its own. snowauth show has the id.",
	},
	{
		signs:  []string{"390307", "invalid_redirect_uri"},
		causes: "The redirect URI is malformed, or differs from the registered ones in scheme, host, port, case or a trailing slash. Some applications show one and send another.",
	},
	{
		signs:  []string{"390308", "invalid_scope", "requested scope is invalid"},
		causes: "The role is not granted, is blocked or is in the wrong case; the application has no role set, and sent an empty one or a word like undefined; session:role-any was sent without its mode; or Snowflake has no such scope. snowauth verify --as-role checks a role.",
	},
	{
		signs:  []string{"390309", "oauth_usernames_mismatch"},
		causes: "The connection names a user other than the one who signed in. Leave the user out, or sign in as that user.",
	},
	{signs: []string{"390311", "invalid_code_challenge"}, causes: "PKCE is required and was not sent, or its method is not S256."},
	{signs: []string{"390318"}, causes: "The access token has expired. The application must refresh it."},
	{
		signs:  []string{"invalid_client"},
		causes: "Either a network policy blocks the caller's address, or the client id or secret is wrong, the integration is disabled or was replaced, or the id and secret were encoded wrongly for Basic authentication. Sending them in the POST body avoids the last.",
	},
	{
		signs:  []string{"invalid_grant"},
		causes: "The code or refresh token has expired, was revoked, belongs to another client, or was used already, as with single-use refresh tokens; the role was dropped and made again; or the redirect URI or PKCE verifier differs from the one at sign-in.",
	},
	{signs: []string{"access_denied"}, causes: "Consent was declined, or the role may not be used with this integration."},
	{signs: []string{"unsupported_grant_type"}, causes: "Snowflake has only the authorization_code and refresh_token grants."},
	{signs: []string{"invalid_request"}, causes: "A parameter is missing or malformed, or the client authenticated in two ways at once."},
}

// KnownCauses finds an OAuth error's code, number or message in what Snowflake said, and gives its causes.
func KnownCauses(said string) (causes string, known bool) {
	said = strings.ToLower(said)
	for _, e := range oauthErrors {
		if slices.ContainsFunc(e.signs, func(sign string) bool { return strings.Contains(said, sign) }) {
			return e.causes, true
		}
	}
	return "", false
}

// Explain is KnownCauses, with a next step for an error that is not known.
func Explain(said string) string {
	if causes, known := KnownCauses(said); known {
		return causes
	}
	return "snowauth does not know this error. Snowflake's login history may say more."
}

// ExplainReturn is Explain for the query that a refused sign-in sends the browser back with.
func ExplainReturn(query url.Values) string {
	return Explain(query.Get("error") + " " + query.Get("error_description"))
}
