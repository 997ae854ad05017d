// Package explain puts a plan and its outcome into words, as the commands and
// the wizard both show them. It does no I/O. Start at Proposal, and then History.
package explain

import (
	"strings"

	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
)

// Problem says one problem with its fix.
func Problem(p model.Problem) report.Block {
	kind := report.Warning
	if p.Severity == model.Error {
		kind = report.Error
	}
	return report.Block{Kind: kind, Text: p.Message, Fix: p.Fix, Try: p.Command}
}

// Problems is Problem for each.
func Problems(problems []model.Problem) []report.Block {
	var blocks []report.Block
	for _, p := range problems {
		blocks = append(blocks, Problem(p))
	}
	return blocks
}

// warnings collects what does not stop a run.
type warnings []model.Problem

func (w *warnings) add(p model.Property, message, fix string) {
	*w = append(*w, model.Problem{Severity: model.Warning, Property: p, Message: message, Fix: fix})
}

func (w *warnings) addWithCommand(p model.Property, message, fix, command string) {
	*w = append(*w, model.Problem{Severity: model.Warning, Property: p, Message: message, Fix: fix, Command: command})
}

// Keywords lists properties in a sentence.
func Keywords(properties []model.Property) string {
	keywords := make([]string, len(properties))
	for i, p := range properties {
		keywords[i] = p.Keyword()
	}
	return strings.Join(keywords, ", ")
}

// Unreported stands for a value that Snowflake did not give.
const Unreported = "(not reported)"

// Display gives a value for people to read, on one line.
func Display(v model.Value) string {
	if v == nil {
		return Unreported
	}
	if model.IsEmpty(v) {
		return "(none)"
	}
	switch v := v.(type) {
	case model.Key:
		return v.Fingerprint().String()
	case model.Bool:
		return strings.ToUpper(v.String())
	}
	return text.Safe(v.String())
}

// DisplayOf is Display for a property's value. An empty allowed list is no limit, which "(none)" would read as the opposite of.
func DisplayOf(p model.Property, v model.Value) string {
	if p == model.AllowedRoles && v != nil && model.IsEmpty(v) {
		return "any role"
	}
	return Display(v)
}

// highlighting gives each kind of token its style.
var highlighting = [...]report.Style{
	sqlgen.Punctuation: report.Normal,
	sqlgen.Keyword:     report.Keyword,
	sqlgen.Property:    report.Property,
	sqlgen.Identifier:  report.Identifier,
	sqlgen.String:      report.Literal,
	sqlgen.Constant:    report.Constant,
	sqlgen.Pending:     report.Quiet,
}

// SQL shows statements.
func SQL(statements ...sqlgen.Statement) report.Block {
	return report.Block{Source: Preview(statements, 0)}
}

// Preview gives the lines of statements, and marks those that state a property, if one is named.
func Preview(statements []sqlgen.Statement, marked model.Property) []report.Line {
	var lines []report.Line
	for i, statement := range statements {
		if i > 0 {
			lines = append(lines, report.Line{})
		}
		for _, line := range statement {
			spans := make([]report.Span, len(line.Tokens))
			for j, token := range line.Tokens {
				spans[j] = report.Span{Style: highlighting[token.Kind], Text: token.Text}
			}
			lines = append(lines, report.Line{Spans: spans, Marked: marked != 0 && line.Property == marked})
		}
	}
	return lines
}
