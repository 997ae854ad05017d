package connection_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"snowauth/internal/connection"
	"snowauth/internal/task"
	. "snowauth/internal/testkit"
)

func TestAddressesInFull(t *testing.T) {
	for typed, want := range map[string]connection.Address{
		"http://127.0.0.1:8080":   {Account: "local", Host: "127.0.0.1", Port: 8080, Plain: true},
		"localhost":               {Account: "local", Host: "localhost"},
		"xy1.us-west-2.aws":       {Account: "xy1", Host: "xy1.snowflakecomputing.com"},
		"a.snowflakecomputing.cn": {Account: "a", Host: "a.snowflakecomputing.cn"},
		"ftp://localhost":         {},
		"https://me@localhost":    {},
		"a..b":                    {},
		"a!b":                     {},
	} {
		if got, err := connection.ParseAddress(typed); got != want {
			t.Errorf("%s gives %+v, %v", typed, got, err)
		}
	}
}

func TestAddressKeys(t *testing.T) {
	for keys, want := range map[string]string{
		"account = 'xy1'\nregion = 'eu-west-1'":           "xy1.eu-west-1.snowflakecomputing.com",
		"account = 'xy1.eu-west-2'\nregion = 'eu-west-1'": "xy1.eu-west-2.snowflakecomputing.com",
		"account = 'a'\nport = 65535\nprotocol = 'HTTPS'": "a.snowflakecomputing.com:65535",
		"account = 'a'\nhost = '::1'\nport = 1":           "[::1]:1",
		"account = 'a'\nport = 0":                         "",
		"account = 'a'\nport = 65536":                     "",
		"account = 'a'\nhost = 'a/b'":                     "",
		"account = 'a'\nprotocol = 'ftp'":                 "",
	} {
		home(t, map[string]string{connections: "[default]\nuser = 'me'\n" + keys})
		if s, err := load(); s.Authority() != want {
			t.Errorf("%s\ngives %q, %v", keys, s.Authority(), err)
		}
	}
}

func TestMethodAndWhatItAsksFor(t *testing.T) {
	for _, tc := range []struct {
		keys         string
		method       connection.Method
		needs, waits string
	}{
		{keys: "", method: connection.Password, needs: "password"},
		{keys: "private_key_file = 'k'\npassword = 'p'", method: connection.KeyPair},
		{keys: "private_key_file = 'k'", method: connection.KeyPair},
		{keys: "private_key_raw = 'k'", method: connection.KeyPair},
		{keys: "authenticator = 'https://sso.example.com'\nprivate_key_raw = 'k'", method: connection.Okta, needs: "password"},
		{keys: "authenticator = 'http://sso.example.com'"},
		{keys: "authenticator = 'https:sso'"},
		{keys: "authenticator = '%'"},
		{keys: "authenticator = 'username_password_mfa'", method: connection.PasswordMFA, needs: "password passcode", waits: "Approve the sign-in on your phone."},
		{keys: "authenticator = 'username_password_mfa'\npasscode = '1'", method: connection.PasswordMFA, needs: "password"},
		{keys: "authenticator = 'externalbrowser'\ntoken_file_path = 'missing'", method: connection.Browser, waits: "Finish signing in in your browser."},
		{keys: "authenticator = 'programmatic_access_token'", method: connection.AccessToken, needs: "token"},
		{keys: "authenticator = 'programmatic_access_token'\npassword = 'p'", method: connection.AccessToken},
		{keys: "authenticator = 'oauth'\npassword = 'p'", method: connection.OAuthToken, needs: "token"},
		{keys: "authenticator = 'oauth'\ntoken = 't'", method: connection.OAuthToken},
		{keys: "authenticator = 'oauth_client_credentials'", method: connection.ClientCredentials, needs: "oauth_client_secret"},
		{keys: "authenticator = 'oauth_authorization_code'", method: connection.AuthorizationCode, waits: "Finish signing in in your browser."},
		{
			keys:   "authenticator = 'oauth_authorization_code'\noauth_client_id = 'i'",
			method: connection.AuthorizationCode, needs: "oauth_client_secret", waits: "Finish signing in in your browser.",
		},
	} {
		home(t, map[string]string{connections: section("default", "me") + tc.keys})
		s, err := load()
		var needs []string
		for _, need := range asked(t, &s, "") {
			needs = append(needs, need.Key)
		}
		if s.Method != tc.method || strings.Join(needs, " ") != tc.needs || !strings.HasPrefix(s.Waits(), tc.waits) || tc.waits == "" && s.Waits() != "" {
			t.Errorf("%s\ngives %q, which needs %q and says %q; %v", tc.keys, s.Method, needs, s.Waits(), err)
		}
	}
}

func TestOnlySomeMethodsNeedAUser(t *testing.T) {
	home(t, map[string]string{connections: section("default", "")})
	_, err := load()
	Fails(t, err, "user is missing")

	home(t, map[string]string{connections: section("default", "") + "authenticator = 'externalbrowser'"})
	_, err = load()
	NoError(t, err)
}

func TestNamedConnections(t *testing.T) {
	home(t, map[string]string{connections: section("a", "me") + section("default", "me")},
		"SNOWFLAKE_ACCOUNT=generic", "SNOWFLAKE_USER=me", "SNOWFLAKE_CONNECTIONS_B_ACCOUNT=own")
	saved, err := connection.Load()
	NoError(t, err)
	if names := saved.Names(); !slices.Equal(names, []string{"default", "a"}) {
		t.Errorf("names: %q", names)
	}
	if s, err := saved.Settings("b"); s.Account != "own" {
		t.Errorf("a connection's own variable gives %q, %v", s.Account, err)
	}
	_, err = saved.Settings("c")
	Fails(t, err, "no connection named c")
}

func TestWithNoFileConnectionsTomlIsSuggested(t *testing.T) {
	home(t, nil)
	_, err := load()
	Fails(t, err, "none is saved in", "connections.toml")
}

func TestUnusableKeys(t *testing.T) {
	for want, s := range map[string]connection.Settings{
		"needs a private key":    {},
		"cannot read":            {KeyFile: "missing.p8"},
		"that is a key":          {KeyFile: "MIIEvQ"},
		"not an RSA private key": {KeyText: "aGk="},
	} {
		Fails(t, s.CheckKey(), want)
	}
}

func directly(t *testing.T) task.Waiter {
	return func(_ string, work func(context.Context) error) error { return work(t.Context()) }
}

// asked gives the same answer for every secret that s lacks, and returns what was asked for.
func asked(t *testing.T, s *connection.Settings, answer string) (needs []connection.Need) {
	NoError(t, s.AskSecrets(directly(t), func(need connection.Need) (string, error) {
		needs = append(needs, need)
		return answer, nil
	}))
	return needs
}

func TestGoingBackAsksForThePreviousSecretAgain(t *testing.T) {
	s := connection.Settings{Method: connection.PasswordMFA}
	answers := []string{"mistyped", "back", "password", "123456"}
	NoError(t, s.AskSecrets(directly(t), func(connection.Need) (answer string, err error) {
		answer, answers = answers[0], answers[1:]
		if answer == "back" {
			return "", task.ErrBack
		}
		return answer, nil
	}))
	if s.Password != "password" || s.Passcode != "123456" {
		t.Errorf("got %q and %q", string(s.Password), string(s.Passcode))
	}
}
