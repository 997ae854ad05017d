package report

import (
	"io"
	"math"
	"os"
	"strings"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/term"

	"snowauth/internal/text"
)

// leads mark each tone in words, so that no meaning rests on colour.
var leads = map[Tone]string{
	Item: "- ", Code: "  ", Warning: "warning: ", Error: "error: ",
	Passed: "passed: ", Failed: "failed: ", Unchecked: "could not check: ", Note: "note: ",
}

const (
	fixLead = "  fix: "
	tryLead = "  try: "

	// narrowest is the least width at which wrapping helps.
	narrowest = 40
)

// Plain gives blocks as lines with no control character in them.
func Plain(blocks ...Block) string { return draw(blocks, math.MaxInt) }

// For is Plain for a stream. On a terminal it breaks sentences between words,
// and leaves whole what may be copied.
func For(w io.Writer, blocks ...Block) string {
	f, isFile := w.(*os.File)
	if !isFile {
		return Plain(blocks...)
	}
	width, _, err := term.GetSize(f.Fd())
	if err != nil || width < narrowest {
		return Plain(blocks...)
	}
	return draw(blocks, width-1)
}

// A sheet collects the lines of a stream.
type sheet struct {
	strings.Builder
	width int
}

func draw(blocks []Block, width int) string {
	s := &sheet{width: width}
	for _, block := range blocks {
		s.block(block)
	}
	return s.String()
}

func (s *sheet) block(b Block) {
	switch {
	case b.Source != nil:
		for _, line := range b.Source {
			s.line("", line.String())
		}
	case b.Rows != nil:
		for _, row := range aligned(b.Rows) {
			s.line("", row)
		}
	case b.Tone == Code:
		s.line(leads[Code], b.Text)
	default:
		s.paragraph(leads[b.Tone], b.Text)
	}
	for _, detail := range b.Details {
		s.line("  ", detail)
	}
	if b.Fix != "" {
		s.paragraph(fixLead, b.Fix)
	}
	lead := tryLead
	for line := range strings.Lines(b.Try) {
		s.line(lead, strings.TrimSuffix(line, "\n"))
		lead = strings.Repeat(" ", len(tryLead))
	}
}

func (s *sheet) line(lead, content string) { s.WriteString(lead + text.Safe(content) + "\n") }

func (s *sheet) paragraph(lead, content string) {
	indent := strings.Repeat(" ", min(len(lead), len(fixLead)))
	lines := Wrap(text.Safe(content), s.width-len(lead))
	s.WriteString(lead + strings.Join(lines, "\n"+indent) + "\n")
}

// Wrap breaks plain text at spaces only, so that a flag or a URL stays whole.
func Wrap(s string, width int) []string {
	var lines []string
	start := 0 // of the line in s
	end := -1  // of the last word in s
	used := -1 // columns of the line
	for word := range strings.SplitSeq(s, " ") {
		size := ansi.StringWidth(word)
		if used > 0 && size > width-used-1 {
			lines = append(lines, s[start:end])
			start = end + 1
			used = -1
		}
		end += 1 + len(word)
		used += 1 + size
	}
	return append(lines, s[start:])
}

// Widths returns how wide each column of a table is on screen.
func Widths(rows [][]string) []int {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], ansi.StringWidth(text.Safe(cell)))
		}
	}
	return widths
}

// Pad fills s with spaces up to width.
func Pad(s string, width int) string {
	return s + strings.Repeat(" ", max(0, width-ansi.StringWidth(s)))
}

func aligned(rows [][]string) []string {
	widths := Widths(rows)
	lines := make([]string, len(rows))
	for i, row := range rows {
		for j, cell := range row {
			lines[i] += Pad(text.Safe(cell), widths[j]+2)
		}
		lines[i] = strings.TrimRight(lines[i], " ")
	}
	return lines
}
