package sqlread

import (
	"strings"
	"unicode/utf8"

	"snowauth/internal/text"
)

const singleQuotes, doubleQuotes = "'‘’‚‛′´", "\"“”„‟″"

// isApostrophe keeps the apostrophe in prose around a script ("here's the SQL") from opening a string.
func isApostrophe(before, after string) bool {
	isPlural := len(before) > 3 && strings.HasSuffix(before, "s")
	if isPlural && strings.HasPrefix(after, " ") {
		return true
	}
	for _, ending := range [...]string{"s ", "t ", "ll ", "re ", "ve ", "d ", "m "} {
		if strings.HasPrefix(after, ending) {
			return true
		}
	}
	return false
}

// straight reads a string or a name that opens with an ASCII quote.
func (l *lexer) straight(quote byte) token {
	src, start := l.src, l.pos
	kind := str
	if quote == '"' {
		kind = quoted
	}
	firstLine := true
	call := 0 // where the last {{ is
	for i := start + 1; i <= len(src); i++ {
		atEnd := i == len(src)
		if firstLine && (atEnd || src[i] == '\n') {
			firstLine = false
			if end := l.curlyEnd(start, i); end > 0 {
				l.pos = end
				return l.curlyFrom(start, kind)
			}
		}
		if atEnd {
			break
		}
		switch src[i] {
		case '\\':
			if kind == str { // A name has no escapes.
				i++
			}
		case '{':
			if src[i-1] == '{' {
				call = i - 1
			}
		case quote:
			end := l.pastQuotedArgument(call, i)
			call = 0
			if end > 0 {
				i = end - 1
				continue
			}
			doubled := i+1 < len(src) && src[i+1] == quote
			if !doubled {
				l.pos = i + 1
				return l.from(start, kind)
			}
			i++
		}
	}
	l.pos = len(src)
	return l.from(start, unclosed)
}

// curlyEnd returns where the straight quote at start was meant to close, if its line ends in a curly one, or else 0.
func (l *lexer) curlyEnd(start, lineEnd int) int {
	quote, closers := l.src[start], singleQuotes
	if quote == '"' {
		closers = doubleQuotes
	}
	line := strings.TrimRight(l.src[start+1:lineEnd], " \t;,)")
	last, size := utf8.DecodeLastRuneInString(line)
	endsInCurly := size > 1 && strings.ContainsRune(closers, last)
	if !endsInCurly || closesCleanly(l.src[lineEnd:], quote) || l.pageAfter != nil && closesCleanly(l.pageAfter(lineEnd), quote) {
		return 0
	}
	return start + 1 + len(line)
}

// closesCleanly reports whether the next quote, nearby, looks like the end of a string rather than the start of one.
func closesCleanly(rest string, quote byte) bool {
	const nearby = 1024
	for i := 0; i < min(len(rest), nearby); i++ {
		switch rest[i] {
		case '\\':
			i++
		case quote:
			after := rest[i+1:]
			return after == "" || strings.IndexByte(" \t\r\n;),'`", after[0]) >= 0
		}
	}
	return false
}

// curlyQuoted reads to the first quote on the line that is not an apostrophe inside a word.
func (l *lexer) curlyQuoted(kind tokenKind, closers string, openerSize int) token {
	start := l.pos
	l.pos += openerSize
	for l.pos < len(l.src) && l.src[l.pos] != '\n' {
		r, size := utf8.DecodeRuneInString(l.src[l.pos:])
		l.pos += size
		insideWord := l.pos < len(l.src) && text.IsWordByte(l.src[l.pos])
		if !insideWord && strings.ContainsRune(closers, r) {
			return l.curlyFrom(start, kind)
		}
	}
	return l.curlyFrom(start, unclosed)
}
