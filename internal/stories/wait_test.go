//go:build unix

package stories

import (
	"errors"
	"strings"
	"testing"
	"time"

	. "snowauth/internal/testkit"
)

// A wait is counted in ticks. A ticker drops those that a starved test cannot
// take, so the limits stretch on a busy machine.
const (
	tick       = 100 * time.Millisecond
	stillTicks = 80  // for a screen that does not change
	busyTicks  = 600 // for one that is still blank, or has a spinner
)

// endMark follows the program's output through the terminal, to show that all of it has arrived.
const endMark = "\x1b[0;0;0m"

var (
	errEnded = errors.New("the program has ended")
	errStill = errors.New("the screen has stopped changing")
	errBusy  = errors.New("the program is still busy")
)

// watch waits for the program's end.
func (t *terminal) watch() {
	_ = t.cmd.Wait() // the exit code says it all
	_, err := t.slave.WriteString(endMark)
	t.unmarked = err != nil // some systems close the terminal with the program
	close(t.exited)
	t.wake()
}

func (t *terminal) wake() {
	select {
	case t.drawn <- struct{}{}:
	default:
	}
}

func (t *terminal) hasExited() bool {
	select {
	case <-t.exited:
		return true
	default:
		return false
	}
}

// hasEnded reports whether the program has exited and all its output has been drawn.
func (t *terminal) hasEnded() bool { return t.hasExited() && strings.Contains(t.output(), endMark) }

// until waits for something to happen, or fails with the screen.
func (t *terminal) until(what string, happened func() bool) {
	t.Helper()
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	if err := t.await(happened, ticker.C); err != nil {
		t.Fatalf("never saw %s, and %v:\n%s", what, err, t.screen())
	}
}

// await gives up as soon as there is no reason to expect more.
func (t *terminal) await(happened func() bool, ticks <-chan time.Time) error {
	var last string
	var waited, still int
	for {
		ended := t.hasEnded() // read first, so that happened has seen the last output
		switch {
		case happened():
			return nil
		case ended:
			return errEnded
		case still >= stillTicks:
			return errStill
		case waited >= busyTicks:
			return errBusy
		}
		select {
		case <-t.drawn:
		case <-ticks:
			waited++
			still++
			screen := strings.TrimSpace(t.screen())
			if screen != last || screen == "" {
				still = 0
			}
			last = screen
		}
	}
}

func TestAWaitInVainEndsAndSaysWhy(t *testing.T) {
	s := newStory(t)
	never := func() bool { return false }
	endless := make(chan time.Time)
	close(endless)

	asking := s.shell("echo question >&2; read answer").see("question")
	if err := asking.await(never, endless); !errors.Is(err, errStill) {
		t.Errorf("at a question: %v", err)
	}
	if err := s.shell("read answer").await(never, endless); !errors.Is(err, errBusy) {
		t.Errorf("before any output: %v", err)
	}
	asking.press(enter).exits(0)
	if err := asking.await(never, endless); !errors.Is(err, errEnded) && !asking.unmarked {
		t.Errorf("after the exit: %v", err)
	}
	Contains(t, asking.screen(), "question")
}
