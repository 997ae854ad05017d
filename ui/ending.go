package ui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"snowauth/internal/cmdline"
	"snowauth/internal/explain"
	"snowauth/internal/fault"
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
	// failure is why the last attempt to change the account did not get as far as a plan, or nil.
	failure error
	// histories are in the order in which the integrations were first changed.
	histories []*history
}

// noteFailure keeps how the latest attempt ended, unless that was the user's own choice.
func (e *ending) noteFailure(err error) {
	e.failure = err
	if errors.Is(err, errBack) || errors.Is(err, errStopped) || errors.Is(err, errQuit) || fault.OnlyCancelled(err) {
		e.failure = nil
	}
}

// writeEnding writes what stays in the scrollback. frontEndErr is the front end's reason to stop, if it had one.
func (w *wizard) writeEnding(frontEndErr error) error {
	e := w.ending
	sections := [][]report.Block{slices.Concat(w.saver.saved, w.connector.unsaved, w.form.explained)}
	handedOver := false
	for _, h := range e.histories {
		sections = append(sections, w.closing(h))
		handedOver = handedOver || h.handedOver() != nil
	}
	if e.failure != nil {
		sections = append(sections, []report.Block{report.Paragraph("The last attempt failed:"), report.Failure(e.failure)})
	}
	w.config.say(report.Join(sections...)...)

	err := e.err
	switch {
	case handedOver:
		err = nil
	case errors.Is(err, errQuit):
		err = w.leaveStatement()
	case errors.Is(err, errStopped):
		w.leaveAnswers()
		err = cmp.Or(frontEndErr, context.Canceled)
		if errors.Is(err, context.Canceled) && w.hasNothingLeft() {
			err = nil
		}
	}
	return e.worst(err)
}

// hasNothingLeft reports whether the run has changed an account, and ctrl+c would interrupt nothing.
func (w *wizard) hasNothingLeft() bool {
	histories := w.ending.histories
	return len(histories) > 0 && len(w.draft.statements()) == 0 && !slices.ContainsFunc(histories, (*history).isMidRotation)
}

// worst returns the error that decides the exit code. err is that of the way out.
func (e *ending) worst(err error) error {
	for _, h := range e.histories {
		outranked := err == nil || fault.OnlyCancelled(err)
		if failure := h.err(); failure != nil && outranked {
			err = failure
		}
	}
	return err
}

// closing adds what the application needs to the history of an integration that was handed over.
func (w *wizard) closing(h *history) []report.Block {
	record := h.handedOver()
	if record == nil || explain.IsOff(record) {
		return h.closing()
	}
	var values []report.Block
	if h.sheet != nil {
		values = h.sheet.Blocks("(not shown)")
	}
	return report.Join(slices.Concat(h.Outcomes(), verify.Render(h.signIn)), values, h.failedChecks(), h.Next(), w.afterwards())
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
	return nil
}

// leaveAnswers says how to take up an interrupted run.
func (w *wizard) leaveAnswers() {
	neverRead := w.config.edits() && !w.draft.editing()
	command := w.draft.resumeCommand()
	onlyRotated := len(w.ending.histories) > 0 && len(w.draft.statements()) == 0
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
