package report

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"snowauth/internal/text"
)

// Width returns the columns that the line takes on screen.
func (l Line) Width() int { return safeWidth(l.String()) }

// broken gives a line of sentences a hanging indent. A String is code to copy, and stays whole.
func (l Line) broken(width int) []Line {
	if !l.Wraps || l.Width() <= width {
		return []Line{l}
	}
	var lines []Line
	var line Line
	for _, word := range l.words() {
		overflows := line.Width()+safeWidth(strings.TrimRight(word.Text, " ")) > width
		if overflows && line.Spans != nil {
			last := &line.Spans[len(line.Spans)-1]
			last.Text = strings.TrimRight(last.Text, " ")
			lines = append(lines, line)
			line = Line{Spans: []Span{spaces(Gutter)}}
		}
		line.Spans = append(line.Spans, word)
	}
	return append(lines, line)
}

// words keeps each space with the word before it.
func (l Line) words() (words []Span) {
	for _, span := range l.Spans {
		if span.Ink == String {
			words = append(words, span)
			continue
		}
		for word := range strings.SplitAfterSeq(span.Text, " ") {
			if word != "" {
				words = append(words, Span{span.Ink, word})
			}
		}
	}
	return words
}

// LongestWord returns the columns that s needs for no word to be broken.
func LongestWord(s string) int {
	longest := 0
	for word := range strings.FieldsSeq(text.Safe(s)) {
		longest = max(longest, ansi.StringWidth(word))
	}
	return longest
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

// Pad fills s with spaces up to width.
func Pad(s string, width int) string {
	return s + strings.Repeat(" ", max(0, width-ansi.StringWidth(s)))
}
