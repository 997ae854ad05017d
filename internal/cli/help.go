package cli

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"snowauth/internal/report"
)

// A group is a heading in the help. A flag with none is the command's own.
type group string

const (
	groupOwn     group = "Flags"
	groupCommon  group = "Answers"
	groupAccount group = "Account"
	groupMore    group = "More answers"

	groupKey = "group"
)

// add lists the named flags under the group's heading.
func (g group) add(flags *pflag.FlagSet, names ...string) {
	for _, name := range names {
		flags.Lookup(name).Annotations = map[string][]string{groupKey: {string(g)}}
	}
}

const (
	helpWidth  = 80
	helpColumn = 30
)

// help leads with examples, since most people need nothing else.
func help(cmd *cobra.Command) string {
	var b strings.Builder
	about := cmp.Or(cmd.Long, cmd.Short+".")
	fmt.Fprintf(&b, "%s\n", strings.Join(report.Wrap(about, helpWidth), "\n"))
	if cmd.Example != "" {
		fmt.Fprintf(&b, "\nExamples:\n  %s\n", strings.ReplaceAll(cmd.Example, "\n", "\n  "))
	}
	fmt.Fprintf(&b, "\nUsage:\n  %s\n", cmd.UseLine())
	if cmd.HasSubCommands() {
		b.WriteString("  snowauth COMMAND [flags]\n\nCommands:\n")
		for _, sub := range cmd.Commands() {
			if sub.IsAvailableCommand() {
				fmt.Fprintf(&b, "  %-12s%s\n", sub.Name(), sub.Short)
			}
		}
	}
	sections := map[group]string{}
	cmd.Flags().SortFlags = false
	cmd.InitDefaultHelpFlag()
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		g := groupOwn
		if named := f.Annotations[groupKey]; named != nil {
			g = group(named[0])
		}
		sections[g] += flagHelp(f)
	})
	for _, g := range []group{groupCommon, groupAccount, groupOwn, groupMore} {
		if sections[g] != "" {
			fmt.Fprintf(&b, "\n%s:\n%s", g, sections[g])
		}
	}
	return b.String()
}

func flagHelp(f *pflag.Flag) string {
	placeholder, about := pflag.UnquoteUsage(f)
	name := "  --" + f.Name
	if f.Shorthand != "" {
		name = "  -" + f.Shorthand + ", --" + f.Name
	}
	if f.NoOptDefVal == "" {
		name += " " + placeholder
	}
	indent := "\n" + strings.Repeat(" ", helpColumn)
	about = strings.Join(report.Wrap(about, helpWidth-helpColumn), indent)
	if len(name) > helpColumn-2 {
		return name + indent + about + "\n"
	}
	return fmt.Sprintf("%-*s%s\n", helpColumn, name, about)
}
