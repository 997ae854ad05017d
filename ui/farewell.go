package ui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"snowauth/internal/account"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/internal/words"
	"snowauth/model"
)

// ending is what the wizard has to leave behind.
type ending struct {
	err     error // why it ended
	printed string
	// terraform says that printed is a resource, not a statement.
	terraform bool
	saved     []report.Block
	// result and failure are those of the last statement that was run.
	result  *account.Result
	failure error
	signIn  []report.Block // how a real sign-in went
}

// farewell writes what stays in the scrollback. frontErr is the front end's reason to stop, if it had one.
func (w *wizard) farewell(frontErr error) error {
	e := &w.ending
	say := func(blocks ...report.Block) { fmt.Fprint(w.Stderr, report.For(w.Stderr, blocks...)) }
	say(e.saved...)
	if e.result != nil {
		say(w.made(e.result)...)
		return nil
	}
	err := e.err
	if errors.Is(err, errStopped) {
		err = cmp.Or(frontErr, context.Canceled)
	}
	switch statements := w.draft.statements(); {
	case errors.Is(err, errQuit) && len(statements) > 0 && !model.HasErrors(w.draft.problems()):
		if e.printed == "" {
			say(words.SQL(statements...))
		} else if _, err := io.WriteString(w.Stdout, text.SafeLines(e.printed)); err != nil {
			return fmt.Errorf("could not print: %w", err)
		}
		if say(w.nextSteps()...); e.failure != nil && !errors.Is(e.failure, account.ErrUnknownOutcome) {
			say(report.Gap, report.Say(report.Prose, "The last try to run it failed:"), report.Failure(e.failure))
		}
		err = nil
	case errors.Is(err, errQuit):
		err = nil
	case errors.Is(e.err, errStopped):
		if e.failure != nil && !errors.Is(e.failure, account.ErrUnknownOutcome) {
			say(report.Failure(e.failure))
		}
		if command := w.resumeCommand(); command != "" {
			say(report.Say(report.Prose, "To resume with these answers:"), report.Say(report.Code, command))
		}
	}
	if errors.Is(e.failure, account.ErrUnknownOutcome) {
		return e.failure
	}
	return err
}

func (w *wizard) via() words.Via {
	return words.Route{Demo: w.Demo, Connection: w.signIn.saved, Role: w.Role}.Via()
}

func (w *wizard) made(result *account.Result) []report.Block {
	blocks := append([]report.Block{report.Say(report.Done, words.Summary(result))}, words.Problems(words.ResultWarnings(result))...)
	blocks = append(blocks, w.ending.signIn...)
	in := w.draft.result()
	if result.Live != nil {
		blocks = append(append(blocks, report.Gap), words.HandOver(result.Live, w.draft.app, "(not shown)")...)
	}
	if w.Demo {
		return append(blocks, report.Gap, report.Say(report.Prose, "That was the practice account, which has now forgotten it."))
	}
	return append(append(blocks, report.Gap), w.via().Afterwards(in)...)
}

func (w *wizard) nextSteps() []report.Block {
	switch {
	case w.ending.terraform:
		return nil
	case w.draft.editing():
		return []report.Block{report.Gap, report.Say(report.Prose, "Run it as the role that owns the integration, usually ACCOUNTADMIN.")}
	}
	return append([]report.Block{report.Gap}, words.NextSteps(w.draft.result(), w.draft.app)...)
}

// resumeCommand spells the answers as flags, or gives "" when there are none.
func (w *wizard) resumeCommand() string {
	d := &w.draft
	command, in := "snowauth", d.stated()
	var base model.Integration
	switch {
	case d.editing():
		command, base = command+" edit "+text.ShellWord(in.Name().String()), d.base
	case w.Edit != "":
		return ""
	case d.fromPreset() && in.Client() == model.Custom:
		command, base = command+" --app "+d.app.ID, d.base
	}
	for _, p := range model.Properties() {
		// What the client does not take goes along too, for when it is changed back.
		v, under := cmp.Or(in.Stated(p), d.given.Stated(p)), base.Stated(p)
		if v == nil && under != nil && !d.editing() {
			v = model.Cleared{}
		}
		// An answer at its default counts too: it is compared with an integration that exists.
		if v != nil && (!model.Equal(v, under) || under == nil && p >= model.Client) {
			command += " " + words.Flag(p, v)
		}
	}
	if command == "snowauth" {
		return ""
	}
	return command + string(w.via())
}
