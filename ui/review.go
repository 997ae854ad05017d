package ui

import (
	"context"
	"errors"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/explain"
	"snowauth/internal/fault"
	"snowauth/internal/handover"
	"snowauth/internal/report"
	"snowauth/internal/task"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/ui/internal/screen"
)

const copyScriptKey = "i"

// review shows the result once, and does what the user picks.
func (w *wizard) review() error {
	d := w.draft
	d.reviewed = true
	problems := append(d.problems(), w.form.missingNames()...)
	if d.fromPreset() {
		problems = append(problems, d.app.Contradictions(d.result())...)
	}
	fix := d.quickFixFor(problems)
	p := w.reviewActions(fix)
	p.Rail = d.rail(stepReview)
	p.Body = w.reviewBody(problems, fix)

	key, err := w.present(p)
	switch key {
	case "c", "s", "p":
		d.tookScript = false
		return w.deliver(w.statementOutput(), key)
	case copyScriptKey:
		d.tookScript = true
		return w.deliver(w.scriptOutput(), "c")
	case "w":
		return w.reportFailure(w.showOutput(w.scriptOutput(), "The Snowsight script"))
	case "r":
		return w.reportFailure(w.runStatement())
	case "t":
		return w.reportFailure(w.showTerraform())
	case "a":
		d.takeAlter()
		return nil
	case "f":
		fix.Apply()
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

// reviewActions makes a page with the choices and keys that apply.
func (w *wizard) reviewActions(fix *screen.QuickFix) *screen.Page {
	d := w.draft
	p := &screen.Page{ID: "review"}
	if d.alterNote() != nil {
		p.Actions = append(p.Actions, screen.Action{Key: "a", Label: "add the ALTER's changes"})
	}
	if fix != nil {
		p.Actions = append(p.Actions, action("f", "fix"))
	}
	if !d.runnable() {
		p.Choices = []screen.Action{{Key: "e", Label: "Change an answer"}}
		p.Selected, p.Fallback = "e", "e"
		p.Actions = append(p.Actions, quitAction, backAction)
		return p
	}

	p.Choices = w.waysToRun()
	p.Selected, p.Fallback = "r", "p"
	p.Actions = append(p.Actions, action("e", "edit"), action("s", "save"), action("p", "print"))
	if !d.editing() {
		p.Actions = append(p.Actions, screen.Action{Key: "w", Label: "view script"}, action("t", "terraform"))
		if !w.connector.isConnected() {
			p.Selected = copyScriptKey
		}
	}
	p.Actions = append(p.Actions, quitAction, backAction)
	return p
}

// waysToRun says what each way of running the statement gives.
func (w *wizard) waysToRun() []screen.Action {
	run := screen.Action{Key: "r", Label: "Run it now"}
	copyStatement := screen.Action{Key: "c", Label: "Copy only the statement"}
	if w.draft.editing() {
		run.Detail = "you confirm before anything changes"
		copyStatement.Label, copyStatement.Detail = "Copy the statement", "to run in Snowsight yourself"
		return []screen.Action{run, copyStatement}
	}
	in := w.draft.result()
	values := "the client ID and secret"
	if in.IsTableau() {
		values = "the host for Tableau"
	} else if !account.UsesSecret(in) || len(account.PublicKeys(in)) > 0 {
		values = "the client ID"
	}
	run.Detail = "logs in, then shows " + values
	if w.connector.isConnected() {
		run.Detail = "asks first, then shows " + values
	}
	copyStatement.Detail = "does not show " + values
	return []screen.Action{run, {Key: copyScriptKey, Label: "Copy the Snowsight script", Detail: "when run, shows " + values}, copyStatement}
}

func (w *wizard) reviewBody(problems []model.Problem, fix *screen.QuickFix) []report.Block {
	d := w.draft
	in := d.result()
	statements := d.statements()
	body := []report.Block{explain.SQL(statements...)}
	if len(statements) == 0 {
		body = []report.Block{report.Say(report.Heading, "You have not changed any setting of "+in.Name().String()+" yet.")}
	} else if d.editing() {
		body = report.Section(body, explain.Changes(d.changes()))
		problems = append(problems, explain.ChangeWarnings(d.live.Settings, d.changes())...)
	}

	var remarks []report.Block
	offered := firstSuggestion(problems)
	for _, p := range problems {
		remark := reviewProblem(p)
		if fix != nil && p.Suggestion == offered {
			remark.Notes = []report.Remark{{Text: "Press f to " + fix.Label + "."}}
		}
		remarks = append(remarks, remark)
	}
	body = report.Section(body, slices.Concat(remarks, d.alterNote(), d.remarks, d.leftOutNote())...)
	if d.application().MCP {
		body = report.Section(body, explain.MissingMCPRole(w.form.names().Names, d.stated())...)
	}
	body = report.Section(body, report.Say(report.Heading, "What it means"))
	return slices.Concat(body, meaning(&in, d.app), d.presetNote())
}

// reviewProblem says a problem away from its question.
func reviewProblem(p model.Problem) report.Block {
	switch {
	case p.Severity == model.Error:
		p.Message = p.Property.Label() + ": " + p.Message
	case p.Property == model.OrReplace:
		p.Fix = "If you choose Run it now, snowauth offers to change only the settings that differ."
	}
	return explain.Problem(p)
}

func (d *draft) leftOutNote() []report.Block {
	left := d.leftOut()
	if len(left) == 0 {
		return nil
	}
	return []report.Block{{
		Kind: report.Warning, Text: "These settings from your flags or file are left out, because they are not for " + handover.AppName(d.app) + ": " + explain.Keywords(left) + ".",
		Fix: "To get them back, press e and choose the application that they were for.",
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
		notes = append(notes, report.Say(report.Item, "snowauth chose these settings for "+d.app.Name+": "+strings.Join(labels, ", ")+". Press e to change them."))
	}
	if d.base.Stated(model.RedirectURI) != nil && !d.touched(model.RedirectURI) {
		notes = append(notes, report.Say(report.Item, "If "+d.app.Name+" shows a different redirect URI, press e and enter that URI."))
	}
	return notes
}

func (w *wizard) copy(what, content string) error {
	sentence, err := task.Await(w.waitQuietly, "Copying", func() (string, error) { return w.config.Copy(what, content) })
	if errors.Is(err, context.Canceled) {
		return fault.New("the clipboard did not answer, so "+text.Safe(what)+" may not be on it", "Print or save it instead.")
	}
	if err == nil {
		w.tell(report.Say(report.Done, sentence))
	}
	return err
}
