// Package fault is the error that knows its fix. Make one with New; whoever
// shows it to a person takes it apart with Fix.
package fault

import (
	"context"
	"errors"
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

type withSentence struct {
	error
	sentence string
}

func (w withSentence) Error() string { return w.error.Error() + "\n" + w.sentence }
func (w withSentence) Unwrap() error { return w.error }

// After adds a sentence, usually on what did or did not happen, to err's message.
func After(err error, sentence string) error { return withSentence{error: err, sentence: sentence} }

// Added returns the sentences that After gave err, in order.
func Added(err error) []string {
	w, found := errors.AsType[withSentence](err)
	if !found {
		return nil
	}
	return append(Added(w.error), w.sentence)
}

// OnlyCancelled reports whether err is the user's ctrl+c, with nothing added on how far the work got.
func OnlyCancelled(err error) bool { return errors.Is(err, context.Canceled) && Added(err) == nil }

// Fix returns what to do about err, or "" when nothing is known.
func Fix(err error) string {
	f, _ := errors.AsType[fault](err)
	return f.fix
}

type withCommand struct {
	error
	command string
}

func (w withCommand) Unwrap() error { return w.error }

// Try gives err a command to run, which is shown under the fix on a line of its own.
func Try(err error, command string) error { return withCommand{error: err, command: command} }

// Command returns what Try gave err, or "".
func Command(err error) string {
	w, _ := errors.AsType[withCommand](err)
	return w.command
}

// ErrReported is a failure that has been explained already. Only the exit code is left to give.
var ErrReported = errors.New("the command failed, for the reason that it gave")
