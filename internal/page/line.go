package page

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"snowauth/internal/text"
)

// A line is a line of the source with its line break, or the end of one.
type line struct {
	text string
	at   int
}

func lineAt(src string, at int) line {
	if size := strings.IndexByte(src[at:], '\n'); size >= 0 {
		return line{text: src[at : at+size+1], at: at}
	}
	return line{text: src[at:], at: at}
}

func (l line) end() int { return l.at + len(l.text) }

func (l line) from(i int) line { return line{text: l.text[i:], at: l.at + i} }

func (l line) trimmed() line { return l.from(len(l.text) - len(trimStart(l.text))) }

func (l line) indent() int { return len(l.text) - len(strings.TrimLeft(l.text, " \t")) }

// anyDepth makes unquoted take every mark.
const anyDepth = math.MaxInt

// unquoted takes off up to most of the marks that quote a line, and counts them.
func (l line) unquoted(most int) (rest line, depth int) {
	for ; depth < most; depth++ {
		mark := l.from(l.indent())
		if !strings.HasPrefix(mark.text, ">") {
			break
		}
		l = mark.from(1)
		if strings.HasPrefix(l.text, " ") {
			l = l.from(1)
		}
	}
	return l, depth
}

// bare is the line without quotation marks and indentation.
func (l line) bare() line {
	rest, _ := l.unquoted(anyDepth)
	return rest.trimmed()
}

// A margin is what a quotation or a list puts before each line of some code.
type margin struct{ depth, indent int }

func (m margin) strip(l line) line {
	l, _ = l.unquoted(m.depth)
	return l.from(min(m.indent, l.indent()))
}

func isInvisible(r rune) bool { return unicode.IsSpace(r) || text.IsZeroWidth(r) }

func trimStart(s string) string {
	for s != "" && s[0] <= ' ' {
		s = s[1:]
	}
	if s == "" || s[0] < utf8.RuneSelf {
		return s
	}
	return strings.TrimLeftFunc(s, isInvisible)
}

func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' }

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// cutWord splits s after the word that it starts with, if any, and the space after that.
func cutWord(s string) (word, rest string) {
	i := text.WordLength(s)
	return s[:i], trimStart(s[i:])
}

func startsWithAny(s, bytes string) bool { return s != "" && strings.IndexByte(bytes, s[0]) >= 0 }

func hasPrefixFold(s, prefix string) bool {
	return len(s) >= len(prefix) && strings.EqualFold(s[:len(prefix)], prefix)
}

// indexFold finds a word, given in lower case, in any case.
func indexFold(s, word string) int {
	for i := range len(s) {
		if s[i]|0x20 == word[0] && hasPrefixFold(s[i:], word) {
			return i
		}
	}
	return -1
}

func isOneOf(word string, words ...string) bool {
	for _, w := range words {
		if len(w) == len(word) && w[0]|0x20 == word[0]|0x20 && strings.EqualFold(w, word) {
			return true
		}
	}
	return false
}
