package report

import (
	"strings"

	"snowauth/internal/text"
)

// A Renderer turns blocks into lines. It spells out the control characters in their text.
type Renderer struct {
	Width  int
	Colour bool
	// Window is set for the full screen, where no line may be wider than Width, and symbols mark the blocks.
	// A stream has words for marks. It leaves code on one line for the terminal to fold, so that it can be copied whole.
	Window bool
}

const (
	// indent sets a block's details, and a command, in from the prose.
	indent = "  "
	// codeIndent is for the rest of a line of code that a window had to break.
	codeIndent = 4
	// maxIndent keeps a long mark from pushing its sentence to the right margin.
	maxIndent = len("warning: ")
)

// Render draws the blocks.
func (r Renderer) Render(blocks ...Block) []string {
	var lines []Line
	for _, b := range blocks {
		lines = append(lines, r.body(b)...)
		lines = append(lines, r.under(b)...)
	}
	return r.paint(lines)
}

// Paragraph draws content after lead, and indents its further lines to match.
func (r Renderer) Paragraph(lead, content Span) []string {
	return r.paint(r.paragraph(lead, content))
}

// Value draws a value on lines of its own.
func (r Renderer) Value(value Span) []string { return r.paint(r.value(value)) }

func (r Renderer) body(b Block) []Line {
	switch {
	case b.Source != nil:
		return r.source(b.Source)
	case b.Rows != nil:
		return r.table(b)
	case b.Kind == Code:
		return r.command(Span{Text: indent}, b.Text)
	}
	look := looks[b.Kind]
	mark := Span{look.mark, look.word}
	if r.Window {
		mark.Text = look.symbol
	}
	return r.paragraph(mark, Span{look.text, b.Text})
}

// under lays out a block's details, fix and notes.
func (r Renderer) under(b Block) []Line {
	margin := Span{Text: indent}
	fixLead, tryLead := Span{Strong, indent + "fix: "}, Span{Strong, indent + "try: "}
	if r.Window {
		fixLead, tryLead = margin, margin
	}
	var lines []Line
	for _, detail := range b.Details {
		lines = append(lines, r.verbatim(lineOf(margin, Span{Text: detail}), len(indent))...)
	}
	if b.Fix != "" {
		lines = append(lines, r.paragraph(fixLead, Span{Text: b.Fix})...)
	}
	for command := range strings.Lines(b.Try) {
		lines = append(lines, r.command(tryLead, strings.TrimSuffix(command, "\n"))...)
		tryLead = spaces(len(tryLead.Text))
	}
	for _, note := range b.Notes {
		lines = append(lines, r.remark(note)...)
	}
	return lines
}

func (r Renderer) remark(note Remark) []Line {
	if note.Text == "" {
		return r.command(Span{Text: indent + note.Label}, note.Command)
	}
	lines := r.paragraph(Span{Text: indent}, Span{Text: note.Label + note.Text})
	if note.Command != "" {
		lines = append(lines, r.command(spaces(codeIndent), note.Command)...)
	}
	return lines
}

func (r Renderer) paragraph(lead, content Span) []Line {
	leadWidth := lineOf(lead).Width()
	if !r.Window {
		leadWidth = min(leadWidth, maxIndent)
	}
	return r.wrap(lineOf(lead), lineOf(content), leadWidth)
}

func (r Renderer) source(source []Line) []Line {
	var lines []Line
	for _, line := range source {
		if line.Wraps {
			lines = append(lines, r.wrap(Line{}, line, len(indent))...)
		} else {
			lines = append(lines, r.verbatim(line, codeIndent)...)
		}
	}
	return lines
}

func (r Renderer) command(lead Span, command string) []Line {
	code := Span{Accent, command}
	if r.Window && codeIndent+longestWord(command) > r.Width {
		return r.value(code)
	}
	return r.verbatim(lineOf(lead, code), codeIndent)
}

// value is indented unless that would break a word. A long URL then starts at the margin, where it can be selected whole.
func (r Renderer) value(value Span) []Line {
	if len(indent)+longestWord(value.Text) > r.Width {
		return r.paragraph(Span{}, value)
	}
	return r.paragraph(Span{Text: indent}, value)
}

// verbatim wraps a line only in a window.
func (r Renderer) verbatim(line Line, indent int) []Line {
	if !r.Window {
		return []Line{line}
	}
	return r.wrap(Line{}, line, indent)
}

func (r Renderer) paint(lines []Line) []string {
	var painted []string
	for _, line := range lines {
		var b strings.Builder
		for _, span := range line.Spans {
			if !r.Colour {
				span.Style = Normal
			}
			b.WriteString(span.Style.Render(text.Safe(span.Text)))
		}
		painted = append(painted, b.String())
	}
	return painted
}
