package sqlread

import (
	"slices"
	"strings"

	"snowauth/internal/text"
)

// A cursor moves through tokens, and can look ahead.
type cursor struct {
	lexer
	ahead []token // read from the lexer, and not yet taken
	last  token   // the last one taken
}

func newCursor(src string, start int) *cursor {
	return &cursor{lexer: lexer{src: src, pos: start, budget: budgetFor(src), invisible: func(int, rune) {}, skipsQuoting: true}}
}

func (c *cursor) peek(n int) token {
	for len(c.ahead) <= n {
		c.ahead = append(c.ahead, c.next())
	}
	return c.ahead[n]
}

func (c *cursor) take() token {
	c.last = c.peek(0)
	c.ahead = slices.Delete(c.ahead, 0, 1)
	return c.last
}

func (c *cursor) isSymbol(t token, symbols string) bool {
	return t.kind == symbol && strings.IndexByte(symbols, c.src[t.start]) >= 0
}

// atSymbol reports whether one of the symbols comes next.
func (c *cursor) atSymbol(symbols string) bool { return c.isSymbol(c.peek(0), symbols) }

func (c *cursor) isWord(t token, keyword string) bool { return c.isAnyWord(t, keyword) }

func (c *cursor) isAnyWord(t token, keywords ...string) bool {
	if t.kind != word {
		return false
	}
	spelled := c.text(t)
	// Equal lengths keep out the letters of other alphabets that fold to K and S.
	return slices.ContainsFunc(keywords, func(keyword string) bool { return len(keyword) == len(spelled) && strings.EqualFold(spelled, keyword) })
}

func (c *cursor) ends(t token) bool {
	return t.kind == endOfInput || t.kind == fence || c.isSymbol(t, ";")
}

// atEnd reports whether the statement ends before the next token.
func (c *cursor) atEnd() bool { return c.ends(c.peek(0)) }

// atFullStop reports whether a sentence ends here: one dot comes next, against the last token and with a space after it.
func (c *cursor) atFullStop() bool {
	t := c.peek(0)
	endsWord := t.end == len(c.src) || isASCIISpace(c.src[t.end])
	return c.isSymbol(t, ".") && endsWord && t.start == c.last.end && !c.isSymbol(c.last, ".")
}

// startsLine reports whether a line ends between the last token and t.
func (c *cursor) startsLine(t token) bool { return strings.Contains(c.src[c.last.end:t.start], "\n") }

// atIntegration reports whether CREATE [OR REPLACE] SECURITY INTEGRATION comes next.
func (c *cursor) atIntegration() bool {
	if !c.isWord(c.peek(0), "CREATE") {
		return false
	}
	i := 1
	for i < 6 && (c.isSymbol(c.peek(i), "[]") || c.isAnyWord(c.peek(i), "OR", "REPLACE", "ALTER")) {
		i++
	}
	if !c.isWord(c.peek(i), "SECURITY") || !c.isWord(c.peek(i+1), "INTEGRATION") {
		return false
	}
	// A GRANT names a privilege with the same words.
	after := c.peek(i + 2)
	isPrivilege := c.isWord(after, "ON") || c.isSymbol(after, ",")
	return !isPrivilege
}

func (c *cursor) quote(t token) string { return text.Excerpt(c.src[t.start:t.end]) }

// atAlter reports whether ALTER [SECURITY] INTEGRATION comes next.
func (c *cursor) atAlter() bool {
	if !c.isWord(c.peek(0), "ALTER") {
		return false
	}
	if c.isWord(c.peek(1), "SECURITY") {
		return c.isWord(c.peek(2), "INTEGRATION")
	}
	return c.isWord(c.peek(1), "INTEGRATION")
}

func (c *cursor) eatSymbol(symbol string) bool {
	if !c.atSymbol(symbol) {
		return false
	}
	c.take()
	return true
}

func (c *cursor) isJoin(t token) bool { return c.isSymbol(t, "|") && t.end-t.start == len("||") }

func (c *cursor) atJoin() bool { return c.isJoin(c.peek(0)) }

func (c *cursor) atAssignment() bool { return c.peek(0).kind == word && c.isSymbol(c.peek(1), "=") }

// atOptionalWords reports whether [OR or [IF comes next, as in a syntax diagram.
func (c *cursor) atOptionalWords() bool { return c.atSymbol("[") && c.isAnyWord(c.peek(1), "OR", "IF") }
