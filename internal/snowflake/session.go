// Package snowflake is the only package that imports the driver. Start at
// Connect, which turns connection settings into an account.Account.
package snowflake

import (
	"context"
	"database/sql"
	"errors"
	"strings"
	"time"

	sf "github.com/snowflakedb/gosnowflake/v2"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/text"
	"snowauth/sqlgen"
)

// A session holds one connection, because a second would mean a second login.
type session struct {
	db       *sql.DB
	conn     *sql.Conn
	settings connection.Settings
	record   func(account.Trace)
}

// Query takes up the connection's warehouse only for a statement that is refused for want of one.
func (s *session) Query(ctx context.Context, statement string) ([]account.Row, error) {
	rows, err := s.send(ctx, statement)
	refusal, refused := errors.AsType[*account.Refusal](err)
	wantsWarehouse := refused && refusal.Code == account.NoWarehouse
	if !wantsWarehouse || s.settings.Warehouse == "" {
		return rows, err
	}
	_, err = s.send(ctx, "USE WAREHOUSE IDENTIFIER("+sqlgen.Literal(s.settings.Warehouse)+")")
	if account.Refused(err) {
		return nil, refusal
	}
	if err != nil {
		return nil, err
	}
	return s.send(ctx, statement)
}

func (s *session) send(ctx context.Context, statement string) ([]account.Row, error) {
	trace := account.Trace{Statement: statement, Sent: time.Now()}
	ids := make(chan string, 1)
	rows, err := s.query(sf.WithQueryIDChan(ctx, ids), statement)
	trace.Took = time.Since(trace.Sent)
	select {
	case id := <-ids:
		trace.QueryID = text.Safe(id)
	default: // no answer came
	}
	if err != nil {
		rows, trace.Err = nil, translate(err, &s.settings)
	}
	trace.Rows = len(rows)
	s.record(trace)
	return rows, trace.Err
}

func (s *session) query(ctx context.Context, statement string) ([]account.Row, error) {
	rows, err := s.conn.QueryContext(ctx, statement)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	columns, err := rows.Columns()
	if err != nil {
		return nil, err
	}
	cells := make([]sql.NullString, len(columns))
	targets := make([]any, len(columns))
	for i := range columns {
		columns[i] = strings.ToLower(columns[i])
		targets[i] = &cells[i]
	}
	var all []account.Row
	for rows.Next() {
		if err := rows.Scan(targets...); err != nil {
			return nil, err
		}
		row := account.Row{Columns: columns, Cells: make([]string, len(cells))}
		for i, cell := range cells {
			row.Cells[i] = cell.String
		}
		all = append(all, row)
	}
	return all, rows.Err()
}

func (s *session) Close() error { return errors.Join(s.conn.Close(), s.db.Close()) }
