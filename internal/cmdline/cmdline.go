// Package cmdline spells the snowauth commands that the program suggests, quoted
// for the user's shell. Start at Via.
package cmdline

import (
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/preset"
	"snowauth/internal/text"
	"snowauth/model"
)

// Flag spells a value as the command line takes it, quoted for the shell.
func Flag(p model.Property, v model.Value) string {
	flag, typed := "--"+p.Flag(), v.String()
	_, isSwitch := p.Default().(model.Bool)
	switch {
	case isSwitch && typed == "true":
		return flag
	case typed == "":
		return flag + "="
	case isSwitch || strings.HasPrefix(typed, "-"):
		return flag + "=" + text.ShellWord(typed)
	}
	return flag + " " + text.ShellWord(typed)
}

// Flags spells all that is stated, with a space before each flag.
func Flags(in model.Integration) string {
	var flags string
	for _, p := range model.Properties() {
		if v := in.Stated(p); v != nil {
			flags += " " + Flag(p, v)
		}
	}
	return flags
}

// A Via is the flags that name an account, with a space before each, to append to a command.
type Via string

// A Route is how an account was reached.
type Route struct {
	Demo             bool
	Connection, Role string
	// Address is that of an account that was typed in. It counts only without a Connection.
	Address connection.Address
}

// Via spells the route as flags.
func (r Route) Via() Via {
	var via string
	switch {
	case r.Demo:
		via = " --demo"
	case r.Connection != "":
		via = " --connection " + text.ShellWord(r.Connection)
	case r.Address.Host != "":
		via = " --account " + text.ShellWord(AccountID(r.Address))
	}
	if r.Role != "" {
		via += " --role " + text.ShellWord(r.Role)
	}
	return Via(via)
}

// RouteOf reaches this account rather than the default one.
func RouteOf(a *account.Account) Route {
	return Route{Demo: a.Practice, Connection: a.Saved, Role: a.OtherRole, Address: a.Address}
}

// AccountID is the shortest text that connection.ParseAddress reads as this address.
func AccountID(address connection.Address) string {
	short, err := connection.ParseAddress(address.Account)
	switch {
	case err == nil && short == address:
		return address.Account
	case address.Plain:
		return "http://" + address.Authority()
	}
	return address.Authority()
}

// Command spells a snowauth command on one integration.
func (via Via) Command(verb string, name model.Ident) string {
	return "snowauth " + verb + " " + text.ShellWord(name.String()) + string(via)
}

// Show spells the command that gives an application's values.
func (via Via) Show(in model.Integration, app *preset.App) string {
	return via.Command("show", in.Name()) + appFlag(in, app)
}

// Verify spells the command that checks an application's sign-in.
func (via Via) Verify(in model.Integration, app *preset.App) string {
	return via.Command("verify", in.Name()) + appFlag(in, app)
}

// appFlag names the preset if it could not be recognised from the integration.
func appFlag(in model.Integration, app *preset.App) string {
	if app == preset.Other || app == preset.For(in) {
		return ""
	}
	return " --app " + app.ID
}

// RotateCommand spells the command that replaces client secrets. which is a value of --rotate-secret.
func (via Via) RotateCommand(name model.Ident, which string) string {
	return via.Command("apply --name", name) + " --rotate-secret " + which
}
