package screen

import (
	"strings"

	"snowauth/internal/text"
)

// standIns let a one-line input hold control characters, such as the line break in a comment.
// The input would drop them, so each is shown as a symbol, and turned back afterwards.
type standIns map[rune]rune

func (s *standIns) hide(original string) string {
	*s = standIns{}
	symbols := map[rune]rune{}
	for _, r := range original {
		if _, hasSymbol := symbols[r]; hasSymbol || !text.IsControl(r) {
			continue
		}
		symbol := usualSymbol(r)
		for (*s)[symbol] != 0 || strings.ContainsRune(original, symbol) {
			symbol++
		}
		symbols[r] = symbol
		(*s)[symbol] = r
	}
	return standIns(symbols).restore(original)
}

func (s standIns) restore(shown string) string {
	return strings.Map(func(r rune) rune {
		if other, replaced := s[r]; replaced {
			return other
		}
		return r
	}, shown)
}

func usualSymbol(control rune) rune {
	switch {
	case control == '\n':
		return '↵'
	case control < ' ':
		return '␀' + control // Unicode's Control Pictures are in the same order
	}
	return '␦'
}
