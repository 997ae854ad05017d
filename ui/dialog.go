package ui

import (
	"context"
	"errors"
	"iter"
	"slices"
	"strings"

	"snowauth/internal/fault"
	"snowauth/internal/report"
	"snowauth/internal/task"
	"snowauth/ui/internal/screen"
)

// These errors move the wizard between its steps, and are never shown.
var (
	errBack = task.ErrBack
	errQuit = errors.New("quit")
	// errStopped unwinds the steps when their front end has ended.
	errStopped = errors.New("stopped")
	// errSkip tells walk that an item does not apply.
	errSkip = errors.New("skip")
)

// A dialog lets sequential code show screens.
type dialog struct {
	yield func(screen.Screen) bool
	// piped says that a script is answering, and not a person. Only piped.go and show look at it.
	piped bool
	// notice is how the last action went, shown once at the top of the next page.
	notice []report.Block
}

// screens runs steps, pausing at each screen until the front end has dealt with it.
func (d *dialog) screens(steps func()) iter.Seq[screen.Screen] {
	return func(yield func(screen.Screen) bool) {
		d.yield = yield
		steps()
	}
}

func (d *dialog) show(s screen.Screen) error {
	if d.piped && !forPipe(s) {
		return nil
	}
	if d.yield != nil && d.yield(s) {
		return nil
	}
	d.yield = nil // An iterator may not be called again once it has said stop.
	return errStopped
}

// ask returns errBack, with what was typed so far, if the user went back.
func (d *dialog) ask(p *screen.Prompt) (string, error) {
	p.Back = false
	p.Copy = false
	p.Document = ""
	err := d.show(p)
	if p.Back {
		err = errBack
	}
	return p.Answer, err
}

// askInto starts on *answer, and leaves the new one there.
func (d *dialog) askInto(answer *string, p *screen.Prompt) error {
	p.Answer = *answer
	typed, err := d.ask(p)
	*answer = strings.TrimSpace(typed)
	return err
}

// present shows the page under the pending notice, and returns the chosen key.
func (d *dialog) present(p *screen.Page) (string, error) {
	p.Body = slices.Concat(d.takeNotice(), p.Body)
	err := d.show(p)
	if p.Chosen == screen.KeyBack {
		err = errBack
	}
	return p.Chosen, err
}

// takeNotice returns the pending notice, once, with an empty line after it.
func (d *dialog) takeNotice() []report.Block {
	notice := d.notice
	d.notice = nil
	if len(notice) == 0 {
		return nil
	}
	return append(notice, report.Gap)
}

// wait runs work under a spinner. The work has always ended when it returns.
//
// The steps run inside the terminal's update loop, where blocking would freeze the screen
// and ctrl+c. So all their I/O goes through wait or, if it cannot be cancelled, through task.Await.
func (d *dialog) wait(label string, work func(context.Context) error) error {
	return d.runTask(&screen.Task{Label: label}, work)
}

// waitQuietly is wait for work that is usually over at once, such as reading a file.
func (d *dialog) waitQuietly(label string, work func(context.Context) error) error {
	return d.runTask(&screen.Task{Label: label, Quiet: true}, work)
}

// run is task.Await for work that has no result.
func (d *dialog) run(label string, work func() error) error {
	_, err := task.Await(d.waitQuietly, label, func() (struct{}, error) { return struct{}{}, work() })
	return err
}

func (d *dialog) runTask(t *screen.Task, work func(context.Context) error) error {
	var outcome error
	t.Run = func(ctx context.Context) { outcome = work(ctx) }
	if err := d.show(t); err != nil {
		return err
	}
	if t.Back && outcome != nil {
		return errBack
	}
	return outcome
}

func (d *dialog) tell(blocks ...report.Block) { d.notice = append(d.notice, blocks...) }

// reportFailure shows a failure on the next page. It returns only the errors that end the wizard.
func (d *dialog) reportFailure(err error) error {
	switch {
	case err == nil, errors.Is(err, errBack):
	case errors.Is(err, errStopped), errors.Is(err, errQuit):
		return err
	case fault.OnlyCancelled(err):
		d.tell(report.Say(report.Note, "Cancelled."))
	default:
		d.tell(report.Failure(err))
	}
	return nil
}

type direction int

const (
	forward  direction = 1
	backward direction = -1
)

// walk visits items from the i-th on. It turns round on errBack, keeps its
// heading on errSkip, and returns errBack if it leaves by the first item.
func walk[T any](items []T, i int, heading direction, visit func(T, direction) error) error {
	for ; i < len(items); i += int(heading) {
		if i < 0 {
			return errBack
		}
		err := visit(items[i], heading)
		switch {
		case err == nil:
			heading = forward
		case errors.Is(err, errBack):
			heading = backward
		case !errors.Is(err, errSkip):
			return err
		}
	}
	return nil
}

// sequence walks steps from the first.
func sequence(steps ...func() error) error {
	return walk(steps, 0, forward, func(step func() error, _ direction) error { return step() })
}

// refuse returns the feedback for an answer that gave err. For nil, it accepts the answer.
func refuse(err error) screen.Feedback {
	if err == nil {
		return screen.Feedback{}
	}
	return screen.Feedback{Problems: []report.Block{report.Failure(err)}}
}

// warning says a failure that the user can go on without.
func warning(err error) report.Block {
	block := report.Failure(err)
	block.Kind = report.Warning
	return block
}

// required refuses an empty answer, with the given fix.
func required(fix string) func(string) screen.Feedback {
	return func(answer string) screen.Feedback {
		if strings.TrimSpace(answer) == "" {
			return refuse(fault.New("the answer cannot be empty", fix))
		}
		return screen.Feedback{}
	}
}

func action(key, label string) screen.Action { return screen.Action{Key: key, Label: label} }

// The actions that several pages have.
var (
	quitAction = screen.Action{Key: screen.KeyQuit, Label: "quit"}
	backAction = screen.Action{Key: screen.KeyBack, Label: "back"}
	// unlistedBack works, but takes no room among the keys.
	unlistedBack = screen.Action{Key: screen.KeyBack, Unlisted: true}
)
