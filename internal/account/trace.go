package account

import "time"

// A Trace is one statement that was sent, and what came of it. It holds no cell of the result.
type Trace struct {
	Statement string
	Sent      time.Time
	Took      time.Duration
	QueryID   string
	Rows      int
	// Err is nil, a *Refusal, or why no answer came.
	Err error
}
