// Package snowflake is the only package that imports the driver. Start at
// Connect, which turns connection settings into an account.Account.
package snowflake

import (
	"context"
	"database/sql"
	"errors"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/connection"
)

// A session holds one connection, because a second would mean a second login.
type session struct {
	db       *sql.DB
	conn     *sql.Conn
	settings connection.Settings
}

func (s *session) Query(ctx context.Context, statement string) ([]account.Row, error) {
	rows, err := s.query(ctx, statement)
	if err != nil {
		return nil, translate(err, &s.settings)
	}
	return rows, nil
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
