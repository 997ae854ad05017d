package ui

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/fault"
	"snowauth/internal/input"
	"snowauth/internal/report"
)

// signIn is the answers about connecting, kept for the next try. It holds no secret.
type signIn struct {
	saved                        string // a connection's name, or "" for the answers below
	account, user, role, keyFile string
	method                       connection.Method
	// retry is set after a failure or a change of mind: everything is asked, the role too.
	retry bool
}

// errSkip is a step of a sequence that does not apply.
var errSkip = errors.New("skip")

// sequence asks in order, going back on errBack, and returns that from the first step.
func sequence(steps ...func() error) error {
	for i, direction := 0, 1; i < len(steps); i += direction {
		if i < 0 {
			return errBack
		}
		switch err := steps[i](); {
		case errors.Is(err, errSkip):
		case errors.Is(err, errBack):
			direction = -1
		case err != nil:
			return err
		default:
			direction = 1
		}
	}
	return nil
}

// connectEarly starts on the account that was named, without waiting for it.
func (w *wizard) connectEarly() error {
	w.signIn.role = w.Role
	if w.Connection == nil {
		return nil
	}
	settings := *w.Connection
	w.signIn.saved = settings.Name
	err := w.askSecrets(&settings, stepBefore)
	if errors.Is(err, errBack) { // later, then
		return nil
	} else if err == nil {
		w.dial(settings, true)
	}
	return err
}

// account returns the run's session, signing in if there is none.
func (w *wizard) account() (*account.Account, error) {
	if w.link == nil {
		settings, err := w.askConnection()
		if err != nil {
			return nil, err
		}
		w.dial(settings, w.Edit != "")
	}
	l := w.link
	err := w.wait("Connecting to "+l.settings.Account, l.settings.Waits(), func(ctx context.Context) error {
		select {
		case <-l.ready:
			return l.err
		case <-ctx.Done():
			return ctx.Err()
		}
	})
	if err != nil {
		w.reconnect()
		return nil, err
	}
	return l.account, nil
}

func (w *wizard) reconnect() {
	w.disconnect()
	w.signIn.retry = true
}

func (w *wizard) askConnection() (connection.Settings, error) {
	if w.Demo {
		return *w.Connection, nil
	}
	var settings connection.Settings
	in := &w.signIn
	typed := func(ask func() error) func() error {
		return func() error {
			if in.saved != "" {
				return errSkip
			}
			return ask()
		}
	}
	saved, loadErr := connection.Load()
	err := sequence(
		func() error { return w.askSaved(saved, loadErr) },
		typed(func() error { return w.askAccount(loadErr) }),
		typed(func() error {
			return w.askInto(&in.user, &prompt{title: "Which user are you?", help: "The login name that you use for Snowflake.", judge: required("your login name")})
		}),
		func() error {
			if in.saved != "" && !in.retry {
				return errSkip
			}
			p := &prompt{title: "Which role should do the work?", help: "It needs the CREATE INTEGRATION privilege, which by default only ACCOUNTADMIN has.", fallback: "ACCOUNTADMIN"}
			if in.saved != "" {
				p.fallback = "the connection's role"
			}
			return w.askInto(&in.role, p)
		},
		typed(w.askMethod),
		typed(w.askKeyFile),
		func() (err error) {
			if settings, err = in.settings(saved); err != nil {
				return err
			}
			return w.askSecrets(&settings, stepAfter)
		},
	)
	return settings, err
}

func (in *signIn) settings(saved *connection.Saved) (connection.Settings, error) {
	if in.saved != "" {
		settings, err := saved.Settings(in.saved)
		settings.Role = cmp.Or(in.role, settings.Role)
		return settings, err
	}
	address, err := connection.ParseAddress(in.account)
	return connection.Settings{Address: address, User: in.user, Role: cmp.Or(in.role, "ACCOUNTADMIN"), Method: in.method, KeyFile: in.keyFile}, err
}

func (w *wizard) askInto(answer *string, p *prompt) error {
	p.step, p.answer = stepAfter, *answer
	typed, err := w.ask(p)
	*answer = strings.TrimSpace(typed)
	return err
}

