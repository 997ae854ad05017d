package cli

import (
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"
)

// The help lists the commands in the order in which they are added.
func init() { cobra.EnableCommandSorting = false }

func (e *env) rootCommand() *cobra.Command {
	root := e.wizardCommand()
	// No Set...Template here: a template keeps every method of the driver in the binary.
	root.Version = version()
	root.Flags().Bool("version", false, "Print the version")
	root.PersistentFlags().BoolP("help", "h", false, "Show this help")
	root.SilenceErrors = true
	root.SilenceUsage = true
	root.CompletionOptions.DisableDefaultCmd = true
	root.SetHelpFunc(func(cmd *cobra.Command, _ []string) { fmt.Fprint(e.stdout, help(cmd)) })
	root.SetFlagErrorFunc(flagError)
	root.PersistentPreRunE = e.checkFlags
	root.SetHelpCommand(&cobra.Command{Use: "help [COMMAND]", Hidden: true, RunE: func(_ *cobra.Command, args []string) error {
		cmd, rest, err := root.Find(args)
		if err != nil || len(rest) > 0 {
			return noArguments(root, args)
		}
		return e.print(help(cmd))
	}})
	root.AddCommand(
		e.sqlCommand(), e.terraformCommand(), e.checkCommand(), e.appsCommand(),
		e.applyCommand(), e.showCommand(), e.editCommand(), e.verifyCommand(), e.completionCommand(),
	)
	for _, cmd := range append(root.Commands(), root) {
		watchRepeats(cmd)
	}
	return root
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
