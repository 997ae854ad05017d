package ui

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/fault"
	"snowauth/internal/text"
	"snowauth/internal/verify"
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
		Greeting: verifyGreeting,
	}
	if a.Practice {
		program.Caution = demoLabel
	}
	frontEndErr := config.show(ctx, program)
	if name == "" && (err == nil || errors.Is(err, errStopped)) {
		return "", cmp.Or(frontEndErr, context.Canceled)
	}
	return name, err
}

// AskWhatToVerify fills in a request that names nothing: with an error to explain, or with an
// integration and a user. It logs in only for the second, and the caller must then close the account.
func AskWhatToVerify(ctx context.Context, config Config, request *verify.Request) (*account.Account, error) {
	c := newConnector(ctx, &dialog{}, config)
	var a *account.Account
	err := errStopped
	program := c.program(func() {
		for err = errBack; errors.Is(err, errBack); {
			a, err = c.askWhatToVerify(request)
		}
	})
	program.Greeting = verifyGreeting
	frontEndErr := config.show(ctx, program)
	if err != nil || a == nil {
		c.close()
	}
	if errors.Is(err, errStopped) {
		return nil, cmp.Or(frontEndErr, context.Canceled)
	}
	config.say(slices.Concat(config.Remarks, c.notice)...)
	return a, err
}

const verifyGreeting = "snowauth says whether a sign-in will work."

func (c *connector) askWhatToVerify(request *verify.Request) (*account.Account, error) {
	const explainError = "explain"
	answer, err := c.ask(&screen.Prompt{
		Title: "What do you want to find out?", First: true,
		Options: []screen.Option{
			{Value: "check", Label: "Whether a user can sign in", Detail: "Checks an integration, a user and their role in your account. Nothing is changed."},
			{Value: explainError, Label: "What an error message means", Detail: "Lists the likely causes. You do not need to log in."},
		},
	})
	if err != nil {
		return nil, err
	}
	if answer == explainError {
		return nil, c.askForError(request)
	}
	if c.login == nil {
		if err := c.connectEarly(prefetchNothing); err != nil {
			return nil, err
		}
	}
	a, err := c.account(prefetchNothing)
	if err != nil {
		return nil, err
	}
	var name model.Ident
	err = sequence(
		func() (err error) {
			name, err = c.pick(a, toVerify)
			return err
		},
		func() error {
			if request.User != "" {
				return errSkip
			}
			return c.askWhichUser(request, a)
		},
	)
	request.Integration = name
	return a, err
}

func (d *dialog) askForError(request *verify.Request) error {
	p := &screen.Prompt{
		Title: "What does the error say?", Example: "Invalid consent request", Validate: required("Type or paste the message."),
		Help:       "Paste the message, its number, or the URL of the error page. snowauth does not store the text or send it anywhere.",
		IsDocument: func(pasted string) bool { return strings.ContainsAny(strings.TrimSpace(pasted), "\r\n") },
	}
	typed, err := d.ask(p)
	if err == nil {
		request.SetError(cmp.Or(p.Document, typed))
	}
	return err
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
	p := &screen.Prompt{ID: "integration", Title: "Which integration do you want to " + string(why) + "?", First: true, Searchable: true}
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
