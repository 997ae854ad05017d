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

func mayMark(r rune) bool {
	return r == '<' || r == '{' || r == '[' || r == '$' || r == '%' || r == '&' || r == '«' || r == '…'
}

var fillerWords = []string{"YOUR_", "YOUR-", "REPLACE_", "REPLACE-", "REPLACEME", "CHANGE_ME", "CHANGEME", "PLACEHOLDER", "_HERE", "XXXX", "changeme"}

// Placeholder returns the first part of s that a template left to be filled
// in, such as <host>, ${uri} or YOUR_HOST, or "" when there is none.
func Placeholder(s string) string {
	s = s[:min(len(s), 4096)] // nobody's template is longer, and the pattern is slow
	if strings.ContainsFunc(s, mayMark) || strings.Contains(s, "...") || strings.Contains(s, "__") {
		if found := marked().FindString(s); found != "" {
			return found
		}
	}
	for _, word := range fillerWords {
		if i := strings.Index(s, word); i >= 0 {
			ends := func(r rune) bool { return !IsAlphanumeric(r) && r != '_' && r != '-' }
			rest := s[i:]
			if end := strings.IndexFunc(rest, ends); end >= 0 {
				rest = rest[:end]
			}
			start := len(strings.TrimRightFunc(s[:i], func(r rune) bool { return !ends(r) }))
			return s[start:i] + rest
		}
	}
	return ""
}
