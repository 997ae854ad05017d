// Package text holds the string helpers that the other packages share.
// Start at Safe, which keeps outside text from controlling a terminal.
package text

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Safe returns s as one line, with its control characters spelled out.
func Safe(s string) string {
	if utf8.ValidString(s) && !strings.ContainsFunc(s, IsControl) {
		return s
	}
	var b strings.Builder
	for _, r := range s {
		if IsControl(r) {
			b.WriteString(escape(r))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// SafeLines is Safe for text whose line breaks are the program's own.
func SafeLines(s string) string {
	lines := strings.Split(s, "\n")
	for i, line := range lines {
		lines[i] = Safe(line)
	}
	return strings.Join(lines, "\n")
}

// escape spells a control character in a form that Snowflake's strings understand.
func escape(r rune) string {
	switch {
	case r == '\n':
		return `\n`
	case r == '\r':
		return `\r`
	case r == '\t':
		return `\t`
	case r < utf8.RuneSelf:
		return fmt.Sprintf(`\x%02x`, r)
	}
	return fmt.Sprintf(`\u%04x`, r)
}

// Excerpt is Safe for quoting input in a message: long input is cut.
func Excerpt(s string) string {
	const limit = 60
	n := 0
	for i := range s {
		n++
		if n > limit {
			return Safe(s[:i]) + "…"
		}
	}
	return Safe(s)
}

// HoldsPrivateKey reports whether s has a PEM private key in it, or the start of one.
func HoldsPrivateKey(s string) bool { return strings.Contains(s, "PRIVATE KEY-") }

// List joins words as a sentence would: "a, b and c". Past eight it counts.
func List[S ~string](words []S, conjunction string) string {
	const limit = 8
	var parts []string
	for i, word := range words {
		if i == limit && len(words) > limit+1 {
			parts = append(parts, fmt.Sprintf("%d more", len(words)-limit))
			break
		}
		parts = append(parts, Excerpt(string(word)))
	}
	if len(parts) < 2 {
		return strings.Join(parts, "")
	}
	last := len(parts) - 1
	return strings.Join(parts[:last], ", ") + " " + conjunction + " " + parts[last]
}

// Count puts a number before its noun: "1 error", "2 errors".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Capitalize starts s with a capital letter.
func Capitalize(s string) string {
	first, size := utf8.DecodeRuneInString(s)
	if size == 0 {
		return s
	}
	return string(unicode.ToUpper(first)) + s[size:]
}

// IsProse reports whether word shows that the words around it are no list of names, as in "all but finance" or "sys admin".
func IsProse(word string) bool {
	return slices.Contains([]string{"ADMIN", "ALL", "AND", "ANY", "BUT", "EVERY", "EXCEPT", "NO", "NONE", "NOT", "ONLY", "OR", "ROLE", "ROLES", "THE"}, strings.ToUpper(word))
}
