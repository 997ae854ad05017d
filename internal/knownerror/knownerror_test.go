package knownerror

import (
	"fmt"
	"testing"
)

func TestFind(t *testing.T) {
	for report, want := range map[string]string{
		"Error occurred in authorization\nInvalid consent\n  request.": "invalid_consent",
		" 390303\n": "invalid_access_token",
		"2003":      "not_found",
		`{"data":null,"error":"invalid_client","message":"This is an invalid client."}`: "invalid_client",
		"OAUTH_AUTHORIZE_INVALID_CLIENT_ID":                                             "unknown_client_id",
		"error=invalid_scope&error_description=The+role+ALL+requested+has+been+blocked": "role_all_blocked",
		"https://claude.ai/settings/connectors?oauth_error=invalid_client":              "invalid_client",
		"invalid_request 390309":                                                                     "username_mismatch",
		"09:30:00.390303 ERROR 390318 (08001): Failed to connect":                                    "token_expired",
		"250001 (08001): Incoming request with IP/Token 10.0.0.1 is not allowed to access Snowflake": "network_policy",

		// These only look like an error.
		"09:30:00.390303 connected": "",
		"token ver:1-a390303b":      "",
		"since 2003":                "",
		"MY_INVALID_CLIENT_TEST":    "",
		"teapot":                    "",
	} {
		got := ""
		if entry := Find(report); entry != nil {
			got = entry.ID
		}
		if got != want {
			t.Errorf("Find(%q) = %q, want %q", report, got, want)
		}
	}
}

func TestEveryEntryIsCompleteAndCanBeFound(t *testing.T) {
	ids := map[string]bool{}
	for _, entry := range All() {
		if ids[entry.ID] || entry.Stage == "" || len(entry.Causes) == 0 {
			t.Errorf("%s repeats an ID, or lacks a stage or a cause", entry.ID)
		}
		ids[entry.ID] = true
		for _, sign := range entry.signs() {
			if found := Find(fmt.Sprintf("failed: %s.", sign)); found != entry {
				t.Errorf("%q does not find %s, but %v", sign, entry.ID, found)
			}
		}
		for _, cause := range entry.Causes {
			if cause.Text == "" || cause.Confirm == "" || cause.Fix == "" {
				t.Errorf("%s has an incomplete cause: %+v", entry.ID, cause)
			}
		}
	}
}
