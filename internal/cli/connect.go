package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"snowauth/internal/account"
	"snowauth/internal/cmdline"
	"snowauth/internal/connection"
	"snowauth/internal/fault"
	"snowauth/internal/practice"
	"snowauth/internal/report"
	"snowauth/internal/snowflake"
	"snowauth/internal/task"
	"snowauth/internal/text"
	"snowauth/internal/trial"
	"snowauth/ui"
)

// accountFlags are the flags of the commands that connect.
type accountFlags struct {
	connection, accountID, role string
	demo, verbose               bool

	// asked says that the questions found the account, and no flag or default.
	asked bool
	// neverAsks makes the lack of a default connection an error, even on a terminal.
	neverAsks bool
	log       statementLog

	practice *practice.Server
	account  *account.Account
}

func newAccountFlags(cmd *cobra.Command) *accountFlags {
	f := &accountFlags{}
	flags := cmd.Flags()
	flags.StringVarP(&f.connection, "connection", "c", "", "The `NAME` of a connection saved for Snowflake CLI")
	flags.StringVar(&f.accountID, "account", "", "Log in to the account with this `ID`; snowauth asks how")
	flags.StringVar(&f.role, "role", "", "The `ROLE` that snowauth uses")
	flags.BoolVar(&f.demo, "demo", false, "Use a built-in practice account")
	flags.BoolVar(&f.verbose, "verbose", false, "Print each statement that is sent")
	groupAccount.add(flags, "connection", "account", "role", "demo", "verbose")
	completeWith(cmd, "connection", func() []string {
		saved, err := connection.Load()
		if err != nil {
			return nil
		}
		return saved.Names()
	})
	return f
}

func (f *accountFlags) via() cmdline.Via {
	route := cmdline.Route{Demo: f.demo, Connection: f.connection}
	route.Address, _ = connection.ParseAddress(f.accountID)
	if f.asked {
		route = cmdline.RouteOf(f.account)
	}
	route.Role = cmp.Or(route.Role, f.role)
	return route.Via()
}

// lacksName is the error for a command that needs an integration's name.
func (f *accountFlags) lacksName(cause string) error {
	return fault.Try(usage(cause, "This command lists the names."), "snowauth show"+string(f.via()))
}

// check refuses flags that name more than one account.
func (f *accountFlags) check() error {
	var named []string
	if f.demo {
		named = append(named, "--demo")
	}
	if f.connection != "" {
		named = append(named, "--connection")
	}
	if f.accountID != "" {
		named = append(named, "--account")
		if _, err := connection.ParseAddress(f.accountID); err != nil {
			return fmt.Errorf("--account: %w", err)
		}
	}
	if len(named) > 1 {
		return usage(text.List(named, "and")+" cannot be used together", "Use only one of them.")
	}
	return nil
}

// connector returns the way to sign in that the flags ask for.
func (f *accountFlags) connector(e *env) trial.Connector {
	connect := snowflake.Connect
	if f.verbose {
		e.verbose = true
		f.log.out = e.stderr
		connect = snowflake.Traced(f.log.record)
	}
	return func(ctx context.Context, settings connection.Settings) (*account.Account, error) {
		a, err := connect(ctx, settings)
		if err == nil {
			a.Practice = f.demo
		}
		return a, err
	}
}

// A foundConnection is an account's settings, with any warnings about the file that they came from.
type foundConnection struct {
	connection.Settings
	remarks []report.Block
}

// settings finds the account without connecting. The caller must call close.
func (f *accountFlags) settings(ctx context.Context, e *env) (found foundConnection, err error) {
	if f.demo {
		found.Settings, err = f.startPractice()
	} else {
		found, err = task.Await(e.waiter(ctx), "Reading your saved connections", func() (foundConnection, error) { return savedConnection(f.connection) })
	}
	found.WorkAs(f.role)
	return found, err
}

