package cli

import (
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"snowauth/internal/report"
	"snowauth/internal/text"
)

// This file catches the slips that would make a command act on something other than what was meant:
// a flag that an unset shell variable left empty, and one that is given twice.

var (
	refusedIfEmpty = []string{"connection", "account", "from", "url", "error", "rotate-secret", "users-of"}
	// choosingFlags choose what a command acts on. A slip is only a warning, because released scripts may have one.
	choosingFlags = []string{"connection", "account", "role", "from", "app", "app-host", "user", "users-of", "as-role"}
)

// A watchedFlag remembers every value that it was given. The last one counts.
type watchedFlag struct {
	pflag.Value
	given []string
}

func (f *watchedFlag) Set(typed string) error {
	f.given = append(f.given, typed)
	return f.Value.Set(typed)
}

func watchRepeats(cmd *cobra.Command) {
	for _, name := range choosingFlags {
		if flag := cmd.Flags().Lookup(name); flag != nil {
			flag.Value = &watchedFlag{Value: flag.Value}
		}
	}
}

func (e *env) checkFlags(cmd *cobra.Command, _ []string) error {
	flags := cmd.Flags()
	for _, name := range refusedIfEmpty {
		if flags.Changed(name) && flags.Lookup(name).Value.String() == "" {
			return usage("--"+name+" is empty", "Give it a value, or leave it out.")
		}
	}
	flags.Visit(func(flag *pflag.Flag) {
		if watched, ok := flag.Value.(*watchedFlag); ok {
			e.say(watched.slips("--" + flag.Name)...)
		}
	})
	return nil
}

func (f *watchedFlag) slips(name string) []report.Block {
	var warnings []report.Block
	used := f.String()
	if used == "" {
		warnings = append(warnings, report.Block{Kind: report.Warning, Text: name + " is empty, so snowauth ignores it.", Fix: "Give it a value, or leave it out."})
	}
	ignored := slices.DeleteFunc(slices.Clone(f.given), func(value string) bool { return value == used || value == "" })
	if len(ignored) == 0 {
		return warnings
	}
	times := " twice"
	if len(f.given) > 2 {
		times = " " + text.Count(len(f.given), "time")
	}
	return append(warnings, report.Block{
		Kind: report.Warning, Text: name + " is given" + times + ". snowauth uses the last value, and ignores " + text.List(ignored, "and") + ".",
		Fix: "Run the command once for each value.",
	})
}
