package ui

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/fault"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/ui/internal/screen"
)

// A purpose is what an integration is picked for.
type purpose string

const (
	toChange purpose = "change"
	toVerify purpose = "verify"
)

// PickToVerify asks which of the account's integrations to verify.
func PickToVerify(ctx context.Context, config Config, a *account.Account) (name model.Ident, err error) {
	d := &dialog{}
	program := screen.Program{
		Screens:  d.screens(func() { name, err = d.pick(a, toVerify) }),
		Greeting: "snowauth says whether a sign-in will work.",
	}
	if a.Practice {
		program.Caution = demoLabel
	}
	frontErr := config.show(ctx, program)
	if name == "" && (err == nil || errors.Is(err, errStopped)) {
		return "", cmp.Or(frontErr, context.Canceled)
	}
	return name, err
}

// pick offers the account's integrations. There is nothing before it to go back to.
func (d *dialog) pick(a *account.Account, why purpose) (model.Ident, error) {
	var listings []account.Listing
	err := d.wait("Reading the integrations", func(ctx context.Context) (err error) {
		listings, err = a.List(ctx)
		return err
	})
	if err != nil {
		return "", err
	}
	p := &screen.Prompt{Title: "Which integration do you want to " + string(why) + "?", First: true, Searchable: true}
	for _, l := range listings {
		unchangeable := why == toChange && l.Name == account.LocalApplication
		if l.Readable() && !unchangeable {
			p.Options = append(p.Options, listingOption(l))
		}
	}
	if p.Options == nil {
		return "", fault.New("role "+a.Role.String()+" sees no OAuth integration to "+string(why),
			"Run snowauth to make one, or use --role with the role that owns it.")
	}
	answer, err := d.ask(p)
	for errors.Is(err, errBack) {
		answer, err = d.ask(p)
	}
	if err != nil {
		return "", err
	}
	return model.Ident(answer), nil
}

func listingOption(l account.Listing) screen.Option {
	aside := strings.ToLower(strings.ReplaceAll(string(l.OAuthClient()), "_", " "))
	if l.Name == account.LocalApplication {
		aside = "built in"
	}
	if !l.Enabled {
		aside += ", disabled"
	}
	return screen.Option{Value: string(l.Name), Label: l.Name.String(), Aside: aside, Detail: text.Safe(l.Comment)}
}