func required(what string) func(string) verdict {
	return func(answer string) verdict {
		if strings.TrimSpace(answer) != "" {
			return verdict{}
		}
		return verdict{problems: asProblem(fault.New("this cannot be empty", "Type "+what+"."))}
	}
}

func (w *wizard) askSaved(saved *connection.Saved, loadErr error) error {
	in := &w.signIn
	if loadErr != nil || len(saved.Names()) == 0 {
		in.saved = ""
		return errSkip
	}
	p := &prompt{title: "Which account?", help: "These connections are saved in " + saved.Path + "."}
	for _, warning := range saved.Warnings {
		p.intro = append(p.intro, report.Say(report.Warning, warning))
	}
	for _, name := range saved.Names() {
		settings, _ := saved.Settings(name) // judge says what is wrong with it
		p.options = append(p.options, option{value: name, label: name, aside: strings.TrimSuffix(strings.TrimPrefix(settings.User+" at "+settings.Account, " at "), " at ")})
	}
	p.options = append(p.options, option{label: "Another account"})
	p.judge = func(name string) verdict {
		if name == "" {
			return verdict{}
		}
		_, err := saved.Settings(name)
		return verdict{problems: asProblem(err)}
	}
	if in.saved == "" && in.account == "" {
		in.saved = saved.Names()[0]
	}
	return w.askInto(&in.saved, p)
}

func (w *wizard) askAccount(loadErr error) error {
	p := &prompt{
		title: "Which Snowflake account?", example: "myorg-myaccount", kind: uriText,
		help: "Give its identifier, or paste the address from your browser while you are in Snowsight.",
		judge: func(typed string) verdict {
			address, err := connection.ParseAddress(typed)
			if err != nil {
				return verdict{problems: asProblem(err)}
			}
			return verdict{note: "snowauth will connect to " + address.Authority() + "."}
		},
	}
	if loadErr != nil {
		p.intro = []report.Block{report.Failure(fault.After(loadErr, "Your saved connections are not used."))}
	}
	return w.askInto(&w.signIn.account, p)
}

func (w *wizard) askMethod() error {
	method := string(w.signIn.method)
	err := w.askInto(&method, &prompt{title: "How do you sign in?", help: "snowauth saves none of this.", options: []option{
		{value: string(connection.Browser), label: "Browser (single sign-on)", detail: "Opens your company's sign-in page."},
		{value: string(connection.KeyPair), label: "Key pair", detail: "A private key file, encrypted or not."},
		{value: string(connection.AccessToken), label: "Programmatic access token", detail: "Made for your user in Snowsight."},
		{value: string(connection.PasswordMFA), label: "Password and MFA code", detail: "The code is optional where MFA is off or uses a push."},
	}})
	w.signIn.method = connection.Method(method)
	return err
}

func (w *wizard) askKeyFile() error {
	in := &w.signIn
	if in.method != connection.KeyPair {
		return errSkip
	}
	return w.askInto(&in.keyFile, &prompt{
		title: "Where is your private key?", help: "The path of its file.", example: "~/.ssh/rsa_key.p8", kind: keyText,
		judge: func(path string) verdict {
			if strings.TrimSpace(path) == "" {
				return required("the path of the file")(path)
			}
			settings := connection.Settings{KeyFile: strings.TrimSpace(path)}
			err := settings.CheckKey()
			return verdict{problems: asProblem(err), forget: err != nil && input.LooksLikeKey(path) && !unfinishedKey(path)}
		},
	})
}

func (w *wizard) askSecrets(settings *connection.Settings, at step) error {
	var steps []func() error
	for _, need := range settings.Needs() {
		steps = append(steps, func() error {
			p := &prompt{step: at, title: need.Title, help: need.Help, kind: secretText}
			if !need.Optional {
				p.judge = required("or paste it")
			}
			secret, err := w.ask(p)
			*need.Into = connection.Secret(secret)
			return err
		})
	}
	return sequence(steps...)
}
