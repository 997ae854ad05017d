package practice

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A parser holds the tokens that are left. Its first error sticks, and ends the tokens.
type parser struct {
	tokens []string
	err    *sqlError
}

var (
	tokenPattern  = regexp.MustCompile(`(?s)--[^\r\n]*|'(?:[^'\\]|\\.|'')*'|"(?:[^"]|"")+"|[A-Za-z_][\w$]*|\d+|\S`)
	escapePattern = regexp.MustCompile(`(?s)''|\\(?:[0-7]{3}|x[[:xdigit:]]{2}|u[[:xdigit:]]{4}|.)`)
)

func newParser(statement string) *parser {
	tokens := tokenPattern.FindAllString(statement, -1)
	tokens = slices.DeleteFunc(tokens, func(token string) bool { return strings.HasPrefix(token, "--") })
	if last := len(tokens) - 1; last >= 0 && tokens[last] == ";" {
		tokens = tokens[:last]
	}
	return &parser{tokens: tokens}
}

func (p *parser) peek() string {
	if len(p.tokens) == 0 {
		return "<EOF>"
	}
	return p.tokens[0]
}

func (p *parser) fail() {
	p.refuse(compileError("001003", "42000", "syntax error: unexpected '%s'.", p.peek()))
}

func (p *parser) refuse(err *sqlError) {
	if p.err == nil {
		p.err = err
	}
	p.tokens = nil
}

// eat takes the words if they come next.
func (p *parser) eat(words string) bool {
	wanted := strings.Fields(words)
	for i, word := range wanted {
		if i >= len(p.tokens) || !strings.EqualFold(p.tokens[i], word) {
			return false
		}
	}
	p.tokens = p.tokens[len(wanted):]
	return true
}

func (p *parser) expect(words string) {
	if !p.eat(words) {
		p.fail()
	}
}

// end reports the statement's syntax error, if any.
func (p *parser) end() *sqlError {
	if len(p.tokens) > 0 {
		p.fail()
	}
	return p.err
}

// name takes an identifier, and resolves its case.
func (p *parser) name() string {
	token := p.peek()
	switch {
	case token[0] == '"' && len(token) > 1:
		p.tokens = p.tokens[1:]
		return strings.ReplaceAll(token[1:len(token)-1], `""`, `"`)
	case token[0] == '_' || isLetter(token[0]):
		p.tokens = p.tokens[1:]
		return strings.ToUpper(token)
	}
	p.fail()
	return ""
}

func isLetter(b byte) bool { return b >= 'a' && b <= 'z' || b >= 'A' && b <= 'Z' }

func (p *parser) atString() bool { return p.peek()[0] == '\'' && len(p.peek()) > 1 }

func (p *parser) text() string {
	if !p.atString() {
		p.fail()
		return ""
	}
	token := p.tokens[0]
	p.tokens = p.tokens[1:]
	return escapePattern.ReplaceAllStringFunc(token[1:len(token)-1], unescape)
}

func unescape(escape string) string {
	code, _, _, err := strconv.UnquoteChar(escape, '\'')
	onlyInGo := escape == `\a` || escape == `\v`
	if err == nil && !onlyInGo {
		return string(code)
	}
	if escape == `\0` {
		return "\x00"
	}
	return escape[1:]
}

// nameOrString takes an identifier, which may be inside a string.
func (p *parser) nameOrString() string {
	if !p.atString() {
		return p.name()
	}
	content := p.text()
	inner := newParser(content)
	name := inner.name()
	if inner.end() == nil {
		return name
	}
	return content
}

// scalar takes a number, a word or a string.
func (p *parser) scalar() string {
	token := p.peek()
	if token[0] >= '0' && token[0] <= '9' {
		p.tokens = p.tokens[1:]
		return token
	}
	return p.nameOrString()
}

func (p *parser) list(item func() string) []string {
	items := []string{}
	p.expect("(")
	for p.err == nil && !p.eat(")") {
		if len(items) > 0 {
			p.expect(",")
		}
		items = append(items, item())
	}
	return items
}

// like takes an optional LIKE clause, in which _ and % are wildcards and case does not count.
func (p *parser) like() func(string) bool {
	pattern := "%"
	if p.eat("LIKE") {
		pattern = strings.ToValidUTF8(p.text(), "?")
	}
	wildcards := strings.NewReplacer("%", ".*", "_", ".")
	return regexp.MustCompile("(?is)^" + wildcards.Replace(regexp.QuoteMeta(pattern)) + "$").MatchString
}
