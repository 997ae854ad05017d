package explain

import (
	"context"
	"errors"
	"slices"

	"snowauth/internal/account"
	"snowauth/internal/cmdline"
	"snowauth/internal/fault"
	"snowauth/internal/report"
)

// A History is every plan that one run applied to one integration, in order.
// The closing text and the exit code are derived from it, and from nothing else.
type History struct {
	Via     cmdline.Via
	Records []*account.Record
}

// Outcomes says what became of each plan. It leaves out a failure that changed nothing and was tried again.
func (h History) Outcomes() []report.Block {
	var blocks []report.Block
	for i, r := range h.Records {
		triedAgain := slices.ContainsFunc(h.Records[i+1:], func(later *account.Record) bool { return isSameKind(r, later) })
		if r.Complete() || !r.ChangedNothing() || !triedAgain {
			blocks = append(blocks, Outcome(h.Via, r)...)
		}
	}
	return blocks
}

func isSameKind(a, b *account.Record) bool {
	return (a.Action == account.Refresh) == (b.Action == account.Refresh) && a.Plan.Purpose == b.Plan.Purpose
}

// Next says where things stand, and what is left to do.
func (h History) Next() []report.Block {
	blocks := h.afterRefreshes()
	for _, r := range slices.Backward(h.Records) { // The latest change is undone first.
		blocks = report.Join(blocks, Undo(h.Via, r))
	}
	if len(h.Records) == 0 {
		return blocks
	}
	if last := h.Records[len(h.Records)-1]; IsOff(last) {
		blocks = report.Join(blocks, turnedOff(h.Via, last))
	}
	return blocks
}

// Closing is Outcomes and Next together.
func (h History) Closing() []report.Block { return report.Join(h.Outcomes(), h.Next()) }

// Err decides the exit code. It is nil if all that was confirmed was done, and context.Canceled if only
// ctrl+c stood in the way. It is fault.ErrReported for any other failure, and for any unknown outcome.
func (h History) Err() error {
	var err error
	for i, r := range h.Records {
		switch {
		case r.Has(account.Unknown):
			return fault.ErrReported
		case h.wasFinished(i):
		case errors.Is(r.Cause, context.Canceled) && r.Plan.Purpose != account.AfterLeak:
			err = context.Canceled
		default:
			return fault.ErrReported
		}
	}
	return err
}

// wasFinished reports whether the i-th plan ran to its end, or later ones did what it left undone.
func (h History) wasFinished(i int) bool {
	if h.Records[i].Action == account.Refresh {
		return len(h.notReplacedSince(i)) == 0
	}
	return slices.ContainsFunc(h.Records[i:], func(r *account.Record) bool { return r.Complete() && r.Action != account.Refresh })
}

// notReplacedSince lists the secrets of the i-th plan that neither it nor a later plan is known to have replaced.
func (h History) notReplacedSince(i int) []account.SecretNumber {
	return slices.DeleteFunc(slices.Clone(h.Records[i].Plan.Refreshes), func(number account.SecretNumber) bool {
		return slices.ContainsFunc(h.Records[i:], func(r *account.Record) bool { return slices.Contains(r.Replaced(), number) })
	})
}
