package cli

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"snowauth/internal/task"
	"snowauth/internal/text"
	"snowauth/internal/userfile"
	"snowauth/model"
)

// answerFlags are the flags that describe an integration.
type answerFlags struct {
	values          []*propertyFlag
	app, host, from string
	// account is nil for a command that does not connect.
	account *accountFlags
}

// A propertyFlag keeps what was typed. It is judged later, with all the others.
type propertyFlag struct {
	property model.Property
	typed    []string
}

func (f *propertyFlag) String() string { return "" }

func (f *propertyFlag) Set(typed string) error {
	f.typed = append(f.typed, typed)
	return nil
}

// Type is the placeholder in the help.
func (f *propertyFlag) Type() string {
	switch f.property.Default().(type) {
	case model.Bool:
		return "bool"
	case model.Seconds:
		return "TIME"
	case model.Choice:
		return "CHOICE"
	case model.Idents:
		return "ROLES"
	case model.Ident:
		return "NAME"
	case model.URI:
		return "URI"
	case model.URIs:
		return "URIS"
	case model.Key:
		return "KEY"
	}
	return "TEXT"
}

func (f *propertyFlag) value() model.Value {
	if addsUp(f.property) {
		return f.property.Parse(strings.Trim(strings.Join(f.typed, ","), ","))
	}
	return userfile.Value(f.property, f.typed[len(f.typed)-1])
}

var commonProperties = []model.Property{
	model.Name, model.Client, model.ClientType, model.RedirectURI, model.EnforcePKCE,
	model.RefreshTokenValidity, model.BlockedRoles, model.AllowedRoles, model.Comment,
}

func newAnswerFlags(cmd *cobra.Command) *answerFlags {
	a := &answerFlags{}
	flags := cmd.Flags()
	flags.StringVar(&a.app, "app", "", "Start from a preset; snowauth apps lists each `ID`")
	flags.StringVar(&a.host, "app-host", "", "The application's `HOST`, or any URL on it")
	flags.StringVar(&a.from, "from", "", "Start from the statement in a SQL `FILE`; - is stdin")
	groupCommon.add(flags, "app", "app-host", "from")
	completeWith(cmd, "app", presetIDs)
	a.addProperties(cmd, model.Properties())
	return a
}

func (a *answerFlags) addProperties(cmd *cobra.Command, properties []model.Property) {
	for _, p := range properties {
		value := &propertyFlag{property: p}
		a.values = append(a.values, value)
		flag := cmd.Flags().VarPF(value, p.Flag(), "", propertyHelp(p))
		if _, isSwitch := p.Default().(model.Bool); isSwitch {
			flag.NoOptDefVal = "true"
		}
		if p.Choices() != nil {
			completeWith(cmd, p.Flag(), func() []string { return flagChoices(p) })
		}
		heading := groupMore
		if slices.Contains(commonProperties, p) {
			heading = groupCommon
		}
		heading.add(cmd.Flags(), p.Flag())
	}
}

func propertyHelp(p model.Property) string {
	switch initial := p.Default().(type) {
	case model.Choice:
		return p.Help() + ": " + text.List(flagChoices(p), "or")
	case model.Seconds:
		return p.Help() + " (default " + initial.String() + ")"
	case model.Bool:
		if initial {
			return p.Help() + " (default; =false turns it off)"
		}
	}
	return p.Help()
}

func flagChoices(p model.Property) []string {
	var choices []string
	for _, choice := range p.Choices() {
		choices = append(choices, strings.ToLower(strings.ReplaceAll(string(choice), "_", "-")))
	}
	return choices
}

// stated returns what the flags alone say. A key's flag may name a file, which is read.
func (a *answerFlags) stated(ctx context.Context, e *env) (model.Integration, error) {
	return task.Await(e.waiter(ctx), "Reading the key file", func() (in model.Integration, _ error) {
		for _, flag := range a.values {
			if flag.typed != nil {
				in.Set(flag.property, flag.value())
			}
		}
		return in, nil
	})
}

// typedName is --name as it was typed, or "".
func (a *answerFlags) typedName() model.Ident {
	for _, flag := range a.values {
		if flag.property == model.Name && flag.typed != nil {
			return model.Ident(flag.typed[len(flag.typed)-1])
		}
	}
	return ""
}

// addsUp reports whether p's flag, given twice, keeps both values.
func addsUp(p model.Property) bool {
	switch p.Default().(type) {
	case model.Idents, model.URIs:
		return true
	}
	return false
}
