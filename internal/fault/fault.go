// Package fault is the error that knows its fix. Make one with New; whoever
// shows it to a person takes it apart with Fix.
package fault

import (
	"errors"
	"fmt"
)

type fault struct {
	error
	fix string
}

func (f fault) Unwrap() error { return f.error }

// New returns an error that says what went wrong and what to do about it.
func New(cause, fix string) error { return Wrap(errors.New(cause), fix) }

// Wrap gives err a fix.
func Wrap(err error, fix string) error { return fault{error: err, fix: fix} }

// After adds a sentence, usually on what did or did not happen, to err's message.
func After(err error, sentence string) error { return fmt.Errorf("%w\n%s", err, sentence) }

// Fix returns what to do about err, or "" when nothing is known.
func Fix(err error) string {
	f, _ := errors.AsType[fault](err)
	return f.fix
}
