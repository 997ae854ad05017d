package practice

import "fmt"

type sqlError struct{ code, state, message string }

func (e *sqlError) Error() string { return e.code + ": " + e.message }

func (e *sqlError) reply() reply {
	return reply{Code: e.code, Message: e.message, Data: replyData{SQLState: e.state}}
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
