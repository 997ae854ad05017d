package snowflake_test

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/base64"
	"encoding/pem"
	"testing"

	"github.com/youmark/pkcs8"

	"snowauth/internal/connection"
	"snowauth/internal/explain"
	"snowauth/internal/snowflake"
	. "snowauth/internal/testkit"
)

func TestSignInMethods(t *testing.T) {
	key, err := rsa.GenerateKey(rand.Reader, 2048)
	NoError(t, err)
	public, err := x509.MarshalPKIXPublicKey(&key.PublicKey)
	NoError(t, err)
	encrypted, err := pkcs8.MarshalPrivateKey(key, []byte("open sesame"), nil)
	NoError(t, err)

	for name, tc := range map[string]struct {
		change func(*connection.Settings)
		body   []string
	}{
		"password": {func(*connection.Settings) {}, []string{`"PLATFORM":["disabled"]`}},
		"MFA": {
			func(s *connection.Settings) { s.Method, s.Passcode = connection.PasswordMFA, "123456" }, []string{`"PASSCODE":"123456"`},
		},
		"access token": {
			func(s *connection.Settings) {
				s.Method, s.Token, s.Password = connection.AccessToken, s.Password, "left over"
			}, []string{"PROGRAMMATIC_ACCESS_TOKEN", "!left over"},
		},
		"key pair": {func(s *connection.Settings) {
			s.Method, s.Passphrase = connection.KeyPair, "open sesame"
			s.KeyText = connection.Secret(pem.EncodeToMemory(&pem.Block{Type: "ENCRYPTED PRIVATE KEY", Bytes: encrypted}))
		}, []string{"SNOWFLAKE_JWT", "!open sesame"}},
	} {
		t.Run(name, func(t *testing.T) {
			server := Server(t, "ALTER USER DEMO_USER SET RSA_PUBLIC_KEY = '"+base64.StdEncoding.EncodeToString(public)+"'")
			settings := server.Settings()
			tc.change(&settings)
			Contains(t, explain.Connected(Connect(t, settings)).Text, "account PRACTICE as user DEMO_USER with role ACCOUNTADMIN")
			logins := server.Logins()
			if len(logins) != 1 {
				t.Fatalf("logins: %v", logins)
			}
			Contains(t, logins[0], tc.body...)
		})
	}
}

func TestFailedLogins(t *testing.T) {
	server := Server(t)
	wrong := server.Settings()
	wrong.Password = "hunter2"
	_, err := snowflake.Connect(t.Context(), wrong)
	Fails(t, err, "390100", "Check the user and password", "!hunter2")

	ungranted := server.Settings()
	ungranted.Role = "FINANCE"
	_, err = snowflake.Connect(t.Context(), ungranted)
	Fails(t, err, "FINANCE", "role that is granted")

	gone := server.Settings()
	gone.Port = ClosedPort(t)
	_, err = snowflake.Connect(t.Context(), gone)
	Fails(t, err, "no answer from 127.0.0.1", "refused", "Check the account identifier")
}
