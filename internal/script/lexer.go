package script

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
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
	symbol               // any other single character
)

// A token is a span of the source. It holds no text, so that reading allocates nothing.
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
}

var isWordByte = func() (set [256]bool) {
	for _, c := range "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_$" {
		set[c] = true
	}
	return set
}()

const singleQuotes, doubleQuotes = "'‘’‚‛′´", "\"“”„‟″"

func isZeroWidth(r rune) bool { return r >= utf8.RuneSelf && unicode.Is(unicode.Cf, r) }

func (l *lexer) next() token {
	for src := l.src; l.pos < len(src); {
		start, rest := l.pos, src[l.pos:]
		switch c := rest[0]; {
		case c == ' ' || c >= '\t' && c <= '\r':
			l.pos++
		case c == '$' && strings.HasPrefix(rest, "$$"):
			return l.through(str, "$$")
		case isWordByte[c]:
			return l.word()
		case c == '\'' || c == '"':
			return l.straight(c)
		case (c == '-' || c == '/') && len(rest) > 1 && rest[1] == c:
			l.pos = l.lineEnd()
		case c == '/' && strings.HasPrefix(rest, "/*"):
			if comment := l.through(symbol, "*/"); comment.kind == unclosed {
				return comment
			}
		case c == '`' || strings.HasPrefix(rest, "~~~"):
			return l.fence()
		case c == '@': // a stage's path, in which /* and // are no comments
			l.pos += pathLength(rest)
			return token{start: start, end: l.pos, kind: symbol}
		case c < utf8.RuneSelf:
			l.pos++
			return token{start: start, end: l.pos, kind: symbol}
		default:
			r, size := utf8.DecodeRuneInString(rest)
			switch {
			case unicode.IsSpace(r) || isZeroWidth(r):
				l.invisible(start, r)
				l.pos += size
			case strings.ContainsRune(singleQuotes, r):
				return l.curlyQuoted(str, singleQuotes, size)
			case strings.ContainsRune(doubleQuotes, r):
				return l.curlyQuoted(quoted, doubleQuotes, size)
			case unicode.IsLetter(r):
				return l.word()
			default:
				l.pos += size
				return token{start: start, end: l.pos, kind: symbol}
			}
		}
	}
	return token{start: l.pos, end: l.pos}
}

func (l *lexer) lineEnd() int {
	if i := strings.IndexByte(l.src[l.pos:], '\n'); i >= 0 {
		return l.pos + i
	}
	return len(l.src)
}

// through reads from a two-character opener to just past closer.
func (l *lexer) through(kind tokenKind, closer string) token {
	start := l.pos
	if i := strings.Index(l.src[start+2:], closer); i >= 0 {
		l.pos += 2 + i + len(closer)
		return token{start: start, end: l.pos, kind: kind}
	}
	l.pos = len(l.src)
	return token{start: start, end: l.pos, kind: unclosed}
}

// fence takes the marks and a language name, but not SQL that shares their line.
func (l *lexer) fence() token {
	start := l.pos
	l.pos = len(l.src) - len(strings.TrimLeft(l.src[start:], "`~"))
	end := l.pos
	for end < len(l.src) && isWordByte[l.src[end]] {
		end++
	}
	if end == len(l.src) || l.src[end] == '\n' || strings.EqualFold(l.src[l.pos:end], "sql") {
		l.pos = end
	}
	return token{start: start, end: l.pos, kind: fence}
}

func (l *lexer) word() token {
	src, start := l.src, l.pos
	for l.pos < len(src) {
		if c := src[l.pos]; isWordByte[c] {
			l.pos++
			continue
		} else if c < utf8.RuneSelf && (c != '\'' || !isApostrophe(src[start:l.pos], src[l.pos+1:])) {
			break
		}
		r, size := utf8.DecodeRuneInString(src[l.pos:])
		if isZeroWidth(r) {
			l.invisible(l.pos, r)
		} else if !unicode.IsLetter(r) && !unicode.IsMark(r) && (r != '\'' && r != '’' || !isApostrophe(src[start:l.pos], src[l.pos+size:])) {
			break
		}
		l.pos += size
	}
	if !strings.HasPrefix(src[l.pos:], "://") {
		return token{start: start, end: l.pos, kind: word}
	}
	l.pos += pathLength(src[l.pos:])
	return token{start: start, end: l.pos, kind: bareURI}
}

func pathLength(s string) int {
	if n := strings.IndexFunc(s, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(";,)'\"`", r) }); n >= 0 {
		return n
	}
	return len(s)
}

// isApostrophe keeps the apostrophe in prose around a script ("here's the SQL") from opening a string.
func isApostrophe(before, after string) bool {
	if len(before) > 3 && strings.HasSuffix(before, "s") && strings.HasPrefix(after, " ") {
		return true
	}
	for _, ending := range [...]string{"s ", "t ", "ll ", "re ", "ve ", "d ", "m "} {
		if strings.HasPrefix(after, ending) {
			return true
		}
	}
	return false
}

