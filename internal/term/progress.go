package term

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/charmbracelet/x/ansi"
	xterm "github.com/charmbracelet/x/term"

	"snowauth/internal/task"
	"snowauth/internal/text"
)

// progressDelay keeps the line from flashing up for work that is over at once.
const progressDelay = 300 * time.Millisecond

// SpinnerFrames are drawn in turn, one every SpinnerInterval.
var SpinnerFrames = []string{"⠋", "⠙", "⠹", "⠸", "⠼", "⠴", "⠦", "⠧", "⠇", "⠏"}

// SpinnerInterval is how long one frame shows.
const SpinnerInterval = 100 * time.Millisecond

// ShowProgress says on one line what the program is doing, until stop clears that line.
// It draws nothing if w is not a terminal.
func ShowProgress(w io.Writer, label string) (stop func()) {
	f, isFile := w.(*os.File)
	if !isFile || !TakesEscapes(f) {
		return func() {}
	}
	stopping, stopped := make(chan struct{}), make(chan struct{})
	task.Go(func() {
		spin(f, text.Safe(label), stopping)
		close(stopped)
	})
	return func() {
		close(stopping)
		<-stopped
	}
}

func spin(f *os.File, label string, stopping <-chan struct{}) {
	const clearLine = "\r" + ansi.EraseEntireLine
	wait := progressDelay
	for frame := 0; ; frame++ {
		select {
		case <-stopping:
			if frame > 0 {
				fmt.Fprint(f, clearLine)
			}
			return
		case <-time.After(wait):
		}
		wait = SpinnerInterval
		line := SpinnerFrames[frame%len(SpinnerFrames)] + " " + label + "…"
		// A line that wraps could not be cleared. The margin leaves room for an echoed ^C.
		const margin = 3
		if width, _, err := xterm.GetSize(f.Fd()); err == nil && width > margin {
			line = ansi.Truncate(line, width-margin, "…")
		}
		fmt.Fprint(f, clearLine+line)
	}
}

// TakesEscapes reports whether f is a terminal that understands escape sequences. On Windows it turns that on.
func TakesEscapes(f *os.File) bool { return xterm.IsTerminal(f.Fd()) && enableEscapes(f) }
