package ui

import (
	"context"
	"errors"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/fault"
	"snowauth/internal/report"
	"snowauth/internal/words"
	"snowauth/model"
)

// errAgain asks for the run to start over, on another connection.
var errAgain = errors.New("start the run again")

// runStatement connects, looks, confirms and runs. Any failure leads back to Review.
func (w *wizard) runStatement() error {
	err := errAgain
	for errors.Is(err, errAgain) {
		err = w.runOnce()
	}
	if err != nil && !errors.Is(err, errBack) && !errors.Is(err, errStopped) && !errors.Is(w.ending.failure, account.ErrUnknownOutcome) {
		w.ending.failure = err
	}
	if account.Expired(err) {
		w.disconnect()
	}
	return err
}

func (w *wizard) runOnce() error {
	var plan *account.Plan
	a, err := w.account()
	if err == nil {
		err = w.wait("Looking at the account", "", func(ctx context.Context) (err error) {
			plan, err = a.Plan(ctx, w.draft.stated())
			if err != nil {
				return fault.After(err, words.NothingChanged)
			}
			return nil
		})
	} else if !errors.Is(err, context.Canceled) {
		err = fault.After(err, words.NothingChanged)
	}
	switch {
	case errors.Is(err, context.Canceled):
		w.tell(report.Say(report.Note, "Cancelled. "+words.NothingChanged))
		return nil
	case err != nil:
		return err
	case w.draft.editing() && plan.Action == account.Create:
		return fault.New(plan.Want.Name().String()+" is no longer there, or this role cannot see it", "snowauth show lists the integrations.")
	}
	if plan, err = w.confirm(a, plan); err != nil {
		return err
	}
	var result *account.Result
	err = w.wait("Running the statement", "", func(ctx context.Context) (err error) {
		result, err = a.Apply(ctx, plan)
		err = words.RunFailure(a, plan, err)
		w.ending.result, w.ending.failure = result, err
		return err
	})
	if err != nil {
		return err
	}
	if result.Live == nil && plan.Action == account.LeaveAlone {
		w.ending.result = nil
		w.tell(report.Say(report.Note, words.Summary(result)))
		return nil
	}
	return w.handOver(a, result)
}

// confirm shows who would run what, and returns the plan that the user agreed to.
func (w *wizard) confirm(a *account.Account, plan *account.Plan) (*account.Plan, error) {
	in := w.draft.result()
	mayReplace := plan.Live != nil && !w.draft.editing()
	if plan.Action == account.LeaveAlone || plan.Action == account.Nothing && (!mayReplace || !in.Is(model.OrReplace)) {
		w.tell(words.Problems(words.PlanWarnings(a, plan))...)
		return plan, nil
	}
	for {
		p := &page{step: stepAfter, guarded: true, fallback: "n", body: confirmation(a, plan, mayReplace)}
		if label := map[account.Action]string{account.Create: "yes, run it", account.Alter: "yes, alter it", account.Nothing: "yes, keep it"}[plan.Action]; label != "" {
			p.actions = append(p.actions, action{"y", label})
		}
		if mayReplace {
			p.actions = append(p.actions, action{"x", "replace it"})
		}
		if plan.Partner != "" {
			p.actions = append(p.actions, action{"e", "edit " + plan.Partner.String()})
		}
		if !w.Demo {
			p.actions = append(p.actions, action{"o", "other role or account"})
		}
		p.actions = append(p.actions, action{"n", "no, go back"}, action{key: keyBack})

		switch key, err := w.present(p); key {
		case "y":
			return plan, nil
		case "x":
			if err := w.confirmReplace(a, plan.Replacing()); !errors.Is(err, errBack) {
				return plan.Replacing(), err
			}
		case "e":
			return nil, w.editInstead(plan.Partner)
		case "o":
			w.reconnect()
			return nil, errAgain
		case "n":
			return nil, errBack
		default:
			return nil, err
		}
	}
}

func confirmation(a *account.Account, plan *account.Plan, mayReplace bool) []report.Block {
	name := plan.Want.Name().String()
	title := map[account.Action]string{
		account.Create: "Run this statement?", account.Alter: name + " exists. Change what differs?",
		account.Nothing: name + " exists, and already matches.", account.Impossible: name + " exists, and cannot be altered to match.",
	}[plan.Action]
	if !mayReplace && plan.Action == account.Alter {
		title = "Make this change to " + name + "?"
	}
	body := []report.Block{report.Say(report.Heading, title), words.Connected(a)}
	if mayReplace && plan.Action == account.Alter {
		body = append(body, report.Say(report.Prose, "ALTER is recommended: it keeps the client id and secret. Replacing does not."))
	}
	section := func(blocks ...report.Block) {
		if len(blocks) > 0 {
			body = append(append(body, report.Gap), blocks...)
		}
	}
	if words.Obstacle(plan) != nil {
		section(report.Failure(words.Obstacle(plan)))
	}
	section(words.Problems(words.PlanWarnings(a, plan))...)
	if len(plan.Changes) > 0 {
		section(words.Changes(plan.Changes))
	}
	if plan.Statements != nil {
		section(words.SQL(plan.Statements...))
	}
	if mayReplace {
		section(words.Kept(plan)...)
	}
	return body
}

func (w *wizard) confirmReplace(a *account.Account, plan *account.Plan) error {
	name := plan.Want.Name()
	_, err := w.ask(&prompt{
		step: stepAfter, title: "Type " + name.String() + " to replace it.", help: words.ReplacingCosts,
		intro: slices.Concat([]report.Block{words.Connected(a)}, words.Problems(words.PlanWarnings(a, plan)), []report.Block{report.Gap, words.SQL(plan.Statements...)}),
		judge: func(typed string) verdict {
			if model.Name.Parse(typed) == name || strings.TrimSpace(typed) == string(name) {
				return verdict{}
			}
			return verdict{problems: asProblem(fault.New("that is not its name", "Type it in full, or go back to keep the integration."))}
		},
	})
	return err
}

// editInstead carries the answers over to the partner's existing integration.
func (w *wizard) editInstead(name model.Ident) error {
	answers := w.draft.result()
	for _, p := range []model.Property{model.Name, model.OrReplace, model.IfNotExists} {
		answers.Set(p, nil)
	}
	for _, p := range model.Clauses() { // an Enter on a default is no reason to undo what is there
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
