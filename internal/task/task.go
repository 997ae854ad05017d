// Package task runs work in the background, and waits for work that can be cancelled. Start at Await.
package task

import (
	"context"
	"errors"
	"sync/atomic"
)

// ErrBack ends a question or a wait, for a user who wants the previous question.
var ErrBack = errors.New("go back")

// A Waiter runs slow work while the user sees its label. The commands and the wizard each have one.
type Waiter func(label string, work func(context.Context) error) error

// Await runs work that cannot be cancelled, such as reading a file. On ctrl+c it returns, and leaves the work behind.
func Await[T any](wait Waiter, label string, work func() (T, error)) (result T, err error) {
	err = wait(label, func(ctx context.Context) (err error) {
		result, err = Interruptible(ctx, work)
		return err
	})
	return result, err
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

// cleanUp is what Abort runs, or nil.
var cleanUp atomic.Pointer[func()]

// OnAbort has Abort call undo, until release is called. It is for what must not outlast the process, such as a raw terminal.
func OnAbort(undo func()) (release func()) {
	cleanUp.Store(&undo)
	return func() { cleanUp.Store(nil) }
}

// Abort prepares a process to end abruptly.
func Abort() {
	if undo := cleanUp.Swap(nil); undo != nil {
		(*undo)()
	}
}

// Go runs work in the background. A panic there ends the process without
// running anyone else's deferred calls, so Abort is called here.
func Go(work func()) {
	go func() {
		returned := false
		defer func() {
			if !returned {
				Abort()
			}
		}()
		work()
		returned = true
	}()
}
