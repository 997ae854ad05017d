package prefill

import (
	"fmt"
	"slices"
	"strings"

	"snowauth/internal/cmdline"
	"snowauth/internal/report"
	"snowauth/internal/sqlread"
	"snowauth/internal/text"
	"snowauth/model"
)

// maxCommands bounds the commands that one file's ALTERs are turned into.
const maxCommands = 8

// A change is all that a file's ALTERs set in one integration.
type change struct {
	sets model.Integration
	// lines has every line that sets a property.
	lines map[model.Property][]int
}

// onlyAlters offers the commands that make a file's changes, and names all that they leave out.
func (s Source) onlyAlters(file sqlread.File) []report.Block {
	names, changes := merged(file.Alters)
	var commands, leftOut []string
	for _, name := range names[:min(len(names), maxCommands)] {
		sets, omitted := changes[name].asFlags()
		leftOut = append(leftOut, omitted...)
		if len(statedClauses(sets)) > 0 {
			commands = append(commands, "snowauth apply"+cmdline.Flags(sets)+string(s.Via))
		}
	}
	if len(names) > maxCommands {
		rest := names[maxCommands:]
		leftOut = append(leftOut, fmt.Sprintf("The ALTERs of %s: %s.", text.Count(len(rest), "more integration"), text.List(rest, "and")))
	}
	leftOut = append(leftOut, s.otherChanges(file)...)

	refusal := report.Block{Kind: report.Error, Text: s.subject() + " only alters " + text.List(names, "and") + ": snowauth found no CREATE to start from.", Try: strings.Join(commands, "\n")}
	switch {
	case commands == nil:
		refusal.Fix = "Run it in Snowsight. The apply command cannot make this change."
	case leftOut == nil:
		refusal.Fix = "To make the same change in the account, run:"
	default:
		refusal.Fix = "To make all of it, run it in Snowsight. To make only a part of it, run:"
	}
	for _, omitted := range leftOut {
		refusal.Notes = append(refusal.Notes, report.Remark{Label: "Left out: ", Text: omitted})
	}
	return []report.Block{refusal}
}

// merged returns the integrations' names in order, and what is set in each.
func merged(alters []sqlread.Alter) (names []string, changes map[string]*change) {
	changes = map[string]*change{}
	for _, alter := range alters {
		name := label(alter.Sets)
		c, seen := changes[name]
		if !seen {
			c = &change{lines: map[model.Property][]int{}}
			names, changes[name] = append(names, name), c
		}
		c.sets = c.sets.With(alter.Sets)
		for _, p := range statedClauses(alter.Sets) {
			c.lines[p] = append(c.lines[p], alter.Line)
		}
	}
	return names, changes
}

// asFlags keeps what flags can say, and describes the rest.
func (c *change) asFlags() (sets model.Integration, leftOut []string) {
	if c.sets.Name() == "" {
		return sets, []string{"The ALTERs of " + label(c.sets) + ", which is not a name that snowauth can read."}
	}
	sets = c.sets
	for _, p := range statedClauses(sets) {
		lines := c.lines[p]
		last := lines[len(lines)-1]
		bad, isUnread := sets.Stated(p).(model.Invalid)
		switch {
		case isUnread:
			sets.Set(p, nil)
			leftOut = append(leftOut, fmt.Sprintf("%s on line %d. %s", p.Keyword(), last, bad.Message))
		case p == model.Enabled && model.IsEmpty(sets.Stated(p)):
			sets.Set(p, nil)
			leftOut = append(leftOut, fmt.Sprintf("UNSET ENABLED on line %d, because Snowflake's default has changed. Add --enabled or --enabled=false.", last))
		case len(lines) > 1: // Turning something off and on again can be the whole point, as it ends sessions.
			leftOut = append(leftOut, fmt.Sprintf("%s on line %d. The command has only the last value, from line %d.", p.Keyword(), lines[0], last))
		}
	}
	return sets, leftOut
}

// otherChanges describes the statements that set no property.
func (s Source) otherChanges(file sqlread.File) []string {
	var all []string
	for _, refresh := range file.Refreshes {
		number := 1
		if refresh.Second {
			number = 2
		}
		all = append(all, fmt.Sprintf("The REFRESH on line %d, which replaces a client secret. That takes a run of its own, with --rotate-secret %d.", refresh.Line, number))
	}
	if d := file.PassedOver; d != nil {
		all = append(all, fmt.Sprintf("Line %d. %s", d.Line, d.Message))
	}
	others := slices.Clone(file.OtherIntegrations)
	if n := file.OtherStatements - len(file.Refreshes); n > 0 {
		others = append(others, text.Count(n, "other statement"))
	}
	if len(others) > 0 {
		all = append(all, text.Capitalize(text.List(others, "and"))+".")
	}
	return all
}
