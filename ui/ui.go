// Package ui is the wizard. Start at Run, then wizard.run.
//
// The wizard is ordinary sequential code that shows one screen at a time
// through a dialog. A form asks the questions, which are data (questions.go),
// a connector signs in, and an ending says what stays in the scrollback.
// Package screen does the drawing, full screen or a line at a time.
package ui

import (
	"context"
	"io"
	"os"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/preset"
	"snowauth/internal/report"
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
	defer w.connector.disconnect()
	frontErr := config.show(ctx, w.program())
	return w.farewell(frontErr)
}

// show runs the front end that suits the streams.
func (c Config) show(ctx context.Context, program screen.Program) error {
	if c.Screen == nil {
		return screen.RunLines(ctx, program, c.Stdin, c.Stderr)
	}
	return screen.RunFull(ctx, program, c.Keyboard, c.Screen)
}
