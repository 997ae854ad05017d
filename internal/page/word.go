package page

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"snowauth/internal/text"
)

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
