package connection_test

import (
	"strings"
	"testing"

	"snowauth/internal/connection"
	. "snowauth/internal/testkit"
)

const snippet = `[connections.my_example_connection]
account = "ORG-ACCT"
user = "Ann schema = 1"
authenticator = "externalbrowser"
password = "hunter2"
role = "<none selected>"
warehouse = "<none selected>"
database = "<none selected>"
schema = "<none selected>"`

func TestSnippet(t *testing.T) {
	home(t, nil, "SNOWFLAKE_ROLE=stray", "SNOWFLAKE_HOST=stray.snowflakecomputing.com")
	want := connection.Settings{Address: typedIn(t, "org-acct").Address, User: "Ann schema = 1", Method: connection.Browser}
	for _, lineEnd := range []string{"\n", "\r\n", " ", ""} {
		if got, err := connection.ParseSnippet(strings.ReplaceAll(snippet, "\n", lineEnd)); got != want {
			t.Errorf("%q gives %+v, %v", lineEnd, got, err)
		}
	}
	typed := ""
	for line := range strings.Lines(snippet) {
		typed += line
		if !connection.IsSnippet(typed) || connection.SnippetIsWhole(typed) != (typed == snippet) {
			t.Errorf("misjudged: %q", typed)
		}
	}
	for _, typed := range []string{"", "account", "[::1]:80", "app.snowflake.com/a/b?account=c"} {
		if connection.IsSnippet(typed) {
			t.Errorf("%q is no snippet", typed)
		}
	}
}

func TestBadSnippets(t *testing.T) {
	for typed, want := range map[string]string{
		"[a] user = 'hunter2' # account = 'a'":        "names no account",
		"[a] account = 'a' password = hunter2":        "straight quotes",
		"[a] account = 'a' authenticator = 'hunter2'": "authenticator",
		"[a] account = 'a' host = 'example.com'":      "not Snowflake's",
		snippet + snippet:                             "more than one",
	} {
		_, err := connection.ParseSnippet(typed)
		Fails(t, err, want, "!hunter2")
	}
}
