// Package report is the document that commands and wizard both draw: blocks
// of text, tables and highlighted source. It knows nothing of Snowflake.
// Start at Block, and then Renderer.
package report

import (
	"slices"
	"strings"
	"unicode"

	"snowauth/internal/fault"
	"snowauth/internal/text"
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
	Denied // the opposite of Done: an answer of no, which is no error
)

// A Block is a paragraph, a table or source code. The zero Block is an empty line.
type Block struct {
	Tone Tone
	Text string
	// Details are lines under the text, kept as they are.
	Details []string
	Fix     string
	// Try is what to type for the fix, on one line or several.
	Try string
	// Notes are paragraphs under Try, such as its side effect.
	Notes []string

	// Rows is a table. With the tone Heading, the first row names the columns.
	Rows [][]string
	// Listing keeps each row on one line and in its place, however wide.
	Listing bool
	Source  []Line
}

// An Ink is a span's part in its line, which decides its colour.
type Ink uint8

// The inks.
const (
	Punctuation Ink = iota // spaces too
	Keyword
	Property
	Identifier
	String
	Constant
	Pending // stands for something that is still wanted
	Comment
	Fault // names an error
	Doubt // names a warning
)

// A Span is a piece of a line of source.
type Span struct {
	Ink  Ink
	Text string
}

// A Line is one line of source.
type Line struct {
	Spans []Span
	// Marked singles the line out in a preview.
	Marked bool
	// Wraps says that the line is sentences, which a terminal gets broken between words.
	Wraps bool
}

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
func Say(tone Tone, text string) Block { return Block{Tone: tone, Text: text} }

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

// Failure says an error with its fix.
func Failure(err error) Block {
	lines := strings.Split(err.Error(), "\n")
	for i, line := range lines {
		lines[i] = sentence(line)
	}
	return Block{Tone: Error, Text: strings.Join(lines, " "), Fix: fault.Fix(err)}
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
