package verify

// Explain gives the likely causes of an OAuth error.
func Explain(code string) string {
	switch code {
	case "invalid_client":
		return "Either a network policy blocks the caller's address, or the client id or secret is wrong, the integration is disabled, or the id and secret were not URL-encoded for Basic authentication."
	case "invalid_grant":
		return "The code or refresh token has expired, was used already or was revoked, or the redirect URI or PKCE verifier differs from the one at sign-in."
	case "invalid_scope":
		return "The role is not granted, is blocked or is in the wrong case, or Snowflake has no such scope. snowauth verify --as-role checks a role."
	case "access_denied":
		return "Consent was declined, or the role may not be used with this integration."
	case "unsupported_grant_type":
		return "Snowflake has only the authorization_code and refresh_token grants."
	case "invalid_request":
		return "A parameter is missing or malformed, or the client authenticated in two ways at once."
	}
	return "snowauth does not know this error. Snowflake's login history may say more."
}
