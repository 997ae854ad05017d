// These tests are Unix-only, because they need a pseudo-terminal.

//go:build unix

package term_test

import (
	"context"
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/creack/pty"

	"snowauth/internal/term"
	. "snowauth/internal/testkit"
)

// A typist presses its keys when the prompt shows.
type typist struct {
	keyboard *os.File
	keys     string
	shown    strings.Builder
}

const prompt = "? "

func (y *typist) Write(text []byte) (int, error) {
	y.shown.Write(text)
	if string(text) != prompt {
		return len(text), nil
	}
	_, err := y.keyboard.WriteString(y.keys)
	return len(text), err
}

func atTerminal(t *testing.T, keys string) (*term.Console, *typist) {
	keyboard, terminal, err := pty.Open()
	NoError(t, err)
	t.Cleanup(func() { NoError(t, errors.Join(keyboard.Close(), terminal.Close())) })
	y := &typist{keyboard: keyboard, keys: keys}
	return term.New(terminal, y), y
}

func TestSecretKeys(t *testing.T) {
	for name, tc := range map[string]struct {
		keys, want string
		err        error
	}{
		"Enter":     {keys: "abc\r", want: "abc"},
		"Backspace": {keys: "\x7fa雪\x7fb\bc\n", want: "ac"},
		"Ctrl+U":    {keys: "abc\x15d\r", want: "d"},
		"Ctrl+C":    {keys: "abc\x03\r", err: context.Canceled},
		"Ctrl+D":    {keys: "abc\x04\r", err: term.ErrEnded},
	} {
		c, y := atTerminal(t, tc.keys)
		got, err := c.Secret(t.Context(), prompt)
		if got != tc.want || !errors.Is(err, tc.err) || y.shown.String() != prompt+"\n" {
			t.Errorf("%s gives %q, %v, and shows %q", name, got, err, y.shown.String())
		}
	}
}

func TestALineEndIsAddedOnlyWhereNoneWasEchoed(t *testing.T) {
	for keys, want := range map[string]string{"abc\n": prompt, "\x04": prompt + "\n"} {
		c, y := atTerminal(t, keys)
		_, err := c.Line(t.Context(), prompt)
		if y.shown.String() != want {
			t.Errorf("%q shows %q, %v", keys, y.shown.String(), err)
		}
	}
}
