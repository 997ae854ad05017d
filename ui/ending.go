package ui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"snowauth/internal/account"
	"snowauth/internal/cmdline"
	"snowauth/internal/explain"
	"snowauth/internal/handover"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/internal/verify"
	"snowauth/model"
)

// An ending is what the wizard has to leave behind.
type ending struct {
	err error // why it ended
	// left is what was on screen at the end, if not the statement, and printed says that it goes to stdout.
	left    *output
	printed bool
	// tookScript says that the last thing copied at Review was the Snowsight script.
	tookScript bool
	// result and failure are those of the last statement that was run.
	result   *account.Applied
	failure  error
	sheet    *handover.Sheet // nil unless the result was read back
	checked  *verify.Result  // the latest checklist, or nil
	signIn   []report.Block  // how a real sign-in went
	rotation []report.Block  // where replacing the client secrets stands
}

// writeEnding writes what stays in the scrollback. frontEndErr is the front end's reason to stop, if it had one.
func (w *wizard) writeEnding(frontEndErr error) error {
	e := w.ending
	w.config.say(w.saver.saved...)
	w.config.say(w.connector.unsaved...)
	w.config.say(w.form.explained...)
	w.config.say(e.rotation...)
	if e.result != nil && explain.IsOff(e.result) {
		w.config.say(report.Section(outcome(e.result), w.turnedOff()...)...)
		return nil
	}
	if e.result != nil {
		w.config.say(e.summary()...)
		w.config.say(report.Section(nil, e.failedChecks()...)...)
		w.config.say(report.Section(nil, w.afterwards()...)...)
		return nil
	}
	err := e.err
	switch {
	case errors.Is(err, errQuit):
		if err := w.leaveStatement(); err != nil {
			return err
		}
		err = nil
	case errors.Is(err, errStopped):
		w.leaveAnswers()
		err = cmp.Or(frontEndErr, context.Canceled)
	}
	if e.outcomeUnknown() {
		return e.failure
	}
	return err
}

// leaveStatement gives the statement that was not run, and what to do with it.
func (w *wizard) leaveStatement() error {
	e := w.ending
	if !w.draft.runnable() {
		return nil
	}
	out := w.statementOutput()
	if e.left != nil {
		out = *e.left
	} else if e.tookScript {
		out.next = w.scriptOutput().next
	}
	if !e.printed {
		w.config.say(out.source)
	} else if _, err := io.WriteString(w.config.Stdout, w.config.draw(w.config.Stdout, out.source)); err != nil {
		return fmt.Errorf("could not print: %w", err)
	}
	w.config.say(report.Section(nil, out.next(w.saver.fileWith(out.text))...)...)
	if e.surelyFailed() {
		w.config.say(report.Gap, report.Paragraph("The last attempt to run the statement failed:"), report.Failure(e.failure))
	}
	return nil
}

// leaveAnswers says how to take up an interrupted run.
func (w *wizard) leaveAnswers() {
	if w.ending.surelyFailed() {
		w.config.say(report.Failure(w.ending.failure))
	}
	neverRead := w.config.edits() && !w.draft.editing()
	command := w.draft.resumeCommand()
	onlyRotated := w.ending.rotation != nil && len(w.draft.statements()) == 0
	if neverRead || onlyRotated || command == "" {
		return
	}
	if next := w.form.unanswered; next > 0 {
		command += " --resume-at " + questions[next].name()
	}
	w.config.say(report.Paragraph("To resume with these answers:"), report.Command(command+string(w.connector.via())))
}

func (w *wizard) afterwards() []report.Block {
	if w.config.Demo {
		return []report.Block{report.Paragraph("This was the practice account, so nothing was saved.")}
	}
	return handover.AfterCreate(w.connector.via(), w.draft.result(), w.draft.application())
}

func (e *ending) outcomeUnknown() bool { return errors.Is(e.failure, account.ErrUnknownOutcome) }

func (e *ending) surelyFailed() bool { return e.failure != nil && !e.outcomeUnknown() }

// summary says what the run did, and what the application needs.
func (e *ending) summary() []report.Block {
	blocks := slices.Concat(outcome(e.result), e.signIn)
	if e.sheet == nil {
		return blocks
	}
	return report.Section(blocks, e.sheet.Blocks("(not shown)")...)
}

// failedChecks says what the latest checklist failed on, whose fixes are to be run elsewhere.
func (e *ending) failedChecks() []report.Block {
	if e.checked == nil || e.checked.Verdict() != verify.No {
		return nil
	}
	needsNoFix := func(f verify.Finding) bool { return f.Outcome != verify.Failed && f.SQL == "" }
	findings := slices.DeleteFunc(slices.Clone(e.checked.Findings), needsNoFix)
	return append([]report.Block{e.checked.Conclusion()}, verify.Render(findings)...)
}

// resumeCommand spells the answers as flags, or gives "" when there are none.
func (d *draft) resumeCommand() string {
	in := d.stated()
	var arguments string
	var implied model.Integration // by the arguments
	switch {
	case d.editing():
		arguments = " edit " + text.ShellWord(in.Name().String())
		implied = d.base
	case d.fromPreset() && in.Client() == model.Custom:
		arguments = " --app " + d.application().ID
		implied = d.base
	}
	for _, p := range model.Properties() {
		// What the client does not take goes along too, for when it is changed back.
		v := cmp.Or(in.Stated(p), d.given.Stated(p))
		under := implied.Stated(p)
		withdrawn := v == nil && under != nil
		if withdrawn && !d.editing() {
			v = model.Cleared{}
		}
		if v != nil && needsFlag(p, v, under) {
			arguments += " " + cmdline.Flag(p, v)
		}
	}
	if arguments == "" {
		return ""
	}
	return "snowauth" + arguments
}

// needsFlag reports whether v says more than the value under it.
func needsFlag(p model.Property, v, under model.Value) bool {
	// A clause at its default counts too: it is compared with an integration that exists.
	isClause := p >= model.Client
	if isClause && under == nil {
		return true
	}
	return !model.Equal(v, under)
}
