package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"snowauth/internal/account"
	"snowauth/internal/text"
)

// A statementLog is --verbose. Look-ups run in the background too, so it has a lock.
type statementLog struct {
	mu   sync.Mutex
	out  io.Writer
	held bool // the full screen has the terminal
	kept strings.Builder
}

func (l *statementLog) record(trace account.Trace) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.kept.WriteString(traceText(trace))
	l.flush()
}

func (l *statementLog) hold() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.held = true
}

func (l *statementLog) release() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.held = false
	l.flush()
}

func (l *statementLog) flush() {
	if !l.held && l.kept.Len() > 0 {
		fmt.Fprint(l.out, l.kept.String())
		l.kept.Reset()
	}
}

// traceText gives a statement that was sent, under an SQL comment on what came of it.
func traceText(t account.Trace) string {
	outcome := text.Count(t.Rows, "row")
	if refusal, refused := errors.AsType[*account.Refusal](t.Err); refused {
		outcome = fmt.Sprintf("error %06d", refusal.Code)
	} else if t.Err != nil {
		outcome = "no answer"
	}
	heading := fmt.Sprintf("-- %s, %d ms, %s, query id %s", t.Sent.Format(time.RFC3339), t.Took.Milliseconds(), outcome, cmp.Or(t.QueryID, "unknown"))
	return text.Safe(heading) + "\n" + text.SafeLines(t.Statement) + "\n"
}
