package connection_test

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"snowauth/internal/connection"
	. "snowauth/internal/testkit"
)

func mustLoad(t *testing.T) *connection.Saved {
	t.Helper()
	saved, err := connection.Load()
	NoError(t, err)
	return saved
}

func typedIn(t *testing.T, account string) connection.Settings {
	t.Helper()
	address, err := connection.ParseAddress(account)
	NoError(t, err)
	return connection.Settings{Address: address, User: "ann", Method: connection.Browser, Password: "hunter2", Token: "hunter2", Passphrase: "hunter2"}
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	NoError(t, err)
	return string(content)
}

func TestAddAppendsToTheFileInUse(t *testing.T) {
	const keys = "account = \"org-new\"\nuser = \"ann\"\nauthenticator = \"externalbrowser\"\n"
	for name, tc := range map[string]struct{ file, old, added string }{
		"an empty file":    {file: connections, added: "[new]\n" + keys},
		"config.toml":      {file: config, old: section("connections.a", "me"), added: "\n[connections.new]\n" + keys},
		"inline entries":   {file: config, old: "[connections]\na = {account = 'a'}\n", added: "\n[connections.new]\n" + keys},
		"no final newline": {file: connections, old: "[a] # mine", added: "\n\n[new]\n" + keys},
		"BOM and CRLF":     {file: connections, old: "\ufeff[a]\r\n", added: strings.ReplaceAll("\n[new]\n"+keys, "\n", "\r\n")},
	} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(home(t, map[string]string{tc.file: tc.old}), tc.file)
			saved := mustLoad(t)
			NoError(t, saved.Add("new", typedIn(t, "org-new")))
			if got := contentOf(t, path); got != tc.old+tc.added || !slices.Contains(saved.Names(), "new") {
				t.Errorf("got %q, %q", got, saved.Names())
			}
		})
	}
}

func TestAddedConnectionsReadBack(t *testing.T) {
	dir := home(t, map[string]string{"key.p8": "key"})
	t.Chdir(dir)
	saved := mustLoad(t)
	for _, account := range []string{"org-a", "org-a", "org-a_b", "xy1.eu-west-1", "org-a.privatelink", "org-a.snowflakecomputing.cn", "http://127.0.0.1:81", "default"} {
		s := typedIn(t, account)
		s.User, s.Role, s.Method, s.KeyFile = "a\"\\\n[b]", `"my role"`, connection.KeyPair, "key.p8"
		name := saved.SuggestName(s)
		NoError(t, saved.Add(name, s))
		got, err := mustLoad(t).Settings(name)
		want := connection.Settings{Address: s.Address, Name: name, User: s.User, Role: s.Role, Method: s.Method, KeyFile: filepath.Join(dir, "key.p8")}
		if got != want {
			t.Errorf("%s gives %+v, %v", account, got, err)
		}
	}
	Contains(t, contentOf(t, saved.Path), "[org_a_2]", "SNOWFLAKE_JWT", `account = "xy1.eu-west-1"`, "!hunter2", "![default]")
}

func TestAddRefusesAndLeavesTheFile(t *testing.T) {
	for want, tc := range map[string]struct {
		name, file, old string
		env             []string
	}{
		"UTF-16":                 {name: "new", file: connections, old: "\xff\xfe[\x00a\x00]\x00"},
		"inline table":           {name: "new", file: config, old: "connections = {a = {account = 'a'}}"},
		"valid TOML":             {name: "new", file: connections, old: "new = 1"},
		"SNOWFLAKE_HOST":         {name: "new", file: connections, env: []string{"SNOWFLAKE_HOST=other.snowflakecomputing.com"}},
		"named A already":        {name: "A", file: connections, old: "[a]"},
		"named b already":        {name: "b", file: connections, env: []string{"SNOWFLAKE_CONNECTIONS_B_ACCOUNT=b"}},
		"become the default":     {name: "c", file: config, old: "default_connection_name = 'c'"},
		"cannot be a connection": {name: "a.b", file: connections},
		"their own use":          {name: "connections", file: connections},
	} {
		t.Run(want, func(t *testing.T) {
			home(t, map[string]string{tc.file: tc.old}, tc.env...)
			saved := mustLoad(t)
			Fails(t, saved.Add(tc.name, typedIn(t, "org-new")), want)
			if got := contentOf(t, saved.Path); got != tc.old {
				t.Errorf("the file became %q", got)
			}
		})
	}
}

func TestAddKeepsWhatWasWrittenSinceLoad(t *testing.T) {
	path := filepath.Join(home(t, map[string]string{connections: ""}), connections)
	saved := mustLoad(t)
	NoError(t, os.WriteFile(path, []byte("[late]\n"), 0o600))
	Fails(t, saved.Add("late", typedIn(t, "org-new")), "already")
	NoError(t, saved.Add("new", typedIn(t, "org-new")))
	Contains(t, contentOf(t, path), "[late]", "[new]")
}

func TestConnectionsInTheEnvironment(t *testing.T) {
	home(t, map[string]string{connections: section("Filed", "")},
		"SNOWFLAKE_ACCOUNT=a", "SNOWFLAKE_CONNECTIONS_CI_JOB_ACCOUNT=b", "SNOWFLAKE_CONNECTIONS_FILED_ACCOUNT=c", "SNOWFLAKE_CONNECTIONS_EMPTY_ACCOUNT=")
	saved := mustLoad(t)
	if names := saved.InEnvironment(); !slices.Equal(names, []string{"default", "ci_job"}) {
		t.Errorf("names: %q", names)
	}
	for name, missing := range map[string]bool{"other": true, "Filed": false} {
		if _, err := saved.Settings(name); err == nil || errors.Is(err, connection.ErrNoConnection) != missing {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestAReadOnlyFileGivesTheLinesToAdd(t *testing.T) {
	path := filepath.Join(home(t, map[string]string{connections: "[a]\n"}), connections)
	NoError(t, os.Chmod(path, 0o400))
	err := mustLoad(t).Add("new", typedIn(t, "org-new"))
	Fails(t, err, "read-only")
	unwritten, ok := errors.AsType[*connection.WriteError](err)
	if !ok || !strings.HasPrefix(unwritten.Lines, "[new]\naccount") || contentOf(t, path) != "[a]\n" {
		t.Errorf("got %#v", err)
	}
}

func TestOnlyASCIIIsAdded(t *testing.T) {
	path := filepath.Join(home(t, map[string]string{connections: ""}), connections)
	s := typedIn(t, "org-new")
	s.User = "Łukasz😀"
	NoError(t, mustLoad(t).Add("new", s))
	Contains(t, contentOf(t, path), `user = "\u0141ukasz\U0001F600"`)
}

func TestAFileThatSnowflakeCLICannotParseIsMarked(t *testing.T) {
	for content, want := range map[string]bool{"[a] # é": false, "\ufeff[a]": true, "[a] # \xe9": true} {
		home(t, map[string]string{connections: content})
		if got := mustLoad(t).Misencoded; got != want {
			t.Errorf("%q: got %v", content, got)
		}
	}
}

func TestAStrayRegionRedirectsNoOrganizationAccount(t *testing.T) {
	for account, want := range map[string]string{"org-a": "org-a.snowflakecomputing.com", "xy1": "xy1.eu-west-1.snowflakecomputing.com"} {
		home(t, map[string]string{connections: "[default]\nuser = 'me'\naccount = '" + account + "'"}, "SNOWFLAKE_REGION=eu-west-1")
		if got, err := load(); got.Host != want {
			t.Errorf("%s gives %s, %v", account, got.Host, err)
		}
	}
}