func (l *lexer) straight(quote byte) token {
	src, start := l.src, l.pos
	kind, closers := str, singleQuotes
	if quote == '"' {
		kind, closers = quoted, doubleQuotes
	}
	firstLine := true
	for i := start + 1; i <= len(src); i++ {
		if firstLine && (i == len(src) || src[i] == '\n') {
			// A line that ends in a curly quote was meant to close there.
			firstLine = false
			line := strings.TrimRight(src[start+1:i], " \t;,)")
			if last, size := utf8.DecodeLastRuneInString(line); size > 1 && strings.ContainsRune(closers, last) && !closesCleanly(src[i:], quote) {
				l.pos = start + 1 + len(line)
				return token{start: start, end: l.pos, kind: kind, curly: true}
			}
		}
		switch {
		case i == len(src):
		case src[i] == '\\' && quote == '\'':
			i++
		case src[i] == quote && i+1 < len(src) && src[i+1] == quote:
			i++
		case src[i] == quote:
			l.pos = i + 1
			return token{start: start, end: l.pos, kind: kind}
		}
	}
	l.pos = len(src)
	return token{start: start, end: l.pos, kind: unclosed}
}

// closesCleanly reports whether the next quote, nearby, looks like the end of a string rather than the start of one.
func closesCleanly(rest string, quote byte) bool {
	i := strings.IndexByte(rest[:min(len(rest), 1024)], quote)
	return i >= 0 && (i+1 == len(rest) || strings.IndexByte(" \n;),'", rest[i+1]) >= 0)
}

// curlyQuoted reads to the first quote on the line that is not an apostrophe inside a word.
func (l *lexer) curlyQuoted(kind tokenKind, closers string, openerSize int) token {
	start := l.pos
	for l.pos += openerSize; l.pos < len(l.src) && l.src[l.pos] != '\n'; {
		r, size := utf8.DecodeRuneInString(l.src[l.pos:])
		if l.pos += size; strings.ContainsRune(closers, r) && (l.pos == len(l.src) || !isWordByte[l.src[l.pos]]) {
			return token{start: start, end: l.pos, kind: kind, curly: true}
		}
	}
	return token{start: start, end: l.pos, kind: unclosed, curly: true}
}

// text gives what a token stands for: a string without its quotes and escapes,
// or a word without the invisible characters in it.
func (l *lexer) text(t token) string {
	raw := l.src[t.start:t.end]
	switch {
	case t.kind != str && t.kind != quoted:
		return visible(raw)
	case raw[0] == '$':
		return raw[2 : len(raw)-2]
	}
	_, opener := utf8.DecodeRuneInString(raw)
	_, closer := utf8.DecodeLastRuneInString(raw)
	if raw = raw[opener : len(raw)-closer]; t.kind == quoted {
		return strings.ReplaceAll(raw, `""`, `"`)
	}
	return unescape(raw)
}

func visible(s string) string {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return strings.Join(strings.FieldsFunc(s, isZeroWidth), "")
		}
	}
	return s
}

// unescape follows https://docs.snowflake.com/en/sql-reference/data-types-text
func unescape(s string) string {
	if strings.IndexByte(s, '\\') < 0 {
		return strings.ReplaceAll(s, "''", "'")
	}
	var b strings.Builder
	for i := 0; i < len(s); i++ {
		if s[i] != '\\' || i+1 == len(s) {
			if b.WriteByte(s[i]); strings.HasPrefix(s[i:], "''") {
				i++
			}
			continue
		}
		i++
		if r, size := numericEscape(s[i:]); size > 0 {
			b.WriteRune(r)
			i += size - 1
		} else if at := strings.IndexByte("bfnrt0", s[i]); at >= 0 {
			b.WriteByte("\b\f\n\r\t\x00"[at])
		} else {
			b.WriteByte(s[i]) // before anything else the backslash vanishes
		}
	}
	return b.String()
}

// numericEscape reads ooo, xhh or uhhhh, and returns how much of s that took.
func numericEscape(s string) (rune, int) {
	from, size, base := 0, 3, 8
	switch s[0] {
	case 'x':
		from, base = 1, 16
	case 'u':
		from, size, base = 1, 5, 16
	}
	if len(s) < size {
		return 0, 0
	}
	code, err := strconv.ParseUint(s[from:size], base, 16)
	if err != nil {
		return 0, 0
	}
	// A character beyond U+FFFF is written as two escapes.
	if rest := s[size:]; utf16.IsSurrogate(rune(code)) && len(rest) >= 6 && strings.HasPrefix(rest, `\u`) {
		if low, err := strconv.ParseUint(rest[2:6], 16, 16); err == nil {
			return utf16.DecodeRune(rune(code), rune(low)), size + 6
		}
	}
	return rune(code), size
}
