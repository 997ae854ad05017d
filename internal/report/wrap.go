package report

import (
	"regexp"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"snowauth/internal/text"
)

// Wrap breaks plain text into lines of at most width columns. A longer word stays whole.
func Wrap(s string, width int) []string {
	return Renderer{Width: width}.Paragraph(Span{}, Span{Text: s})
}

// wrap puts content after lead, breaks it between words, and indents the further lines.
// A word that is wider than a line is cut in a window, and stays whole in a stream.
func (r Renderer) wrap(lead, content Line, indent int) []Line {
	if lead.Width()+content.Width() <= r.Width {
		return []Line{lead.plus(content)}
	}
	var lines []Line
	line, used := lead, lead.Width()
	fits := func(next Line) bool { return used+next.trimmed().Width() <= r.Width }
	newLine := func() {
		lines = append(lines, line.trimmed())
		line, used = lineOf(spaces(indent)), indent
	}
	for i, word := range content.words(r.Width - indent) {
		if i > 0 && !fits(word) {
			newLine()
		}
		pieces := []Line{word}
		if r.Window && !fits(word) {
			pieces = word.characters()
		}
		for j, piece := range pieces {
			if j > 0 && !fits(piece) {
				newLine()
			}
			line = line.plus(piece)
			used += piece.Width()
		}
	}
	return append(lines, line.trimmed())
}

// words splits the line at the places where it may be broken. Each word keeps the spaces after it.
func (l Line) words(width int) []Line {
	var words []Line
	var word Line
	for _, span := range l.Spans {
		for _, piece := range span.pieces(width) {
			isComplete := strings.HasSuffix(word.String(), " ") && word.trimmed().Spans != nil
			if isComplete && !strings.HasPrefix(piece, " ") {
				words = append(words, word)
				word = Line{}
			}
			word = word.plus(lineOf(Span{span.Style, piece}))
		}
	}
	return append(words, word)
}

// characters splits the line into what the user sees as single characters.
func (l Line) characters() []Line {
	var characters []Line
	for _, span := range l.Spans {
		for rest := span.Text; rest != ""; {
			character, _ := ansi.FirstGraphemeCluster(rest, ansi.GraphemeWidth)
			characters = append(characters, lineOf(Span{span.Style, character}))
			rest = rest[len(character):]
		}
	}
	return characters
}

// flagOrWord matches a flag with its value, such as --name 'My App', or else one word, or else spaces.
var flagOrWord = regexp.MustCompile(`--[^ ]+ (?:'[^']*'[^ ]*|[^ -][^ ]*) *|[^ ]+ *| +`)

// pieces splits the span after its spaces. A flag stays with its value if both fit in width.
func (s Span) pieces(width int) []string {
	safe := text.Safe(s.Text)
	if s.Style == Literal {
		return []string{safe}
	}
	var pieces []string
	for _, piece := range flagOrWord.FindAllString(safe, -1) {
		if ansi.StringWidth(strings.TrimRight(piece, " ")) <= width {
			pieces = append(pieces, piece)
		} else {
			pieces = append(pieces, strings.SplitAfter(piece, " ")...)
		}
	}
	return pieces
}

func lineOf(spans ...Span) Line { return Line{Spans: spans} }

func spaces(n int) Span { return Span{Text: strings.Repeat(" ", n)} }

// plus joins two lines. Neighbours in the same style become one span, which needs fewer escape sequences.
func (l Line) plus(more Line) Line {
	spans := slices.Clone(l.Spans)
	for _, span := range more.Spans {
		if last := len(spans) - 1; last >= 0 && spans[last].Style == span.Style {
			spans[last].Text += span.Text
		} else {
			spans = append(spans, span)
		}
	}
	return Line{Spans: spans}
}

// trimmed returns the line without the spaces at its end.
func (l Line) trimmed() Line {
	for i, span := range slices.Backward(l.Spans) {
		if span.Text = strings.TrimRight(span.Text, " "); span.Text != "" {
			return Line{Spans: append(l.Spans[:i:i], span)}
		}
	}
	return Line{}
}

// longestWord returns the columns that s needs for no word to be cut.
func longestWord(s string) int {
	longest := 0
	for word := range strings.FieldsSeq(text.Safe(s)) {
		longest = max(longest, ansi.StringWidth(word))
	}
	return longest
}

// Pad fills s with spaces up to width.
func Pad(s string, width int) string {
	return s + strings.Repeat(" ", max(0, width-ansi.StringWidth(s)))
}
