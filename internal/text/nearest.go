package text

import (
	"strings"
	"unicode"

	"github.com/agext/levenshtein"
)

// Nearest returns the one candidate that word misspells. It suits names, among which
// a near one is often another thing: SALES_RO is not a typo for SALES_RW.
func Nearest[S ~string](word S, candidates []S) (nearest S, ok bool) {
	if len(word) > 255 {
		return "", false
	}
	typed := normalize(string(word))
	best := maxTypos + 1
	for _, candidate := range candidates {
		if gap := len(candidate) - len(word); max(gap, -gap) > maxTypos {
			continue
		}
		count, plausible := typos(typed, normalize(string(candidate)))
		switch {
		case !plausible:
		case count < best:
			best = count
			nearest, ok = candidate, true
		case count == best && candidate != nearest:
			nearest, ok = "", false
		}
	}
	return nearest, ok
}

// Meant is Nearest for the program's own words, where the start of only one is enough.
func Meant[S ~string](word S, vocabulary []S) (meant S, ok bool) {
	if nearest, ok := Nearest(word, vocabulary); ok {
		return nearest, true
	}
	typed := normalize(string(word))
	var begun []S
	for _, candidate := range vocabulary {
		whole := normalize(string(candidate))
		if strings.HasPrefix(whole, typed) || withoutVerb(whole) == typed {
			begun = append(begun, candidate)
		}
	}
	if len(word) < 3 || len(begun) != 1 {
		return "", false
	}
	return begun[0], true
}

// withoutVerb gives PKCE for ENFORCE_PKCE.
func withoutVerb(name string) string {
	verb, rest, _ := strings.Cut(name, "_")
	switch verb {
	case "USE", "ENFORCE", "ISSUE", "IS":
		return rest
	}
	return name
}

const maxTypos = 2

// normalize removes the differences that users do not notice: case, - for _, and URL for URI.
func normalize(word string) string {
	return strings.ReplaceAll(strings.ReplaceAll(strings.ToUpper(word), "-", "_"), "URL", "URI")
}

// typos counts the wrong keys between typed and candidate, and says whether they look like typing mistakes.
func typos(typed, candidate string) (count int, plausible bool) {
	switch {
	case typed == candidate:
		return 0, true
	case len(typed) < 3, digits(typed) != digits(candidate):
		return 0, false
	case isSwap(typed, candidate):
		return 1, true
	}
	count = levenshtein.Distance(typed, candidate, nil)
	allowed := 1
	if len(typed) > 8 && strings.HasPrefix(candidate, typed[:1]) {
		allowed = maxTypos
	}
	return count, count <= allowed && !differInShortPart(typed, candidate)
}

func digits(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsDigit(r) {
			return r
		}
		return -1
	}, s)
}

// isSwap reports whether a is b with two neighbours exchanged.
func isSwap(a, b string) bool {
	if len(a) != len(b) {
		return false
	}
	for i := range len(a) - 1 {
		if a[i] != b[i] {
			return a[i] == b[i+1] && a[i+1] == b[i] && a[i+2:] == b[i+2:]
		}
	}
	return false
}

// differInShortPart reports whether the names differ where every letter has a meaning, as in RO and RW or DEV and DEP.
func differInShortPart(typed, candidate string) bool {
	ours, theirs := strings.Split(typed, "_"), strings.Split(candidate, "_")
	if len(ours) != len(theirs) { // With different parts, only a misplaced underscore counts as a typo.
		return Fold(typed) != Fold(candidate)
	}
	for i, part := range ours {
		other := theirs[i]
		isTiny := max(len(part), len(other)) <= 2
		isShort := len(part) == len(other) && len(part) <= 4
		if part != other && (isTiny || isShort) && !isSwap(part, other) {
			return true
		}
	}
	return false
}
