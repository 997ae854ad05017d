package snowflake

import (
	"cmp"
	"net"
	"net/http"
	"net/url"
	"runtime"
	"time"

	sf "github.com/snowflakedb/gosnowflake/v2"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/model"
)

var authenticators = map[connection.Method]sf.AuthType{
	connection.Password:          sf.AuthTypeSnowflake,
	connection.PasswordMFA:       sf.AuthTypeUsernamePasswordMFA,
	connection.KeyPair:           sf.AuthTypeJwt,
	connection.Browser:           sf.AuthTypeExternalBrowser,
	connection.AccessToken:       sf.AuthTypePat,
	connection.OAuthToken:        sf.AuthTypeOAuth,
	connection.AuthorizationCode: sf.AuthTypeOAuthAuthorizationCode,
	connection.ClientCredentials: sf.AuthTypeOAuthClientCredentials,
	connection.Okta:              sf.AuthTypeOkta,
}

func driverConfig(s *connection.Settings) (sf.Config, error) {
	config := sf.Config{
		Account: s.Account, Host: s.Host, Port: s.Port,
		// No warehouse: Snowflake would refuse the login over a wrong one. The session takes it up when needed.
		User: s.User, Role: s.Role,
		Authenticator: authenticators[s.Method],
		Application:   "snowauth",
		Params:        map[string]*string{"CLIENT_TELEMETRY_ENABLED": new("false")},
		// The default of seven retries hides the cause for minutes.
		MaxRetryCount:  1,
		CleanupTimeout: cleanupTimeout,
		// A key-pair login has a limit of its own in the driver, of only 10 seconds.
		JWTClientTimeout: machineLogin, //nolint:staticcheck // deprecated, with nothing yet in its place
		// Later than the login's own limit, which knows what it was waiting for.
		ExternalBrowserTimeout: humanLogin + time.Second, //nolint:staticcheck // deprecated, with nothing yet in its place
		// Otherwise a cancelled login holds up the next one.
		SingleAuthenticationPrompt: sf.ConfigBoolFalse,
		Transporter: &http.Transport{
			Proxy:               s.ChooseProxy(),
			DialContext:         (&net.Dialer{Timeout: dialTimeout}).DialContext,
			TLSHandshakeTimeout: dialTimeout,
			IdleConnTimeout:     30 * time.Second,
		},
	}
	if s.Plain {
		config.Protocol = "http"
		config.Port = cmp.Or(s.Port, 80)
	}
	if s.Method.UsesBrowser() || s.Method == connection.ClientCredentials {
		config.ClientStoreTemporaryCredential = caching(s)
	}
	if s.Method == connection.PasswordMFA {
		config.ClientRequestMfaToken = caching(s)
		if !s.AwaitsPush() {
			// The same request, but the driver puts no cached token in place of the code. It still keeps the new token.
			config.Authenticator = sf.AuthTypeSnowflake
		}
	}
	err := setCredentials(&config, s)
	return config, err
}

// setCredentials gives each method its own secret and no other.
func setCredentials(config *sf.Config, s *connection.Settings) (err error) {
	switch s.Method {
	case connection.Password, connection.PasswordMFA:
		config.Password = string(s.Password)
		config.Passcode = string(s.Passcode)
		config.PasscodeInPassword = s.PasscodeInPassword
	case connection.Okta:
		config.Password = string(s.Password)
		config.OktaURL, err = url.Parse(s.OktaURL)
	case connection.KeyPair:
		config.PrivateKey, err = s.PrivateKey()
	case connection.AccessToken, connection.OAuthToken:
		config.Token = string(s.Token)
	case connection.AuthorizationCode, connection.ClientCredentials:
		// Without a client of its own it uses Snowflake's built-in one, which the driver wants spelled out.
		config.OauthClientID = cmp.Or(s.OAuth.ID, account.LocalClientID)
		config.OauthClientSecret = cmp.Or(string(s.OAuth.Secret), account.LocalClientID)
		config.OauthAuthorizationURL = s.OAuth.AuthorizationURL
		config.OauthTokenRequestURL = s.OAuth.TokenURL
		config.OauthRedirectURI = s.OAuth.RedirectURI
		config.OauthScope = scope(s)
	case connection.Browser:
	}
	return err
}

// caching settles what the driver would: unless told, it keeps tokens where there is a keyring.
func caching(s *connection.Settings) sf.ConfigBool {
	caches := runtime.GOOS == "windows" || runtime.GOOS == "darwin"
	if s.CacheLogin != nil {
		caches = *s.CacheLogin
	}
	if caches {
		return sf.ConfigBoolTrue
	}
	return sf.ConfigBoolFalse
}

// scope is empty where the driver's own, session:role: and the role, is right.
func scope(s *connection.Settings) string {
	isSnowflakes := s.Method == connection.AuthorizationCode && s.OAuth.AuthorizationURL == ""
	role, isName := model.Name.Parse(s.Role).(model.Ident)
	switch {
	case s.OAuth.Scope == "" && isSnowflakes && isName:
		return account.RoleScope(role) // a scope does not fold case, as a connection's role does
	case s.OAuth.Scope != "" || s.Role != "":
		return s.OAuth.Scope
	case isSnowflakes:
		return "refresh_token" // names no role, so the user's default applies
	default:
		return " " // The driver cannot send an empty scope.
	}
}
