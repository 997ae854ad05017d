package text

import (
	"regexp"
	"strings"
)

// templateMarks are the ways in which templates and documentation mark a value to fill in.
var templateMarks = []*regexp.Regexp{
	regexp.MustCompile(`<[^<>]*>`),            // <host>
	regexp.MustCompile(`\{\{[^{}]*\}\}`),      // {{ host }}
	regexp.MustCompile(`\{[^{}]*\}`),          // {host} and {% if %}
	regexp.MustCompile(`\$\{[^{}]*\}`),        // ${host}
	regexp.MustCompile(`#\{[^{}]*\}`),         // #{host}
	regexp.MustCompile(`%\{[^{}]*\}`),         // %{host}
	regexp.MustCompile(`&\{[^{}]*\}`),         // &{host}
	regexp.MustCompile(`\$\(\w+\)`),           // $(host)
	regexp.MustCompile(`%\(\w+\)s`),           // %(host)s
	regexp.MustCompile(`%[A-Z_]{3,}%`),        // %HOST%
	regexp.MustCompile(`%[sv]\b`),             // %s
	regexp.MustCompile(`\[[A-Za-z][\w -]*\]`), // [host]
	regexp.MustCompile(`\B[$&][A-Za-z_]\w*`),  // $host and &host
	regexp.MustCompile(`_&\w+`),               // app_&env
	regexp.MustCompile(`«[^»]*»`),             // «host»
	regexp.MustCompile(`__[A-Z][A-Z_]*__`),    // __HOST__
	regexp.MustCompile(`\.\.\.`),
	regexp.MustCompile(`…`),
}

var fillerWords = []string{"YOUR_", "YOUR-", "REPLACE_", "REPLACE-", "REPLACEME", "CHANGE_ME", "CHANGEME", "PLACEHOLDER", "_HERE", "XXXX", "changeme"}

// Placeholder returns the first part of s that a template left to be filled
// in, such as <host>, ${uri} or YOUR_HOST, or "" when there is none.
func Placeholder(s string) string {
	s = s[:min(len(s), 4096)] // No template is longer, and the patterns are slow on huge text.
	if found := FirstMatch(s, templateMarks); found != "" {
		return found
	}
	for _, word := range fillerWords {
		if i := strings.Index(s, word); i >= 0 {
			return nameAround(s, i)
		}
	}
	return ""
}

// FirstMatch returns the earliest match of any of the patterns, or "". On long text, a list of patterns
// that each start with fixed text is much faster than one pattern with alternatives.
func FirstMatch(s string, patterns []*regexp.Regexp) string {
	start, match := len(s), ""
	for _, pattern := range patterns {
		if found := pattern.FindStringIndex(s); found != nil && found[0] < start {
			start, match = found[0], s[found[0]:found[1]]
		}
	}
	return match
}

// nameAround returns the run of letters, digits, _ and - that s[i] is in.
func nameAround(s string, i int) string {
	inName := func(r rune) bool { return IsAlphanumeric(r) || r == '_' || r == '-' }
	before := strings.TrimRightFunc(s[:i], inName)
	after := strings.TrimLeftFunc(s[i:], inName)
	return s[len(before) : len(s)-len(after)]
}
