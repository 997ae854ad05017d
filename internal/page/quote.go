package page

import (
	"strings"
	"unicode/utf8"

	"snowauth/internal/text"
)

// A quoting follows SQL's strings and comments from line to line, in which nothing is prose.
type quoting struct {
	closer string // of what is open
	last   byte   // the last character outside them, or the quote that closed one
}

// enclosures are the comments, strings and Jinja tags that two characters open.
var enclosures = [...]struct{ opener, closer string }{
	{opener: "/*", closer: "*/"}, {opener: "{#", closer: "#}"}, {opener: "{%", closer: "%}"}, {opener: "{{", closer: "}}"}, {opener: "$$", closer: "$$"},
}

const curlyQuotes = "‘’“”"

func isComment(s string) bool { return strings.HasPrefix(s, "--") || strings.HasPrefix(s, "//") }

func closerOf(s string) string {
	for _, e := range enclosures {
		if strings.HasPrefix(s, e.opener) {
			return e.closer
		}
	}
	return ""
}

// scan follows one line up to a semicolon or the stop, and returns where that is, or -1.
func (q *quoting) scan(s string, stop byte) int {
	for i := q.pass(s, 0); i < len(s); {
		c := s[i]
		switch {
		case c <= ' ':
			i++
			continue
		case isLetter(c) || isDigit(c) || c == '_' || c == '=' || c == ',' || c == '.':
			i++
		case c == ';' || c == stop:
			return i
		case isComment(s[i:]) && !strings.HasSuffix(s[:i], ":"):
			return -1
		case c == '"' || (c == '\'' && !isApostrophe(s, i)):
			q.closer = s[i : i+1]
			i = q.pass(s, i+1)
		case c == '@': // a stage's path may hold /*
			for i < len(s) && !startsWithAny(s[i:], " \n;,)'\"`|") {
				i++
			}
		case strings.HasPrefix(s[i:], "‘") || strings.HasPrefix(s[i:], "“"):
			i += len("‘")
			i += max(0, strings.IndexAny(s[i:min(len(s), i+reach)], curlyQuotes+`'"`)+1)
		case closerOf(s[i:]) == "*/":
			q.closer = "*/"
			i = q.pass(s, i+2)
			continue
		case closerOf(s[i:]) == "$$" && (i == 0 || !text.IsWordByte(s[i-1])):
			q.closer = "$$"
			i = q.pass(s, i+2)
		default:
			i++
		}
		q.last = c
	}
	return -1
}

// pass goes from i to the end of what is open, or of the line.
func (q *quoting) pass(s string, i int) int {
	if q.closer == "" {
		return i
	}
	for ; i < len(s); i++ {
		if s[i] == '\\' && q.closer == "'" {
			i++
		} else if s[i] == q.closer[0] && strings.HasPrefix(s[i:], q.closer) {
			i += len(q.closer)
			q.closer = ""
			return i
		}
	}
	// A word processor may have curled only the closing quote.
	code := strings.TrimRight(s, " \t\r\n;,)")
	last, _ := utf8.DecodeLastRuneInString(code)
	if len(q.closer) == 1 && strings.ContainsRune(curlyQuotes, last) {
		q.closer = ""
		return len(code)
	}
	return len(s)
}

// isApostrophe reports whether the quote at i is as in "it's" or "users' roles".
func isApostrophe(s string, i int) bool {
	if i == 0 || !isLetter(s[i-1]) {
		return false
	}
	ending, _ := cutWord(s[i+1 : min(len(s), i+4)])
	isPlural := s[i-1] == 's' && strings.HasPrefix(s[i+1:], " ")
	return isPlural || isOneOf(ending, "s", "t", "ll", "re", "ve", "d", "m")
}
