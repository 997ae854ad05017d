package ui

import (
	"errors"
	"slices"

	"snowauth/internal/account"
	"snowauth/internal/explain"
	"snowauth/internal/report"
	"snowauth/model"
	"snowauth/ui/internal/screen"
)

// askStep asks which step to change, and then that step's questions.
func (f *form) askStep() error {
	change, err := f.askWhichStep()
	if err != nil {
		return err
	}
	return change()
}

// askUntilChanged offers the steps for as long as Review would have nothing to show.
func (f *form) askUntilChanged() error {
	for f.draft.isUnchanged() {
		change, err := f.askWhichStep()
		if err != nil {
			return err
		}
		if err := change(); err != nil && !errors.Is(err, errBack) {
			return err
		}
	}
	return nil
}

// These entries join the steps when an integration is being edited.
const (
	clientSecretStep = "Client secret"
	onOffStep        = "on-off"
	cutOffStep       = "cut-off"
	fixStep          = "fix"
)

// askWhichStep returns what the user chose to do.
func (f *form) askWhichStep() (change func() error, err error) {
	d := f.draft
	in := d.result()
	enabled := in.Is(model.Enabled)
	p := &screen.Prompt{ID: "step", Rail: d.rail(stepReview), Title: "What do you want to change?", Previews: true}
	p.Validate = func(string) screen.Feedback { return screen.Feedback{Preview: d.preview(noProperty)} }
	for _, s := range d.steps() {
		if s != stepReview {
			p.Options = append(p.Options, screen.Option{Value: railSteps[s].Name, Label: railSteps[s].Name, Aside: d.stepSummary(s)})
		}
	}
	var fix *screen.QuickFix
	if d.editing() {
		fix = d.quickFixFor(d.problems())
		if fix != nil {
			p.Options = slices.Insert(p.Options, 0, screen.Option{Value: fixStep, Key: "f", Label: "Fix it (f)", Aside: fix.Label})
		}
		p.Help = "These are the current settings of " + d.base.Name().String() + ". Nothing changes until you confirm."
		p.Intro = d.problemsWithPlaces()
		if account.UsesSecret(d.live.Settings) {
			p.Options = append(p.Options, screen.Option{Value: clientSecretStep, Label: clientSecretStep, Aside: "replace it, as a routine or after a leak"})
		}
		onOff := screen.Option{Value: onOffStep, Label: "Turn on", Aside: "let users sign in again"}
		if enabled {
			onOff.Label, onOff.Aside = "Turn off", "stop all sign-ins, and keep the settings"
		}
		p.Options = append(p.Options, onOff, screen.Option{Value: cutOffStep, Label: "Cut off a user", Aside: "see who uses it, and revoke one user's consent"})
	}
	answer, err := f.ask(p)
	switch answer {
	case fixStep:
		return func() error {
			fix.Apply()
			return nil
		}, err
	case cutOffStep:
		return f.cutOffUser, err
	case clientSecretStep:
		return f.rotateSecret, err
	case onOffStep:
		return func() error {
			d.answer(model.Enabled, model.Bool(!enabled))
			return nil
		}, err
	}
	chosen := slices.DeleteFunc(slices.Clone(questions), func(q *question) bool { return railSteps[q.step].Name != answer })
	return func() error { return f.askAll(chosen) }, err
}

// problemsWithPlaces says the problems, and where to find a setting that is inside a menu.
func (d *draft) problemsWithPlaces() []report.Block {
	var blocks []report.Block
	for _, p := range d.problems() {
		i := slices.IndexFunc(questions, func(q *question) bool { return q.canFix(p) })
		if i >= 0 && questions[i].kind == menuQuestion {
			p.Fix += " The setting is under " + railSteps[questions[i].step].Name + "."
		}
		blocks = append(blocks, explain.Problem(p))
	}
	return blocks
}
