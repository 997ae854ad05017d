package screen

import (
	"slices"
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/ansi"

	"snowauth/internal/report"
	"snowauth/internal/text"
)

// wrap breaks plain text at spaces, and inside a word only if it is wider than a line.
func wrap(s string, width int) []string {
	width = max(width, 2)
	var lines []string
	for _, line := range report.Wrap(tieFlags(text.Safe(s), width), width) {
		line = strings.ReplaceAll(line, tie, " ")
		lines = append(lines, strings.Split(ansi.Hardwrap(line, width, true), "\n")...)
	}
	return lines
}

// tie stands for a space at which no line may break. It is as wide as one, and safe text has no control character.
const tie = "\x00_"

// tieFlags keeps each flag of a command with its value, where a line can hold both.
func tieFlags(s string, width int) string {
	var pieces []string
	for words := strings.Split(s, " "); len(words) > 0; {
		n := flagLength(words)
		if ansi.StringWidth(strings.Join(words[:n], " ")) > width {
			n = 1
		}
		pieces = append(pieces, strings.Join(words[:n], tie))
		words = words[n:]
	}
	return strings.Join(pieces, " ")
}

// flagLength counts the words of a leading flag and its value, which may be quoted. Any other word stands alone.
func flagLength(words []string) int {
	hasValue := len(words) > 1 && strings.HasPrefix(words[0], "--") && !strings.HasPrefix(words[1], "-")
	if !hasValue {
		return 1
	}
	closing := 0
	if strings.HasPrefix(words[1], "'") {
		closing = max(0, slices.IndexFunc(words[1:], func(word string) bool { return strings.HasSuffix(word, "'") }))
	}
	return 2 + closing
}

// drawCommand indents the lines after the first, so that they read as one command.
func drawCommand(s string, width int) []string {
	const indent, hang = "  ", "    "
	s = text.Safe(s)
	if len(hang)+report.LongestWord(s) > width {
		return drawLines(report.Alone(report.Span{Ink: report.Property, Text: s}, width), width)
	}
	first := wrap(s, width-len(indent))[0]
	lines := []string{indent + accent.Render(first)}
	if rest := strings.TrimSpace(s[len(first):]); rest != "" {
		lines = append(lines, paragraph(hang, rest, accent, width)...)
	}
	return lines
}

// paragraph wraps and styles s, with the lines after the first indented past lead.
func paragraph(lead, s string, style lipgloss.Style, width int) []string {
	indent := ansi.StringWidth(lead)
	lines := wrap(s, width-indent)
	for i, line := range lines {
		lines[i] = lead + style.Render(line)
		lead = strings.Repeat(" ", indent)
	}
	return lines
}

func drawBlocks(blocks []report.Block, width int) []string {
	var lines []string
	for _, b := range blocks {
		switch {
		case b.Source != nil:
			lines = append(lines, drawSource(b.Source, width)...)
		case b.Rows != nil:
			lines = append(lines, drawLines(report.Table(b, width), width)...)
		case b.Tone == report.Code:
			lines = append(lines, drawCommand(b.Text, width)...)
		default:
			mark := b.Tone.MarkStyle().Render(marks[b.Tone])
			lines = append(lines, paragraph(mark, b.Text, b.Tone.TextStyle(), width)...)
		}
		for _, detail := range b.Details {
			lines = append(lines, paragraph("  ", detail, plain, width)...)
		}
		if b.Fix != "" {
			lines = append(lines, paragraph("  ", b.Fix, plain, width)...)
		}
		for try := range strings.Lines(b.Try) {
			lines = append(lines, drawCommand(strings.TrimSuffix(try, "\n"), width)...)
		}
		for _, note := range b.Notes {
			lines = append(lines, paragraph("  ", note, plain, width)...)
		}
	}
	return lines
}

// drawLines draws what is laid out already, and cuts only a word that is wider than the window.
func drawLines(laidOut []report.Line, width int) []string {
	var lines []string
	for _, line := range laidOut {
		if line.Width() > width {
			word := line.Spans[len(line.Spans)-1]
			lines = append(lines, paragraph("", line.String(), word.Ink.Style(), width)...)
			continue
		}
		drawn := ""
		for _, span := range line.Spans {
			drawn += span.Ink.Style().Render(text.Safe(span.Text))
		}
		lines = append(lines, drawn)
	}
	return lines
}

func drawSource(source []report.Line, width int) []string {
	var lines []string
	for _, line := range source {
		lines = append(lines, drawSpans(line.Spans, width)...)
	}
	return lines
}

// maxPreviewSpans keeps a list of thousands from slowing every key press.
const maxPreviewSpans = 120

// drawMarkedSource adds a margin, in which the marked line gets an arrow.
// With none, marked is the last line, where the source grows.
func drawMarkedSource(source []report.Line, width int) (lines []string, marked int) {
	marked = -1
	for _, line := range source {
		spans := line.Spans
		if len(spans) > maxPreviewSpans {
			spans = append(slices.Clone(spans[:maxPreviewSpans]), report.Span{Ink: report.Pending, Text: " …"})
		}
		margin := "  "
		if line.Marked {
			margin = focus.Render("▸ ")
			marked = len(lines)
		}
		for _, drawn := range drawSpans(spans, width-2) {
			lines = append(lines, margin+drawn)
			margin = "  "
		}
	}
	if marked < 0 {
		return lines, len(lines) - 1
	}
	return lines, marked
}

// drawSpans wraps one line of source between spans where it can, with a hanging indent.
func drawSpans(spans []report.Span, width int) []string {
	const indent = "    "
	lines := []string{""}
	used := 0
	newLine := func() {
		lines = append(lines, indent)
		used = len(indent)
	}
	for i, span := range spans {
		s := text.Safe(span.Text)
		isWord := span.Ink != report.Punctuation
		size := ansi.StringWidth(s)
		if i+1 < len(spans) { // keep the comma or semicolon with it
			size += len(strings.TrimRight(spans[i+1].Text, " "))
		}
		overflows := used+size > width
		if isWord && overflows && used > len(indent) {
			newLine()
		}
		for ansi.StringWidth(strings.TrimRight(s, " ")) > width-used {
			head := ansi.Truncate(s, width-used, "")
			lines[len(lines)-1] += span.Ink.Style().Render(head)
			s = s[len(head):]
			newLine()
		}
		s = ansi.Truncate(s, width-used, "") // only spaces are left to cut
		lines[len(lines)-1] += span.Ink.Style().Render(s)
		used += ansi.StringWidth(s)
	}
	return lines
}

// window returns the first line to show so that line at is among height lines, moving top as little as it can.
func window(top, at, height, total int) int {
	return max(0, min(max(min(top, at), at-height+1), total-height))
}
