package snowflake

import (
	"os"
	"testing"

	sf "github.com/snowflakedb/gosnowflake/v2"

	"snowauth/internal/connection"
)

// Nothing here connects.

func TestQuietTurnsProbingOff(t *testing.T) {
	const variable = "SNOWFLAKE_DISABLE_PLATFORM_DETECTION"
	t.Setenv(variable, "false")
	if err := quiet(); err != nil || os.Getenv(variable) != "true" {
		t.Errorf("%s is %q, %v", variable, os.Getenv(variable), err)
	}
}

func TestMethodsThatNeedAnOutsideProvider(t *testing.T) {
	settings := connection.Settings{Address: connection.Address{Host: "127.0.0.1"}, Method: connection.Okta, OktaURL: "https://sso.example.com", Password: "p"}
	if c, err := driverConfig(&settings); err != nil || c.Authenticator != sf.AuthTypeOkta || c.OktaURL.Host != "sso.example.com" || c.Password != "p" {
		t.Errorf("Okta gives %v, %v", c.Authenticator, err)
	}
	settings.Method, settings.OAuth = connection.ClientCredentials, connection.OAuthClient{ID: "id", Secret: "s", TokenURL: "https://sso.example.com/t"}
	if c, err := driverConfig(&settings); err != nil || c.OauthClientID+c.OauthClientSecret+c.OauthTokenRequestURL != "idshttps://sso.example.com/t" || c.Password != "" {
		t.Errorf("client credentials give %v, %v", c.Authenticator, err)
	}
}

func TestCachingCanBeTurnedOff(t *testing.T) {
	sso, _ := driverConfig(&connection.Settings{Method: connection.Browser, CacheLogin: new(false)})
	mfa, _ := driverConfig(&connection.Settings{Method: connection.PasswordMFA, CacheLogin: new(false)})
	if sso.ClientStoreTemporaryCredential != sf.ConfigBoolFalse || mfa.ClientRequestMfaToken != sf.ConfigBoolFalse {
		t.Errorf("left to the driver: %v, %v", sso.ClientStoreTemporaryCredential, mfa.ClientRequestMfaToken)
	}
}

func TestPlainTextGoesThroughNoOutsideProxy(t *testing.T) {
	settings := connection.Settings{Address: connection.Address{Plain: true}, Proxy: &connection.Proxy{Host: "proxy.example.com"}}
	if settings.ChooseProxy() != nil {
		t.Error("the proxy is used")
	}
}

func TestAKeyPairLoginGetsTheDocumentedTime(t *testing.T) {
	config, _ := driverConfig(&connection.Settings{Method: connection.KeyPair})
	got := config.JWTClientTimeout //nolint:staticcheck // deprecated, with nothing yet in its place
	if want := loginTimeout(connection.KeyPair); got < want {
		t.Errorf("the driver gives up after %v, want %v", got, want)
	}
}
