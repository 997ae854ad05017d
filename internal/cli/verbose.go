package cli

import (
	"fmt"
	"io"
	"strings"
	"sync"

	"snowauth/internal/account"
	"snowauth/internal/words"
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
	l.kept.WriteString(words.Trace(trace))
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
