package text

import (
	"regexp"
	"strings"
	"sync"
)

// Compiled on first use, to keep it out of start-up.
var marked = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`<[^<>]*>|\{\{[^{}]*\}\}|\{%[^{}]*%\}|[$#%&]?\{[^{}]*\}|\$\(\w+\)|%\(\w+\)s|` +
		`%[A-Z_]{3,}%|%[sv]\b|\[[A-Za-z][\w -]*\]|\B[$&][A-Za-z_]\w*|_&\w+|«[^»]*»|__[A-Z][A-Z_]*__|\.\.\.|…`)
})

// mayBeMarked is a quick test that spares most text the pattern.
func mayBeMarked(s string) bool {
	return strings.ContainsFunc(s, opensMark) || strings.Contains(s, "...") || strings.Contains(s, "__")
}

func opensMark(r rune) bool {
	switch r {
	case '<', '{', '[', '$', '%', '&', '«', '…':
		return true
	}
	return false
}

var fillerWords = []string{"YOUR_", "YOUR-", "REPLACE_", "REPLACE-", "REPLACEME", "CHANGE_ME", "CHANGEME", "PLACEHOLDER", "_HERE", "XXXX", "changeme"}

// Placeholder returns the first part of s that a template left to be filled
// in, such as <host>, ${uri} or YOUR_HOST, or "" when there is none.
func Placeholder(s string) string {
	s = s[:min(len(s), 4096)] // nobody's template is longer, and the pattern is slow
	if mayBeMarked(s) {
		if found := marked().FindString(s); found != "" {
			return found
		}
	}
	for _, word := range fillerWords {
		if i := strings.Index(s, word); i >= 0 {
			return nameAround(s, i)
		}
	}
	return ""
}

// nameAround returns the run of letters, digits, _ and - that s[i] is in.
func nameAround(s string, i int) string {
	inName := func(r rune) bool { return IsAlphanumeric(r) || r == '_' || r == '-' }
	before := strings.TrimRightFunc(s[:i], inName)
	after := strings.TrimLeftFunc(s[i:], inName)
	return s[len(before) : len(s)-len(after)]
}
