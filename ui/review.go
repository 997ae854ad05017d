package ui

import (
	"context"
	"errors"
	"slices"
	"strings"

	"snowauth/internal/fault"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/internal/words"
	"snowauth/model"
	"snowauth/ui/internal/screen"
)

// review shows the result once, and does what the user picks.
func (w *wizard) review() error {
	d := w.draft
	w.form.preselects = false
	problems := append(d.problems(), w.form.missingNames()...)
	fix := d.offerFor(problems)
	p := &screen.Page{Rail: d.rail(stepReview), Body: w.reviewBody(problems, fix), Actions: reviewActions(d, fix), Fallback: "e"}
	if d.runnable() {
		p.Fallback = "p"
	}

	key, err := w.present(p)
	switch key {
	case "c", "s", "p":
		return w.take(w.statementListing(), key)
	case "w":
		return w.attempt(w.showWorksheet())
	case "r":
		return w.attempt(w.runStatement())
	case "t":
		return w.attempt(w.showTerraform())
	case "a":
		d.takeAlter()
		return nil
	case "f":
		fix.Take()
		return nil
	case "e":
		return w.form.askStep()
	case screen.KeyQuit:
		return errQuit
	case screen.KeyBack:
		return w.form.askBackwards()
	}
	return err
}

func reviewActions(d *draft, fix *screen.Offer) []screen.Action {
	var actions []screen.Action
	if d.runnable() {
		actions = append(actions, action("c", "copy"), action("r", "run"), action("s", "save"), action("p", "print"))
		if !d.editing() {
			actions = append(actions, action("w", "worksheet"), action("t", "terraform"))
		}
	}
	if d.alterNote() != nil {
		actions = append(actions, action("a", "take the ALTER"))
	}
	if fix != nil {
		actions = append(actions, action("f", "fix"))
	}
	return append(actions, action("e", "edit"), quitAction, backAction)
}

func (w *wizard) reviewBody(problems []model.Problem, fix *screen.Offer) []report.Block {
	d := w.draft
	in := d.result()
	statements := d.statements()
	body := []report.Block{words.SQL(statements...)}
	if len(statements) == 0 {
		body = []report.Block{report.Say(report.Heading, "No changes to "+in.Name().String()+" yet. Edit (e) lists its settings.")}
	} else if d.editing() {
		body = section(body, words.Changes(d.changes()))
		problems = append(problems, words.ChangeWarnings(d.live.Settings, d.changes())...)
	}

	var remarks []report.Block
	for _, p := range problems {
		remarks = append(remarks, reviewProblem(p))
	}
	if fix != nil {
		remarks = append(remarks, report.Say(report.Code, "Fix (f): "+fix.Label))
	}
	body = section(body, slices.Concat(remarks, d.alterNote(), w.remarks, d.leftOutNote())...)
	body = section(body, report.Say(report.Heading, "What it means"))
	return slices.Concat(body, explain(&in, d.app), d.presetNote())
}

// reviewProblem says a problem away from its question.
func reviewProblem(p model.Problem) report.Block {
	switch {
	case p.Severity == model.Error:
		p.Message = p.Property.Label() + ": " + p.Message
	case p.Property == model.OrReplace:
		p.Fix = "If snowauth runs it (r), it offers to change only what differs."
	}
	return words.Problem(p)
}

func (d *draft) leftOutNote() []report.Block {
	left := d.leftOut()
	if len(left) == 0 {
		return nil
	}
	return []report.Block{{
		Tone: report.Warning, Text: "Left out, as not for " + d.app.Name + ": " + words.Keywords(left) + ".",
		Fix: "Only a custom client takes that. Edit the application (e) to make this one.",
	}}
}

// presetNote says which answers the user did not give.
func (d *draft) presetNote() []report.Block {
	if !d.fromPreset() {
		return nil
	}
	var labels []string
	for _, p := range model.Clauses() {
		presetChose := d.base.Stated(p) != nil && !d.touched(p)
		if presetChose && p != model.Client {
			labels = append(labels, p.Label())
		}
	}
	var notes []report.Block
	if labels != nil {
		notes = append(notes, report.Say(report.Item, "The preset for "+d.app.Name+" chose: "+strings.Join(labels, ", ")+". Edit (e) can change that."))
	}
	if d.base.Stated(model.RedirectURI) != nil {
		notes = append(notes, report.Say(report.Item, "If "+d.app.Name+" displays another redirect URI, that one wins."))
	}
	return notes
}

func (w *wizard) copy(what, content string) error {
	sentence, err := await(w.dialog, "Copying", func() (string, error) { return w.config.Copy(what, content) })
	if errors.Is(err, context.Canceled) {
		return fault.New("the clipboard did not answer, so "+text.Safe(what)+" may not be on it", "Print or save it instead.")
	}
	if err == nil {
		w.tell(report.Say(report.Done, sentence))
	}
	return err
}
