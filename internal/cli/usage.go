package cli

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"snowauth/internal/fault"
	"snowauth/internal/text"
	"snowauth/model"
)

const seeNames = "snowauth show lists the names."

func seeHelp(cmd *cobra.Command) string { return "See " + cmd.CommandPath() + " --help." }

func flagError(cmd *cobra.Command, err error) error {
	if before := cmd.Flags().Args(); !cmd.HasParent() && len(before) > 0 { // the flag belongs to a command that is not there
		return noArguments(cmd, before)
	}
	// Only the first line: what was taken for a flag may be a private key.
	cause, _, _ := strings.Cut(err.Error(), "\n")
	fix := seeHelp(cmd)
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() == "" {
		var names []string
		cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
		if nearest, ok := text.Meant(text.Flag(unknown.GetSpecifiedName()), names); ok { // it may be the SQL keyword
			fix = "Did you mean --" + nearest + "? " + fix
		}
	}
	return usage(text.Excerpt(cause), fix)
}

func noArguments(cmd *cobra.Command, args []string) error { return arguments(0, 0, "")(cmd, args) }

// arguments accepts from fewest to most arguments, which the usage line calls name.
func arguments(fewest, most int, name string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < fewest {
			return usage(cmd.CommandPath()+" needs a "+name, seeHelp(cmd))
		}
		if len(args) <= most {
			return nil
		}
		stray, fix := args[most], seeHelp(cmd)
		if strings.EqualFold(stray, "true") || strings.EqualFold(stray, "false") {
			fix = "A switch takes its value after an equals sign, as in --enabled=" + strings.ToLower(stray) + "."
		} else if answer := commandFor(cmd, stray); answer != "" && !cmd.HasParent() {
			fix = answer + " " + fix
		} else if cmd.HasParent() && cmd.Flags().Lookup("name") != nil {
			fix = "To name the integration, write --name " + text.ShellWord(text.Excerpt(stray)) + ". For a SQL file, use --from. " + fix
		}
		return usage("unexpected argument "+text.Excerpt(stray), fix)
	}
}

// integrationName reads the NAME argument.
func integrationName(typed string) (model.Ident, error) {
	switch v := model.Name.Parse(typed).(type) {
	case model.Ident:
		return v, nil
	case model.Invalid:
		return "", fault.New(v.Message, `Give the name as SQL would: a name with lower case or spaces needs double quotes, as in '"My App"'.`)
	}
	return "", usage("the integration's name is empty", seeNames)
}
