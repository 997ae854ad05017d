// Package term is the terminal outside the full screen: questions of one line,
// a progress line, the clipboard, and restoring the terminal after a crash. Start at New.
package term

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"snowauth/internal/task"

	xterm "github.com/charmbracelet/x/term"
)

// ErrEnded is returned when the input ends before an answer.
var ErrEnded = errors.New("the input ended before every question was answered")

// maxLine is far above any answer. It stops input that has no line ends.
const maxLine = 4 << 20

// The keys that a raw terminal leaves to the program.
const (
	ctrlC = 0x03
	ctrlD = 0x04
	ctrlU = 0x15
	del   = 0x7f
)

// A Console reads answers from one stream and writes to another.
type Console struct {
	out      io.Writer
	lines    *bufio.Scanner
	terminal *os.File    // the input, if it is one
	pending  chan answer // a read that outlived its context
}

type answer struct {
	line string
	err  error
}

// New returns a console on these streams.
func New(in io.Reader, out io.Writer) *Console {
	c := &Console{out: out, lines: newScanner(in)}
	if IsTerminal(in) {
		c.terminal, _ = in.(*os.File)
	}
	return c
}

func newScanner(in io.Reader) *bufio.Scanner {
	scanner := bufio.NewScanner(in)
	scanner.Buffer(nil, maxLine)
	return scanner
}

// DropTypedAhead discards what was typed at a terminal and not yet read, so
// that it cannot answer a question that has not been seen. Piped answers stay.
func (c *Console) DropTypedAhead() {
	if c.terminal == nil {
		return
	}
	_ = flushInput(c.terminal) // This fails only if the terminal has been closed.
	select {
	case <-c.pending:
		c.pending = nil
	default:
	}
	if c.pending == nil { // While a read is pending, the scanner holds no whole line to drop.
		c.lines = newScanner(c.terminal)
	}
}

// IsTerminal reports whether in is a keyboard, rather than a pipe or a file.
func IsTerminal(in io.Reader) bool {
	f, isFile := in.(*os.File)
	return isFile && xterm.IsTerminal(f.Fd())
}

// Print writes text as it is.
func (c *Console) Print(text string) { fmt.Fprint(c.out, text) }

// Line shows the prompt and returns the next line.
func (c *Console) Line(ctx context.Context, prompt string) (string, error) {
	c.Print(prompt)
	line, err := c.wait(ctx, c.readLine)
	if c.terminal == nil || err != nil {
		c.Print("\n") // Nothing echoed an Enter.
	}
	return line, err
}

// LineUntil is Line, but returns "" as soon as done is closed.
func (c *Console) LineUntil(ctx context.Context, prompt string, done <-chan struct{}) (string, error) {
	waiting, stop := context.WithCancel(ctx)
	defer stop()
	go func() {
		select {
		case <-done:
			stop()
		case <-waiting.Done():
		}
	}()
	line, err := c.Line(waiting, prompt)
	if errors.Is(err, context.Canceled) {
		err = ctx.Err()
	}
	return line, err
}

// Secret is Line without the echo.
func (c *Console) Secret(ctx context.Context, prompt string) (string, error) {
	if c.terminal == nil {
		return c.Line(ctx, prompt)
	}
	defer Protect(c.terminal, c.out, "")()
	// Raw before the prompt shows, so that not even a quick paste is echoed.
	state, err := xterm.MakeRaw(c.terminal.Fd())
	if err != nil {
		return "", fmt.Errorf("cannot hide what you type: %w", err)
	}
	c.Print(prompt)
	line, err := c.wait(ctx, c.readRaw)
	err = errors.Join(err, xterm.Restore(c.terminal.Fd(), state))
	c.Print("\n")
	return line, err
}

func (c *Console) readLine() answer {
	if !c.lines.Scan() {
		return answer{err: ErrEnded}
	}
	return answer{line: strings.TrimPrefix(c.lines.Text(), "\ufeff")}
}

func (c *Console) readRaw() answer {
	var line []byte
	key := make([]byte, 1)
	for len(line) < maxLine {
		if _, err := c.terminal.Read(key); err != nil {
			break
		}
		switch key[0] {
		case '\r', '\n':
			return answer{line: string(line)}
		case ctrlC:
			return answer{err: context.Canceled}
		case ctrlD:
			return answer{err: ErrEnded}
		case ctrlU:
			line = nil
		case '\b', del:
			_, size := utf8.DecodeLastRune(line)
			line = line[:len(line)-size]
		default:
			line = append(line, key[0])
		}
	}
	return answer{err: ErrEnded}
}

// wait keeps an abandoned read for the next call, since a read cannot be interrupted.
func (c *Console) wait(ctx context.Context, read func() answer) (string, error) {
	if c.pending == nil {
		pending := make(chan answer, 1)
		task.Go(func() { pending <- read() })
		c.pending = pending
	}
	select {
	case a := <-c.pending:
		c.pending = nil
		return a.line, a.err
	case <-ctx.Done():
		return "", ctx.Err()
	}
}
