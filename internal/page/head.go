package page

import "strings"

// A head is what some text makes of the words CREATE or ALTER SECURITY INTEGRATION.
type head uint8

const (
	noHead  head = iota
	mention      // prose names the statement
	diagram      // a syntax diagram shows it
	genuine
)

const (
	// maxHeadWords allows for OR REPLACE, with brackets and quotation marks.
	maxHeadWords = 12
	// maxNameWords allows for a name that was typed with spaces.
	maxNameWords = 4
	// headReach allows for comments before the first clause.
	headReach = 10 * reach
)

// headOf judges the text that s starts with, which may go on over several lines.
func headOf(s string) head {
	if !hasPrefixFold(s, "create") && !hasPrefixFold(s, "alter") {
		return noHead
	}
	verb, s := cutWord(s[:min(len(s), headReach)])
	if !isOneOf(verb, "CREATE", "ALTER") {
		return noHead
	}
	kind, secure := genuine, isOneOf(verb, "ALTER")
	for range maxHeadWords {
		word, rest := cutWord(s)
		switch {
		case isOneOf(word, "INTEGRATION") && secure:
			return headAfter(rest, kind)
		case isOneOf(word, "SECURITY"):
			secure = true
		case isOneOf(word, "OR", "REPLACE", "ALTER"):
		case startsWithAny(s, "[]"):
			kind, rest = diagram, trimStart(s[1:])
		case startsWithAny(s, ">"):
			rest = trimStart(s[1:])
		default:
			return noHead
		}
		s = rest
	}
	return noHead
}

// headAfter gives kind if s goes on from INTEGRATION with a name and a clause.
func headAfter(s string, kind head) head {
	if startsWithAny(s, "(]`*,.:") {
		return mention
	}
	names, wordy := 0, false
	for s != "" && names <= maxNameWords {
		word, rest := cutWord(s)
		isNamed := names > 0 && !wordy
		wordy = wordy || isOneOf(word, proseWords...)
		switch {
		case isNamed && (startsWithAny(s, "=;") || isOneOf(word, "SET", "UNSET")):
			return kind
		case isOneOf(word, "TYPE") && (startsWithAny(rest, "=") || hasPrefixFold(rest, "OAUTH")):
			return kind
		case isOneOf(word, "CREATE", "ALTER") || startsWithAny(s, "`#"):
			return mention
		case isComment(s):
			_, rest, _ = strings.Cut(s, "\n")
		case strings.HasPrefix(s, "/*"):
			_, rest, _ = strings.Cut(s, "*/")
		case startsWithAny(s, "[") && hasPrefixFold(trimStart(s[1:]), "IF "):
			kind, rest = diagram, s[enclosed(s):]
		case startsWithAny(s, `'"<{[(`):
			rest = s[enclosed(s):]
			names++
		case word == "":
			rest = s[1:]
		case !isOneOf(word, "IF", "NOT", "EXISTS") && !startsWithAny(rest, "-."):
			names++
		}
		s = trimStart(rest)
	}
	if s == "" && names == 1 && !wordy {
		return kind
	}
	return mention
}

// findHead returns the first statement or diagram that starts within size bytes of s.
func findHead(s string, size int) (at int, kind head) {
	for i := range size {
		if c := s[i] | 0x20; c != 'c' && c != 'a' {
			continue
		}
		kind = headOf(s[i:])
		if kind >= diagram {
			return i, kind
		}
	}
	return 0, noHead
}

// isSketch reports whether a statement only shows the form: it is cut short by dots, or is all notation.
func isSketch(sql string) bool {
	elided := strings.Contains(sql, "...") || strings.Contains(sql, "…")
	if elided && indexFold(sql, "oauth_client") < 0 && hasPrefixFold(trimStart(sql), "create") {
		return true
	}
	return (strings.Contains(sql, " <name>") || strings.Contains(sql, "\n<name>")) && strings.Contains(sql, "[ ")
}

// isWhole reports whether a statement within a sentence is one to run.
func isWhole(sql string) bool {
	if strings.Contains(sql, " ...") || strings.Contains(sql, " …") {
		return false
	}
	if hasPrefixFold(sql, "alter") {
		return strings.Contains(sql, "=") || indexFold(sql, "unset") >= 0
	}
	return indexFold(sql, "oauth_client") >= 0
}

// bestHead is the most real of the statements in sql.
func bestHead(sql string) head {
	best := noHead
	for {
		at, kind := findHead(sql, len(sql))
		if kind == noHead {
			return best
		}
		statement, rest, _ := strings.Cut(sql[at:], ";")
		if kind == genuine && !isSketch(statement) {
			return genuine
		}
		best, sql = diagram, rest
	}
}
