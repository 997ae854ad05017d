package practice

import (
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
)

// A Reply is the driver's envelope. It comes with HTTP 200 even for an error.
type Reply struct {
	Success bool      `json:"success"`
	Code    string    `json:"code,omitempty"`
	Message string    `json:"message,omitempty"`
	Data    ReplyData `json:"data"`
}

// ReplyData is the content of a Reply.
type ReplyData struct {
	Token    string     `json:"token,omitempty"`
	IDToken  string     `json:"idToken,omitempty"`
	MFAToken string     `json:"mfaToken,omitempty"`
	QueryID  string     `json:"queryId,omitempty"`
	SSOURL   string     `json:"ssoUrl,omitempty"`
	SQLState string     `json:"sqlState,omitempty"`
	RowType  []column   `json:"rowtype,omitempty"`
	RowSet   [][]string `json:"rowset,omitempty"`
}

type column struct {
	Name string `json:"name"`
	Type string `json:"type"`
}

func send[T any](w http.ResponseWriter, body T) {
	_ = json.NewEncoder(w).Encode(body) // fails only if the client has left
}

func acknowledge(w http.ResponseWriter, _ *http.Request) { send(w, Reply{Success: true}) }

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

func (t table) reply() Reply {
	r := Reply{Success: true, Data: ReplyData{RowSet: t.rows}}
	for _, name := range t.columns {
		r.Data.RowType = append(r.Data.RowType, column{Name: name, Type: "text"})
	}
	return r
}

func executed() table { return status("Statement executed successfully.") }

type sqlError struct{ code, state, message string }

func (e *sqlError) Error() string { return e.code + ": " + e.message }

func (e *sqlError) reply() Reply {
	return Reply{Code: e.code, Message: e.message, Data: ReplyData{SQLState: e.state}}
}

var (
	errSessionExpired = &sqlError{code: "390112", state: "08001", message: "Your session has expired. Please login again."}
	errLoginExpired   = &sqlError{code: "390114", state: "08001", message: "Authentication token has expired. The user must authenticate again."}
)

func compileError(code, state, format string, args ...any) *sqlError {
	return &sqlError{code: code, state: state, message: "SQL compilation error:\n" + fmt.Sprintf(format, args...)}
}

func missing(kind, name string) *sqlError {
	return compileError("002003", "02000", "%s '%s' does not exist or not authorized.", kind, name)
}

func taken(name string) *sqlError {
	return compileError("002002", "42710", "Object '%s' already exists.", name)
}

func denied(kind, name string) *sqlError {
	return &sqlError{code: "003001", state: "42501", message: fmt.Sprintf("SQL access control error:\nInsufficient privileges to operate on %s '%s'", kind, name)}
}

func noObject() *sqlError {
	return compileError("002043", "02000", "Object does not exist, or operation cannot be performed.")
}
