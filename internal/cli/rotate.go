package cli

import (
	"context"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/explain"
	"snowauth/internal/fault"
	"snowauth/internal/text"
	"snowauth/model"
)

// secretChoices are the values of --rotate-secret.
var secretChoices = map[string][]account.SecretNumber{
	"1":    {account.Secret1},
	"2":    {account.Secret2},
	"both": account.BothSecrets(),
}

// rotate is apply --rotate-secret. It prints no secret.
func (e *env) rotate(ctx context.Context, f *applyFlags) error {
	numbers, valid := secretChoices[strings.ToLower(f.rotateSecret)]
	if !valid {
		return fault.New("--rotate-secret: "+text.Excerpt(f.rotateSecret)+" is not one of the choices", "Use 1, 2 or both.")
	}
	name, err := f.answers.onlyName()
	if err != nil {
		return err
	}
	if err := e.requireConfirmable(f); err != nil {
		return err
	}
	plan, err := e.planRotation(ctx, f, name, numbers)
	if err != nil {
		return fault.After(err, explain.NothingChanged)
	}
	e.say(explain.Proposal(f.account, plan)...)
	return e.execute(ctx, f, answers{}, plan)
}

func (e *env) planRotation(ctx context.Context, f *applyFlags, typed typedName, numbers []account.SecretNumber) (*account.Plan, error) {
	a, err := f.connect(ctx, e)
	if err != nil {
		return nil, err
	}
	e.progress("Reading " + typed.name.String())
	live, _, err := a.FindEither(ctx, typed.name, typed.asTyped)
	if err != nil {
		return nil, err
	}
	var current account.Secrets
	if !f.dryRun && account.UsesSecret(live.Settings) {
		current, _ = a.Secrets(ctx, live.Settings.Name()) // They serve only to notice a change, so a leaked secret is replaced without them too.
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return account.PlanRefresh(live, current, account.OnRequest, numbers...)
}

// onlyName returns --name, and refuses any other answer: a change can be repeated safely, and a rotation cannot.
func (a *answerFlags) onlyName() (typedName, error) {
	var name *propertyFlag
	hasOthers := a.app != "" || a.host != "" || a.from != ""
	for _, flag := range a.values {
		if flag.property == model.Name {
			name = flag
		} else if flag.typed != nil {
			hasOthers = true
		}
	}
	switch {
	case hasOthers:
		return typedName{}, usage("--rotate-secret cannot be combined with other answers", "Give it only --name, and make other changes in a separate run.")
	case name.typed == nil:
		return typedName{}, usage("--rotate-secret needs --name", "Add --name, with the integration's name.")
	}
	return integrationName(name.typed[len(name.typed)-1])
}
