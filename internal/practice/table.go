package practice

import (
	"fmt"
	"strings"
)

// A table is a result.
type table struct {
	columns []string
	rows    [][]string
	role    string // the session's from now on, if the statement changed it
}

func newTable(columns string) table { return table{columns: strings.Fields(columns)} }

func (t *table) add(cells ...string) { t.rows = append(t.rows, cells) }

func status(format string, args ...any) table {
	return table{columns: []string{"status"}, rows: [][]string{{fmt.Sprintf(format, args...)}}}
}

func (t table) reply() reply {
	r := reply{Success: true, Data: replyData{RowSet: t.rows}}
	for _, name := range t.columns {
		r.Data.RowType = append(r.Data.RowType, column{Name: name, Type: "text"})
	}
	return r
}

func executed() table { return status("Statement executed successfully.") }
