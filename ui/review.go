package ui

import (
	"context"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/fault"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/internal/words"
	"snowauth/model"
	"snowauth/sqlgen"
)

// review shows the result once, and does what the user picks.
func (w *wizard) review() error {
	d := &w.draft
	w.reviewed = true
	statements := d.statements()
	problems := append(d.problems(), w.missingNames()...)
	fix := w.offerFor(problems, 0, func() string { return "" })
	p := &page{step: stepReview, body: w.reviewBody(statements, problems, fix), fallback: "p"}
	if len(statements) > 0 && !model.HasErrors(problems) {
		p.actions = []action{{"c", "copy"}, {"r", "run"}, {"s", "save"}, {"p", "print"}}
		if !d.editing() {
			p.actions = append(p.actions, action{"t", "terraform"})
		}
	} else {
		p.fallback = "e"
	}
	if fix != nil { // the keys fill one line of 80 columns, so back goes unlabelled
		p.actions = append(p.actions, action{"f", "fix"}, action{"e", "edit"}, action{"q", "quit"}, action{key: keyBack})
	} else {
		p.actions = append(p.actions, action{"e", "edit"}, action{"q", "quit"}, action{keyBack, "back"})
	}

	switch key, err := w.present(p); key {
	case "c":
		return w.attempt(w.copy("the statement", sqlgen.Script(statements...)))
	case "r":
		return w.attempt(w.runStatement())
	case "s":
		return w.attempt(w.save(".sql", sqlgen.Script(statements...)))
	case "p":
		w.ending.printed = sqlgen.Script(statements...)
		return errQuit
	case "t":
		return w.attempt(w.showTerraform())
	case "f":
		fix.take()
		return nil
	case "e":
		return w.askStep()
	case "q":
		return errQuit
	case keyBack:
		return w.walk(len(questions)-1, -1, stepBefore)
	default:
		return err
	}
}

func (w *wizard) reviewBody(statements []sqlgen.Statement, problems []model.Problem, fix *offer) []report.Block {
	d := &w.draft
	in := d.result()
	body := []report.Block{words.SQL(statements...)}
	if len(statements) == 0 {
		body = []report.Block{report.Say(report.Heading, "No changes to "+in.Name().String()+" yet. Edit (e) lists its settings.")}
	} else if d.editing() {
		body = append(body, report.Gap, words.Changes(d.changes()))
		problems = append(problems, words.ChangeWarnings(d.changes())...)
	}
	for i, p := range problems {
		if p.Severity == model.Error {
			problems[i].Message = p.Property.Label() + ": " + p.Message
		} else if p.Property == model.OrReplace {
			problems[i].Fix = "If snowauth runs it (r), it offers to change only what differs."
		}
	}
	remarks := slices.Concat(words.Problems(problems), w.Remarks)
	if left := d.leftOut(); len(left) > 0 {
		remarks = append(remarks, report.Block{
			Tone: report.Warning, Text: "Left out, as not for " + d.app.Name + ": " + words.Keywords(left) + ".",
			Fix: "Only a custom client takes that. Edit the application (e) to make this one.",
		})
	}
	if fix != nil {
		remarks = slices.Insert(remarks, len(problems), report.Say(report.Code, "Fix (f): "+fix.label))
	}
	if len(remarks) > 0 {
		body = append(append(body, report.Gap), remarks...)
	}
	return slices.Concat(body, []report.Block{report.Gap, report.Say(report.Heading, "What it means")}, explain(&in, d.app), d.presetNote())
}

// presetNote says which answers the user did not give.
func (d *draft) presetNote() []report.Block {
	var labels []string
	for _, p := range model.Clauses() {
		if d.fromPreset() && p != model.Client && d.base.Stated(p) != nil && d.given.Stated(p) == nil && d.answers.Stated(p) == nil {
			labels = append(labels, p.Label())
		}
	}
	var notes []report.Block
	if labels != nil {
		notes = append(notes, report.Say(report.Item, "The preset for "+d.app.Name+" chose: "+strings.Join(labels, ", ")+". Edit (e) can change that."))
	}
	if d.fromPreset() && d.base.Stated(model.RedirectURI) != nil {
		notes = append(notes, report.Say(report.Item, "If "+d.app.Name+" displays another redirect URI, that one wins."))
	}
	return notes
}

// missingNames warns of roles and policies that the account does not seem to have.
func (w *wizard) missingNames() []model.Problem {
	return words.MissingNames(w.draft.stated(), account.Names{Roles: w.link.lists().roles, Policies: w.link.lists().policies})
}

func (w *wizard) copy(what, content string) error {
	return w.wait("Copying", "", func(ctx context.Context) error {
		type outcome struct {
			sentence string
			err      error
		}
		done := make(chan outcome, 1)
		go func() { // a clipboard tool can hang, and cannot be interrupted
			sentence, err := w.Copy(what, content)
			done <- outcome{sentence, err}
		}()
		select {
		case o := <-done:
			if o.err == nil {
				w.tell(report.Say(report.Done, o.sentence))
			}
			return o.err
		case <-ctx.Done():
			return fault.New("the clipboard did not answer, so "+text.Safe(what)+" may not be on it", "Print or save it instead.")
		}
	})
}
