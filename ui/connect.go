package ui

import (
	"cmp"
	"strings"

	"snowauth/internal/connection"
	"snowauth/internal/fault"
	"snowauth/internal/input"
	"snowauth/internal/report"
	"snowauth/ui/internal/screen"
)

const defaultRole = "ACCOUNTADMIN"

// signInAnswers are kept for the next try. They hold no secret.
type signInAnswers struct {
	saved                        string // a connection's name, or "" for the answers below
	account, user, role, keyFile string
	method                       connection.Method
	// retry is set after a failure or a change of mind: everything is asked, the role too.
	retry bool
}

func (in *signInAnswers) useSaved() bool { return in.saved != "" }

func (in *signInAnswers) settings(saved *connection.Saved) (connection.Settings, error) {
	if in.useSaved() {
		settings, err := saved.Settings(in.saved)
		settings.Role = cmp.Or(in.role, settings.Role)
		return settings, err
	}
	address, err := connection.ParseAddress(in.account)
	return connection.Settings{Address: address, User: in.user, Role: cmp.Or(in.role, defaultRole), Method: in.method, KeyFile: in.keyFile}, err
}

// askSettings asks for a saved connection or for all that makes one, and then for its secrets.
func (c *connector) askSettings() (connection.Settings, error) {
	if c.config.Demo {
		return *c.config.Connection, nil
	}
	var settings connection.Settings
	saved, loadErr := connection.Load()
	err := sequence(
		func() error { return c.askSaved(saved, loadErr) },
		c.unlessSaved(func() error { return c.askAccount(loadErr) }),
		c.unlessSaved(c.askUser),
		c.askRole,
		c.unlessSaved(c.askMethod),
		c.unlessSaved(c.askKeyFile),
		func() (err error) {
			settings, err = c.answers.settings(saved)
			if err != nil {
				return err
			}
			return c.askSecrets(&settings)
		},
	)
	return settings, err
}

func (c *connector) unlessSaved(ask func() error) func() error {
	return func() error {
		if c.answers.useSaved() {
			return errSkip
		}
		return ask()
	}
}

func (c *connector) askSaved(saved *connection.Saved, loadErr error) error {
	in := &c.answers
	if loadErr != nil || len(saved.Names()) == 0 {
		in.saved = ""
		return errSkip
	}
	p := &screen.Prompt{Title: "Which account?", Help: "These connections are saved in " + saved.Path + "."}
	for _, warning := range saved.Warnings {
		p.Intro = append(p.Intro, report.Say(report.Warning, warning))
	}
	for _, name := range saved.Names() {
		settings, _ := saved.Settings(name) // Judge says what is wrong with it
		p.Options = append(p.Options, screen.Option{Value: name, Label: name, Aside: userAtAccount(settings)})
	}
	p.Options = append(p.Options, screen.Option{Label: "Another account"})
	p.Judge = func(name string) screen.Verdict {
		if name == "" {
			return screen.Verdict{}
		}
		_, err := saved.Settings(name)
		return refuse(err)
	}
	firstTime := !in.useSaved() && in.account == ""
	if firstTime {
		in.saved = saved.Names()[0]
	}
	return c.askInto(&in.saved, p)
}

func userAtAccount(s connection.Settings) string {
	if s.User == "" || s.Account == "" {
		return s.User + s.Account
	}
	return s.User + " at " + s.Account
}

func (c *connector) askAccount(loadErr error) error {
	p := &screen.Prompt{
		Title: "Which Snowflake account?", Example: "myorg-myaccount", Kind: screen.URIText, Judge: judgeAccount,
		Help: "Give its identifier, or paste the address from your browser while you are in Snowsight.",
	}
	if loadErr != nil {
		p.Intro = []report.Block{report.Failure(fault.After(loadErr, "Your saved connections are not used."))}
	}
	return c.askInto(&c.answers.account, p)
}

func judgeAccount(typed string) screen.Verdict {
	address, err := connection.ParseAddress(typed)
	if err != nil {
		return refuse(err)
	}
	return screen.Verdict{Note: "snowauth will connect to " + address.Authority() + "."}
}

func (c *connector) askUser() error {
	return c.askInto(&c.answers.user, &screen.Prompt{
		Title: "Which user are you?", Help: "The login name that you use for Snowflake.", Judge: required("your login name"),
	})
}

func (c *connector) askRole() error {
	in := &c.answers
	p := &screen.Prompt{
		Title: "Which role should do the work?", Fallback: defaultRole,
		Help: "It needs the CREATE INTEGRATION privilege, which by default only ACCOUNTADMIN has.",
	}
	if in.useSaved() {
		if !in.retry {
			return errSkip
		}
		p.Fallback = "the connection's role"
	}
	return c.askInto(&in.role, p)
}

func (c *connector) askMethod() error {
	method := string(c.answers.method)
	err := c.askInto(&method, &screen.Prompt{Title: "How do you sign in?", Help: "snowauth saves none of this.", Options: []screen.Option{
		{Value: string(connection.Browser), Label: "Browser (single sign-on)", Detail: "Opens your company's sign-in page."},
		{Value: string(connection.KeyPair), Label: "Key pair", Detail: "A private key file, encrypted or not."},
		{Value: string(connection.AccessToken), Label: "Programmatic access token", Detail: "Made for your user in Snowsight."},
		{Value: string(connection.PasswordMFA), Label: "Password and MFA code", Detail: "The code is optional where MFA is off or uses a push."},
	}})
	c.answers.method = connection.Method(method)
	return err
}

func (c *connector) askKeyFile() error {
	if c.answers.method != connection.KeyPair {
		return errSkip
	}
	return c.askInto(&c.answers.keyFile, &screen.Prompt{
		Title: "Where is your private key?", Help: "The path of its file.", Example: "~/.ssh/rsa_key.p8", Kind: screen.KeyText, Judge: judgeKeyFile,
	})
}

func judgeKeyFile(path string) screen.Verdict {
	if v := required("the path of the file")(path); v.Refuses() {
		return v
	}
	settings := connection.Settings{KeyFile: strings.TrimSpace(path)}
	v := refuse(settings.CheckKey())
	keyItself := input.LooksLikeKey(path) && !screen.UnfinishedKey(path)
	v.Forget = v.Refuses() && keyItself
	return v
}

func (c *connector) askSecrets(settings *connection.Settings) error {
	return walk(settings.Needs(), 0, forward, func(need connection.Need, _ direction) error {
		p := &screen.Prompt{Title: need.Title, Help: need.Help, Kind: screen.SecretText}
		if !need.Optional {
			p.Judge = required("or paste it")
		}
		secret, err := c.ask(p)
		*need.Into = connection.Secret(secret)
		return err
	})
}
