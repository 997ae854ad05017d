package ui

import (
	"context"
	"errors"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/explain"
	"snowauth/internal/fault"
	"snowauth/internal/report"
	"snowauth/model"
	"snowauth/ui/internal/screen"
)

// A proposal is a plan as it is put to the user.
type proposal struct {
	account *account.Account
	plan    *account.Plan
	// nameTaken says that a new integration met an existing one, which may be replaced.
	nameTaken bool
	// notes say why the plan leaves out part of a file.
	notes []report.Block
}

// confirm shows who would run what, and returns the plan that the user agreed to.
func (w *wizard) confirm(a *account.Account, plan *account.Plan) (*account.Plan, error) {
	p := proposal{account: a, plan: plan, nameTaken: plan.Live != nil && !w.draft.editing(), notes: w.draft.source.KeptNote(plan)}
	if !p.needsConsent(w.draft.result()) {
		w.tell(p.warnings()...)
		return plan, nil
	}
	actions := p.actions()
	if !w.config.Demo {
		actions = append(actions, screen.Action{Key: "o", Label: "use another role or account"})
	}
	actions = append(actions, action("n", "no, go back"), unlistedBack)
	for {
		key, err := w.present(&screen.Page{ID: "confirm", Body: p.body(), Actions: actions, Fallback: "n", IgnoresTypeAhead: true})
		switch key {
		case "y":
			return plan, nil
		case "x":
			if replacing, err := w.confirmReplace(a); !errors.Is(err, errBack) {
				return replacing, err
			}
		case "e":
			return nil, w.editInstead(plan.Partner)
		case "o":
			w.connector.startOver()
			return nil, errAgain
		case "n":
			return nil, errBack
		default:
			return nil, err
		}
	}
}

func (p proposal) needsConsent(in model.Integration) bool {
	if p.plan.Action == account.Nothing {
		return p.nameTaken && in.Is(model.OrReplace)
	}
	return p.plan.Action != account.LeaveAlone
}

func (p proposal) actions() []screen.Action {
	var actions []screen.Action
	switch p.plan.Action {
	case account.Create:
		actions = append(actions, action("y", "yes, run it"))
	case account.Alter:
		actions = append(actions, action("y", "yes, alter it"))
	case account.Nothing:
		actions = append(actions, action("y", "yes, keep it"))
	}
	if p.nameTaken {
		actions = append(actions, action("x", "replace it"))
	}
	if p.plan.Partner != "" {
		actions = append(actions, action("e", "edit "+p.plan.Partner.String()))
	}
	return actions
}

func (p proposal) title() string {
	name := p.plan.Want.Name().String()
	switch p.plan.Action {
	case account.Nothing:
		return name + " already exists, with these same settings."
	case account.Impossible:
		return name + " already exists, and ALTER cannot make these changes to it."
	case account.Alter:
		if p.nameTaken {
			return name + " already exists. Change the settings that differ?"
		}
		return "Make this change to " + name + "?"
	}
	return "Run this statement?"
}

func (p proposal) warnings() []report.Block {
	return append(explain.Problems(explain.PlanWarnings(p.account, p.plan)), p.notes...)
}

func (p proposal) body() []report.Block {
	plan := p.plan
	warnings := p.warnings()
	if obstacle := explain.Obstacle(plan); obstacle != nil {
		warnings = slices.Insert(warnings, 0, report.Failure(obstacle))
	}
	body := []report.Block{report.Say(report.Heading, p.title())}
	if p.nameTaken && plan.Action == account.Alter {
		body = append(body, report.Paragraph("Changing is recommended, because it keeps the client ID and secret. Replacing the integration does not."))
	}
	body = append(body, explain.Proposal(p.account, plan, warnings...)...)
	if plan.Statements != nil {
		body = report.Section(body, explain.SQL(plan.Statements...))
	}
	if p.nameTaken {
		body = report.Section(body, explain.Unchanged(plan)...)
	}
	return body
}

// confirmReplace returns the plan to replace the integration, once the user has agreed to it.
func (w *wizard) confirmReplace(a *account.Account) (*account.Plan, error) {
	request := w.draft.request()
	request.Replace = true
	plan, err := w.plan(a, request)
	if errors.Is(err, context.Canceled) {
		return nil, errBack
	}
	if err != nil {
		return nil, fault.After(err, explain.NothingChanged)
	}
	name := plan.Want.Name()
	intro := explain.Proposal(a, plan, explain.Problems(explain.PlanWarnings(a, plan))...)
	return plan, w.askToTypeName(name, &screen.Prompt{
		Intro: report.Section(intro, explain.SQL(plan.Statements...)),
		Title: "Type " + name.String() + " to replace it.", Help: explain.ReplacingCosts,
	})
}

// askToTypeName confirms a change that cannot be undone.
func (d *dialog) askToTypeName(name model.Ident, p *screen.Prompt) error {
	p.ID = "type-name"
	p.IgnoresTypeAhead = true
	p.Validate = func(typed string) screen.Feedback {
		if model.Name.Parse(typed) == name || strings.TrimSpace(typed) == string(name) {
			return screen.Feedback{}
		}
		return refuse(fault.New("that is not the integration's name", "Type the name in full, or go back to change nothing."))
	}
	_, err := d.ask(p)
	return err
}
