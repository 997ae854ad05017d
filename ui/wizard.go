package ui

import (
	"context"
	"errors"
	"strconv"

	"snowauth/internal/account"
	"snowauth/internal/preset"
	"snowauth/internal/text"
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
	w := &wizard{dialog: &dialog{}, config: config, draft: newDraft(), ending: &ending{}}
	w.connector = newConnector(ctx, w.dialog, config)
	w.connector.canCopy = config.Edit == ""
	w.saver = &saver{dialog: w.dialog, draft: w.draft, paths: map[string]string{}}
	w.form = &form{
		dialog: w.dialog, draft: w.draft, names: w.connector.names,
		namedApp: config.App, preselects: !config.FromFile, fullScreen: config.Screen != nil, seen: map[*question]bool{},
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
		if err := w.form.askWhatIsWrong(); err != nil {
			return err
		}
		err := w.review()
		for errors.Is(err, errBack) { // a wrong answer stops going forward only
			err = w.review()
		}
		if err != nil {
			return err
		}
	}
}

// begin fills the draft from what was given, and starts connecting if an account was named.
func (w *wizard) begin() error {
	given := w.config.Given
	if len(given) == 1 {
		w.draft.given = given[0]
	}
	if err := w.connector.connectEarly(); err != nil {
		return err
	}
	if len(given) > 1 {
		if err := w.askStatement(given); err != nil {
			return err
		}
	}
	if w.config.Edit != "" {
		return w.edit(w.config.Edit, w.draft.given)
	}
	w.draft.inferApp(w.config.App)
	return nil
}

func (w *wizard) askStatement(statements []model.Integration) error {
	p := &screen.Prompt{Title: "The file has several statements. Which one?", Help: "The others are left as they are."}
	for i, in := range statements {
		name := "(no name)"
		if v := in.Stated(model.Name); v != nil {
			name = text.Excerpt(v.String())
		}
		p.Options = append(p.Options, screen.Option{Value: strconv.Itoa(i), Label: name, Aside: string(in.Client())})
	}
	answer, err := w.ask(p)
	for errors.Is(err, errBack) { // there is nothing before it
		answer, err = w.ask(p)
	}
	i, _ := strconv.Atoi(answer)
	w.draft.given = statements[i]
	return err
}

// account returns the run's session. Only an edit has questions left that the account's names could help with.
func (w *wizard) account() (*account.Account, error) {
	if w.config.Edit != "" {
		return w.connector.account(withNames)
	}
	return w.connector.account(sessionOnly)
}

// edit starts over from an integration's live settings.
func (w *wizard) edit(name model.Ident, given model.Integration) error {
	if name == account.LocalApplication {
		return account.ErrBuiltIn
	}
	a, err := w.account()
	if errors.Is(err, errBack) {
		return context.Canceled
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
