package ui

import (
	"context"
	"errors"

	"snowauth/internal/account"
	"snowauth/internal/prefill"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/model"
	"snowauth/ui/internal/screen"
)

// A wizard leads from the form to Review, and from there to what the user picks.
type wizard struct {
	*dialog
	config Config
	// remarks are on the file or the paste, for Review.
	remarks []report.Block

	draft     *draft
	form      *form
	connector *connector
	saver     *saver
	ending    *ending
}

func newWizard(ctx context.Context, config Config) *wizard {
	w := &wizard{dialog: &dialog{}, config: config, remarks: config.Remarks, draft: newDraft(), ending: &ending{}}
	w.connector = newConnector(ctx, w.dialog, config)
	w.connector.canCopy = !config.edits()
	w.saver = &saver{dialog: w.dialog, draft: w.draft, paths: map[string]string{}}
	w.form = &form{
		dialog: w.dialog, draft: w.draft, names: w.connector.names, takePaste: w.takePaste, rotateSecret: w.rotateSecret,
		namedApp: config.App, reviewed: config.FromFile, unanswered: noQuestion, fullScreen: config.Screen != nil, attended: config.attended(), seen: map[*question]bool{},
	}
	return w
}

func (w *wizard) program() screen.Program {
	program := w.connector.program(func() { w.ending.err = w.run() })
	program.Greeting = "snowauth makes a Snowflake OAuth integration."
	return program
}

func (w *wizard) run() error {
	if err := w.begin(); err != nil {
		return err
	}
	for {
		err := w.form.askWhatIsWrong()
		if err == nil {
			err = w.review()
		}
		for errors.Is(err, errBack) { // Going back from a question leads to Review, even with a wrong answer.
			err = w.review()
		}
		if err != nil && !errors.Is(err, errPasted) {
			return err
		}
	}
}

// begin fills the draft from what was given, and starts connecting if an account was named.
func (w *wizard) begin() error {
	if err := w.form.resumeAt(w.config.ResumeAt); err != nil {
		return err
	}
	statements := w.config.Statements
	if statements == nil {
		for _, in := range w.config.Given {
			statements = append(statements, prefill.Create{Integration: in})
		}
	}
	if len(statements) == 1 { // The resume command then has it even if the login is interrupted.
		w.draft.startFrom(statements[0])
	}
	wanted := prefetchAll
	if w.config.Edit != "" { // No name is asked for, so the taken names are not needed.
		wanted = prefetchNames
	}
	if err := w.connector.connectEarly(wanted); err != nil {
		return err
	}
	if len(statements) > 1 {
		statement, err := w.askStatement(statements)
		for errors.Is(err, errBack) { // There is no earlier question to go back to.
			statement, err = w.askStatement(statements)
		}
		w.draft.startFrom(statement)
		if err != nil {
			return err
		}
	}
	if w.config.edits() {
		return w.beginEdit()
	}
	w.draft.inferApp(w.config.App)
	return nil
}

// account returns the run's session. Only an edit has questions left that the account's names could help with.
func (w *wizard) account() (*account.Account, error) {
	if w.config.edits() {
		return w.connector.account(prefetchNames)
	}
	return w.connector.account(prefetchNothing)
}

// beginEdit opens on the integration's settings, unless flags have changed some already.
func (w *wizard) beginEdit() error {
	given := w.draft.given
	for {
		if err := w.edit(w.config.Edit, given); err != nil {
			return err
		}
		if !w.config.attended() {
			return nil
		}
		err := w.form.askUntilChanged()
		if !errors.Is(err, errBack) {
			return err
		}
		if w.config.Edit != "" { // There is no list to go back to.
			return nil
		}
	}
}

// edit starts over from an integration's live settings. With no name it asks for one.
func (w *wizard) edit(name model.Ident, given model.Integration) error {
	if name == account.LocalApplication {
		return account.ErrBuiltIn
	}
	a, err := w.account()
	if errors.Is(err, errBack) {
		return context.Canceled
	}
	if err == nil && name == "" {
		name, err = w.pick(a, toChange)
	}
	if err != nil {
		return err
	}
	return w.wait("Reading "+name.String(), func(ctx context.Context) error {
		live, _, err := a.Find(ctx, name)
		if err != nil {
			return err
		}
		*w.draft = draft{app: preset.For(live.Settings), live: live, base: live.Settings, given: given}
		return nil
	})
}

// reload reads the live settings again, and keeps every answer.
func (w *wizard) reload(a *account.Account) error {
	d := w.draft
	return w.wait("Reading "+d.base.Name().String(), func(ctx context.Context) error {
		live, _, err := a.Find(ctx, d.base.Name())
		if err != nil {
			return err
		}
		d.app, d.live, d.base = preset.For(live.Settings), live, live.Settings
		return nil
	})
}
