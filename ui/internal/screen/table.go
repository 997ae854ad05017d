package screen

import (
	"slices"
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/ansi"

	"snowauth/internal/report"
	"snowauth/internal/text"
)

const gutter = 2

// drawTable never wraps a cell within its column, where a URL could be neither read nor copied.
func drawTable(table report.Block, width int) []string {
	if table.Tone == report.Heading {
		return drawHeadedTable(table.Rows[0], table.Rows[1:], width)
	}
	widths := report.Widths(table.Rows)
	var lines []string
	for _, row := range table.Rows {
		line := drawRow(row, widths, plain, accent)
		if ansi.StringWidth(line) <= width {
			lines = append(lines, line)
			continue
		}
		lines = append(lines, paragraph("", row[0], plain, width)...)
		for _, value := range row[1:] {
			lines = append(lines, drawAlone(value, accent, width)...)
		}
	}
	return lines
}

// drawHeadedTable keeps in columns the rows that fit them, and stacks the others under those.
func drawHeadedTable(head []string, rows [][]string, width int) []string {
	columned := [][]string{head}
	var stacked []string
	for _, row := range rows {
		with := append(slices.Clone(columned), row)
		if tableWidth(with) <= width {
			columned = with
		} else {
			stacked = append(stacked, drawStacked(head, row, width)...)
		}
	}
	if len(columned) == 1 {
		return stacked
	}
	widths := report.Widths(columned)
	lines := []string{drawRow(head, widths, strong, strong)}
	for _, row := range columned[1:] {
		lines = append(lines, drawRow(row, widths, plain, accent))
	}
	return slices.Concat(lines, stacked)
}

func tableWidth(rows [][]string) int {
	total := -gutter
	for _, width := range report.Widths(rows) {
		total += width + gutter
	}
	return total
}

func drawRow(row []string, widths []int, style, lastStyle lipgloss.Style) string {
	last := len(row) - 1
	line := ""
	for i, cell := range row[:last] {
		line += report.Pad(style.Render(text.Safe(cell)), widths[i]+gutter)
	}
	return line + lastStyle.Render(text.Safe(row[last]))
}

// drawStacked puts a row's values one over the other, each after its column's heading.
func drawStacked(head, row []string, width int) []string {
	lines := paragraph("", row[0], plain, width)
	for i := 1; i < len(row); i++ {
		style := plain
		if i == len(row)-1 {
			style = accent
		}
		lead := "  " + strong.Render(text.Safe(head[i])) + "  "
		if ansi.StringWidth(lead)+longestWord(row[i]) <= width {
			lines = append(lines, paragraph(lead, row[i], style, width)...)
			continue
		}
		lines = append(lines, strings.TrimRight(lead, " "))
		lines = append(lines, drawAlone(row[i], style, width)...)
	}
	return lines
}

// drawAlone gives a value lines of its own, indented unless that would break a word.
func drawAlone(value string, style lipgloss.Style, width int) []string {
	const indent = "  "
	if len(indent)+longestWord(value) > width {
		return paragraph("", value, style, width)
	}
	return paragraph(indent, value, style, width)
}

func longestWord(s string) int {
	longest := 0
	for word := range strings.FieldsSeq(text.Safe(s)) {
		longest = max(longest, ansi.StringWidth(word))
	}
	return longest
}
