package term

import (
	"context"
	"io"
	"os"
	"sync/atomic"

	xterm "github.com/charmbracelet/x/term"
)

// restore undoes what has been done to the terminal. It is nil while the terminal is as it was found.
var restore atomic.Pointer[func()]

// Protect notes the terminal's state, so that Restore can return to it until release is called.
// reset is the escape sequence that undoes whatever else the caller will do to the display.
func Protect(keyboard *os.File, display io.Writer, reset string) (release func()) {
	state, err := xterm.GetState(keyboard.Fd())
	if err == nil {
		restore.Store(new(func() {
			_, _ = io.WriteString(display, reset)
			_ = xterm.Restore(keyboard.Fd(), state)
		}))
	}
	return func() { restore.Store(nil) }
}

// Restore leaves the terminal usable. It is for a process that is about to end abruptly.
func Restore() {
	if undo := restore.Swap(nil); undo != nil {
		(*undo)()
	}
}

// Go runs work in the background. A panic there ends the process without
// running anyone else's deferred calls, so the terminal is restored here.
func Go(work func()) {
	go func() {
		returned := false
		defer func() {
			if !returned {
				Restore()
			}
		}()
		work()
		returned = true
	}()
}

// Interruptible returns when work does, or when ctx ends. It is for calls that
// cannot be cancelled, such as opening a FIFO. Work that is abandoned goes on
// running, so it must hand over its result only by returning it.
func Interruptible[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var result T
	var err error
	done := make(chan struct{})
	Go(func() {
		result, err = work()
		close(done)
	})
	select {
	case <-done:
		return result, err
	case <-ctx.Done():
		var none T
		return none, ctx.Err()
	}
}
