package report

import (
	"strings"

	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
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

// A Via is the flags that reach an account, ready to end a command.
type Via string

// NewVia spells the flags that were given.
func NewVia(demo bool, connection, role string) Via {
	var via string
	if demo {
		via += " --demo"
	} else if connection != "" {
		via += " --connection " + text.ShellWord(connection)
	}
	if role != "" {
		via += " --role " + text.ShellWord(role)
	}
	return Via(via)
}

// Command spells a snowauth command on one integration.
func (via Via) Command(verb string, name model.Ident) string {
	return "snowauth " + verb + " " + text.ShellWord(name.String()) + string(via)
}

// Afterwards says how to get the secret of an integration that exists, and how to test it.
func (via Via) Afterwards(in model.Integration) []Block {
	var blocks []Block
	if UsesSecret(in) {
		blocks = append(blocks, Say(Prose, "For the client secret, run either of:"),
			Say(Code, via.Command("show", in.Name())+" --show-secret"), Say(Code, sqlgen.Secrets(in.Name())))
	}
	return append(blocks, Say(Prose, "To check that a sign-in will work:"), Say(Code, via.Command("verify", in.Name())))
}
