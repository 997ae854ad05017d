// Package sqlgen writes the SQL that snowauth shows and runs.
//
// Start at Create. A Statement is lines of typed tokens: joined they are its
// text, coloured they are its highlighting. All quoting is in quote.go.
package sqlgen

import (
	"strings"

	"snowauth/model"
)

// Kind is a token's part in a statement.
type Kind uint8

// The kinds of token.
const (
	Punctuation Kind = iota // spaces too
	Keyword
	Property
	Identifier
	String
	Constant // numbers, TRUE and FALSE, bare choices
	Pending  // stands for a value that is missing or wrong; such a statement does not run
)

// A Token is a piece of a line.
type Token struct {
	Kind Kind
	Text string
}

func punctuation(text string) Token { return Token{Kind: Punctuation, Text: text} }

// A Line is one clause.
type Line struct {
	Property model.Property // what the line states, or zero
	Tokens   []Token
}

// A Statement is one SQL statement, with its semicolon.
type Statement []Line

func (l Line) String() string {
	var b strings.Builder
	for _, token := range l.Tokens {
		b.WriteString(token.Text)
	}
	return b.String()
}

func (s Statement) String() string {
	lines := make([]string, len(s))
	for i, line := range s {
		lines[i] = line.String()
	}
	return strings.Join(lines, "\n")
}

// Script joins statements into the text of a file.
func Script(statements ...Statement) string {
	texts := make([]string, len(statements))
	for i, s := range statements {
		texts[i] = s.String() + "\n"
	}
	return strings.Join(texts, "\n")
}

func (s Statement) terminated() Statement {
	last := &s[len(s)-1]
	last.Tokens = append(last.Tokens, punctuation(";"))
	return s
}

func head(keywords string, name Token) Line {
	return Line{Property: model.Name, Tokens: []Token{{Kind: Keyword, Text: keywords}, punctuation(" "), name}}
}

func assignment(p model.Property, keyword string, value ...Token) Line {
	start := []Token{punctuation("  "), {Kind: Property, Text: keyword}, punctuation(" = ")}
	return Line{Property: p, Tokens: append(start, value...)}
}

func clause(p model.Property, v model.Value) Line {
	return assignment(p, p.Keyword(), valueTokens(p, v)...)
}
