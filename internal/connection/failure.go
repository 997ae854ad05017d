package connection

// A Suspect is the part of a connection that a failed login points to.
type Suspect uint8

// The suspects.
const (
	SuspectMethod  Suspect = iota // the way of signing in, or its credentials
	SuspectAccount                // the account's address, or the way to it
	SuspectRole
)

// A LoginError is a login that was tried and failed. Err has the cause and the fix.
type LoginError struct {
	Err     error
	Suspect Suspect
}

func (e *LoginError) Error() string { return e.Err.Error() }
func (e *LoginError) Unwrap() error { return e.Err }
