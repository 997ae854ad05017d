package ui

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
	for _, line := range report.Wrap(text.Safe(s), width) {
		lines = append(lines, strings.Split(ansi.Hardwrap(line, width, true), "\n")...)
	}
	return lines
}

// paragraph wraps and styles s, with the lines after the first indented past lead.
func paragraph(lead, s string, style lipgloss.Style, width int) []string {
	indent := ansi.StringWidth(lead)
	lines := wrap(s, width-indent)
	for i, line := range lines {
		lines[i], lead = lead+style.Render(line), strings.Repeat(" ", indent)
	}
	return lines
}

func drawBlocks(blocks []report.Block, width int) []string {
	var lines []string
	for _, b := range blocks {
		switch look := looks[b.Tone]; {
		case b.Source != nil:
			sql, _ := drawSQL(b.Source, width, false)
			lines = append(lines, sql...)
		case b.Rows != nil:
			lines = append(lines, drawTable(b.Rows, b.Tone == report.Heading, width)...)
		default:
			lines = append(lines, paragraph(look.markStyle.Render(look.mark), b.Text, look.text, width)...)
		}
		for _, detail := range b.Details {
			lines = append(lines, paragraph("  ", detail, plain, width)...)
		}
		if b.Fix != "" {
			lines = append(lines, paragraph("  ", b.Fix, plain, width)...)
		}
		if b.Try != "" {
			lines = append(lines, paragraph("  ", b.Try, accent, width)...)
		}
	}
	return lines
}

// drawTable narrows the widest column until the table fits, and wraps its cells.
func drawTable(rows [][]string, headed bool, width int) []string {
	const gutter = 2
	widths := report.Widths(rows)
	total := gutter * (len(widths) - 1)
	for i := range widths {
		widths[i] = min(widths[i], width)
		total += widths[i]
	}
	for ; total > width; total-- {
		widths[slices.Index(widths, slices.Max(widths))]--
	}
	var lines []string
	for r, row := range rows {
		cells := make([]string, len(row))
		for c, cell := range row {
			style := plain
			if headed && r == 0 {
				style = strong
			} else if c == len(row)-1 {
				style = accent
			}
			cells[c] = plain.Width(widths[c] + gutter).Render(strings.Join(paragraph("", cell, style, widths[c]), "\n"))
		}
		for line := range strings.SplitSeq(lipgloss.JoinHorizontal(lipgloss.Top, cells...), "\n") {
			lines = append(lines, strings.TrimRight(line, " "))
		}
	}
	return lines
}

// maxPreviewTokens keeps a list of thousands from slowing every key press.
const maxPreviewTokens = 120

// drawSQL highlights statements. As a preview it has a margin, in which the
// marked property's line gets an arrow; at is that line.
func drawSQL(source []report.Line, width int, preview bool) (lines []string, at int) {
	for _, line := range source {
		tokens := line.Spans
		if !preview {
			lines = append(lines, drawTokens(tokens, width)...)
			continue
		}
		if len(tokens) > maxPreviewTokens {
			tokens = append(tokens[:maxPreviewTokens:maxPreviewTokens], report.Span{Ink: report.Pending, Text: " …"})
		}
		margin := "  "
		if line.Marked {
			margin, at = focus.Render("▸ "), len(lines)
		}
		for _, drawn := range drawTokens(tokens, width-2) {
			lines, margin = append(lines, margin+drawn), "  "
		}
	}
	return lines, at
}

// drawTokens wraps one line of SQL between tokens where it can, with a hanging indent.
func drawTokens(tokens []report.Span, width int) []string {
	const indent = "    "
	lines, used := []string{""}, 0
	newLine := func() { lines, used = append(lines, indent), len(indent) }
	for i, token := range tokens {
		s := text.Safe(token.Text)
		size := ansi.StringWidth(s)
		if token.Ink != report.Punctuation && i+1 < len(tokens) { // keep the comma or semicolon with it
			size += len(strings.TrimRight(tokens[i+1].Text, " "))
		}
		if used+size > width && used > len(indent) && token.Ink != report.Punctuation {
			newLine()
		}
		for ansi.StringWidth(strings.TrimRight(s, " ")) > width-used {
			head := ansi.Truncate(s, width-used, "")
			lines[len(lines)-1] += tokenStyles[token.Ink].Render(head)
			s = s[len(head):]
			newLine()
		}
		s = ansi.Truncate(s, width-used, "") // only spaces are left to cut
		lines[len(lines)-1] += tokenStyles[token.Ink].Render(s)
		used += ansi.StringWidth(s)
	}
	return lines
}

// window returns the first line to show so that line at is among height lines, moving top as little as it can.
func window(top, at, height, total int) int {
	return max(0, min(max(min(top, at), at-height+1), total-height))
}
