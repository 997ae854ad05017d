package cli

import (
	"fmt"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"snowauth/internal/fault"
	"snowauth/internal/text"
)

func (e *env) rootCommand() *cobra.Command {
	root := e.wizardCommand()
	// No Set...Template here: a template keeps every method of the driver in the binary.
	root.Version = version()
	root.Flags().Bool("version", false, "Print the version")
	root.PersistentFlags().BoolP("help", "h", false, "Show this help")
	root.SilenceErrors, root.SilenceUsage = true, true
	root.CompletionOptions.DisableDefaultCmd = true
	root.SetHelpFunc(func(cmd *cobra.Command, _ []string) { fmt.Fprint(e.stdout, help(cmd)) })
	root.SetFlagErrorFunc(flagError)
	root.PersistentPreRunE = refuseEmpty
	root.SetHelpCommand(&cobra.Command{Use: "help [COMMAND]", Hidden: true, RunE: func(_ *cobra.Command, args []string) error {
		cmd, rest, err := root.Find(args)
		if err != nil || len(rest) > 0 {
			return arguments(0, 0, "")(root, args)
		}
		return e.print(help(cmd))
	}})
	cobra.EnableCommandSorting = false
	root.AddCommand(
		e.sqlCommand(), e.terraformCommand(), e.checkCommand(), e.appsCommand(),
		e.applyCommand(), e.showCommand(), e.editCommand(), e.verifyCommand(), e.completionCommand(),
	)
	return root
}

// refuseEmpty catches an unset shell variable, which would quietly mean "the default account" or "no file".
func refuseEmpty(cmd *cobra.Command, _ []string) error {
	for _, name := range []string{"connection", "from", "url"} {
		if f := cmd.Flags().Lookup(name); f != nil && f.Changed && f.Value.String() == "" {
			return usage("--"+name+" is empty", "Give it a value, or leave it out.")
		}
	}
	return nil
}

func version() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return "(unknown version)"
	}
	return describeBuild(info)
}

func describeBuild(info *debug.BuildInfo) string {
	commit, modified := "unknown", ""
	for _, s := range info.Settings {
		if s.Key == "vcs.revision" {
			commit = s.Value[:min(len(s.Value), 12)]
		} else if s.Key == "vcs.modified" && s.Value == "true" {
			modified = ", modified"
		}
	}
	return fmt.Sprintf("%s (commit %s%s)", strings.Trim(info.Main.Version, "()"), commit, modified)
}

func seeHelp(cmd *cobra.Command) string { return "See " + cmd.CommandPath() + " --help." }

func flagError(cmd *cobra.Command, err error) error {
	// Only the first line: what was taken for a flag may be a private key.
	cause, _, _ := strings.Cut(err.Error(), "\n")
	fix := seeHelp(cmd)
	if typed, isUnknown := strings.CutPrefix(cause, "unknown flag: --"); isUnknown {
		var names []string
		cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
		typed = strings.TrimSuffix(strings.TrimPrefix(strings.ReplaceAll(strings.ToLower(typed), "_", "-"), "oauth-"), "-list")
		if nearest, ok := text.Nearest(typed, names); ok {
			fix = "Did you mean --" + nearest + "? " + fix
		}
	}
	return usage(text.Excerpt(cause), fix)
}

// arguments accepts from fewest to most arguments, which the usage line calls name.
func arguments(fewest, most int, name string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < fewest {
			return usage(cmd.CommandPath()+" needs a "+name, seeHelp(cmd))
		} else if len(args) <= most {
			return nil
		}
		stray, fix := args[most], seeHelp(cmd)
		var commands []string
		for _, sub := range cmd.Commands() {
			commands = append(commands, sub.Name())
		}
		if strings.EqualFold(stray, "true") || strings.EqualFold(stray, "false") {
			fix = "A switch takes its value after an equals sign, as in --enabled=" + strings.ToLower(stray) + "."
		} else if nearest, ok := text.Nearest(stray, commands); ok {
			fix = "Did you mean snowauth " + nearest + "? " + fix
		}
		return usage("unexpected argument "+text.Excerpt(stray), fix)
	}
}

// A format is a value of --format.
type format string

const (
	formatText      format = "text"
	formatJSON      format = "json"
	formatSQL       format = "sql"
	formatTerraform format = "terraform"
)

// formatFlag adds --format, and returns how to read it.
func formatFlag(cmd *cobra.Command, formats ...format) func() (format, error) {
	formats = append([]format{formatText}, formats...)
	typed := cmd.Flags().String("format", string(formatText), "The output's `FORMAT`: "+text.List(formats, "or"))
	completeWith(cmd, "format", func() []format { return formats })
	return func() (format, error) {
		if chosen := format(strings.ToLower(*typed)); slices.Contains(formats, chosen) {
			return chosen, nil
		}
		return "", fault.New("--format: "+text.Excerpt(*typed)+" is not one of the formats", "Use "+text.List(formats, "or")+".")
	}
}
