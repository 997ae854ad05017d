package cli

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/fault"
	"snowauth/internal/practice"
	"snowauth/internal/report"
	"snowauth/internal/snowflake"
	"snowauth/internal/words"
	"snowauth/model"
)

// accountFlags are the flags of the commands that connect.
type accountFlags struct {
	connection, role string
	demo             bool

	practice *practice.Server
	account  *account.Account
}

func newAccountFlags(cmd *cobra.Command) *accountFlags {
	f := &accountFlags{}
	flags := cmd.Flags()
	flags.StringVarP(&f.connection, "connection", "c", "", "The `NAME` of a connection saved for Snowflake CLI")
	flags.StringVar(&f.role, "role", "", "The `ROLE` to work as")
	flags.BoolVar(&f.demo, "demo", false, "Use a built-in practice account")
	groupAccount.holds(flags, "connection", "role", "demo")
	completeWith(cmd, "connection", func() []string {
		saved, err := connection.Load()
		if err != nil {
			return nil
		}
		return saved.Names()
	})
	return f
}

func (f *accountFlags) via() words.Via {
	return words.Route{Demo: f.demo, Connection: f.connection, Role: f.role}.Via()
}

// settings finds the account without connecting. The caller must call close.
func (f *accountFlags) settings() (settings connection.Settings, remarks []report.Block, err error) {
	if f.demo && f.connection != "" {
		return settings, nil, usage("--demo and --connection cannot be used together", "Keep one of them.")
	}
	if f.demo {
		if f.practice, err = practice.Start(); err != nil {
			return settings, nil, err
		}
		settings = f.practice.Settings()
	} else {
		saved, err := connection.Load()
		if err != nil {
			return settings, nil, err
		}
		if settings, err = saved.Settings(f.connection); err != nil {
			return settings, nil, err
		}
		for _, warning := range saved.Warnings {
			remarks = append(remarks, report.Say(report.Warning, warning))
		}
	}
	settings.Role = cmp.Or(f.role, settings.Role)
	return settings, remarks, nil
}

func (f *accountFlags) close() {
	if f.account != nil {
		f.account.Close()
	}
	if f.practice != nil {
		f.practice.Close()
	}
}

// connect signs in, asking for any secret that is missing. The caller must call close.
func (f *accountFlags) connect(ctx context.Context, e *env) (*account.Account, error) {
	settings, remarks, err := f.settings()
	if err != nil {
		return nil, err
	}
	e.say(remarks...)
	if f.demo {
		e.say(report.Say(report.Note, "This is the practice account: nothing here is real, and it forgets everything on exit."))
	}
	for _, need := range settings.Needs() {
		if err := e.askSecret(ctx, need, settings.Name); err != nil {
			return nil, err
		}
	}
	if waits := settings.Waits(); waits != "" {
		e.say(report.Say(report.Prose, waits))
	}
	f.account, err = snowflake.Connect(ctx, settings)
	return f.account, err
}

func (e *env) askSecret(ctx context.Context, need connection.Need, connectionName string) error {
	if !e.openTerminal() {
		if need.Optional {
			return nil
		}
		return usage(fmt.Sprintf("connection %s has no %s, and there is no terminal to ask on", connectionName, need.Key),
			"Put it in the connection, or in the variable "+strings.ToUpper("SNOWFLAKE_"+need.Key)+".")
	}
	title := need.Title + ": "
	if need.Optional {
		title = need.Title + " (Enter for none): "
	}
	secret, err := e.questions().Secret(ctx, title)
	*need.Into = connection.Secret(secret)
	return err
}

// integrationName reads the NAME argument.
func integrationName(typed string) (model.Ident, error) {
	switch v := model.Name.Parse(typed).(type) {
	case model.Ident:
		return v, nil
	case model.Invalid:
		return "", fault.New(v.Message, `Give the name as SQL would: a name with lower case or spaces needs double quotes, as in '"My App"'.`)
	}
	return "", usage("the integration's name is empty", "snowauth show lists the names.")
}
