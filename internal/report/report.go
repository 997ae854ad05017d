// Package report is what both the commands and the wizard say, as blocks that
// either can draw. Start at Block; Plain gives the text without any styling.
package report

import (
	"io"
	"math"
	"os"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/term"

	"snowauth/internal/fault"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
)

// A Tone is how a block is marked.
type Tone uint8

// The tones.
const (
	Prose Tone = iota
	Heading
	Item // one point of a list
	Code // a line to run or copy
	Done
	Warning
	Error
	Passed
	Failed
	Unchecked
	Note
)

var words = map[Tone]string{
	Item: "- ", Code: "  ", Warning: "warning: ", Error: "error: ",
	Passed: "passed: ", Failed: "failed: ", Unchecked: "could not check: ", Note: "note: ",
}

// A Block is a paragraph, a table or statements. The zero Block is an empty line.
type Block struct {
	Tone Tone
	Text string
	// Details are lines under the text, kept as they are.
	Details []string
	Fix     string
	// Try is what to type for the fix.
	Try string

	Rows [][]string
	SQL  []sqlgen.Statement
}

// Gap is an empty line.
var Gap Block

// Say makes a paragraph.
func Say(tone Tone, text string) Block { return Block{Tone: tone, Text: text} }

// Problem says one problem with its fix.
func Problem(p model.Problem) Block {
	tone := Warning
	if p.Severity == model.Error {
		tone = Error
	}
	return Block{Tone: tone, Text: p.Message, Fix: p.Fix}
}

// Problems is Problem for each.
func Problems(problems []model.Problem) []Block {
	blocks := make([]Block, len(problems))
	for i, p := range problems {
		blocks[i] = Problem(p)
	}
	return blocks
}

// Failure says an error with its fix.
func Failure(err error) Block {
	lines := strings.Split(err.Error(), "\n")
	for i, line := range lines {
		lines[i] = sentence(line)
	}
	return Block{Tone: Error, Text: strings.Join(lines, " "), Fix: fault.Fix(err)}
}

// sentence turns the text of a Go error into a sentence. A first word that is
// a name, a path or a flag keeps its case.
func sentence(s string) string {
	word, _, _ := strings.Cut(s, " ")
	if r, size := utf8.DecodeRuneInString(s); word != "snowauth" && s != "" && !strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsLetter(r) }) {
		s = string(unicode.ToUpper(r)) + s[size:]
	}
	if !strings.HasSuffix(s, ".") && !strings.HasSuffix(s, "?") {
		s += "."
	}
	return s
}

// Plain gives blocks as lines with no control character in them.
func Plain(blocks ...Block) string { return fitted(blocks, math.MaxInt) }

// For is Plain for a stream. On a terminal it breaks sentences between words,
// and leaves whole what may be copied.
func For(w io.Writer, blocks ...Block) string {
	if f, ok := w.(*os.File); ok {
		if width, _, err := term.GetSize(f.Fd()); err == nil && width >= 40 {
			return fitted(blocks, width-1)
		}
	}
	return Plain(blocks...)
}

func fitted(blocks []Block, width int) string {
	var b strings.Builder
	line := func(prefix, s string) { b.WriteString(prefix + text.Safe(s) + "\n") }
	sentences := func(prefix, s string) {
		indent := "\n" + strings.Repeat(" ", min(len(prefix), len("  fix: ")))
		b.WriteString(prefix + strings.Join(Wrap(text.Safe(s), width-len(prefix)), indent) + "\n")
	}
	for _, block := range blocks {
		switch {
		case block.SQL != nil:
			b.WriteString(text.SafeLines(sqlgen.Script(block.SQL...)))
		case block.Rows != nil:
			for _, row := range aligned(block.Rows) {
				line("", row)
			}
		case block.Tone == Code:
			line(words[Code], block.Text)
		default:
			sentences(words[block.Tone], block.Text)
		}
		for _, detail := range block.Details {
			line("  ", detail)
		}
		if block.Fix != "" {
			sentences("  fix: ", block.Fix)
		}
		if block.Try != "" {
			line("  try: ", block.Try)
		}
	}
	return b.String()
}

// Wrap breaks plain text at spaces only, so that a flag or a URL stays whole.
func Wrap(s string, width int) []string {
	var lines []string
	start, end, used := 0, -1, -1
	for word := range strings.SplitSeq(s, " ") {
		size := ansi.StringWidth(word)
		if used > 0 && size > width-used-1 {
			lines, start, used = append(lines, s[start:end]), end+1, -1
		}
		end, used = end+1+len(word), used+1+size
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
