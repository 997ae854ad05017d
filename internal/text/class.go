package text

import (
	"strings"
	"unicode"
)

// IsAlphanumeric reports whether r is an ASCII letter or digit.
func IsAlphanumeric(r rune) bool {
	isLower := r >= 'a' && r <= 'z'
	isUpper := r >= 'A' && r <= 'Z'
	isDigit := r >= '0' && r <= '9'
	return isLower || isUpper || isDigit
}

// IsControl reports whether r acts on a terminal instead of showing on it.
// That includes the marks that reorder text, which can disguise a name.
func IsControl(r rune) bool {
	breaksOrReorders := r >= 0x2028 && r <= 0x202e
	isolates := r >= 0x2066 && r <= 0x2069
	return unicode.IsControl(r) || breaksOrReorders || isolates
}

// IsZeroWidth reports whether r is a format character, which takes no room.
func IsZeroWidth(r rune) bool { return unicode.Is(unicode.Cf, r) }

// IsWordByte reports whether c can be part of a keyword, or of a name without quotes.
func IsWordByte(c byte) bool { return IsAlphanumeric(rune(c)) || c == '_' || c == '$' }

// WordLength counts the word bytes that s starts with.
func WordLength(s string) int {
	n := 0
	for n < len(s) && IsWordByte(s[n]) {
		n++
	}
	return n
}

// Fold keeps a name's letters and digits, in lower case, so that "Power BI" and "power-bi" are the same.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// Flag spells a property's keyword as its flag: OAUTH_ENFORCE_PKCE is enforce-pkce, and BLOCKED_ROLES_LIST blocked-roles.
func Flag(keyword string) string {
	flag := strings.ToLower(strings.ReplaceAll(strings.ReplaceAll(keyword, "_", "-"), " ", "-"))
	return strings.TrimSuffix(strings.TrimPrefix(flag, "oauth-"), "-list")
}

// Words returns the runs of ASCII letters and digits in s, in lower case.
func Words(s string) []string {
	return strings.FieldsFunc(strings.ToLower(s), func(r rune) bool { return !IsAlphanumeric(r) })
}
