// Package testkit is what the tests of several packages share: a practice
// account with a session on it, and short ways to state and to assert. Start at Account.
package testkit

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/fault"
	"snowauth/internal/practice/practicetest"
	"snowauth/internal/snowflake"
	_ "snowauth/internal/testhome" // It also stops the driver from probing cloud metadata addresses.
	"snowauth/model"
)

// Server starts a practice account, and runs the statements that set the scene.
func Server(t testing.TB, scene ...string) *practicetest.Server {
	t.Helper()
	server := practicetest.Start(t)
	for _, statement := range scene {
		NoError(t, server.Exec(statement))
	}
	return server
}

// Connect signs in through the real driver.
func Connect(t testing.TB, settings connection.Settings) *account.Account {
	t.Helper()
	a, err := snowflake.Connect(t.Context(), settings)
	NoError(t, err)
	t.Cleanup(a.Close)
	return a
}

// Account is Server, with the administrator signed in.
func Account(t testing.TB, scene ...string) (*practicetest.Server, *account.Account) {
	t.Helper()
	server := Server(t, scene...)
	return server, Connect(t, server.Settings())
}

// Typed is properties as a person would type them.
type Typed map[model.Property]string

// Integration states the layers, later ones over earlier ones.
func Integration(layers ...Typed) model.Integration {
	var in model.Integration
	for _, layer := range layers {
		for p, typed := range layer {
			in.Set(p, p.Parse(typed))
		}
	}
	return in
}

// NoError stops the test on an error.
func NoError(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Contains checks that got holds each of the wanted texts, and none of those marked with a leading "!".
func Contains(t testing.TB, got string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if unwanted, negated := strings.CutPrefix(want, "!"); negated && strings.Contains(got, unwanted) {
			t.Errorf("found %q in:\n%s", unwanted, got)
		} else if !negated && !strings.Contains(got, want) {
			t.Errorf("missing %q in:\n%s", want, got)
		}
	}
}

// Fails checks that err has a fix, and is Contains for its message and fix together.
func Fails(t testing.TB, err error, wanted ...string) {
	t.Helper()
	if err == nil || fault.Fix(err) == "" {
		t.Fatalf("got %v, want an error with a fix", err)
	}
	Contains(t, err.Error()+"\n"+fault.Fix(err)+"\n"+fault.Command(err), wanted...)
}

// SaveConnections saves two connections to the server under home: default, and
// one named bare that has no password.
func SaveConnections(t testing.TB, home string, server *practicetest.Server) {
	t.Helper()
	s := server.Settings()
	common := fmt.Sprintf("account = %q\nhost = %q\nport = %d\nprotocol = 'http'\nuser = %q\nrole = %q\n", s.Account, s.Host, s.Port, s.User, s.Role)
	content := fmt.Sprintf("[default]\n%spassword = %q\n[bare]\n%s", common, string(s.Password), common)
	NoError(t, os.MkdirAll(filepath.Join(home, ".snowflake"), 0o700))
	NoError(t, os.WriteFile(filepath.Join(home, ".snowflake", "connections.toml"), []byte(content), 0o600))
}
