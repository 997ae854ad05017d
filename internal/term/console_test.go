package term_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"snowauth/internal/term"
	. "snowauth/internal/testkit"
)

func TestPipedAnswers(t *testing.T) {
	in, feed, err := os.Pipe()
	NoError(t, err)
	defer in.Close()
	_, err = feed.WriteString("\ufeffone\r\ntwo")
	NoError(t, errors.Join(err, feed.Close()))

	var out strings.Builder
	c := term.New(in, &out)
	if line, err := c.Line(t.Context(), "A: "); line != "one" || err != nil {
		t.Errorf("first: %q, %v", line, err)
	}
	if line, err := c.Secret(t.Context(), "B: "); line != "two" || err != nil {
		t.Errorf("second: %q, %v", line, err)
	}
	if _, err := c.Line(t.Context(), "C: "); !errors.Is(err, term.ErrEnded) {
		t.Errorf("after the last: %v", err)
	}
	if out.String() != "A: \nB: \nC: \n" {
		t.Errorf("printed %q", out.String())
	}
}

func TestAnAbandonedReadLosesNoAnswer(t *testing.T) {
	in, feed := io.Pipe()
	defer in.Close()
	c := term.New(in, io.Discard)

	done := make(chan struct{})
	close(done)
	if line, err := c.LineUntil(t.Context(), "", done); line != "" || err != nil {
		t.Errorf("when done: %q, %v", line, err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := c.LineUntil(cancelled, "", nil); !errors.Is(err, context.Canceled) {
		t.Errorf("when cancelled: %v", err)
	}
	go fmt.Fprintln(feed, "late")
	if line, err := c.Line(t.Context(), ""); line != "late" || err != nil {
		t.Errorf("afterwards: %q, %v", line, err)
	}
}
