package sqlread

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"snowauth/internal/text"
)

type tokenKind uint8

const (
	endOfInput tokenKind = iota
	word                 // a keyword, a name or a number
	str                  // '...' or $$...$$
	quoted               // "..."
	bareURI              // scheme://... with no quotes, whose // would otherwise open a comment
	fence                // Markdown's ``` or `
	unclosed             // a string or comment that never ends
	jinjaTag             // {% ... %}
	jinjaCall            // {{ ... }}
	symbol               // ||, or any other single character
)

// A token is a span of the source.
type token struct {
	start, end int
	kind       tokenKind
	curly      bool // a delimiter was a typographic quote
}

// A lexer reads by Snowflake's rules, and also recognises what pasting does to SQL.
type lexer struct {
	src string
	pos int
	// invisible is told of each odd space or zero-width character outside strings and comments.
	invisible func(at int, r rune)
	// pageAfter, if set, gives the rest of the page that src was cut from.
	pageAfter func(at int) string
	budget    *budget
	// skipsQuoting takes a > that starts a line for a mail's quoting, which is often on only some lines.
	skipsQuoting bool
}

// A budget is how many bytes may be read more than once: in search of the end of Jinja, as a
// variable's value, or to judge an ALTER against its CREATE. It keeps the work in proportion to the script.
type budget int

func budgetFor(src string) *budget { return new(budget(1<<20 + 4*len(src))) }

// spend reports whether there was enough. Once there was not, there is none left.
func (b *budget) spend(bytes int) bool {
	*b = max(*b-budget(bytes), 0)
	return *b > 0
}

func isASCIISpace(c byte) bool { return c == ' ' || (c >= '\t' && c <= '\r') }

// from makes a token of what has been read since start.
func (l *lexer) from(start int, kind tokenKind) token {
	return token{start: start, end: l.pos, kind: kind}
}

// curlyFrom is from for a token with a typographic quote.
func (l *lexer) curlyFrom(start int, kind tokenKind) token {
	return token{start: start, end: l.pos, kind: kind, curly: true}
}

// advance makes a token of the next size bytes.
func (l *lexer) advance(size int, kind tokenKind) token {
	start := l.pos
	l.pos += size
	return l.from(start, kind)
}

func (l *lexer) next() token {
	for l.pos < len(l.src) {
		rest := l.src[l.pos:]
		c := rest[0]
		switch {
		case isASCIISpace(c), c == '>' && l.skipsQuoting && l.isInMargin():
			l.pos++
		case strings.HasPrefix(rest, "$$"):
			return l.through(str, "$$")
		case text.IsWordByte(c):
			return l.word()
		case c == '\'' || c == '"':
			return l.straight(c)
		case strings.HasPrefix(rest, "--") || strings.HasPrefix(rest, "//"):
			comment := l.advance(l.lineEnd()-l.pos, jinjaTag)
			if hidesTag(l.src[comment.start:comment.end]) {
				return comment
			}
		case c == '{':
			if t, ok := l.brace(); ok {
				return t
			}
		case strings.HasPrefix(rest, "||"):
			return l.advance(len("||"), symbol)
		case strings.HasPrefix(rest, "/*"):
			comment := l.through(symbol, "*/")
			if comment.kind == unclosed {
				return comment
			}
		case c == '`' || strings.HasPrefix(rest, "~~~"):
			return l.fence()
		case c == '@': // a stage's path, in which /* and // are no comments
			return l.advance(pathLength(rest), symbol)
		case c < utf8.RuneSelf:
			return l.advance(1, symbol)
		default:
			r, size := utf8.DecodeRuneInString(rest)
			if !unicode.IsSpace(r) && !text.IsZeroWidth(r) {
				return l.beyondASCII(r, size)
			}
			l.invisible(l.pos, r)
			l.pos += size
		}
	}
	return l.from(l.pos, endOfInput)
}

// isInMargin reports whether only spaces and quoting stand between a line break and here.
func (l *lexer) isInMargin() bool {
	const widestMargin = 40
	return strings.HasSuffix(strings.TrimRight(l.src[max(0, l.pos-widestMargin):l.pos], " \t>"), "\n")
}

// beyondASCII reads the token that starts with r, a visible character of size bytes.
func (l *lexer) beyondASCII(r rune, size int) token {
	switch {
	case strings.ContainsRune(singleQuotes, r):
		return l.curlyQuoted(str, singleQuotes, size)
	case strings.ContainsRune(doubleQuotes, r):
		return l.curlyQuoted(quoted, doubleQuotes, size)
	case unicode.IsLetter(r):
		return l.word()
	}
	return l.advance(size, symbol)
}

func (l *lexer) lineEnd() int {
	if i := strings.IndexByte(l.src[l.pos:], '\n'); i >= 0 {
		return l.pos + i
	}
	return len(l.src)
}

// through reads from a two-character opener to just past closer.
func (l *lexer) through(kind tokenKind, closer string) token {
	rest := l.src[l.pos:]
	inside := strings.Index(rest[2:], closer)
	if inside < 0 {
		return l.advance(len(rest), unclosed)
	}
	return l.advance(2+inside+len(closer), kind)
}

// fence takes the marks and a language name, but not SQL that shares their line.
func (l *lexer) fence() token {
	start := l.pos
	l.pos = len(l.src) - len(strings.TrimLeft(l.src[start:], "`~"))
	end := l.pos + text.WordLength(l.src[l.pos:])
	endsLine := end == len(l.src) || l.src[end] == '\n'
	if endsLine && !isProperty(strings.Trim(l.src[l.pos:end], "_")) || strings.EqualFold(l.src[l.pos:end], "sql") {
		l.pos = end
	}
	return l.from(start, fence)
}

func (l *lexer) word() token {
	src, start := l.src, l.pos
	for l.pos < len(src) {
		c := src[l.pos]
		if text.IsWordByte(c) {
			l.pos++
			continue
		}
		r, size := utf8.DecodeRuneInString(src[l.pos:])
		if text.IsZeroWidth(r) {
			l.invisible(l.pos, r)
		} else if !continuesWord(src[start:l.pos], r, src[l.pos+size:]) {
			break
		}
		l.pos += size
	}
	if !strings.HasPrefix(src[l.pos:], "://") {
		return l.from(start, word)
	}
	l.pos += pathLength(src[l.pos:])
	return l.from(start, bareURI)
}

// continuesWord reports whether r belongs to the word before it.
func continuesWord(before string, r rune, after string) bool {
	if r == '\'' || r == '’' {
		return isApostrophe(before, after)
	}
	return unicode.IsLetter(r) || unicode.IsMark(r)
}

func endsPath(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(";,)'\"`", r) }

func pathLength(s string) int {
	if n := strings.IndexFunc(s, endsPath); n >= 0 {
		return n
	}
	return len(s)
}
