package report

import (
	"io"
	"math"
	"os"
	"slices"
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/colorprofile"
	xterm "github.com/charmbracelet/x/term"

	"snowauth/internal/term"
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

	// deepestHang keeps a long lead from pushing its sentence to the margin.
	deepestHang = len("warning: ")
	// narrowest is the least width at which wrapping helps.
	narrowest = 40
)

// Plain gives blocks as lines with no control character in them.
func Plain(blocks ...Block) string { return sheet{width: math.MaxInt}.draw(blocks) }

// Fitted is Plain for a stream. On a terminal it breaks sentences between
// words, and leaves whole what may be copied.
func Fitted(w io.Writer, blocks ...Block) string { return sheet{width: widthOf(w)}.draw(blocks) }

// For is Fitted, in colour where the stream takes it. The words are the same.
func For(w io.Writer, blocks ...Block) string {
	profile := profileOf(w)
	if profile < colorprofile.ANSI {
		return Fitted(w, blocks...)
	}
	var b strings.Builder
	nearestColours := &colorprofile.Writer{Forward: &b, Profile: profile}
	_, _ = nearestColours.WriteString(sheet{width: widthOf(w), coloured: true}.draw(blocks)) // a Builder does not fail
	return b.String()
}

func widthOf(w io.Writer) int {
	f, isFile := w.(*os.File)
	if !isFile {
		return math.MaxInt
	}
	width, _, err := xterm.GetSize(f.Fd())
	if err != nil || width < narrowest {
		return math.MaxInt
	}
	return width - 1
}

// profileOf goes by the environment alone: colorprofile.Detect would start tmux to ask it.
func profileOf(w io.Writer) colorprofile.Profile {
	f, isFile := w.(*os.File)
	if !isFile || os.Getenv("NO_COLOR") != "" || !term.TakesEscapes(f) {
		return colorprofile.NoTTY
	}
	return colorprofile.Env(os.Environ())
}

// A sheet is how a stream takes its lines.
type sheet struct {
	width    int
	coloured bool
}

func (s sheet) draw(blocks []Block) string {
	var b strings.Builder
	for _, block := range blocks {
		for _, line := range slices.Concat(s.body(block), s.under(block)) {
			b.WriteString(line + "\n")
		}
	}
	return b.String()
}

func (s sheet) body(b Block) []string {
	switch {
	case b.Source != nil:
		return s.source(b.Source)
	case b.Rows != nil:
		return s.source(Table(b, s.width))
	case b.Tone == Code:
		return []string{leads[Code] + s.paint(Code.TextStyle(), b.Text)}
	}
	return s.paragraph(leads[b.Tone], b.Tone.MarkStyle(), b.Text, b.Tone.TextStyle())
}

// under gives what stands under a block's body.
func (s sheet) under(b Block) (lines []string) {
	for _, detail := range b.Details {
		lines = append(lines, "  "+text.Safe(detail))
	}
	if b.Fix != "" {
		lines = append(lines, s.paragraph(fixLead, Strong, b.Fix, Normal)...)
	}
	lead := s.paint(Strong, tryLead)
	for line := range strings.Lines(b.Try) {
		lines = append(lines, lead+s.paint(Accent, strings.TrimSuffix(line, "\n")))
		lead = strings.Repeat(" ", len(tryLead))
	}
	for _, note := range b.Notes {
		lines = append(lines, s.paragraph("  ", Normal, note, Normal)...)
	}
	return lines
}

func (s sheet) source(source []Line) (lines []string) {
	for _, whole := range source {
		for _, line := range whole.broken(s.width) {
			var b strings.Builder
			for _, span := range line.Spans {
				b.WriteString(s.paint(span.Ink.Style(), span.Text))
			}
			lines = append(lines, b.String())
		}
	}
	return lines
}

func (s sheet) paragraph(lead string, leadStyle lipgloss.Style, content string, style lipgloss.Style) []string {
	lines := Wrap(text.Safe(content), s.width-len(lead))
	start := s.paint(leadStyle, lead)
	for i, line := range lines {
		lines[i] = start + s.paint(style, line)
		start = strings.Repeat(" ", min(len(lead), deepestHang))
	}
	return lines
}

// paint makes text safe before it adds escapes of its own.
func (s sheet) paint(style lipgloss.Style, content string) string {
	content = text.Safe(content)
	if !s.coloured || content == "" {
		return content
	}
	return style.Render(content)
}
