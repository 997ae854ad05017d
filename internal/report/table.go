package report

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"snowauth/internal/text"
)

// Gutter is the space between two columns.
const Gutter = 2

const (
	headingInk = Identifier
	labelInk   = Punctuation
	valueInk   = Property
)

// Table lays out a block's rows. It never wraps a cell within its column, where a
// URL could be neither read nor copied: a row that does not fit is stacked instead.
// Only a listing, or a single word, can be wider than width.
func Table(b Block, width int) []Line {
	switch {
	case b.Listing, b.Tone == Heading && tableWidth(b.Rows) <= width:
		return headedColumns(b.Rows)
	case b.Tone == Heading:
		return headedTable(b.Rows[0], b.Rows[1:], width)
	}
	widths := columnWidths(b.Rows)
	var lines []Line
	for _, row := range b.Rows {
		line := inColumns(row, widths, labelInk, valueInk)
		if line.Width() <= width {
			lines = append(lines, line)
			continue
		}
		lines = append(lines, hanging(nil, Span{labelInk, row[0]}, width)...)
		for _, value := range row[1:] {
			lines = append(lines, Alone(Span{valueInk, value}, width)...)
		}
	}
	return lines
}

// headedTable keeps in columns the rows that fit them, and stacks the others under those.
func headedTable(head []string, rows [][]string, width int) []Line {
	columned := [][]string{head}
	var stacks []Line
	for _, row := range rows {
		with := append(slices.Clone(columned), row)
		if tableWidth(with) <= width {
			columned = with
		} else {
			stacks = append(stacks, stacked(head, row, width)...)
		}
	}
	if len(columned) == 1 {
		return stacks
	}
	return append(headedColumns(columned), stacks...)
}

func headedColumns(rows [][]string) []Line {
	widths := columnWidths(rows)
	lines := []Line{inColumns(rows[0], widths, headingInk, headingInk)}
	for _, row := range rows[1:] {
		lines = append(lines, inColumns(row, widths, labelInk, valueInk))
	}
	return lines
}

func inColumns(row []string, widths []int, ink, lastInk Ink) Line {
	var line Line
	due := 0 // spaces before the next cell; an empty one at the end gets none
	for i, cell := range row {
		if i == len(row)-1 {
			ink = lastInk
		}
		if cell != "" {
			line.Spans = append(line.Spans, spaces(due), Span{ink, cell})
			due = 0
		}
		due += widths[i] + Gutter - safeWidth(cell)
	}
	return line
}

// stacked puts a row's values one over the other, each after its column's heading.
func stacked(head, row []string, width int) []Line {
	lines := hanging(nil, Span{labelInk, row[0]}, width)
	for i := 1; i < len(row); i++ {
		value := Span{labelInk, row[i]}
		if i == len(row)-1 {
			value.Ink = valueInk
		}
		heading := Line{Spans: []Span{spaces(Gutter), {headingInk, head[i]}}}
		if heading.Width()+Gutter+LongestWord(value.Text) <= width {
			lines = append(lines, hanging(append(heading.Spans, spaces(Gutter)), value, width)...)
			continue
		}
		lines = append(lines, heading)
		lines = append(lines, Alone(value, width)...)
	}
	return lines
}

// Alone gives a value lines of its own, indented unless that would break a word.
func Alone(value Span, width int) []Line {
	if Gutter+LongestWord(value.Text) > width {
		return hanging(nil, value, width)
	}
	return hanging([]Span{spaces(Gutter)}, value, width)
}

// hanging wraps a value, with the lines after the first indented past lead.
func hanging(lead []Span, value Span, width int) []Line {
	indent := Line{Spans: lead}.Width()
	var lines []Line
	for _, piece := range Wrap(text.Safe(value.Text), width-indent) {
		lines = append(lines, Line{Spans: append(lead, Span{value.Ink, piece})})
		lead = []Span{spaces(indent)}
	}
	return lines
}

func tableWidth(rows [][]string) int {
	total := -Gutter
	for _, width := range columnWidths(rows) {
		total += width + Gutter
	}
	return total
}

func columnWidths(rows [][]string) []int {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], safeWidth(cell))
		}
	}
	return widths
}

func spaces(n int) Span { return Span{Text: strings.Repeat(" ", n)} }

// safeWidth is the columns that s takes once its control characters are spelt out.
func safeWidth(s string) int { return ansi.StringWidth(text.Safe(s)) }
