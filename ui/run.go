package ui

import (
	"context"
	"errors"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/explain"
	"snowauth/internal/fault"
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
	w.ending.noteFailure(err)
	if _, refused := errors.AsType[*connection.LoginError](err); refused {
		err = fault.Wrap(err, fault.Fix(err)+" Or copy the Snowsight script, which needs no login here.")
	}
	if account.Expired(err) {
		w.connector.disconnect()
	}
	return err
}

func (w *wizard) runOnce() error {
	a, err := w.account()
	var moved bool
	if err == nil {
		moved, err = w.followAccount(a)
	}
	if moved && w.reviewsAnotherAccount() {
		w.tell(report.Say(report.Note, "Review now compares your changes with "+w.draft.base.Name().String()+" in account "+a.Name+". "+explain.NothingChanged))
		return nil
	}
	var plan *account.Plan
	if err == nil {
		plan, err = w.plan(a, w.draft.request())
	}
	switch {
	case errors.Is(err, context.Canceled):
		w.tell(report.Say(report.Note, "Cancelled. "+explain.NothingChanged))
		return nil
	case errors.Is(err, errCopyInstead):
		w.tell(report.Say(report.Note, "No login is needed to copy the Snowsight script and run it there."))
		return nil
	case err != nil:
		return fault.After(err, explain.NothingChanged)
	case w.draft.editing() && plan.Action == account.Create:
		return fault.New(plan.Want.Name().String()+" is no longer there, or this role cannot see it", "Use a role that can see it, or create it again.")
	}
	plan, err = w.confirm(a, plan)
	if err != nil {
		return err
	}
	record, err := w.apply(a, plan, "Running the statement")
	if err != nil {
		return err
	}
	h := w.historyOf(a, plan.Want.Name())
	if h.handedOver() == nil {
		w.tell(explain.Outcome(h.Via, record)...)
		return nil
	}
	return w.showHandOver(a, h)
}

// plan finds out what running would do.
func (w *wizard) plan(a *account.Account, request account.Request) (plan *account.Plan, err error) {
	err = w.wait("Looking at the account", func(ctx context.Context) (err error) {
		plan, err = a.Plan(ctx, request)
		return err
	})
	return plan, err
}

// request is what the answers ask of an account. It is the one that apply makes of the same answers.
func (d *draft) request() account.Request {
	app := d.application()
	request := account.Request{Want: d.stated(), Hosted: app.Hosted, MCP: app.MCP}
	if d.fromPreset() {
		chosen := d.given.With(d.answers)
		// The question about TLS was asked for the sake of the default redirect URIs.
		chosen.Set(model.AllowNonTLSRedirectURI, d.given.Stated(model.AllowNonTLSRedirectURI))
		request.OnlyIfNew = d.app.DefaultsUnder(chosen)
	}
	untouched := d.base.With(d.given)
	for _, p := range d.source.LaterProperties() {
		if model.Equal(request.Want.Value(p), untouched.Value(p)) {
			request.OnlyIfNew = append(request.OnlyIfNew, p)
		}
	}
	return request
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
