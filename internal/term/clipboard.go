package term

import (
	"io"
	"os"

	system "github.com/atotto/clipboard"
	"github.com/charmbracelet/x/ansi"

	"snowauth/internal/fault"
)

// A Clipboard is the system's, with the terminal's as a fallback.
type Clipboard struct {
	// Terminal takes the OSC 52 sequence. It is nil when there is none that could.
	Terminal io.Writer
}

// Copy puts content on the clipboard, and returns a sentence on how that went
// for the thing called what. A terminal never confirms OSC 52, so that way is
// reported as sent.
func (c Clipboard) Copy(what, content string) (string, error) {
	return c.copyVia(system.WriteAll, what, content)
}

func (c Clipboard) copyVia(writeToSystem func(string) error, what, content string) (string, error) {
	// Over SSH the system clipboard is the wrong computer's.
	if !overSSH() {
		if err := writeToSystem(content); err == nil {
			return "Copied " + what + " to the clipboard.", nil
		}
	}
	if c.Terminal != nil {
		if _, err := io.WriteString(c.Terminal, ansi.SetSystemClipboard(content)); err == nil {
			return "Sent " + what + " to your terminal's clipboard. Paste to check that it arrived.", nil
		}
	}
	return "", fault.New("could not copy "+what+": no clipboard answered", "Print or save it instead. On Linux, copying needs wl-copy, xclip or xsel.")
}

func overSSH() bool {
	return os.Getenv("SSH_CONNECTION") != "" || os.Getenv("SSH_TTY") != "" || os.Getenv("SSH_CLIENT") != ""
}
