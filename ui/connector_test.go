package ui

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/testhome"
	"snowauth/internal/testkit"
)

// emptyHome gives the test a home folder with no saved connections.
func emptyHome(t *testing.T) string {
	home := testhome.Use(t)
	testkit.NoError(t, os.Mkdir(filepath.Join(home, ".snowflake"), 0o700))
	return home
}

// connecting plays a connector with no form. Nothing is dialled: each try fails, and is described in *tried.
func connecting(t *testing.T, config Config, tried *string) *script {
	config.Connect = func(_ context.Context, s connection.Settings) (*account.Account, error) {
		*tried = fmt.Sprintf("%s as %s at %s by %s with %q", s.User, s.Role, s.Account, s.Method, string(s.Password+s.Passcode+s.Token))
		return nil, errors.New("refused")
	}
	c := newConnector(t.Context(), &dialog{}, config)
	s := &script{t: t, wizard: &wizard{ending: &ending{}}}
	s.start(c.program(func() {
		for {
			if _, err := c.account(prefetchNothing); errors.Is(err, errStopped) {
				return
			}
		}
	}))
	return s
}

func TestAConnectionIsTyped(t *testing.T) {
	emptyHome(t)
	var tried string
	s := connecting(t, Config{}, &tried).sees("Which Snowflake account?", "!not used").tries("a b", "error:").tries("org-acct", "connect to org-acct.")
	s.answer("org-acct").tries(" ", "cannot be empty").answer(" ann ").sees(`fallback="ACCOUNTADMIN"`).answer("", string(connection.KeyPair))
	s.sees("Where is your private key?").tries("", "cannot be empty").answer(`"absent.p8"`).sees("error: Cannot read absent.p8", "Where is your private key?")
	s.tries("-----BEGIN PUBLIC KEY----- AAAA -----END PUBLIC KEY-----", "forget=true").tries("-----BEGIN PUBLIC KEY----- AAAA", "forget=false")
	s.answer(back, string(connection.PasswordMFA)).sees("Password for ann", "cannot be empty").answer(back).sees("How do you sign in?")
	s.answer(enter, "secret").sees("MFA code").answer("")
	testkit.Contains(t, tried, `ann as ACCOUNTADMIN at org-acct by username_password_mfa with "secret"`)
	s.sees(`answer="org-acct"`).answer(enter, enter, "admin", enter).sees("Password", "!secret")
}

func TestASavedConnectionIsChosen(t *testing.T) {
	home := emptyHome(t)
	testkit.SaveConnections(t, home, testkit.Server(t))
	var tried string
	s := connecting(t, Config{}, &tried).sees("Which account?", `answer="default"`, "bare (DEMO_USER at ").answer("bare").sees("Password").answer("secret")
	testkit.Contains(t, tried, "DEMO_USER as ACCOUNTADMIN", `with "secret"`)
	s.sees(`answer="bare"`).answer("default").sees("the connection's role").answer("other")
	testkit.Contains(t, tried, "as other")
	s.answer("", "org-acct", back, back).sees("Which account?", `answer=""`)

	testkit.NoError(t, os.WriteFile(filepath.Join(home, ".snowflake", "connections.toml"), []byte("["), 0o600))
	connecting(t, Config{}, &tried).sees("Your saved connections are not used", "Which Snowflake account?")
}

func TestANamedConnectionStartsEarly(t *testing.T) {
	emptyHome(t)
	server := testkit.Server(t)
	config := on(server, given(portal))
	password := string(config.Connection.Password)
	config.Connection.Password = ""
	play(t, config).sees("Password for").answer(back).sees("*Review").answer("r").sees("Which Snowflake account?").answer(back).sees("*Review", "!error:")

	s := play(t, config).answer(password)
	c := s.wizard.connector
	for c.names().loading {
		<-c.changed
	}
	testkit.Contains(t, fmt.Sprint(c.status(), c.names()), "DEMO_USER at ", "FINANCE", "OFFICE_ONLY")
	s.answer("r", "o").sees("Which Snowflake account?")

	s = play(t, config).answer("wrong")
	<-s.wizard.connector.login.ready
	testkit.Contains(t, s.wizard.connector.status(), "not connected")
	s.answer("r").sees("error:", "Nothing was changed")

	play(t, editing("PORTAL", typed{})).leaves("!snowauth")
	play(t, editing("PORTAL")).answer(back).leaves("context canceled")
}

func TestAnIncompleteConnectionIsNamedByWhatItHas(t *testing.T) {
	for want, settings := range map[string]connection.Settings{"ann": {User: "ann"}, "acct": {Address: connection.Address{Account: "acct"}}} {
		if got := userAtAccount(settings); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestARoleThatWasChosenIsInTheSuggestedCommands(t *testing.T) {
	server := testkit.Server(t, "GRANT CREATE INTEGRATION ON ACCOUNT TO ROLE ANALYST")
	testkit.SaveConnections(t, emptyHome(t), server)
	s := play(t, on(server, given(portal))).answer("r", "o", "default", "analyst").sees("with role ANALYST")
	s.answer("y", "q").leaves("snowauth verify PORTAL --connection default --role analyst")
}
