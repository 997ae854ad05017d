package ui

import (
	"context"
	"slices"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/explain"
	"snowauth/internal/handover"
	"snowauth/internal/report"
	"snowauth/internal/verify"
	"snowauth/model"
)

// A history is what the run has done to one integration in one account. It holds facts, and the ending words them.
type history struct {
	explain.History
	account connection.Address
	name    model.Ident

	// rotating says that the user has been told to move the application to another secret.
	rotating bool
	sheet    *handover.Sheet  // nil unless the integration was read back
	checked  *verify.Result   // the latest checklist, or nil
	signIn   []verify.Finding // how a real sign-in went
}

// historyOf returns the integration's history, and starts one if there is none.
func (w *wizard) historyOf(a *account.Account, name model.Ident) *history {
	e := w.ending
	i := slices.IndexFunc(e.histories, func(h *history) bool { return h.account == a.Address && h.name == name })
	if i < 0 {
		i = len(e.histories)
		e.histories = append(e.histories, &history{account: a.Address, name: name})
	}
	e.histories[i].Via = w.connector.via()
	return e.histories[i]
}

// apply is the one way in which the wizard changes an account. The plan must have been confirmed.
// The error only steers: what became of the plan is in the record.
func (w *wizard) apply(a *account.Account, plan *account.Plan, label string) (*account.Record, error) {
	h := w.historyOf(a, plan.Want.Name())
	app := w.draft.application()
	var record *account.Record
	err := w.wait(label, func(ctx context.Context) error {
		// The record is kept here, since the user may quit before the next screen.
		record = a.Apply(ctx, plan)
		h.Records = append(h.Records, record)
		if record.Live != nil && record.Action != account.Refresh {
			h.sheet = handover.Read(ctx, a, record.Live, app)
		}
		return nil
	})
	if err != nil || record.Complete() {
		return record, err
	}
	if account.Expired(record.Cause) {
		w.connector.disconnect()
		return record, nil
	}
	if w.draft.editing() && (record.Stale() != nil || record.Has(account.Done)) {
		err = w.reportFailure(w.reload(a))
	}
	return record, err
}

// handedOver returns the record of the CREATE or ALTER that ended the questions, or nil.
func (h *history) handedOver() *account.Record {
	if len(h.Records) == 0 {
		return nil
	}
	last := h.Records[len(h.Records)-1]
	leftUnread := last.Action == account.LeaveAlone && last.Live == nil
	if !last.Complete() || last.Action == account.Refresh || leftUnread {
		return nil
	}
	return last
}

// closing says what was done, and what is left to do.
func (h *history) closing() []report.Block {
	if len(h.Records) == 0 && !h.rotating {
		return nil
	}
	if len(h.Records) == 0 {
		return []report.Block{
			report.Say(report.Note, "No client secret of "+h.name.String()+" was replaced, so the application can keep the one that it has."),
			report.Paragraph("To go on later, run this, and choose Client secret:"), report.Command(h.Via.Command("edit", h.name)),
		}
	}
	if slices.ContainsFunc(h.Records, func(r *account.Record) bool { return r.Complete() || r.Action == account.Refresh }) {
		return h.Closing()
	}
	return slices.Insert(h.Closing(), 0, report.Paragraph("The attempt to run the statement for "+h.name.String()+" did not finish:"))
}

// err is History.Err, except that a CREATE or ALTER that changed nothing is no failure. The wizard goes on after one.
func (h *history) err() error {
	counted := slices.DeleteFunc(slices.Clone(h.Records), func(r *account.Record) bool {
		return !r.Complete() && r.ChangedNothing() && r.Action != account.Refresh
	})
	return explain.History{Records: counted}.Err()
}

// failedChecks says what the latest checklist failed on, whose fixes are to be run elsewhere.
func (h *history) failedChecks() []report.Block {
	if h.checked == nil || h.checked.Verdict() != verify.No {
		return nil
	}
	return h.checked.Answer("")
}

// isMidRotation reports whether a planned rotation has begun, and its last step is still to come.
func (h *history) isMidRotation() bool {
	return h.rotating && (len(h.Records) == 0 || h.Records[len(h.Records)-1].Plan.Purpose == account.FirstStep)
}
