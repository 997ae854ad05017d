package cli

import (
	"fmt"
	"strings"

	"snowauth/internal/prefill"
	"snowauth/internal/report"
	"snowauth/internal/sqlread"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
)

// A diagnostic is one element of check's JSON.
type diagnostic struct {
	File     string         `json:"file"`
	Line     int            `json:"line"`
	Column   int            `json:"column"`
	Severity model.Severity `json:"severity"`
	Property string         `json:"property"`
	Message  string         `json:"message"`
	Fix      string         `json:"fix"`

	clauses []string // what Fix ends with, if it suggests something to put in
}

// line has the form that editors and CI logs link to a place.
func (d diagnostic) line() report.Line {
	message := d.Message
	isClause := d.Property != "" && d.Property != model.Name.Keyword()
	if isClause && !strings.Contains(message, d.Property) {
		message = d.Property + ": " + message
	}
	severityStyle := report.StrongCaution
	if d.Severity == model.Error {
		severityStyle = report.StrongDanger
	}
	spans := []report.Span{
		{Style: report.Identifier, Text: fmt.Sprintf("%s:%d:%d: ", d.File, d.Line, d.Column)},
		{Style: severityStyle, Text: fmt.Sprintf("%s: ", d.Severity)},
		{Text: message + " "},
		{Style: report.Property, Text: strings.TrimSuffix(d.Fix, strings.Join(d.clauses, " "))},
	}
	for i, clause := range d.clauses {
		if i < len(d.clauses)-1 {
			clause += " "
		}
		spans = append(spans, report.Span{Style: report.Literal, Text: clause})
	}
	return report.Line{Spans: spans, Wraps: true}
}

func newDiagnostic(file string, d sqlread.Diagnostic) diagnostic {
	fix := d.Fix
	clauses := suggestedClauses(d.Suggestion)
	if clauses != nil {
		fix += " Try: " + strings.Join(clauses, " ")
	}
	return diagnostic{File: file, Line: d.Line, Column: d.Column, Severity: d.Severity, Property: d.Property.Keyword(), Message: d.Message, Fix: fix, clauses: clauses}
}

// fileDiagnostic is about a whole file.
func fileDiagnostic(file string, severity model.Severity, message, fix string) diagnostic {
	return diagnostic{File: file, Line: 1, Column: 1, Severity: severity, Message: message, Fix: fix}
}

// suggestedClauses gives nil for a suggestion that is no text to put in.
func suggestedClauses(s *model.Suggestion) []string {
	switch {
	case !isWorthTrying(s), s.Property == model.OrReplace, model.IsEmpty(s.Value):
		return nil
	case s.Property == model.Name:
		return []string{sqlgen.Value(s.Property, s.Value)}
	}
	clause := s.Property.Keyword() + " = " + sqlgen.Value(s.Property, s.Value)
	return append([]string{clause}, suggestedClauses(s.Also)...)
}

// A tally is what check found in all its files.
type tally struct {
	diagnostics                                []diagnostic
	errors, warnings, checked, skipped, hidden int
	empty                                      []diagnostic // on the files with nothing to check
}

func (t *tally) add(file string, r sqlread.Report) {
	for _, d := range r.List {
		t.diagnostics = append(t.diagnostics, newDiagnostic(file, d))
	}
	t.errors += r.Errors
	t.warnings += r.Warnings
	t.hidden += r.Omitted()
	t.checked += r.Checked
	t.skipped += r.Skipped
	switch {
	case r.Checked > 0, r.PassedOver != nil && r.Fatal > 0:
	case r.PassedOver != nil:
		t.empty = append(t.empty, newDiagnostic(file, *r.PassedOver))
	default:
		t.empty = append(t.empty, fileDiagnostic(file, model.Error, "The file has "+prefill.NoStatement+".", prefill.NoStatementFix))
	}
}

// finish reports the files with no statement: an error only if no file had one.
func (t *tally) finish() {
	severity := model.Warning
	if t.checked == 0 {
		severity = model.Error
		t.errors += len(t.empty)
	} else {
		t.warnings += len(t.empty)
	}
	for _, d := range t.empty {
		d.Severity = severity
		t.diagnostics = append(t.diagnostics, d)
	}
}

func (t *tally) String() string {
	summary := text.Count(t.checked, "statement") + " checked"
	if t.skipped > 0 {
		summary += fmt.Sprintf(", %d not checked", t.skipped)
	}
	if t.errors+t.warnings == 0 {
		return summary + ": no problems."
	}
	summary += ": " + text.Count(t.errors, "error") + ", " + text.Count(t.warnings, "warning")
	if t.hidden > 0 {
		summary += fmt.Sprintf(" (%d not shown)", t.hidden)
	}
	return summary + "."
}

func (e *env) printTally(t *tally, format format) error {
	if format == formatJSON {
		defer e.say(report.Paragraph(t.String()))
		return printJSON(e, t.diagnostics)
	}
	var blocks []report.Block
	for _, d := range t.diagnostics {
		blocks = append(blocks, report.Block{Source: []report.Line{d.line()}})
	}
	kind := report.Heading
	if t.errors+t.warnings == 0 {
		kind = report.Done
	}
	return e.printBlocks(append(blocks, report.Say(kind, t.String()))...)
}
