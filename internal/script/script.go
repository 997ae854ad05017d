// Package script finds the Snowflake OAuth statements in SQL as people
// have it: whole scripts, templates, text pasted from a page.
//
// Start at Check, which judges a script, and Read, which recovers its
// statements. Both take time and memory in proportion to the input, and
// nothing in them recurses.
package script

import (
	"snowauth/internal/text"
	"snowauth/model"
)

// A Report is the verdict on a script.
type Report struct {
	Findings
	// Checked counts the Snowflake OAuth CREATEs and ALTERs, and Skipped the integrations of other types.
	Checked, Skipped int
}

// Options are the switches of Check.
type Options struct{ AllowAnyValidity bool }

// Check applies the model's rules to every Snowflake OAuth CREATE in src, and to every ALTER of its properties.
func Check(src string, options Options) Report {
	j := judge{options: options, live: map[string]*model.Integration{}, budget: budgetFor(src)}
	r := newReader(src, j.statement)
	r.checking = true
	r.read()
	j.report.Skipped = r.skipped
	j.report.merge(&r.findings)
	j.report.locate(src)
	return j.report
}

// A File is a script's statements, recovered.
type File struct {
	// Integrations may hold model.Invalid values: placeholders, to be filled in.
	Integrations []model.Integration
	// Lines has the line on which each of them starts.
	Lines []int
	// Alters are the ALTERs of their properties, in order. None is folded into Integrations.
	Alters []Alter
	// Findings are about the text, not the values: any Fatal one means that a clause may have been lost.
	// What cannot be read in an ALTER is Fatal only in a file with no CREATE.
	Findings
	// Others name the first few kinds of other statement, once each. OtherCount exceeds
	// their number by the statements of further kinds. A worksheet's own are not among them.
	Others     []string
	OtherCount int
}

// An Alter is an ALTER SECURITY INTEGRATION that sets or unsets properties.
type Alter struct {
	Line int
	// Of is the index in Integrations of the latest CREATE of its name before it, or -1.
	Of int
	// Sets has the integration's name and what is set. What is unset is model.Cleared.
	Sets model.Integration
}

// Read recovers the Snowflake OAuth statements of src, repairing what has only
// one reading. If some are named pick, the findings inside the others do not count.
func Read(src string, pick model.Ident) File {
	c := collector{pick: pick, locator: text.NewLocator(src)}
	r := newReader(src, c.statement)
	r.read()
	file := c.finish()
	file.Others, file.OtherCount = r.others, r.otherCount
	file.merge(&r.findings)
	file.locate(src)
	return file
}
