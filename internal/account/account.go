// Package account reads and changes a Snowflake account over a Session, and
// knows nothing of the driver behind it. Package explain puts its plans into words.
//
// Start at Account.Plan, which decides between CREATE, ALTER and nothing, and
// Account.Apply, which runs a plan and returns the Record of what came of it.
package account

import (
	"cmp"
	"context"
	"sync/atomic"
	"time"

	"snowauth/internal/connection"
	"snowauth/model"
)

// A Session runs statements. An error that is not a *Refusal means that no
// answer came, so the statement may or may not have run.
type Session interface {
	Query(ctx context.Context, statement string) ([]Row, error)
	Close() error
}

// How long to wait. A statement and the second look together stay under 20 seconds.
const (
	statementTimeout = 12 * time.Second
	lookupTimeout    = 12 * time.Second
	hintTimeout      = 5 * time.Second // This is for look-ups that the run can do without.
)

const accountAdmin model.Ident = "ACCOUNTADMIN"

// An Account is one signed-in session. It is safe for concurrent use.
type Account struct {
	Name       string
	User, Role model.Ident
	Address    connection.Address
	Proxy      *connection.Proxy
	// Saved is the name of the saved connection, if it is one.
	Saved string
	// OtherRole is the role that was asked for in the place of the connection's own, or "".
	OtherRole string
	// Practice is set by whoever knows that this is the practice account.
	Practice bool

	session Session
	turn    chan struct{} // a lock that gives up with its context
	sent    atomic.Int64
}

// Open finds out who the session belongs to. It closes the session on failure.
func Open(ctx context.Context, session Session, settings connection.Settings) (*Account, error) {
	a := &Account{
		Name: settings.Account, User: model.Ident(settings.User), Role: model.Ident(settings.Role),
		Address: settings.Address, Proxy: settings.Proxy, Saved: settings.Name, OtherRole: settings.OtherRole,
		session: session, turn: make(chan struct{}, 1),
	}
	rows, err := a.query(ctx, lookupTimeout, selectIdentity)
	if Unanswered(err) {
		a.Close()
		return nil, err
	}
	if len(rows) == 1 && len(rows[0].Cells) == 3 {
		who := rows[0].Cells
		a.Name = cmp.Or(who[0], a.Name)
		a.User = model.Ident(who[1])
		a.Role = model.Ident(who[2])
	}
	return a, nil
}

// Close signs out. If that fails, the session expires by itself.
func (a *Account) Close() { _ = a.session.Close() }

// Sent counts the statements sent so far.
func (a *Account) Sent() int { return int(a.sent.Load()) }

func (a *Account) query(ctx context.Context, timeout time.Duration, statement string) ([]Row, error) {
	select {
	case a.turn <- struct{}{}:
		defer func() { <-a.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	a.sent.Add(1)
	rows, err := a.session.Query(ctx, statement)
	return rows, a.withFix(err, statement)
}

// A Trace is one statement that was sent, and what came of it. It holds no cell of the result.
type Trace struct {
	Statement string
	Sent      time.Time
	Took      time.Duration
	QueryID   string
	Rows      int
	// Err is nil, a *Refusal, or why no answer came.
	Err error
}
