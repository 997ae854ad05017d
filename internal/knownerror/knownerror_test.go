package knownerror

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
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

		// The most specific entry wins.
		"002003 (02000): SQL compilation error:\nMCP server 'D.S.M' does not exist or not authorized.": "mcp_server_not_found",
		"User’s configured default role ‘R’ does not exist or not authorized":                          "default_role_unusable",
		`{"error_description": "AADSTS7000215: wrong secret", "error": "invalid_client"}`:              "identity_provider",
		"10:00 The role R requested has been explicitly blocked\n10:30 Invalid consent request":        "invalid_consent",
		"Role 'R' does not exist or not authorized":                                                    "not_found",
		"The role ALL requested has been explicitly blocked":                                           "role_all_blocked",
		`{"message": "Invalid code challenge", "error": "invalid_request"}`:                            "invalid_code_challenge",
		"Failed to update data source credentials: ODBC:ERROR [28000]\nOAuth access token expired.":    "external_oauth",
		"Failed to update data source credentials: User access disabled.":                              "user_disabled",

		// Numbers, names and colours.
		`{ "code" : "394304" }`:                   "key_pair",
		"the request failed with 390170":          "single_sign_on",
		"| 2026-01-05 | NO | 394400 | 10.0.0.1 |": "programmatic_access_token",
		"12:00:01 [main] 390197: no":              "mfa_not_set_up",
		"errorCode=394509":                        "mfa_method_unsupported",
		"refused (395300)":                        "interface_not_allowed",
		"EXTERNAL_OAUTH_JWS_INVALID_FORMAT":       "external_oauth",
		`JWT\_TOKEN\_ACCOUNT\_MISMATCH`:           "key_pair",
		"\x1b[1;31m390303\x1b[0m":                 "invalid_access_token",
		`\u001b[31minvalid_grant\u001b[0m`:        "invalid_grant",
		"Invalid \x1b[1mconsent\x1b[0m request":   "invalid_consent",
		"404":                                     "page_not_found",

		// A message that names no cause counts only when it is alone.
		"Request failed with status code 404":                      "page_not_found",
		"verify account name is correct. HTTP: 403":                "login_forbidden",
		"Error POSTing to endpoint (HTTP 401)":                     "unauthorized",
		"404 status sending message":                               "page_not_found",
		"invalid_grant\nKeyError: 'access_token'":                  "invalid_grant",
		"invalid_client\nAuthorization with the MCP server failed": "invalid_client",
		"Authentication token has expired. Please sign in again":   "session_expired",
		"our users keep getting logged out":                        "signs_in_again",

		// These only look like an error.
		"failed_rows=390303 error_count=390318": "",
		"Rows returned: 390303":                 "",
		"GET /x 200 (390303)":                   "",
		"10:00:00 - 390303 - INFO - shutdown":   "",
		"room 404, line 500":                    "",
		"worker pid=390303 started":             "",
		"ERROR pid: 390303, port 390144":        "",
		"sshd[390303]: accepted":                "",
		"390303 rows loaded":                    "",
		"failed after 390303 ms":                "",
		"GET /orders/390303":                    "",
		"zipcode 390303":                        "",
		"EXTERNAL_OAUTH_TYPE = AZURE":           "",
		"09:30:00.390303 connected":             "",
		"token ver:1-a390303b":                  "",
		"since 2003":                            "",
		"MY_INVALID_CLIENT_TEST":                "",
		"teapot":                                "",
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
		for _, id := range entry.YieldsTo {
			if !slices.ContainsFunc(All(), func(other *Entry) bool { return other.ID == id }) {
				t.Errorf("%s yields to %s, which is no entry", entry.ID, id)
			}
		}
		for _, sign := range signs(entry) {
			if found := Find(fmt.Sprintf("failed: %s.", sign)); found != entry {
				t.Errorf("%q does not find %s, but %v", sign, entry.ID, found)
			}
		}
		for _, cause := range entry.Causes {
			if cause.Text == "" || cause.Confirm+cause.ConfirmWith == "" && entry.Stage != Symptom || cause.Fix == "" {
				t.Errorf("%s has an incomplete cause: %+v", entry.ID, cause)
			}
		}
	}
}

// signs are an entry's numbers and phrases, as a message has them.
func signs(entry *Entry) []string {
	var all []string
	for _, phrase := range entry.phrases() {
		all = append(all, strings.ReplaceAll(phrase, "*", "x"))
	}
	for _, number := range entry.Numbers {
		all = append(all, fmt.Sprintf("%06d", number))
	}
	return all
}

func TestALogIsExplainedByTheErrorThatEndedIt(t *testing.T) {
	r := rand.New(rand.NewPCG(30, 1))
	noise := []string{"INFO pid=390303 connected", "\x1b[32mread 390318 rows\x1b[0m", "09:30:00.390100 DEBUG retrying", "HTTP 404"}
	precise := slices.DeleteFunc(slices.Clone(All()), func(e *Entry) bool { return e.Vague })
	line := func(entry *Entry) string {
		all := signs(entry)
		return "\x1b[31mERROR\x1b[0m: " + all[r.IntN(len(all))] + "\r\n" + noise[r.IntN(len(noise))] + "\n"
	}
	for range 2000 {
		first, last := precise[r.IntN(len(precise))], precise[r.IntN(len(precise))]
		log := line(first) + line(last)
		if got := Find(log); got != last {
			t.Fatalf("%q gives %+v, want %s", log, got, last.ID)
		}
	}
}
