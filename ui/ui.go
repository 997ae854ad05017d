// Package ui is the wizard. Start at Run, then wizard.run.
//
// The wizard is ordinary sequential code that shows one screen at a time
// through a dialog. A form asks the questions, which are data (questions.go),
// a connector signs in, and an ending says what stays in the scrollback.
// Package screen does the drawing, full screen or a line at a time.
package ui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/prefill"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/term"
	"snowauth/model"
	"snowauth/ui/internal/screen"
)

// Config is what the wizard starts from, and how it reaches the outside.
type Config struct {
	// App is the preset that was named, or nil.
	App *preset.App
	// Given is what flags and a file stated. With several, the user picks one.
	Given []model.Integration
	// FromFile says that Given is somebody's whole statement, to which Enter should add nothing.
	FromFile bool
	// Statements says where in the file each of Given is, and what later ALTERs would set. It may be nil.
	Statements []prefill.Create
	// Remarks are shown at Review, such as what was repaired in the file.
	Remarks []report.Block
	// ResumeAt names the first question that an interrupted run had not answered, or is "".
	ResumeAt string
	// Edit names an existing integration to change, instead of making one.
	Edit model.Ident
	// EditAsTyped is tried if no integration has the name Edit.
	EditAsTyped model.Ident
	// PickToEdit asks which integration to change, when Edit names none.
	PickToEdit bool

	// Connection is the account to use from the first step, or nil to ask when one is needed.
	Connection *connection.Settings
	// Account, if set, is the account to ask about, in place of the saved connections.
	Account string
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
	defer w.connector.close()
	frontEndErr := config.show(ctx, w.program())
	return w.writeEnding(frontEndErr)
}

// Connect asks the wizard's questions on how to sign in, and does. The caller must close the account.
func Connect(ctx context.Context, config Config) (*account.Account, error) {
	c := newConnector(ctx, config.dialog(), config)
	var a *account.Account
	var err error
	program := c.program(func() { a, err = c.account(prefetchNothing) })
	program.Greeting = "snowauth needs to sign in to Snowflake."
	frontEndErr := config.show(ctx, program)
	if err == nil && a != nil {
		config.say(c.notice...)
		return a, nil
	}
	c.close()
	if err == nil || errors.Is(err, errStopped) || errors.Is(err, errBack) {
		err = cmp.Or(frontEndErr, context.Canceled)
	}
	return nil, err
}

// edits reports whether the run changes an integration, rather than making one.
func (c Config) edits() bool { return c.Edit != "" || c.PickToEdit }

// dialog returns one that knows who is answering.
func (c Config) dialog() *dialog { return &dialog{piped: c.Screen == nil && !term.IsTerminal(c.Stdin)} }

// say writes what stays in the scrollback.
func (c Config) say(blocks ...report.Block) { fmt.Fprint(c.Stderr, c.draw(c.Stderr, blocks...)) }

// draw leaves colour out in line mode, where a screen reader may be listening.
func (c Config) draw(w io.Writer, blocks ...report.Block) string {
	if c.Screen == nil {
		return report.Fitted(w, blocks...)
	}
	return report.For(w, blocks...)
}

// show runs the front end that suits the streams.
func (c Config) show(ctx context.Context, program screen.Program) error {
	if c.Screen == nil {
		return screen.RunLines(ctx, program, c.Stdin, c.Stderr)
	}
	return screen.RunFull(ctx, program, c.Keyboard, c.Screen)
}
