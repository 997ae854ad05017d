package terraform

import (
	"fmt"
	"strings"
	"unicode"

	"snowauth/internal/report"
)

// This is all the HCL that is needed. HashiCorp's writer would add a tenth to
// the time of every start, so only the tests use it, to compare.

// An expression is a value as it is written.
type expression []report.Span

type attribute struct {
	name  string
	value expression
}

// block lays attributes out as terraform fmt does.
func block(kind string, labels []string, attributes []attribute) []report.Line {
	head := []report.Span{{Style: report.Keyword, Text: kind}}
	for _, label := range labels {
		head = append(head, report.Span{Text: " "}, quoted(label))
	}
	lines := []report.Line{{Spans: append(head, report.Span{Text: " {"})}}
	width := 0
	for _, a := range attributes {
		width = max(width, len(a.name))
	}
	for _, a := range attributes {
		start := []report.Span{{Text: "  "}, {Style: report.Property, Text: report.Pad(a.name, width)}, {Text: " = "}}
		lines = append(lines, report.Line{Spans: append(start, a.value...)})
	}
	return append(lines, report.Line{Spans: []report.Span{{Text: "}"}}})
}

func list(items []report.Span) expression {
	e := expression{{Text: "["}}
	for i, item := range items {
		if i > 0 {
			e = append(e, report.Span{Text: ", "})
		}
		e = append(e, item)
	}
	return append(e, report.Span{Text: "]"})
}

func comments(texts ...string) (lines []report.Line) {
	for _, s := range texts {
		lines = append(lines, report.Line{Spans: []report.Span{{Style: report.Comment, Text: "# " + s}}})
	}
	return lines
}

// quoted keeps text literal: no template can open in it.
func quoted(s string) report.Span {
	s = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`, "\t", `\t`, "${", "$${", "%{", "%%{").Replace(s)
	var b strings.Builder
	for _, r := range s {
		switch {
		case unicode.IsPrint(r):
			b.WriteRune(r)
		case r <= 0xffff:
			fmt.Fprintf(&b, `\u%04x`, r)
		default:
			fmt.Fprintf(&b, `\U%08x`, r)
		}
	}
	return report.Span{Style: report.Literal, Text: `"` + b.String() + `"`}
}
