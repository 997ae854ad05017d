package connection_test

import (
	"crypto/rand"
	"crypto/rsa"
	"encoding/pem"
	"fmt"
	"slices"
	"testing"

	"github.com/youmark/pkcs8"

	"snowauth/internal/connection"
	. "snowauth/internal/testkit"
)

func loadKeys(t *testing.T, keys string, env ...string) connection.Settings {
	t.Helper()
	home(t, map[string]string{connections: section("default", "me") + keys, "token": "filed"}, env...)
	s, err := load()
	NoError(t, err)
	return s
}

func TestSnippetPastedIntoConnectionsToml(t *testing.T) {
	home(t, map[string]string{connections: snippet + "\n" + section("connections.a", "nested") + section("a", "top")})
	saved := mustLoad(t)
	if names := saved.Names(); !slices.Equal(names, []string{"a", "my_example_connection"}) {
		t.Errorf("names: %q", names)
	}
	if s, err := saved.Settings("my_example_connection"); s.Account != "org-acct" || s.Role != "" || s.Warehouse != "" {
		t.Errorf("got %+v, %v", s, err)
	}
	if s, err := saved.Settings("a"); s.User != "top" {
		t.Errorf("got %+v, %v", s, err)
	}
}

func TestSnowSQL(t *testing.T) {
	home(t, map[string]string{connections: "[default]\naccountname = 'a'\nusername = 'u'\nrolename = 'r'\nwarehousename = 'w'"}, "SNOWFLAKE_ROLE=stray")
	if s, err := load(); s.Account+s.User+s.Role+s.Warehouse != "aurw" {
		t.Errorf("got %+v, %v", s, err)
	}
	for file, want := range map[string]string{".snowsql/config": "snow helpers import-snowsql-connections", "other": "!snowsql"} {
		home(t, map[string]string{file: "[connections]"})
		_, err := load()
		Fails(t, err, want)
	}
}

func TestProxy(t *testing.T) {
	s := loadKeys(t, "proxy_host = 'http://proxy.example/'\nproxy_port = 3128\nproxy_user = 'u'\nproxy_password = 'hunter2'")
	if s.Proxy == nil || *s.Proxy != (connection.Proxy{Host: "proxy.example", Port: 3128, User: "u", Password: "hunter2"}) {
		t.Errorf("got %+v", s.Proxy)
	}
	Contains(t, s.Redact("u:hunter2@proxy")+fmt.Sprintf("%+v", s.Proxy), "!hunter2")
	if s := loadKeys(t, "proxy_host = 'proxy.example'"); s.Proxy != nil {
		t.Errorf("with no port: %+v", s.Proxy)
	}
	for keys, want := range map[string]string{"proxy_host = 'u:hunter2@p'\nproxy_port = 1": "proxy_host", "proxy_host = 'p'\nproxy_port = 'hunter2'": "proxy_port"} {
		home(t, map[string]string{connections: section("default", "me") + keys})
		_, err := load()
		Fails(t, err, want, "!hunter2")
	}
}

func TestPasscodeInPassword(t *testing.T) {
	s := loadKeys(t, "authenticator = 'username_password_mfa'\npasscode_in_password = true", "SNOWFLAKE_PASSCODE=123456")
	needs := asked(t, &s, "")
	if !s.PasscodeInPassword || s.Passcode != "" || s.Waits() != "" || len(needs) != 1 {
		t.Fatalf("got %+v, which needs %+v", s, needs)
	}
	Contains(t, needs[0].Title, "Password for me", "MFA code")
}

func TestCacheLogin(t *testing.T) {
	for value, want := range map[string]bool{"true": true, "'True'": true, "1": true, "false": false, "'off'": false} {
		if s := loadKeys(t, "client_store_temporary_credential = "+value); s.CacheLogin == nil || *s.CacheLogin != want {
			t.Errorf("%s is not %v", value, want)
		}
	}
	if s := loadKeys(t, ""); s.CacheLogin != nil {
		t.Error("it is stated")
	}
}

func TestWhichCredentialIsUsed(t *testing.T) {
	const oauth, pat, jwt = "authenticator = 'oauth'\n", "authenticator = 'programmatic_access_token'\n", "authenticator = 'snowflake_jwt'\n"
	for _, tc := range []struct{ keys, variable, want string }{
		{keys: oauth + "token_file_path = '~/token'", variable: "TOKEN=stray", want: "token filed"},
		{keys: oauth + "token = 'own'", variable: "TOKEN_FILE_PATH=stray", want: "token own"},
		{keys: oauth + "token = 'own'\ntoken_file_path = '~/token'", variable: "X=", want: "token filed"},
		{keys: oauth + "token_file_path = '~/token'", variable: "CONNECTIONS_DEFAULT_TOKEN=own", want: "token own"},
		{keys: oauth, variable: "TOKEN=only", want: "token only"},
		{keys: pat + "password = 'own'", variable: "TOKEN=stray", want: "token own"},
		{keys: pat + "password = 'own'", variable: "TOKEN_FILE_PATH=stray", want: "token own"},
		{keys: jwt + "private_key_file = 'own'", variable: "PRIVATE_KEY_RAW=stray", want: "key own/"},
		{keys: jwt + "private_key_raw = 'own'", variable: "PRIVATE_KEY_FILE=stray", want: "key /own"},
		{keys: jwt + "private_key_raw = 'raw'\nprivate_key_path = 'own'", variable: "X=", want: "key own/"},
		{keys: jwt + "password = 'own'", variable: "PRIVATE_KEY_FILE=only", want: "key only/"},
		{keys: "private_key_file = 'own'", variable: "PASSWORD=stray", want: "key own/"},
		{keys: "private_key_file = 'own'", variable: "AUTHENTICATOR=snowflake", want: "key own/"},
		{keys: "password = 'own'", variable: "PRIVATE_KEY_FILE=stray", want: "snowflake own"},
		{keys: "password = 'own'", variable: "AUTHENTICATOR=username_password_mfa", want: "username_password_mfa own"},
	} {
		s := loadKeys(t, tc.keys, "SNOWFLAKE_"+tc.variable)
		got := string(s.Method) + " " + string(s.Password)
		switch s.Method {
		case connection.KeyPair:
			got = "key " + s.KeyFile + "/" + string(s.KeyText)
		case connection.OAuthToken, connection.AccessToken:
			got = "token " + string(s.Token)
		}
		if got != tc.want {
			t.Errorf("%s\nwith %s gives %q", tc.keys, tc.variable, got)
		}
	}
}

func TestThePassphraseThatOpensTheKeyIsUsed(t *testing.T) {
	key, err := rsa.GenerateKey(rand.Reader, 2048)
	NoError(t, err)
	der, err := pkcs8.MarshalPrivateKey(key, []byte("right"), nil)
	NoError(t, err)
	raw := pem.EncodeToMemory(&pem.Block{Type: "ENCRYPTED PRIVATE KEY", Bytes: der})
	for own, variable := range map[string]string{"right": "stray", "stale": "right", "": "right"} {
		s := loadKeys(t, fmt.Sprintf("private_key_raw = %q\nprivate_key_file_pwd = %q", raw, own), "PRIVATE_KEY_PASSPHRASE="+variable)
		if s.Passphrase != "right" {
			t.Errorf("%q and the variable %q give %q", own, variable, string(s.Passphrase))
		}
	}
}
