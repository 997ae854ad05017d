// Package sqlread finds the Snowflake OAuth statements in SQL as people have it:
// whole scripts, templates, and documentation pages. Start at Check and Read.
//
// One lexer serves everything. A valid script is read as it stands. Any other
// text is taken for a page: find.go collects its SQL, and only that is read.
// audit.go then makes sure that no setting in the rest is dropped in silence.
// The reader is finished: it takes no new format and no new guess. In doubt, it refuses and names the line.
// Time and memory are proportional to the input.
package sqlread

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"snowauth/model"
)

// A Report is what Check found in a script.
type Report struct {
	Diagnostics
	// Checked counts the Snowflake OAuth CREATEs and ALTERs, and Skipped the integrations of other types.
	Checked, Skipped int
	// PassedOver is as in File.
	PassedOver *Diagnostic
}

// Options are the switches of Check.
type Options struct {
	AllowAnyValidity bool
	// Page says that the text may have prose around its SQL. Otherwise it must run as it stands.
	Page bool
	// Advise, if set, gives further warnings on an integration, as the script's ALTERs leave it.
	Advise func(model.Integration) []model.Problem
}

// Check applies the model's rules to every Snowflake OAuth CREATE in src, and to every ALTER of its properties.
func Check(src string, options Options) Report {
	check := func(r *reader) Report {
		j := judge{options: options, live: map[string]*judged{}, budget: r.budget}
		r.checking = true
		r.read(j.statement)
		j.advise()
		j.report.Skipped = r.skipped
		j.report.merge(&r.diagnostics)
		j.report.locate(r.source)
		return j.report
	}
	src = withoutColour(src)
	var report Report
	if options.Page {
		report = readScriptOrPage(src, check)
	} else {
		report = check(newReader(wholeScript(src)))
	}
	if report.Checked == 0 || report.Fatal > 0 {
		report.PassedOver = explainRefusal(src, &report.Diagnostics)
	}
	return report
}

var colourCode = regexp.MustCompile(`\x1b\[[0-9;:]*[mK]`)

// withoutColour removes a terminal's colour codes. In a valid script they can only be part of a string, and stay.
func withoutColour(src string) string {
	if !strings.Contains(src, "\x1b[") {
		return src
	}
	r := newReader(wholeScript(src))
	r.stopsAtFault = true
	if r.read(func(*statement) {}); r.isValidScript() {
		return src
	}
	return colourCode.ReplaceAllString(src, "")
}

// explainRefusal returns why a CREATE was passed over, if one was. That one cause then takes the place of the errors that it led to.
func explainRefusal(src string, diagnostics *Diagnostics) *Diagnostic {
	failed := diagnostics.Fatal > 0
	reason := passedOver(src, failed)
	if reason != nil && failed {
		*diagnostics = Diagnostics{List: []Diagnostic{*reason}, Errors: 1, Fatal: 1}
	}
	return reason
}

var pageExtensions = []string{".md", ".mdx", ".markdown", ".rst", ".adoc", ".asciidoc", ".html", ".htm", ".ipynb", ".txt"}

// IsPageName reports whether a file's name is that of a page, rather than a script.
func IsPageName(fileName string) bool {
	return slices.Contains(pageExtensions, strings.ToLower(filepath.Ext(fileName)))
}

// LooksLikePage reports whether src has an integration's statement with prose or markup around it.
func LooksLikePage(src string) bool {
	return readScriptOrPage(withoutColour(src), func(r *reader) bool {
		r.read(func(*statement) {})
		return r.source.hasProse && r.source.hasStatement
	})
}

// A File is a script's statements, recovered.
type File struct {
	// Integrations may hold model.Invalid values: placeholders, to be filled in.
	Integrations []model.Integration
	// Lines has the line on which each of them starts.
	Lines []int
	// Alters are the ALTERs of their properties, in order. None is folded into Integrations.
	Alters []Alter
	// Diagnostics are about the text, not the values: any Fatal one means that a clause may have been lost.
	// What cannot be read in an ALTER is Fatal only in a file with no CREATE.
	Diagnostics
	// PassedOver, if set, says why a CREATE in the text was not read. With Fatal, it is also the only diagnostic.
	PassedOver *Diagnostic
	// Refreshes are the first few ALTERs that replace a client secret. They count among OtherStatements.
	Refreshes []Refresh
	// OtherIntegrations name the first few kinds of integration that are not Snowflake OAuth.
	OtherIntegrations []string
	// OtherStatements counts the rest of the statements. A worksheet's own are not among them.
	OtherStatements int
}

// An Alter is an ALTER SECURITY INTEGRATION that sets or unsets properties.
type Alter struct {
	Line int
	// CreateIndex is the index in Integrations of the latest CREATE of its name before it, or -1.
	CreateIndex int
	// Sets has the integration's name and what is set. What is unset is model.Cleared.
	Sets model.Integration
}

// A Refresh is an ALTER SECURITY INTEGRATION ... REFRESH.
type Refresh struct {
	Line int
	// Second says that it replaces secret 2.
	Second bool
}

// Read recovers the Snowflake OAuth statements of a script or a page, repairing what has
// only one reading. If some are named pick, the diagnostics inside the others do not count.
func Read(src string, pick model.Ident) File {
	src = withoutColour(src)
	file := readScriptOrPage(src, func(r *reader) File { return collect(r, pick) })
	if len(file.Integrations) == 0 || file.Fatal > 0 {
		file.PassedOver = explainRefusal(src, &file.Diagnostics)
	}
	return file
}

// readScriptOrPage tries src as a script first. A script with a fault is still a script, unless it has prose.
func readScriptOrPage[T any](src string, read func(*reader) T) T {
	r := newReader(wholeScript(src))
	r.stopsAtFault = true
	if result := read(r); r.isValidScript() {
		return result
	}
	if page := findSQL(src); page.hasProse {
		return read(newReader(page))
	}
	return read(newReader(wholeScript(src)))
}

// collect runs the reader, and keeps its statements.
func collect(r *reader, pick model.Ident) File {
	c := collector{pick: pick, source: r.source, locator: newLocator(r.source.original)}
	r.read(c.statement)
	file := c.finish()
	file.OtherIntegrations, file.OtherStatements = r.otherIntegrations, r.otherStatements
	file.Refreshes = r.refreshes
	file.merge(&r.diagnostics)
	file.locate(r.source)
	return file
}
