package report

import "slices"

// Gutter is the space between two columns.
const Gutter = 2

// table never wraps a cell within its column, where a URL could be neither read
// nor copied. A row that does not fit is stacked instead, with one cell on each line.
func (r Renderer) table(b Block) []Line {
	switch {
	case b.Listing:
		return headedColumns(b.Rows)
	case b.Kind == Heading:
		return r.headedTable(b.Rows[0], b.Rows[1:])
	}
	widths := columnWidths(b.Rows)
	var lines []Line
	for _, row := range b.Rows {
		line := inColumns(row, widths, Normal, Accent)
		if line.Width() <= r.Width {
			lines = append(lines, line)
			continue
		}
		lines = append(lines, r.paragraph(Span{}, Span{Text: row[0]})...)
		for _, value := range row[1:] {
			lines = append(lines, r.value(Span{Accent, value})...)
		}
	}
	return lines
}

// headedTable keeps in columns the rows that fit them, and stacks the others under those.
func (r Renderer) headedTable(head []string, rows [][]string) []Line {
	inTable := [][]string{head}
	var stacks []Line
	for _, row := range rows {
		with := append(slices.Clone(inTable), row)
		if tableWidth(with) <= r.Width {
			inTable = with
		} else {
			stacks = append(stacks, r.stacked(head, row)...)
		}
	}
	if len(inTable) == 1 {
		return stacks
	}
	return append(headedColumns(inTable), stacks...)
}

func headedColumns(rows [][]string) []Line {
	widths := columnWidths(rows)
	lines := []Line{inColumns(rows[0], widths, Strong, Strong)}
	for _, row := range rows[1:] {
		lines = append(lines, inColumns(row, widths, Normal, Accent))
	}
	return lines
}

func inColumns(row []string, widths []int, style, lastStyle Style) Line {
	var line Line
	padding := 0 // It is added only before a cell, so that no line ends in spaces.
	for i, cell := range row {
		if i == len(row)-1 {
			style = lastStyle
		}
		if cell != "" {
			line.Spans = append(line.Spans, spaces(padding), Span{style, cell})
			padding = 0
		}
		padding += widths[i] + Gutter - cellWidth(cell)
	}
	return line
}

// stacked puts a row's values one under the other, each after its column's heading.
func (r Renderer) stacked(head, row []string) []Line {
	lines := r.paragraph(Span{}, Span{Text: row[0]})
	for i := 1; i < len(row); i++ {
		value := Span{Text: row[i]}
		if i == len(row)-1 {
			value.Style = Accent
		}
		heading := lineOf(spaces(Gutter), Span{Strong, head[i]}, spaces(Gutter))
		if heading.Width()+longestWord(value.Text) <= r.Width {
			lines = append(lines, r.wrap(heading, lineOf(value), heading.Width())...)
			continue
		}
		lines = append(lines, heading.trimmed())
		lines = append(lines, r.value(value)...)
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
			widths[i] = max(widths[i], cellWidth(cell))
		}
	}
	return widths
}

func cellWidth(cell string) int { return lineOf(Span{Text: cell}).Width() }
