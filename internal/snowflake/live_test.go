//go:build live

package snowflake_test

import (
	"context"
	"crypto/rand"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/explain"
	"snowauth/internal/handover"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/snowflake"
	"snowauth/internal/testhome"
	. "snowauth/internal/testkit"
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
	for _, variable := range testhome.Original { // this one test is meant to read the real connection
		if key, value, _ := strings.Cut(variable, "="); key != "" {
			t.Setenv(key, value)
		}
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
	run := func(t *testing.T, in model.Integration) (*account.Plan, *account.Record) {
		plan, err := a.Plan(t.Context(), account.Request{Want: in})
		NoError(t, err)
		result := a.Apply(t.Context(), plan)
		NoError(t, result.Cause)
		if result.Live == nil || len(result.Mismatches) > 0 {
			t.Fatalf("read back with %v", explain.Outcome("", result))
		}
		return plan, result
	}

	t.Run("create, read back, alter, drop", func(t *testing.T) {
		in := fresh(t, Typed{model.BlockedRoles: "sysadmin", model.Comment: `it's C:\new`})
		_, created := run(t, in)
		_, unread := created.Live.Stated()
		t.Log("DESC does not return:", explain.Keywords(unread))
		if again, _ := run(t, in); again.Action != account.Nothing {
			t.Errorf("a second run sent %s", sqlgen.Script(again.Statements...))
		}
		in.Set(model.Comment, model.Cleared{})
		if _, altered := run(t, in); altered.Live.ClientID != created.Live.ClientID {
			t.Error("ALTER changed the client ID")
		}
		_, err := a.Secrets(t.Context(), in.Name())
		NoError(t, err)
	})
	t.Run("a REFRESH changes only that secret", func(t *testing.T) {
		_, created := run(t, fresh(t))
		name := created.Live.Settings.Name()
		for refreshed, kept := range map[account.SecretNumber]account.SecretNumber{account.Secret1: account.Secret2, account.Secret2: account.Secret1} {
			before, err := a.Secrets(t.Context(), name)
			NoError(t, err)
			plan, err := account.PlanRefresh(created.Live, before, account.OnRequest, refreshed)
			NoError(t, err)
			NoError(t, a.Apply(t.Context(), plan).Cause)
			after, err := a.Secrets(t.Context(), name)
			NoError(t, err)
			if after.Get(refreshed) == before.Get(refreshed) || after.Get(kept) != before.Get(kept) {
				t.Errorf("refreshing secret %d did not change exactly that secret", refreshed)
			}
		}
		live, _, err := a.Find(t.Context(), name)
		NoError(t, err)
		if live.ClientID != created.Live.ClientID {
			t.Error("REFRESH changed the client ID")
		}
	})
	t.Run("a case-sensitive name", func(t *testing.T) {
		in := fresh(t, Typed{model.Name: `"snowauth test ` + rand.Text() + `"`})
		run(t, in)
		_, err := a.Secrets(t.Context(), in.Name())
		NoError(t, err)
	})

	t.Run("the worksheet", func(t *testing.T) {
		in := fresh(t)
		// ACCOUNTADMIN will own it, so the DROP comes before the role is changed back.
		t.Cleanup(func() {
			for _, statement := range []string{"DROP SECURITY INTEGRATION IF EXISTS " + sqlgen.Ident(in.Name()), "USE ROLE " + sqlgen.Ident(a.Role)} {
				if _, err := session.Query(context.Background(), statement); err != nil {
					t.Errorf("%s: %v", statement, err)
				}
			}
		})
		runWorksheet(t, session, a, in)
	})

	t.Run("the look-ups behind verify", func(t *testing.T) {
		_, created := run(t, fresh(t))
		lookUpUser(t, a)
		lookUpAccount(t, a, created.Live.Settings.Name())
		lookUpMCPServers(t, a)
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

func runWorksheet(t *testing.T, session account.Session, a *account.Account, in model.Integration) {
	var rows []account.Row
	for i, statement := range strings.Split(report.Text(handover.Worksheet(in, preset.Other)), "\n\n") {
		var err error
		rows, err = session.Query(t.Context(), statement)
		if i == 0 && account.Refused(err) {
			t.Skip("this user cannot use ACCOUNTADMIN:", err)
		}
		NoError(t, err)
	}
	live, _, err := a.Find(t.Context(), in.Name())
	NoError(t, err)
	secrets, err := a.Secrets(t.Context(), in.Name())
	NoError(t, err)
	got := map[preset.Item]string{}
	for i, ask := range preset.Other.Asks(in) {
		got[ask.Item] = rows[0].Cells[i]
	}
	if got[preset.ClientID] != live.ClientID || got[preset.ClientSecret] != string(secrets.First) {
		t.Error("the result does not have the integration's id and secret")
	}
	t.Logf("the worksheet gives %s; DESC gives %s and %v", got[preset.TokenURL], live.TokenURL, live.OtherTokenURLs)
}

// answered logs a look-up's result. A refusal is only news, as the role may lack the privilege.
func answered[T any](t *testing.T, what string, got T, err error) bool {
	t.Helper()
	switch {
	case err == nil:
		t.Logf("%s: %+v", what, got)
	case account.Refused(err), errors.Is(err, account.ErrOtherGrantees):
		t.Logf("%s: %v", what, err)
	default:
		t.Errorf("%s: %v", what, err)
	}
	return err == nil
}

func lookUpUser(t *testing.T, a *account.Account) {
	self, err := a.FindUser(t.Context(), a.User)
	NoError(t, err)
	if self.LoginName == "" || self.Disabled || self.Expired {
		t.Fatalf("the user who is signed in was read as %+v", self)
	}
	byLogin, err := a.FindUser(t.Context(), model.Ident(self.LoginName))
	if answered(t, "by login name", byLogin, err) && byLogin.Name != a.User {
		t.Errorf("the login name of %s led to %s", a.User, byLogin.Name)
	}
	policy, err := a.AuthenticationPolicyOf(t.Context(), a.User)
	answered(t, "authentication policy", policy, err)

	roles, err := a.RolesOfUser(t.Context(), a.User)
	if !answered(t, "roles", roles, err) || len(roles) == 0 {
		return
	}
	holders, err := a.HoldersOf(t.Context(), roles[0])
	if answered(t, "holders of the first", holders, err) && !slices.Contains(holders.Users, a.User) {
		t.Errorf("%s is not among the holders of %s", a.User, roles[0])
	}
}

func lookUpAccount(t *testing.T, a *account.Account, unused model.Ident) {
	people, err := a.Consents(t.Context(), unused)
	if answered(t, "approvals", people, err) && len(people) != 0 {
		t.Errorf("a new integration has the consents %v", people)
	}
	hosts, err := a.RedirectHosts(t.Context())
	answered(t, "Client Redirect", hosts, err)
	rules, err := a.ManagedRules(t.Context())
	answered(t, "managed rules", rules, err)

	builtIn, _, err := a.Find(t.Context(), account.LocalApplication)
	if errors.Is(err, account.ErrNotOAuth) {
		t.Log(err)
		return
	}
	answered(t, "the built-in integration", builtIn, err)
}

func lookUpMCPServers(t *testing.T, a *account.Account) {
	servers, err := a.MCPServers(t.Context())
	if !answered(t, "MCP servers", servers, err) || len(servers) == 0 {
		return
	}
	parameters, err := a.ParametersOf(t.Context(), servers[0])
	answered(t, "parameters of the first", parameters, err)
	for _, object := range servers[0].Objects() {
		roles, err := a.RolesThatMayUse(t.Context(), object)
		if answered(t, "roles that may use "+object.SQL(), roles, err) && len(roles) == 0 {
			t.Errorf("not even its owner may use %s", object.SQL())
		}
	}
}