// findConnection gives the wizard the account that the flags name. If they name none and
// orDefault is set, it gives the default connection. With neither, the wizard asks.
func (f *accountFlags) findConnection(ctx context.Context, e *env, config *ui.Config, orDefault bool) error {
	config.Demo = f.demo
	named := f.demo || f.connection != ""
	if !named && (!orDefault || f.accountID != "") {
		return nil
	}
	found, err := f.settings(ctx, e)
	if err == nil {
		config.Connection = &found.Settings
		config.Remarks = append(config.Remarks, found.remarks...)
	} else if named || ctx.Err() != nil {
		return err
	}
	return nil
}

func (f *accountFlags) startPractice() (connection.Settings, error) {
	server, err := practice.Start()
	if err != nil {
		return connection.Settings{}, err
	}
	f.practice = server
	return server.Settings(), nil
}

func savedConnection(name string) (found foundConnection, err error) {
	saved, err := connection.Load()
	if err != nil {
		return found, err
	}
	for _, warning := range saved.Warnings {
		found.remarks = append(found.remarks, report.WarningOf(warning))
	}
	found.Settings, err = saved.Settings(name)
	return found, err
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
	if f.account != nil {
		return f.account, nil
	}
	if err := f.check(); err != nil {
		return nil, err
	}
	if f.accountID != "" {
		return f.ask(ctx, e)
	}
	found, err := f.settings(ctx, e)
	noDefault := f.connection == "" && errors.Is(err, connection.ErrNoConnection)
	if noDefault && !f.neverAsks && e.openTerminal() {
		return f.ask(ctx, e)
	}
	if err != nil {
		return nil, err
	}
	e.say(found.remarks...)
	settings := found.Settings
	if f.demo {
		e.say(report.Say(report.Note, "This is the practice account: nothing here is real, and nothing is saved."))
	}
	ask := func(need connection.Need) (string, error) { return e.askSecret(ctx, need, settings.Name) }
	if err := settings.AskSecrets(e.waiter(ctx), ask); err != nil {
		return nil, err
	}
	if waits := settings.Waits(); waits != "" {
		e.say(report.Paragraph(waits))
	}
	connect := f.connector(e)
	e.progress("Connecting to " + settings.Account)
	f.account, err = connect(ctx, settings)
	return f.account, err
}

// ask signs in by the wizard's questions, on the terminal.
func (f *accountFlags) ask(ctx context.Context, e *env) (a *account.Account, err error) {
	if !e.openTerminal() {
		return nil, usage("--account asks how to sign in, and there is no terminal", "Save a connection, and name it with --connection.")
	}
	config, release := f.onTerminal(e)
	defer release()
	f.account, err = ui.Connect(ctx, config)
	f.asked = err == nil
	return f.account, err
}

// onTerminal lets a command ask in the wizard's way, until release.
func (f *accountFlags) onTerminal(e *env) (config ui.Config, release func()) {
	e.endProgress()
	config = ui.Config{Account: f.accountID, Role: f.role, Connect: f.connector(e), Stdin: e.keyboard, Stderr: e.screen}
	if wantsLines() {
		return config, func() {}
	}
	release = f.useFullScreen(e, &config)
	return config, release
}

// useFullScreen gives the terminal to the wizard. The log waits until release.
func (f *accountFlags) useFullScreen(e *env, config *ui.Config) (release func()) {
	config.Keyboard, config.Screen = e.keyboard, e.screen
	f.log.hold()
	return f.log.release
}

func (e *env) askSecret(ctx context.Context, need connection.Need, connectionName string) (string, error) {
	if !e.openTerminal() {
		if need.Optional {
			return "", nil
		}
		return "", usage(fmt.Sprintf("connection %s has no %s, and there is no terminal to ask on", connectionName, need.Key),
			"Put it in the connection, or in the variable "+strings.ToUpper("SNOWFLAKE_"+need.Key)+".")
	}
	title := need.Title + ": "
	if need.Optional {
		title = need.Title + " (Enter for none): "
	}
	return e.questions().Secret(ctx, title)
}
