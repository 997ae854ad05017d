package text

import (
	"strings"
	"unicode/utf8"
)

// A Locator turns offsets into lines and columns, in one pass over its text.
type Locator struct {
	src              string
	at, line, column int
}

// NewLocator starts at the top of src.
func NewLocator(src string) *Locator { return &Locator{src: src, line: 1, column: 1} }

// Locate counts from 1, in characters. An offset before the last one counts as that one.
func (l *Locator) Locate(offset int) (line, column int) {
	offset = max(l.at, min(offset, len(l.src)))
	passed := l.src[l.at:offset]
	if last := strings.LastIndexByte(passed, '\n'); last >= 0 {
		l.line += strings.Count(passed, "\n")
		l.column = 1
		passed = passed[last+1:]
	}
	l.column += utf8.RuneCountInString(passed)
	l.at = offset
	return l.line, l.column
}
