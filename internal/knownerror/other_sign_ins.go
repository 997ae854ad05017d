package knownerror

const (
	lookUpUUID     = "If the message ends in a UUID, give it to this function, which requires the MONITOR privilege."
	failureDetails = "SELECT SYSTEM$GET_LOGIN_FAILURE_DETAILS('<uuid>');"
	verifyToken    = "SELECT SYSTEM$VERIFY_EXTERNAL_OAUTH_TOKEN('<token>');"
)

// otherSignIns has one entry for each kind of sign-in whose errors look like those of Snowflake OAuth.
var otherSignIns = []*Entry{
	{
		ID: "external_oauth", Stage: OtherSignIn, Message: "An External OAuth sign-in failed", Numbers: []int{390317},
		Phrases: []string{
			"failed to update data source credentials", "not listed in the access token", "oauth authorization server administrator", "oauth authz server",
			"external_oauth_invalid_*", "external_oauth_missing_*", "external_oauth_jws_invalid_*", "external_oauth_jws_cant_*", "external_oauth_access_token_*",
			"external_oauth_audience_validation_failed", "external_oauth_user_claim_missing", "audience mismatch", "audience of the access token",
			"claim) from the access token", "claim from the access token", "integration associated with the issuer", "public key from the authorization server",
		},
		Causes: []Cause{{
			Text:    "This is External OAuth, as Power BI uses, and not Snowflake OAuth. An identity provider, such as Entra ID or Okta, issues the token.",
			Confirm: "Test the token. A UUID at the end of the message can also be given to SYSTEM$GET_LOGIN_FAILURE_DETAILS.", ConfirmWith: verifyToken,
			Fix: "Compare the token's issuer, audience, user and role scope with the External OAuth integration, which must be enabled.",
		}},
	},
	{
		ID: "identity_provider", Stage: OtherSignIn, Message: "Microsoft Entra ID refused the sign-in",
		Phrases: []string{"aadsts*"},
		Causes: []Cause{{
			Text:    "An AADSTS error comes from your identity provider. It belongs to External OAuth or single sign-on, and not to Snowflake OAuth.",
			Confirm: "Look for the sign-in in the logs of Microsoft Entra ID.",
			Fix:     "Correct the application's registration there, as the message says.",
		}},
	},
	{
		ID: "programmatic_access_token", Stage: OtherSignIn, Message: "Programmatic access token is invalid",
		Numbers: []int{394400}, Phrases: []string{"pat_invalid", "programmatic access token * expired"},
		Causes: []Cause{{
			Text:    "This is a sign-in with a programmatic access token, and not Snowflake OAuth.",
			Confirm: "See whether the token has expired, and which role it is tied to.", ConfirmWith: "SHOW USER PROGRAMMATIC ACCESS TOKENS FOR USER <user>;",
			Fix: "Use a current token, copied whole, in the field that the driver expects it in.",
		}},
	},
	{
		ID: "key_pair", Stage: OtherSignIn, Message: "JWT token is invalid",
		Numbers: append([]int{390144}, between(394300, 394307)...),
		Phrases: []string{"jwt_token_*", "jwt token is expired", "jwt token was", "jwt token does not", "issue with the jwt token", "provided by the jwt token", "specified in the issuer"},
		Causes: []Cause{{
			Text:    "This is a sign-in with a key pair, and not Snowflake OAuth.",
			Confirm: lookUpUUID, ConfirmWith: failureDetails,
			Fix: "Check the user, the account identifier, the computer's clock, and that DESC USER shows the key's fingerprint.",
		}},
	},
	{
		ID: "single_sign_on", Stage: OtherSignIn, Message: "SAML response is invalid",
		Numbers: append([]int{390133}, between(390165, 390184)...),
		Phrases: []string{"saml_response_*", "saml response", "saml assertion", "saml idp configuration"},
		Causes: []Cause{{
			Text:    "This is single sign-on (SAML), and not Snowflake OAuth.",
			Confirm: lookUpUUID, ConfirmWith: failureDetails,
			Fix: "Check that the identity provider sends the user's login name, and that its settings match the SAML2 integration.",
		}},
	},
}

func between(first, last int) []int {
	var numbers []int
	for number := first; number <= last; number++ {
		numbers = append(numbers, number)
	}
	return numbers
}
