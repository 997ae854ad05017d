package ui

import (
	"context"
	"errors"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/explain"
	"snowauth/internal/fault"
	"snowauth/internal/handover"
	"snowauth/internal/report"
	"snowauth/model"
)

// errAgain asks for the run to start over, on another connection.
var errAgain = errors.New("start the run again")

// runStatement connects, looks, confirms and runs. Any failure leads back to Review.
func (w *wizard) runStatement() error {
	err := w.runOnce()
	for errors.Is(err, errAgain) {
		err = w.runOnce()
	}
	steers := errors.Is(err, errBack) || errors.Is(err, errStopped)
	failed := err != nil && !steers
	if failed && !w.ending.outcomeUnknown() { // An unknown outcome matters more than a later failure.
		w.ending.failure = err
	}
	if _, refused := errors.AsType[*connection.LoginError](err); refused {
		err = fault.Wrap(err, fault.Fix(err)+" Or copy the Snowsight script, which needs no login here.")
	}
	if account.Expired(err) {
		w.connector.disconnect()
	}
	return err
}

func (w *wizard) runOnce() error {
	a, plan, err := w.makePlan()
	switch {
	case errors.Is(err, context.Canceled):
		w.tell(report.Say(report.Note, "Cancelled. "+explain.NothingChanged))
		return nil
	case errors.Is(err, errCopyInstead):
		w.tell(report.Say(report.Note, "No login is needed to copy the Snowsight script and run it there."))
		return nil
	case err != nil:
		return err
	case w.draft.editing() && plan.Action == account.Create:
		return fault.New(plan.Want.Name().String()+" is no longer there, or this role cannot see it", "snowauth show lists the integrations.")
	}
	plan, err = w.confirm(a, plan)
	if err != nil {
		return err
	}
	err = w.wait("Running the statement", func(ctx context.Context) error {
		// Recorded here, since the user may quit before the next screen.
		result, err := a.Apply(ctx, plan)
		w.ending.result = result
		if result != nil && result.Live != nil {
			w.ending.sheet = handover.Read(ctx, a, result.Live, w.draft.application())
		}
		w.ending.failure = explain.RunFailure(a, plan, err)
		return w.ending.failure
	})
	if err != nil {
		return err
	}
	result := w.ending.result
	if result.Live == nil && result.Action == account.LeaveAlone {
		w.ending.result = nil
		w.tell(report.Say(report.Note, explain.Summary(result)))
		return nil
	}
	return w.showHandOver(a, result)
}

// makePlan connects, and finds out what running would do.
func (w *wizard) makePlan() (*account.Account, *account.Plan, error) {
	a, err := w.account()
	if err != nil {
		return nil, nil, fault.After(err, explain.NothingChanged)
	}
	var plan *account.Plan
	err = w.wait("Looking at the account", func(ctx context.Context) (err error) {
		plan, err = a.Plan(ctx, w.draft.stated())
		if err != nil {
			return fault.After(err, explain.NothingChanged)
		}
		return a.LookUpEffects(ctx, plan, w.draft.application().Hosted)
	})
	return a, plan, err
}

// editInstead carries the answers over to the partner's existing integration.
func (w *wizard) editInstead(name model.Ident) error {
	answers := w.draft.result()
	for _, p := range []model.Property{model.Name, model.OrReplace, model.IfNotExists} {
		answers.Set(p, nil)
	}
	for _, p := range model.Clauses() { // A default that the user only accepted must not clear a live setting.
		if model.IsEmpty(answers.Stated(p)) {
			answers.Set(p, nil)
		}
	}
	if err := w.edit(name, answers); err != nil {
		return err
	}
	w.tell(report.Say(report.Note, "Now editing "+name.String()+", with your answers."))
	return errBack
}
