//go:build live

package snowflake_test

import (
	"context"
	"crypto/rand"
	"os"
	"testing"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/snowflake"
	. "snowauth/internal/testkit"
	"snowauth/internal/words"
	"snowauth/model"
	"snowauth/sqlgen"
)

// TestLive runs against the saved connection named by SNOWAUTH_TEST_CONNECTION.
// What it makes is disabled, has a random name, and is dropped afterwards.
func TestLive(t *testing.T) {
	name := os.Getenv("SNOWAUTH_TEST_CONNECTION")
	if name == "" {
		t.Fatal("name a saved connection: make test-live CONNECTION=name")
	}
	saved, err := connection.Load()
	NoError(t, err)
	settings, err := saved.Settings(name)
	NoError(t, err)
	session, err := snowflake.Login(t.Context(), settings)
	NoError(t, err)
	a, err := account.Open(t.Context(), session, settings)
	NoError(t, err)
	t.Cleanup(a.Close)

	fresh := func(t *testing.T, layers ...Typed) model.Integration {
		in := Integration(append([]Typed{{
			model.Name: "SNOWAUTH_TEST_" + rand.Text(), model.Enabled: "false", model.Client: "custom",
			model.ClientType: "confidential", model.RedirectURI: "https://app.example.com/cb",
		}}, layers...)...)
		t.Cleanup(func() {
			if _, err := session.Query(context.Background(), "DROP SECURITY INTEGRATION IF EXISTS "+sqlgen.Ident(in.Name())); err != nil {
				t.Errorf("could not drop %s: %v", in.Name(), err)
			}
		})
		return in
	}
	run := func(t *testing.T, in model.Integration) (*account.Plan, *account.Result) {
		plan, err := a.Plan(t.Context(), in)
		NoError(t, err)
		result, err := a.Apply(t.Context(), plan)
		NoError(t, err)
		if result.Live == nil || len(words.ResultWarnings(result)) > 0 {
			t.Fatalf("read back with %v", words.ResultWarnings(result))
		}
		return plan, result
	}

	t.Run("create, read back, alter, drop", func(t *testing.T) {
		in := fresh(t, Typed{model.BlockedRoles: "sysadmin", model.Comment: `it's C:\new`})
		_, created := run(t, in)
		_, unread := created.Live.Stated()
		t.Log("DESC does not return:", words.Keywords(unread))
		if again, _ := run(t, in); again.Action != account.Nothing {
			t.Errorf("a second run sent %s", sqlgen.Script(again.Statements...))
		}
		in.Set(model.Comment, model.Cleared{})
		if _, altered := run(t, in); altered.Live.ClientID != created.Live.ClientID {
			t.Error("ALTER changed the client id")
		}
		_, err := a.Secret(t.Context(), in.Name())
		NoError(t, err)
	})
	t.Run("a case-sensitive name", func(t *testing.T) {
		in := fresh(t, Typed{model.Name: `"snowauth test ` + rand.Text() + `"`})
		run(t, in)
		_, err := a.Secret(t.Context(), in.Name())
		NoError(t, err)
	})

	// Either answer to these is news, so they are logged rather than asserted.
	for question, change := range map[string]Typed{
		"refresh validity of 3600":   {model.RefreshTokenValidity: "3600"},
		"refresh validity of 3599":   {model.RefreshTokenValidity: "3599"},
		"a query in the URI":         {model.RedirectURI: "https://app.example.com/cb?a=1"},
		"a fragment in the URI":      {model.RedirectURI: "https://app.example.com/cb#a"},
		"a custom scheme":            {model.RedirectURI: "myapp://cb", model.AllowNonTLSRedirectURI: "true"},
		"a role that does not exist": {model.BlockedRoles: "snowauth_no_such_role"},
		"a role in quotes":           {model.BlockedRoles: `"sysadmin"`},
	} {
		t.Run(question, func(t *testing.T) {
			_, err := session.Query(t.Context(), sqlgen.Create(fresh(t, change)).String())
			if err != nil && !account.Refused(err) {
				t.Fatal(err)
			}
			t.Log("refusal:", err)
		})
	}
}
