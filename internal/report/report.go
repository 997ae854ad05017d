// Package report is the document that commands and wizard both draw: blocks
// of text, tables and highlighted source. It knows nothing of Snowflake.
// Start at Block, and then Renderer.
package report

import (
	"context"
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/charmbracelet/x/ansi"

	"snowauth/internal/fault"
	"snowauth/internal/text"
)

// A Kind decides how a block is marked.
type Kind uint8

// The kinds of block.
const (
	Prose Kind = iota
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
	Denied // the opposite of Done: an answer of no, which is no error
)

// A Block is a paragraph, a table or source code. The zero Block is an empty line.
type Block struct {
	Kind Kind
	Text string
	// Details are lines under the text, kept as they are.
	Details []string
	Fix     string
	// Try is what to type for the fix, on one line or several.
	Try string
	// Notes come under Try, such as its side effect.
	Notes []Remark

	// Rows is a table. With the kind Heading, the first row names the columns.
	Rows [][]string
	// Listing keeps each row on one line and in its place, however wide.
	Listing bool
	Source  []Line
}

// A Remark is a paragraph, a command, or a paragraph and then its command. Label comes before the first.
type Remark struct{ Label, Text, Command string }

// A Span is text in one style.
type Span struct {
	Style Style
	Text  string
}

// A Line is one line of source, or of a block that has been laid out.
type Line struct {
	Spans []Span
	// Marked singles the line out in a preview.
	Marked bool
	// Wraps says that the line is sentences, so that a stream may break it between words.
	Wraps bool
}

// Width returns the columns that the line takes on screen.
func (l Line) Width() int { return ansi.StringWidth(text.Safe(l.String())) }

func (l Line) String() string {
	var b strings.Builder
	for _, span := range l.Spans {
		b.WriteString(span.Text)
	}
	return b.String()
}

// Text joins lines of source into the text of a file.
func Text(lines []Line) string {
	var b strings.Builder
	for _, line := range lines {
		b.WriteString(line.String() + "\n")
	}
	return b.String()
}

// Gap is an empty line.
var Gap Block

// Say makes a paragraph.
func Say(kind Kind, text string) Block { return Block{Kind: kind, Text: text} }

// Paragraph makes a block of plain prose.
func Paragraph(text string) Block { return Say(Prose, text) }

// Command makes a line to run or copy.
func Command(text string) Block { return Say(Code, text) }

// Section appends blocks to body after an empty line. With no blocks it adds nothing.
func Section(body []Block, blocks ...Block) []Block {
	if len(blocks) == 0 {
		return body
	}
	return slices.Concat(body, []Block{Gap}, blocks)
}

// Join puts an empty line between the sections that are not empty.
func Join(sections ...[]Block) []Block {
	var blocks []Block
	for _, section := range sections {
		if len(blocks) > 0 && len(section) > 0 {
			blocks = append(blocks, Gap)
		}
		blocks = append(blocks, section...)
	}
	return blocks
}

// Failure says an error with its fix.
func Failure(err error) Block {
	lines := strings.Split(err.Error(), "\n")
	switch {
	case fault.OnlyCancelled(err):
		lines = []string{"cancelled"}
	case errors.Is(err, context.Canceled): // The user knows the cause, and needs only what came of it.
		lines = fault.Added(err)
	}
	for i, line := range lines {
		lines[i] = sentence(line)
	}
	return Block{Kind: Error, Text: strings.Join(lines, " "), Fix: fault.Fix(err), Try: fault.Command(err)}
}

// WarningOf is Failure for an error that stops nothing.
func WarningOf(err error) Block {
	block := Failure(err)
	block.Kind = Warning
	return block
}

// sentence turns the text of a Go error into a sentence.
func sentence(s string) string {
	if firstWord, _, _ := strings.Cut(s, " "); takesCapital(firstWord) {
		s = text.Capitalize(s)
	}
	if strings.HasSuffix(s, ".") || strings.HasSuffix(s, "?") {
		return s
	}
	return s + "."
}

// takesCapital is false for a name, a path or a flag, which keeps its case.
func takesCapital(word string) bool {
	onlyLetters := strings.TrimFunc(word, unicode.IsLetter) == ""
	return onlyLetters && word != "" && word != "snowauth"
}
