package screen

import (
	"strings"

	"snowauth/internal/text"
)

// A controlCodec lets a one-line input hold control characters, such as the line break in a comment.
// The input would drop them, so each is shown as a symbol, and turned back afterwards.
type controlCodec struct{ symbolOf, controlOf map[rune]rune }

// newControlCodec picks a symbol for each control character in s. No symbol is a character that s has.
func newControlCodec(s string) controlCodec {
	c := controlCodec{symbolOf: map[rune]rune{}, controlOf: map[rune]rune{}}
	isTaken := func(symbol rune) bool {
		_, picked := c.controlOf[symbol]
		return picked || strings.ContainsRune(s, symbol)
	}
	for _, r := range s {
		if !text.IsControl(r) || c.symbolOf[r] != 0 {
			continue
		}
		symbol := usualSymbol(r)
		for isTaken(symbol) {
			symbol++
		}
		c.symbolOf[r] = symbol
		c.controlOf[symbol] = r
	}
	return c
}

func (c controlCodec) encode(s string) string { return replaceRunes(s, c.symbolOf) }
func (c controlCodec) decode(s string) string { return replaceRunes(s, c.controlOf) }

func replaceRunes(s string, replacements map[rune]rune) string {
	return strings.Map(func(r rune) rune {
		if replacement, found := replacements[r]; found {
			return replacement
		}
		return r
	}, s)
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
