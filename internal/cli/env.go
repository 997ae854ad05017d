package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"

	uv "github.com/charmbracelet/ultraviolet"

	"snowauth/internal/fault"
	"snowauth/internal/report"
	"snowauth/internal/task"
	"snowauth/internal/term"
	"snowauth/internal/text"
)

// env is a run's streams.
type env struct {
	stdin          io.Reader
	stdout, stderr io.Writer

	// The controlling terminal, once openTerminal has found one.
	keyboard, screen *os.File
	console          *term.Console

	// verbose says that statements are logged to stderr, where a progress line would be in their way.
	verbose      bool
	stopProgress func() // nil unless a progress line is due or showing
}

// progress says what the command is waiting for, until its next output or question.
func (e *env) progress(label string) {
	e.endProgress()
	if !e.verbose && !wantsLines() {
		e.stopProgress = term.ShowProgress(e.stderr, label)
	}
}

func (e *env) endProgress() {
	if e.stopProgress != nil {
		e.stopProgress()
		e.stopProgress = nil
	}
}

// waiter shows a progress line during slow work.
func (e *env) waiter(ctx context.Context) task.Waiter {
	return func(label string, work func(context.Context) error) error {
		e.progress(label)
		defer e.endProgress()
		return work(ctx)
	}
}

// say writes messages, which go to stderr.
func (e *env) say(blocks ...report.Block) {
	e.endProgress()
	fmt.Fprint(e.stderr, report.For(e.stderr, blocks...))
}

// print writes a result that is the same on a terminal as in a pipe.
func (e *env) print(result string) error { return e.write(text.SafeLines(result)) }

// printBlocks writes a result, in colour on a terminal.
func (e *env) printBlocks(blocks ...report.Block) error {
	return e.write(report.For(e.stdout, blocks...))
}

func (e *env) write(safe string) error {
	e.endProgress()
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
func (e *env) attended() bool { return term.IsTerminal(e.stdin) && e.openTerminal() }

// preferStdinOnWindows serves Bubble Tea, which gets resize events there only from os.Stdin.
func (e *env) preferStdinOnWindows() {
	if runtime.GOOS == "windows" && term.IsTerminal(os.Stdin) {
		e.keyboard = os.Stdin
	}
}

// questions is where to ask: the terminal, or without one stdin and stderr.
func (e *env) questions() *term.Console {
	e.endProgress()
	switch {
	case e.console != nil:
	case e.openTerminal():
		e.console = term.New(e.keyboard, e.screen)
	default:
		e.console = term.New(e.stdin, e.stderr)
	}
	return e.console
}

func isDumb() bool { return os.Getenv("TERM") == "dumb" }

func wantsLines() bool {
	switch strings.ToLower(os.Getenv("ACCESSIBLE")) {
	case "", "0", "false":
		return isDumb()
	}
	return true
}

func (e *env) clipboard() term.Clipboard {
	if isDumb() || !e.openTerminal() || !term.TakesEscapes(e.screen) {
		return term.Clipboard{}
	}
	return term.Clipboard{Terminal: e.screen}
}
