package term

import (
	"io"
	"os"

	"snowauth/internal/task"

	xterm "github.com/charmbracelet/x/term"
)

// Protect notes the terminal's state, so that task.Abort can return to it until release is called.
// reset is the escape sequence that undoes whatever else the caller will do to the display.
func Protect(keyboard *os.File, display io.Writer, reset string) (release func()) {
	state, err := xterm.GetState(keyboard.Fd())
	if err != nil {
		return func() {}
	}
	return task.OnAbort(func() {
		_, _ = io.WriteString(display, reset)
		_ = xterm.Restore(keyboard.Fd(), state)
	})
}
