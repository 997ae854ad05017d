package ui

import (
	"cmp"
	"context"
	"errors"

	"snowauth/internal/account"
	"snowauth/internal/cmdline"
	"snowauth/internal/prefill"
	"snowauth/internal/preset"
	"snowauth/model"
	"snowauth/ui/internal/screen"
)

// A wizard leads from the form to Review, and from there to what the user picks.
type wizard struct {
	*dialog
	config Config

	draft     *draft
	form      *form
	connector *connector
	saver     *saver
	ending    *ending
}

func newWizard(ctx context.Context, config Config) *wizard {
	w := &wizard{dialog: config.dialog(), config: config, draft: newDraft(), ending: &ending{}}
	w.connector = newConnector(ctx, w.dialog, config)
	w.connector.canCopy = !config.edits()
	w.saver = &saver{dialog: w.dialog, draft: w.draft, paths: map[string]string{}}
	w.form = &form{
		dialog: w.dialog, draft: w.draft, names: w.connector.names, takePaste: w.takePaste, rotateSecret: w.rotateSecret, cutOffUser: w.cutOffUser,
		namedApp: config.App, hasChecklists: config.Screen != nil,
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
	statements := w.config.Statements
	if statements == nil {
		for _, in := range w.config.Given {
			statements = append(statements, prefill.Create{Integration: in})
		}
	}
	var statement prefill.Create
	if len(statements) == 1 {
		statement = statements[0]
	}
	if err := w.startFrom(statement); err != nil { // The resume command then has it even if the login is interrupted.
		return err
	}
	wanted := prefetchAll
	if w.config.Edit != "" { // No name is asked for, so the taken names are not needed.
		wanted = prefetchNames
	}
	if err := w.connector.connectEarly(wanted); err != nil {
		return err
	}
	if len(statements) > 1 {
		statement, err := w.askStatement(statements, true)
		for errors.Is(err, errBack) {
			statement, err = w.askStatement(statements, true)
		}
		if err := cmp.Or(w.startFrom(statement), err); err != nil {
			return err
		}
	}
	if w.config.edits() {
		return w.beginEdit()
	}
	return nil
}

func (w *wizard) startFrom(statement prefill.Create) error {
	w.open(draftFrom(statement, w.config.Remarks, w.config.App))
	w.draft.reviewed = w.config.FromFile
	if w.config.ResumeAt == atReview && w.draft.offersDefaultURIs() && !w.draft.touched(model.RedirectURI) {
		w.draft.answerRedirect("")
	}
	return w.form.resumeAt(w.config.ResumeAt)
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
		if !w.opensEditOnSteps() {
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
	next := newDraft()
	next.given, next.reviewed = given, true
	if w.config.edits() {
		next.remarks = w.config.Remarks
	}
	if err := w.readLive(a, name, next); err != nil {
		return err
	}
	w.open(next)
	return nil
}

// reload reads the live settings again, and keeps every answer.
func (w *wizard) reload(a *account.Account) error { return w.readLive(a, w.draft.base.Name(), w.draft) }

func (w *wizard) readLive(a *account.Account, name model.Ident, into *draft) error {
	var live *account.Integration
	err := w.wait("Reading "+name.String(), func(ctx context.Context) (err error) {
		asTyped := name
		if name == w.config.Edit && !into.editing() {
			asTyped = w.config.EditAsTyped
		}
		live, _, err = a.FindEither(ctx, name, asTyped)
		return err
	})
	if err != nil {
		return err
	}
	into.live, into.liveIn, into.liveVia = live, a.Address, w.connector.via()
	into.app, into.base = preset.For(live.Settings), live.Settings
	into.lastValid = checkpoint{}
	return nil
}

// via reaches the account that the draft is about.
func (w *wizard) via() cmdline.Via {
	if w.draft.editing() && !w.connector.isIn(w.draft.liveIn) {
		return w.draft.liveVia
	}
	return w.connector.via()
}
