package cli

import (
	"errors"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"snowauth/internal/cmdline"
	"snowauth/internal/fault"
	"snowauth/internal/text"
	"snowauth/model"
)

func seeHelp(cmd *cobra.Command, cause string) error {
	return fault.Try(usage(cause, "See the help."), cmd.CommandPath()+" --help")
}

func flagError(cmd *cobra.Command, err error) error {
	if before := cmd.Flags().Args(); !cmd.HasParent() && len(before) > 0 { // The flag belongs to a command that is not there.
		return noArguments(cmd, before)
	}
	// Only the first line: what was taken for a flag may be a private key.
	cause, _, _ := strings.Cut(err.Error(), "\n")
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() == "" {
		var names []string
		cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
		if nearest, ok := text.Meant(text.Flag(unknown.GetSpecifiedName()), names); ok { // It may be the SQL keyword.
			return usage(text.Excerpt(cause), "Did you mean --"+nearest+"?")
		}
	}
	return seeHelp(cmd, text.Excerpt(cause))
}

func noArguments(cmd *cobra.Command, args []string) error { return arguments(0, 0, "")(cmd, args) }

// arguments accepts from fewest to most arguments, which the usage line calls name.
func arguments(fewest, most int, name string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < fewest {
			return seeHelp(cmd, cmd.CommandPath()+" needs a "+name)
		}
		if len(args) <= most {
			return nil
		}
		return strayArgument(cmd, args[most])
	}
}

func strayArgument(cmd *cobra.Command, stray string) error {
	cause := "unexpected argument " + text.Excerpt(stray)
	guessed := guessFor(cmd, stray)
	switch {
	case text.HoldsPrivateKey(stray):
	case !cmd.HasParent() && filepath.Ext(stray) != "":
		return fault.Try(usage(cause, "To start the wizard from a file, use --from."), "snowauth --from "+text.ShellWord(stray))
	case strings.EqualFold(stray, "true") || strings.EqualFold(stray, "false"):
		return usage(cause, "A switch takes its value after an equals sign, as in --enabled="+strings.ToLower(stray)+".")
	case !cmd.HasParent() && guessed.answer != "":
		return fault.Try(usage(cause, guessed.answer), guessed.try)
	case cmd.HasParent() && cmd.Flags().Lookup("name") != nil:
		return fault.Try(usage(cause, "To name the integration, use --name. For a SQL file, use --from."), flagFor(stray))
	}
	return seeHelp(cmd, cause)
}

// flagFor spells a stray argument as a flag that accepts it, or gives "".
func flagFor(stray string) string {
	if filepath.Ext(stray) != "" {
		return "--from " + text.ShellWord(stray)
	}
	switch v := model.Name.Parse(stray).(type) {
	case model.Ident:
		return cmdline.Flag(model.Name, v)
	case model.Invalid:
		if v.Suggestion != nil {
			return cmdline.Flag(model.Name, v.Suggestion)
		}
	}
	return ""
}

// A typedName is an integration's name as SQL reads it, and as it was typed. show lists "my-app" in quotes, which a shell takes off.
type typedName struct{ name, asTyped model.Ident }

// integrationName reads the NAME argument.
func integrationName(typed string) (typedName, error) {
	asTyped := model.Ident(typed)
	switch v := model.Name.Parse(typed).(type) {
	case model.Ident:
		return typedName{name: v, asTyped: asTyped}, nil
	case model.Invalid:
		if _, canBeStored := model.Name.Parse(asTyped.Quoted()).(model.Ident); canBeStored {
			return typedName{name: asTyped, asTyped: asTyped}, nil
		}
		return typedName{}, fault.New(v.Message, v.Fix)
	}
	return typedName{}, usage("the integration's name is empty", "Give it a value, or leave it out.")
}
