// Package cli is the commands, a file for each. Start at Run, the one place
// where an error becomes a message and an exit code.
package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/term"

	"snowauth/internal/console"
	"snowauth/internal/fault"
	"snowauth/internal/report"
	"snowauth/internal/text"
)

// The exit codes.
const (
	exitOK        = 0
	exitProblem   = 1
	exitUsage     = 2
	exitCancelled = 130
)

// errReported is a problem that has been explained already.
var errReported = errors.New("reported")

// A usageError is a wrong way to call the program, as opposed to a wrong value.
type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

func usage(cause, fix string) error { return usageError{error: fault.New(cause, fix)} }

// env is a run's streams.
type env struct {
	stdin          io.Reader
	stdout, stderr io.Writer

	// The controlling terminal, once openTerminal has found one.
	keyboard, screen *os.File
	console          *console.Console
}

// Run runs the command that args name, and returns the exit code.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	e := &env{stdin: stdin, stdout: stdout, stderr: stderr}
	root := e.rootCommand()
	root.SetArgs(append([]string{}, args...)) // nil would mean os.Args
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.ExecuteContext(ctx)

	switch {
	case err == nil:
		return exitOK
	case errors.Is(err, errReported):
		return exitProblem
	case errors.Is(err, context.Canceled):
		// Only what was added to it, on what did and did not happen, is news.
		news := strings.TrimSpace(strings.Replace(err.Error(), context.Canceled.Error(), "", 1))
		if news != "" {
			e.say(report.Block{Text: report.Failure(errors.New(news)).Text, Fix: fault.Fix(err)})
		}
		return exitCancelled
	case errors.Is(err, console.ErrEnded):
		err = usage(err.Error(), "To give every answer as a flag, use snowauth sql, or snowauth apply to run it too.")
	}
	e.say(report.Failure(err))
	if _, isUsage := errors.AsType[usageError](err); isUsage {
		return exitUsage
	}
	return exitProblem
}

// say writes the conversation, which goes to stderr.
func (e *env) say(blocks ...report.Block) { fmt.Fprint(e.stderr, report.For(e.stderr, blocks...)) }

// print writes a result that is the same on a terminal as in a pipe.
func (e *env) print(result string) error { return e.write(text.SafeLines(result)) }

// printBlocks writes a result, in colour on a terminal.
func (e *env) printBlocks(blocks ...report.Block) error {
	return e.write(report.For(e.stdout, blocks...))
}

func (e *env) write(safe string) error {
	if _, err := io.WriteString(e.stdout, safe); err != nil {
		return fault.Wrap(fmt.Errorf("could not write the result: %w", err), "Check where the output goes.")
	}
	return nil
}

func printJSON[T any](e *env, result T) error {
	var b strings.Builder
	encoder := json.NewEncoder(&b)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(result); err != nil {
		return err
	}
	// DEL is the one control character that print would spell in a way that JSON lacks.
	return e.print(strings.ReplaceAll(b.String(), "\x7f", `\u007f`))
}

// openTerminal reports whether there is a controlling terminal. It stays open until the process ends.
func (e *env) openTerminal() bool {
	if e.screen == nil {
		e.keyboard, e.screen, _ = uv.OpenTTY() // failing means that there is none
		e.preferStdinOnWindows()
	}
	return e.screen != nil
}

// attended reports whether a person is at the keyboard, who can be asked what a script must say.
func (e *env) attended() bool {
	f, isFile := e.stdin.(*os.File)
	return isFile && term.IsTerminal(f.Fd()) && e.openTerminal()
}

// preferStdinOnWindows serves Bubble Tea, which gets resize events there only from os.Stdin.
func (e *env) preferStdinOnWindows() {
	if runtime.GOOS == "windows" && term.IsTerminal(os.Stdin.Fd()) {
		e.keyboard = os.Stdin
	}
}

// questions is where to ask: the terminal, or without one stdin and stderr.
func (e *env) questions() *console.Console {
	switch {
	case e.console != nil:
	case e.openTerminal():
		e.console = console.New(e.keyboard, e.screen)
	default:
		e.console = console.New(e.stdin, e.stderr)
	}
	return e.console
}
