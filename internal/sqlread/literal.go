package sqlread

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"snowauth/internal/text"
)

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
	raw = raw[opener : len(raw)-closer]
	if t.kind == quoted {
		return strings.ReplaceAll(raw, `""`, `"`)
	}
	return unescape(raw)
}

func visible(s string) string {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return strings.Join(strings.FieldsFunc(s, text.IsZeroWidth), "")
		}
	}
	return s
}

// unescape follows https://docs.snowflake.com/en/sql-reference/data-types-text
func unescape(s string) string {
	var b strings.Builder
	for i := 0; i < len(s); i++ {
		if s[i] != '\\' || i+1 == len(s) {
			b.WriteByte(s[i])
			if strings.HasPrefix(s[i:], "''") {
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
			b.WriteByte(s[i]) // Snowflake drops a backslash before any other character.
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
	rest := s[size:]
	escapeFollows := len(rest) >= 6 && strings.HasPrefix(rest, `\u`)
	if escapeFollows && utf16.IsSurrogate(rune(code)) {
		if low, err := strconv.ParseUint(rest[2:6], 16, 16); err == nil {
			return utf16.DecodeRune(rune(code), rune(low)), size + 6
		}
	}
	return rune(code), size
}
