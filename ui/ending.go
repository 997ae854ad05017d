package ui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"snowauth/internal/explain"
	"snowauth/internal/fault"
	"snowauth/internal/handover"
	"snowauth/internal/report"
	"snowauth/internal/verify"
)

// An ending is what the wizard has to leave behind.
type ending struct {
	err error // why it ended
	// left is what was on screen at the end, if not the statement, and printed says that it goes to stdout.
	left    *output
	printed bool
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
	done := report.Join(sections...)
	w.config.say(done...)

	if handedOver {
		return e.worst(nil)
	}
	return e.worst(cmp.Or(w.leaveAnswers(done != nil), w.wayOut(frontEndErr)))
}

// wayOut is the error of the way in which the user left.
func (w *wizard) wayOut(frontEndErr error) error {
	err := w.ending.err
	switch {
	case errors.Is(err, errQuit):
		return nil
	case !errors.Is(err, errStopped):
		return err
	}
	err = cmp.Or(frontEndErr, context.Canceled)
	if errors.Is(err, context.Canceled) && w.hasNothingLeft() {
		return nil
	}
	return err
}

// hasNothingLeft reports whether the run has changed an account, and ctrl+c would interrupt nothing.
func (w *wizard) hasNothingLeft() bool {
	histories := w.ending.histories
	return len(histories) > 0 && w.draft.isUnchanged() && !slices.ContainsFunc(histories, (*history).isMidRotation)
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
	switch {
	case h.sheet == nil:
	case w.draft.editing():
		values = h.sheet.Since(record.Plan.Live)
	default:
		values = h.sheet.Blocks("(not shown)")
	}
	return report.Join(slices.Concat(h.Outcomes(), verify.Render(h.signIn)), values, h.failedChecks(), h.Next(), w.afterwards())
}

// leaveAnswers gives the answers that were not run: as the statement if the user quit with a valid one, and otherwise as the command that resumes.
// follows says that other text stands above.
func (w *wizard) leaveAnswers(follows bool) error {
	d, e := w.draft, w.ending
	quit := errors.Is(e.err, errQuit)
	neverRead := w.config.edits() && !d.editing()
	if neverRead || d.isUnchanged() && len(e.histories) > 0 {
		return nil
	}
	if follows {
		w.config.say(report.Gap)
	}
	switch {
	case quit && d.runnable():
		return w.leaveStatement()
	case quit && d.isUnchanged():
		w.config.say(report.Paragraph(explain.NothingChanged))
	default:
		w.config.say(d.howToResume(w.via())...)
	}
	return nil
}

// leaveStatement gives the statement that was not run, and what to do with it.
func (w *wizard) leaveStatement() error {
	e := w.ending
	out := w.statementOutput()
	if e.left != nil {
		out = *e.left
	} else if w.draft.tookScript {
		out.next = w.scriptOutput().next
	}
	if !e.printed {
		w.config.say(out.source)
	} else if _, err := io.WriteString(w.config.Stdout, w.config.draw(w.config.Stdout, out.source)); err != nil {
		return fmt.Errorf("could not print: %w", err)
	}
	w.config.say(report.Section(report.Section(nil, w.draft.source.LaterNote()...), out.next(w.saver.fileWith(out.text))...)...)
	return nil
}

func (w *wizard) afterwards() []report.Block {
	switch {
	case w.config.Demo:
		return []report.Block{report.Paragraph("This was the practice account, so no real account was changed.")}
	case w.draft.editing():
		return handover.ToCheck(w.via(), w.draft.result(), w.draft.application())
	}
	return handover.AfterCreate(w.via(), w.draft.result(), w.draft.application())
}
