package snowflake

import (
	"cmp"
	"context"
	"database/sql"
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"sync"
	"time"

	"github.com/pkg/browser"
	sf "github.com/snowflakedb/gosnowflake/v2"

	"snowauth/internal/account"
	"snowauth/internal/connection"
)

const (
	dialTimeout    = 3 * time.Second
	cleanupTimeout = time.Second
	machineLogin   = 15 * time.Second
	humanLogin     = 2 * time.Minute // a browser or a push may be involved
)

// Connect signs in, and finds out as whom.
func Connect(ctx context.Context, settings connection.Settings) (*account.Account, error) {
	return Traced(ignore)(ctx, settings)
}

// Traced is a Connect that gives record every statement sent, once its outcome is known.
func Traced(record func(account.Trace)) func(context.Context, connection.Settings) (*account.Account, error) {
	return func(ctx context.Context, settings connection.Settings) (*account.Account, error) {
		session, err := login(ctx, settings, record)
		if err != nil {
			return nil, err
		}
		return account.Open(ctx, session, settings)
	}
}

func ignore(account.Trace) {}

// Login signs in.
func Login(ctx context.Context, settings connection.Settings) (account.Session, error) {
	return login(ctx, settings, ignore)
}

func login(ctx context.Context, settings connection.Settings, record func(account.Trace)) (account.Session, error) {
	if err := quietOnce(); err != nil {
		return nil, err
	}
	config, err := driverConfig(&settings)
	if err != nil {
		return nil, err
	}
	loginCtx, cancel := context.WithTimeout(ctx, loginTimeout(settings.Method))
	defer cancel()
	db := sql.OpenDB(sf.NewConnector(sf.SnowflakeDriver{}, config))
	conn, err := db.Conn(loginCtx)
	if err != nil {
		_ = db.Close()
		return nil, loginFailure(err, &settings)
	}
	return &session{db: db, conn: conn, settings: settings, record: record}, nil
}

func loginTimeout(method connection.Method) time.Duration {
	switch method {
	case connection.KeyPair, connection.AccessToken, connection.OAuthToken, connection.ClientCredentials:
		return machineLogin
	default:
		return humanLogin
	}
}

// A mute logger is not of the driver's own type, so an sf_client_config.json
// cannot turn logging back on.
type mute struct{ sf.SFLogger }

// quiet stops the driver from probing cloud metadata addresses, unpacking a
// native library into the temporary folder, and writing on the terminal.
func quiet() error {
	browser.Stdout, browser.Stderr = io.Discard, io.Discard
	logger := sf.CreateDefaultLogger()
	logger.SetOutput(io.Discard)
	return cmp.Or(
		os.Setenv("SNOWFLAKE_DISABLE_PLATFORM_DETECTION", "true"),
		os.Setenv("SF_DISABLE_MINICORE", "true"),
		logger.SetLogLevel("off"),
		sf.SetLogger(mute{SFLogger: logger}),
	)
}

var quietOnce = sync.OnceValue(quiet)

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
		User: s.User, Role: s.Role, Warehouse: s.Warehouse,
		Authenticator: authenticators[s.Method],
		Application:   "snowauth",
		Params:        map[string]*string{"CLIENT_TELEMETRY_ENABLED": new("false")},
		// The default of seven retries hides the cause for minutes.
		MaxRetryCount:  1,
		CleanupTimeout: cleanupTimeout,
		Transporter: &http.Transport{
			Proxy:               http.ProxyFromEnvironment,
			DialContext:         (&net.Dialer{Timeout: dialTimeout}).DialContext,
			TLSHandshakeTimeout: 2 * dialTimeout,
			IdleConnTimeout:     30 * time.Second,
		},
	}
	err := s.Validate()
	if err != nil {
		return config, err
	}
	if s.Plain {
		config.Protocol = "http"
		config.Port = cmp.Or(s.Port, 80)
	}
	if s.CacheLogin != nil && *s.CacheLogin {
		config.ClientStoreTemporaryCredential = sf.ConfigBoolTrue
		config.ClientRequestMfaToken = sf.ConfigBoolTrue
	}
	// Each method gets its own secret and no other.
	switch s.Method {
	case connection.Password, connection.PasswordMFA:
		config.Password = string(s.Password)
		config.Passcode = string(s.Passcode)
	case connection.Okta:
		config.Password = string(s.Password)
		config.OktaURL, err = url.Parse(s.OktaURL)
	case connection.KeyPair:
		config.PrivateKey, err = s.PrivateKey()
	case connection.AccessToken, connection.OAuthToken:
		config.Token = string(s.Token)
	case connection.AuthorizationCode, connection.ClientCredentials:
		// Without a client of its own it uses Snowflake's built-in one, which the driver wants spelled out.
		const builtIn = "LOCAL_APPLICATION"
		config.OauthClientID = cmp.Or(s.OAuth.ID, builtIn)
		config.OauthClientSecret = cmp.Or(string(s.OAuth.Secret), builtIn)
		config.OauthAuthorizationURL = s.OAuth.AuthorizationURL
		config.OauthTokenRequestURL = s.OAuth.TokenURL
		config.OauthRedirectURI = s.OAuth.RedirectURI
		config.OauthScope = s.OAuth.Scope
	case connection.Browser:
	}
	return config, err
}
