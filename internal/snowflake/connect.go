package snowflake

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"io"
	"os"
	"sync"
	"time"

	"github.com/pkg/browser"
	sf "github.com/snowflakedb/gosnowflake/v2"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/task"
)

const (
	dialTimeout    = 15 * time.Second // includes DNS, which is slow on some VPNs
	cleanupTimeout = time.Second
	machineLogin   = 3 * dialTimeout // the driver dials twice
	humanLogin     = 2 * time.Minute // a browser or a push may be involved
)

// Connect signs in, and finds out as whom. A failure other than a cancel is a *connection.LoginError.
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
		a, err := account.Open(ctx, session, settings)
		if err != nil && !errors.Is(err, context.Canceled) {
			return nil, &connection.LoginError{Err: err, Suspect: connection.SuspectAccount}
		}
		return a, err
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
	if err := settings.Validate(); err != nil {
		return nil, &connection.LoginError{Err: err, Suspect: connection.SuspectAccount}
	}
	config, err := task.Interruptible(ctx, func() (sf.Config, error) { return driverConfig(&settings) }) // It may read a key file.
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, &connection.LoginError{Err: err, Suspect: connection.SuspectMethod}
	}
	if settings.Method.UsesBrowser() {
		undo := detachBrowser()
		defer undo()
	}
	ctx, cancel := context.WithTimeout(ctx, loginTimeout(settings.Method))
	defer cancel()
	db := sql.OpenDB(sf.NewConnector(sf.SnowflakeDriver{}, config))
	conn, err := await(ctx, db)
	if e, ok := errors.AsType[*sf.SnowflakeError](err); ok && account.Code(e.Number) == idTokenExpired {
		conn, err = await(ctx, db) // The driver has dropped the cached token, and now opens the browser.
	}
	if err != nil {
		_ = db.Close()
		return nil, loginFailure(err, &settings)
	}
	return &session{db: db, conn: conn, settings: settings, record: record}, nil
}

// await is db.Conn that ends with ctx, which the driver ignores while it waits for an authorization code.
func await(ctx context.Context, db *sql.DB) (*sql.Conn, error) {
	type outcome struct {
		conn *sql.Conn
		err  error
	}
	done := make(chan outcome)
	task.Go(func() {
		conn, err := db.Conn(ctx)
		select {
		case done <- outcome{conn: conn, err: err}:
		case <-ctx.Done():
			if err == nil {
				_ = conn.Close()
			}
		}
	})
	select {
	case got := <-done:
		if got.err == nil || ctx.Err() == nil {
			return got.conn, got.err
		}
	case <-ctx.Done():
	}
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return nil, errOutOfTime
	}
	return nil, ctx.Err()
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
	// Nil is the null device. Any other writer is a pipe, which a browser holds open for as long as it runs.
	browser.Stdout, browser.Stderr = nil, nil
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
