package ui

import (
	"slices"

	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/ui/internal/screen"
)

// A step is one stop on the rail.
type step uint8

const (
	noStep step = iota // for the questions inside a menu
	stepApplication
	stepName
	stepClientType
	stepRedirect
	stepPKCE
	stepTokens
	stepRoles
	stepMore
	stepReview
)

var railSteps = [...]screen.Step{
	stepApplication: {Name: "Application", Short: "App"},
	stepName:        {Name: "Name", Short: "Name"},
	stepClientType:  {Name: "Client type", Short: "Type"},
	stepRedirect:    {Name: "Redirect URI", Short: "Redirect"},
	stepPKCE:        {Name: "PKCE", Short: "PKCE"},
	stepTokens:      {Name: "Tokens", Short: "Tokens"},
	stepRoles:       {Name: "Roles", Short: "Roles"},
	stepMore:        {Name: "More", Short: "More"},
	stepReview:      {Name: "Review", Short: "Review"},
}

// steps lists the steps that apply, and Review.
func (d *draft) steps() []step {
	var steps []step
	for _, q := range questions {
		if d.asks(q) {
			steps = append(steps, q.step)
		}
	}
	return append(slices.Compact(steps), stepReview)
}

func (d *draft) rail(at step) screen.Rail {
	var rail screen.Rail
	for _, s := range d.steps() {
		rail.Steps = append(rail.Steps, railSteps[s])
		if s < at {
			rail.At++
		}
	}
	return rail
}

func (d *draft) stepSummary(s step) string {
	in := d.result()
	switch s {
	case stepApplication:
		return d.app.Name
	case stepTokens:
		return "sign in again every " + in.SignInPeriod().String()
	case stepRoles:
		return roleSummary(&in)
	case stepMore:
		summary := "comment, network policy and more"
		if in.Client() == model.Custom {
			summary = "comment, network policy, keys and more"
		}
		if !in.Is(model.Enabled) && d.editing() {
			return "disabled; " + summary
		}
		return summary
	}
	first := slices.IndexFunc(questions, func(q *question) bool { return q.step == s })
	return questions[first].summary(d)
}

// roleSummary is usableRoles in fewer words, to fit beside its step.
func roleSummary(in *model.Integration) string {
	if len(in.Roles(model.AllowedRoles)) > 0 {
		return usableRoles(in)
	}
	return "any except " + text.List(append(in.Roles(model.BlockedRoles).Unprivileged(), "the admin roles"), "and")
}
