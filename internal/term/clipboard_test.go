package term_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"snowauth/internal/term"
	. "snowauth/internal/testkit"
)

func setSSHVariable(t *testing.T, set string) {
	for _, name := range []string{"SSH_CONNECTION", "SSH_TTY", "SSH_CLIENT"} {
		t.Setenv(name, "")
	}
	if set != "" {
		t.Setenv(set, "x")
	}
}

func TestWhichClipboardGetsTheText(t *testing.T) {
	const sequence = "\x1b]52;c;aGk=\a"
	for name, tc := range map[string]struct {
		sshVariable            string
		systemErr              error
		system, terminal, said string
	}{
		"at the computer":     {system: "hi", said: "Copied the SQL"},
		"no system clipboard": {systemErr: errors.New("none"), system: "hi", terminal: sequence, said: "Sent the SQL"},
		"SSH_CONNECTION":      {sshVariable: "SSH_CONNECTION", terminal: sequence, said: "Sent the SQL"},
		"SSH_TTY":             {sshVariable: "SSH_TTY", terminal: sequence, said: "Sent the SQL"},
		"SSH_CLIENT":          {sshVariable: "SSH_CLIENT", terminal: sequence, said: "Sent the SQL"},
	} {
		t.Run(name, func(t *testing.T) {
			setSSHVariable(t, tc.sshVariable)
			var system string
			var terminal strings.Builder
			writeToSystem := func(content string) error {
				system = content
				return tc.systemErr
			}
			said, err := term.Clipboard{Terminal: &terminal}.CopyVia(writeToSystem, "the SQL", "hi")
			NoError(t, err)
			Contains(t, said, tc.said)
			if system != tc.system || terminal.String() != tc.terminal {
				t.Errorf("the system got %q, and the terminal %q", system, terminal.String())
			}
		})
	}
}

func TestNoClipboardIsAnError(t *testing.T) {
	setSSHVariable(t, "SSH_TTY")
	_, closed := io.Pipe()
	NoError(t, closed.Close())
	for _, terminal := range []io.Writer{nil, closed} {
		_, err := term.Clipboard{Terminal: terminal}.Copy("the SQL", "hi")
		Fails(t, err, "could not copy the SQL", "Print or save")
	}
}
