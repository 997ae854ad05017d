// Package cli is the commands, a file for each. Start at Run, the one place
// where an error becomes a message and an exit code.
package cli

import (
	"context"
	"errors"
	"io"

	"snowauth/internal/fault"
	"snowauth/internal/report"
	"snowauth/internal/term"
)

// The exit codes.
const (
	exitOK        = 0
	exitProblem   = 1
	exitUsage     = 2
	exitDrift     = 3
	ExitCancelled = 130
)

// errDrift is the answer of apply --dry-run --exit-code when something would change.
var errDrift = errors.New("the account differs")

// A usageError is a wrong way to call the program, as opposed to a wrong value.
type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

func usage(cause, fix string) error { return usageError{error: fault.New(cause, fix)} }

// Run runs the command that args name, and returns the exit code.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	e := &env{stdin: stdin, stdout: stdout, stderr: stderr}
	return e.run(ctx, args)
}

func (e *env) run(ctx context.Context, args []string) int {
	root := e.rootCommand()
	root.SetArgs(append([]string{}, args...)) // nil would mean os.Args
	root.SetOut(e.stdout)
	root.SetErr(e.stderr)
	err := root.ExecuteContext(ctx)
	e.endProgress()

	switch {
	case err == nil:
		return exitOK
	case errors.Is(err, errDrift):
		return exitDrift
	case errors.Is(err, fault.ErrReported):
		return exitProblem
	case fault.OnlyCancelled(err):
		return ExitCancelled
	case errors.Is(err, context.Canceled):
		outcome := report.Failure(err)
		outcome.Kind = report.Prose
		e.say(outcome)
		return ExitCancelled
	case errors.Is(err, term.ErrEnded):
		err = fault.Try(usage(err.Error(), "Give every answer as a flag instead. The second command runs the statement too."), "snowauth sql --help\nsnowauth apply --help")
	}
	e.say(report.Failure(err))
	if _, isUsage := errors.AsType[usageError](err); isUsage {
		return exitUsage
	}
	return exitProblem
}
