package sqlread

import (
	"strings"

	"snowauth/model"
)

// An operand is what stands where a value should. Its kind is symbol when it
// is several tokens with no space between, such as my-app or <name>.
type operand struct {
	token
	text     string
	variable bool
	resolved bool // it was a variable, and text is its value
	joined   bool // it has || in it
}

// maxPlaceholder is how far a bracket may be from its mate, and still make one placeholder.
const maxPlaceholder = 200

// operand reads a value, with all that || joins to it.
func (p *parser) operand(property model.Property) operand {
	v := p.simpleOperand(property)
	if !p.atJoin() {
		return v
	}
	for p.atJoin() {
		p.take()
		if p.atClauseEnd() || p.atSymbol(",)") || p.isAnyWord(p.peek(0), statementStarts...) {
			break
		}
		p.simpleOperand(property)
	}
	return p.joinedFrom(v.start)
}

func (p *parser) joinedFrom(start int) operand {
	return operand{token: token{start: start, end: p.last.end, kind: symbol}, text: p.src[start:p.last.end], joined: true}
}

// simpleOperand reads a value up to any ||.
func (p *parser) simpleOperand(property model.Property) operand {
	t := p.take()
	switch {
	case t.kind == jinjaTag:
		p.failTemplated(t)
		p.skipToClause()
		return operand{token: token{start: t.start, end: t.end, kind: str}}
	case t.kind == unclosed:
		p.failSwallowed(t)
		p.unreadable = append(p.unreadable, property)
		return operand{token: t}
	case t.curly:
		p.report().noteCurly(t, property)
	case p.isWord(t, "IDENTIFIER") && p.atSymbol("("):
		return p.identifierCall()
	}
	if t.kind == str || t.kind == quoted {
		return operand{token: t, text: p.text(t)}
	}
	t = p.extend(t)
	s := p.text(t)
	joined := t.kind == symbol && strings.Contains(s, "||") && !strings.Contains(s, "{{")
	return operand{token: t, text: s, variable: isVariable(s), joined: joined}
}

// extend takes in what touches t, and what its brackets enclose.
func (p *parser) extend(t token) token {
	closeAt := p.closer(t)
	if t.kind == jinjaCall {
		t.kind = symbol
	}
	for !p.atEnd() {
		next := p.peek(0)
		enclosed := next.end <= closeAt
		endsSentence := p.atFullStop() && p.ends(p.peek(1))
		touches := next.start == t.end && p.canJoin(next) && !endsSentence
		if !enclosed && !touches {
			break
		}
		p.take()
		t.end = next.end
		if t.kind != bareURI {
			t.kind = symbol
		}
		if t.end-t.start < maxPlaceholder {
			closeAt = max(closeAt, p.closer(next))
		}
	}
	return t
}

// canJoin reports whether t can go on with a value that has no quotes.
func (p *parser) canJoin(t token) bool {
	if t.kind == symbol {
		return !p.isSymbol(t, ",)]=") && !p.isJoin(t)
	}
	return t.kind == word || t.kind == bareURI || t.kind == jinjaCall
}

// isVariable reports whether s is $name or :name, or a number in place of the name.
func isVariable(s string) bool {
	if len(s) < 2 {
		return false
	}
	hasSigil := s[0] == '$' || s[0] == ':'
	return hasSigil && model.Ident("_"+strings.ToUpper(s[1:])).Ordinary()
}

// closer returns where the bracket that t opens is closed on its line, or 0.
func (p *parser) closer(t token) int {
	const openers, closers = "<{[(", ">}])"
	if !p.isSymbol(t, openers) {
		return 0
	}
	near, _, _ := strings.Cut(p.src[t.end:min(len(p.src), t.end+maxPlaceholder)], "\n")
	// A bracket that is never closed must not reach for one in the next clause.
	if i := strings.IndexByte(near[min(len(near), len("%=")):], '='); i >= 0 {
		near = near[:len("%=")+i]
	}
	mate := closers[strings.IndexByte(openers, p.src[t.start])]
	if i := strings.IndexByte(near, mate); i >= 0 {
		return t.end + i + 1
	}
	return 0
}

// identifierCall reads IDENTIFIER('name') or IDENTIFIER($variable).
func (p *parser) identifierCall() operand {
	start := p.last.start
	p.take()
	argument := p.peek(0)
	joined, inside := false, 0
	for ; !p.atClauseEnd() && !p.isSymbol(p.last, ")"); inside++ {
		joined = joined || p.atJoin()
		p.take()
	}
	v := operand{token: token{start: start, kind: symbol}, text: p.src[start:p.last.end]}
	closed := p.isSymbol(p.last, ")")
	switch {
	case closed && joined:
		return p.joinedFrom(start)
	case closed && p.isOnlyString(argument):
		v.kind, v.text = word, p.text(argument)
	case closed && p.startsVariable(argument):
		c, known := p.session.lookUp(p.text(argument))
		isAlone := inside == 2 // The two tokens are the variable and the closing parenthesis.
		if known && isAlone {
			v.kind, v.text = word, c.text
		} else {
			v.variable = true
		}
	default:
		p.report().fail(start, 0, "IDENTIFIER takes one string or variable.", "Write the name itself instead.")
	}
	return v
}

// isOnlyString reports whether argument is a string, with nothing between it and the last token.
func (p *parser) isOnlyString(argument token) bool {
	return argument.kind == str && strings.TrimSpace(p.src[argument.end:p.last.start]) == ""
}

// startsVariable reports whether t is $name, or the : or ? of a bound value.
func (p *parser) startsVariable(t token) bool {
	if t.kind == word {
		return p.src[t.start] == '$'
	}
	return p.isSymbol(t, ":?")
}

// resolve puts a known variable's value in its place.
func (p *parser) resolve(v operand) operand {
	if !v.variable {
		return v
	}
	c, known := p.session.lookUp(v.text)
	if !known {
		return v
	}
	p.size += len(c.text)
	v.text, v.kind = c.text, c.kind
	v.variable = false
	v.resolved = true
	return v
}
