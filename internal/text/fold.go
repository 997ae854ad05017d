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

// Flag spells a property's keyword as its flag: OAUTH_ENFORCE_PKCE is enforce-pkce, and BLOCKED_ROLES_LIST blocked-roles.
func Flag(keyword string) string {
	flag := strings.ToLower(strings.ReplaceAll(strings.ReplaceAll(keyword, "_", "-"), " ", "-"))
	return strings.TrimSuffix(strings.TrimPrefix(flag, "oauth-"), "-list")
}

// Words returns the runs of ASCII letters and digits in s, in lower case.
func Words(s string) []string {
	return strings.FieldsFunc(strings.ToLower(s), func(r rune) bool { return !IsAlphanumeric(r) })
}
