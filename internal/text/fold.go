package text

import (
	"strings"
	"unicode"
)

// Fold keeps a name's letters and digits, in lower case, so that "Power BI" and "power-bi" are the same.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}
