// Package account reads and changes a Snowflake account over a Session, and
// knows nothing of the driver behind it.
//
// Start at Account.Plan, which decides between CREATE, ALTER and nothing, and
// Account.Apply, which runs a plan and finds out what came of it.
package account

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"snowauth/internal/connection"
	"snowauth/internal/text"
	"snowauth/model"
)

// A Session runs statements. An error that is not a *Refusal means that no
// answer came, so the statement may or may not have run.
type Session interface {
	Query(ctx context.Context, statement string) ([]Row, error)
	Close() error
}

// A Row is one row of a result. Column names are lower case, and NULL is "".
type Row struct{ Columns, Cells []string }

func (r Row) get(column string) string {
	if i := slices.Index(r.Columns, column); i >= 0 {
		return r.Cells[i]
	}
	return ""
}

// How long to wait. A statement and the second look together stay under 20 seconds.
const (
	statementTimeout = 12 * time.Second
	lookTimeout      = 12 * time.Second
	glanceTimeout    = 5 * time.Second // for what the run can do without
)

// An Account is one signed-in session. It is safe for concurrent use.
type Account struct {
	Name       string
	User, Role model.Ident
	Address    connection.Address

	saved   string // the saved connection's name, if it is one
	session Session
	turn    chan struct{} // a lock that gives up with its context
}

// Open finds out who the session belongs to. It closes the session on failure.
func Open(ctx context.Context, session Session, settings connection.Settings) (*Account, error) {
	a := &Account{
		Name: settings.Account, User: model.Ident(settings.User), Role: model.Ident(settings.Role),
		Address: settings.Address, saved: settings.Name, session: session, turn: make(chan struct{}, 1),
	}
	rows, err := a.query(ctx, lookTimeout, "SELECT CURRENT_ACCOUNT(), CURRENT_USER(), CURRENT_ROLE()")
	if err != nil && !Refused(err) {
		a.Close()
		return nil, err
	}
	if len(rows) == 1 && len(rows[0].Cells) == 3 {
		who := rows[0].Cells
		a.Name, a.User, a.Role = cmp.Or(who[0], a.Name), model.Ident(who[1]), model.Ident(who[2])
	}
	return a, nil
}

// Close signs out. A session that cannot say goodbye expires by itself.
func (a *Account) Close() { _ = a.session.Close() }

// String says who is connected, and where.
func (a *Account) String() string {
	return text.Safe(fmt.Sprintf("account %s as user %s with role %s", a.Name, a.User, cmp.Or(a.Role, "(default)")))
}

// command spells a snowauth command that reaches this account rather than the default one.
func (a *Account) command(verb string, name model.Ident) string {
	command := "snowauth " + verb + " " + text.ShellWord(name.String())
	if a.saved != "" {
		command += " --connection " + text.ShellWord(a.saved)
	}
	return command
}

func (a *Account) query(ctx context.Context, timeout time.Duration, statement string) ([]Row, error) {
	select {
	case a.turn <- struct{}{}:
		defer func() { <-a.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	rows, err := a.session.Query(ctx, statement)
	return rows, a.explained(err, strings.HasPrefix(statement, "CREATE SECURITY"))
}
