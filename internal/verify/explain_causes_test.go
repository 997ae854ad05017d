package verify_test

import (
	"testing"

	"snowauth/internal/testkit"
	"snowauth/internal/verify"
)

func TestEachErrorHasItsCauses(t *testing.T) {
	for said, want := range map[string][]string{
		"invalid_grant":                     {"single-use", "role was dropped", "another client"},
		"invalid_client":                    {"network policy", "POST body"},
		"OAUTH_AUTHORIZE_INVALID_CLIENT_ID": {"No integration has", "!network policy"},
		"390303 (08004)":                    {"grants changed"},
		"invalid_request 390309":            {"Leave the user out"},
		"invalid_scope The role ALL requested has been explicitly blocked": {"default role", "Keep the admin roles blocked"},
		"teapot": {"does not know"},
	} {
		testkit.Contains(t, verify.Explain(said), want...)
	}
}
