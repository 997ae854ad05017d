// Package ui is the wizard. Start at Run, then wizard.run.
//
// The wizard is ordinary sequential code that shows one screen at a time: a
// prompt, a page or a task (screen.go). Two front ends draw those screens,
// full screen (fullscreen.go) and a line at a time (lines.go), so both ask
// the same questions, which are data (questions.go).
package ui

import (
	"context"
	"errors"
	"io"
	"os"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/model"
)

// Config is what the wizard starts from, and how it reaches the outside.
type Config struct {
	// App is the preset that was named, or nil.
	App *preset.App
	// Given is what flags and a file stated. With several, the user picks one.
	Given []model.Integration
	// FromFile says that Given is somebody's whole statement, to which Enter should add nothing.
	FromFile bool
	// Remarks are shown at Review, such as what was repaired in the file.
	Remarks []report.Block
	// Edit names an existing integration to change, instead of making one.
	Edit model.Ident

	// Connection is the account to use from the first step, or nil to ask when one is needed.
	Connection *connection.Settings
	// Role, if set, is the role to work as.
	Role string
	// Demo says that Connection is the practice account.
	Demo bool

	Connect func(context.Context, connection.Settings) (*account.Account, error)
	// Copy puts content on the clipboard and says how that went.
	Copy func(what, content string) (string, error)

	// Keyboard and Screen are the terminal. Without them the wizard asks a
	// line at a time, reading Stdin and writing to Stderr.
	Keyboard, Screen *os.File
	Stdin            io.Reader
	Stdout, Stderr   io.Writer
}

// Run runs the wizard until the user leaves. It returns context.Canceled if they cancelled.
func Run(ctx context.Context, config Config) error {
	w := newWizard(ctx, config)
	defer w.disconnect()
	front := runLines
	if config.Screen != nil {
		front = runFullScreen
	}
	return w.farewell(front(ctx, w))
}

var (
	errBack = errors.New("go back")
	errQuit = errors.New("quit")
	// errStopped unwinds the wizard when its front end has ended.
	errStopped = errors.New("stopped")
)

type wizard struct {
	Config
	ctx   context.Context
	yield func(screen) bool

	draft    draft
	seen     map[*question]bool
	reviewed bool
	savePath string // the last one that failed
	// notice is how the last action went, shown once at the top of the next page.
	notice []report.Block

	signIn signIn
	link   *link
	// changed wakes the front end when something arrives in the background.
	changed chan struct{}

	ending ending
}

func newWizard(ctx context.Context, config Config) *wizard {
	return &wizard{Config: config, ctx: ctx, seen: map[*question]bool{}, changed: make(chan struct{}, 1)}
}

// screens runs the wizard, pausing at each screen until the front end has dealt with it.
func (w *wizard) screens(yield func(screen) bool) {
	w.yield = yield
	w.ending.err = w.run()
}

func (w *wizard) run() error {
	if err := w.begin(); err != nil {
		return err
	}
	for wentBack := false; ; {
		if !wentBack { // an error stops going forward only
			if err := w.askWhatIsWrong(); err != nil {
				return err
			}
		}
		err := w.review()
		if wentBack = errors.Is(err, errBack); err != nil && !wentBack {
			return err
		}
	}
}

func (w *wizard) tell(blocks ...report.Block) { w.notice = append(w.notice, blocks...) }

// attempt shows a failure on the next page, and passes on only the errors that steer the wizard.
func (w *wizard) attempt(err error) error {
	switch {
	case err == nil, errors.Is(err, errBack):
	case errors.Is(err, errStopped), errors.Is(err, errQuit):
		return err
	case err.Error() == context.Canceled.Error(): // with nothing to add on how far it got
		w.tell(report.Say(report.Note, "Cancelled."))
	default:
		w.tell(report.Failure(err))
	}
	return nil
}
