package script

import (
	"slices"
	"strings"

	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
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
	v := p.single(property)
	if !p.atJoin() {
		return v
	}
	for p.atJoin() {
		p.take()
		if p.atClauseEnd() || p.atSymbol(",)") || p.isAnyWord(p.peek(0), statementStarts...) {
			break
		}
		p.single(property)
	}
	return p.joinedFrom(v.start)
}

func (p *parser) joinedFrom(start int) operand {
	return operand{token: token{start: start, end: p.last.end, kind: symbol}, text: p.src[start:p.last.end], joined: true}
}

func (p *parser) single(property model.Property) operand {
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
		p.noteCurly(p.report(), t, property)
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
		touches := next.start == t.end && p.canJoin(next)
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
		isAlone := inside == 2 // with the closing parenthesis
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

func (p *parser) value(property model.Property) {
	at := p.peek(0).start
	switch property.Default().(type) {
	case model.Idents, model.URIs:
		p.state(property, at, p.list(property))
	default:
		p.state(property, at, p.scalar(property, p.resolve(p.operand(property))))
	}
}

func invalid(v operand, what, fix string) model.Invalid {
	return model.Invalid{Input: v.text, Message: text.Excerpt(v.text) + " " + what, Fix: fix}
}

// open gives the open question that a variable or an unquoted placeholder stands for, or nil.
func (p *parser) open(property model.Property, v operand) model.Value {
	switch {
	case v.joined:
		return joinedValue(property, v)
	case v.variable:
		if !slices.Contains(p.variables, property) {
			p.variables = append(p.variables, property)
		}
		return invalid(v, "is a variable, whose value snowauth cannot know.", "Give the value itself.")
	case v.kind == word && strings.EqualFold(v.text, "NULL"):
		return invalid(v, "is no value here.", "Give one, or leave the clause out.")
	case v.kind == symbol && isAlternatives(v.text):
		return invalid(v, "is notation from a syntax diagram.", "Keep one of the alternatives, without the braces.")
	case v.kind == symbol && isBarePlaceholder(v.text):
		return invalid(v, "is a placeholder.", "Put the real value in its place.")
	}
	return nil
}

func joinedValue(property model.Property, v operand) model.Value {
	bad := model.Invalid{Input: v.text, Message: "|| joins strings, which this statement does not take.", Fix: "Write one string, or join them in a SET and use the variable."}
	if _, isKey := property.Default().(model.Key); isKey {
		bad.Input = "" // it may be a private one
	}
	return bad
}

// isAlternatives reports whether s is like { TRUE | FALSE }.
func isAlternatives(s string) bool {
	return strings.HasPrefix(s, "{") && !strings.HasPrefix(s, "{{") && strings.Contains(s, "|")
}

// isBarePlaceholder also knows the marks that stand for a value only outside quotes.
func isBarePlaceholder(s string) bool {
	return text.Placeholder(s) != "" || strings.ContainsAny(s[:1], "?%@") || strings.Contains(s, "{{")
}

func (p *parser) scalar(property model.Property, v operand) model.Value {
	if open := p.open(property, v); open != nil {
		_, wantsKey := property.Default().(model.Key)
		mayBeKey := wantsKey && !v.joined && len(v.text) >= maxPlaceholder
		if !mayBeKey {
			return open
		}
	}
	switch property.Default().(type) {
	case model.Ident:
		return p.name(property, v)
	case model.Text:
		p.wantString(property, v)
		if v.text != "" && text.Placeholder(v.text) == v.text {
			p.report().warn(v.start, property, "The comment looks like a placeholder.", "Say what the integration is for, or leave the comment out.")
		}
		return property.Parse(v.text)
	case model.URI:
		return model.URI(p.uri(property, v))
	case model.Key:
		return p.key(property, v)
	}
	return p.constant(property, v)
}

func (p *parser) key(property model.Property, v operand) model.Value {
	p.wantString(property, v)
	key := property.Parse(v.text)
	if _, valid := key.(model.Key); !valid {
		if v.kind != str && !v.resolved {
			p.skipKey()
		}
		return key
	}
	unwrapped := strings.Join(strings.Fields(v.text), "")
	if unwrapped != key.String() {
		p.report().repair(v.start, property, "Snowflake takes a key only as the base64 of a PUBLIC KEY block, without its BEGIN and END lines.",
			"snowauth sql --from FILE writes it that way.")
	}
	return key
}

// skipKey passes over the other lines of a key that has no quotes. It may be
// a private one, which no finding may quote.
func (p *parser) skipKey() {
	for !p.atEnd() {
		t := p.peek(0)
		_, known := model.ClauseNamed(p.text(t))
		startsClause := known || p.isWord(t, "TYPE")
		if startsClause || p.atIntegration() || t.kind == unclosed || t.kind == jinjaTag || t.kind == jinjaCall {
			return
		}
		p.take()
	}
}

// constant reads a switch, a number or a choice. SQL is stricter than a flag: 90d and yes do not run.
func (p *parser) constant(property model.Property, v operand) model.Value {
	if v.text == "" || text.Placeholder(v.text) != "" {
		return model.Invalid{Input: v.text, Message: "'" + text.Excerpt(v.text) + "' is a placeholder.", Fix: "Put the real value in its place."}
	}
	_, isNumber := property.Default().(model.Seconds)
	if isNumber && !p.atClauseEnd() && isTimeUnit(p.text(p.peek(0))) {
		v.text += " " + p.text(p.take())
	}
	value := property.Parse(v.text)
	exact := strings.EqualFold(value.String(), v.text)
	switch read := value.(type) {
	case model.Invalid:
		if isNumber {
			bad := invalid(v, "is not a number of seconds.", "Write digits only, such as 86400 for one day.")
			bad.Suggestion = read.Suggestion
			return bad
		}
		return value
	case model.Seconds:
		exact = isDigits(v.text)
	}
	_, isChoice := value.(model.Choice)
	switch {
	case !exact:
		return model.Invalid{Input: v.text, Message: "Snowflake does not understand " + text.Excerpt(v.text) + " here.", Fix: "Write it as SQL does.", Suggestion: value}
	case v.kind == quoted:
		p.wantString(property, v)
	case v.kind == str && !isChoice && !v.resolved:
		p.report().warn(v.start, property, "Snowflake documents this value without quotes.", "Remove the quotes.")
	}
	return value
}

// isTimeUnit finds the word without which 3 months would be read as 3.
func isTimeUnit(word string) bool {
	singular := strings.TrimSuffix(strings.ToLower(word), "s")
	return slices.Contains([]string{"second", "minute", "hour", "day", "week", "month", "year"}, singular)
}

func (p *parser) wantString(property model.Property, v operand) {
	if v.resolved {
		return
	}
	switch v.kind {
	case str, unclosed:
	case quoted:
		p.report().repair(v.start, property, "Double quotes make a name, and "+property.Keyword()+" takes a string.", "Use single quotes.")
	case bareURI:
		p.report().repair(v.start, property, "The URI has no quotes, so its // starts a comment.", "Put it in single quotes.")
	default:
		p.report().repair(v.start, property, "The value of "+property.Keyword()+" has no quotes.", "Put it in single quotes.")
	}
}

func (p *parser) uri(property model.Property, v operand) string {
	p.wantString(property, v)
	uri := strings.TrimSpace(v.text)
	if uri != v.text {
		p.report().repair(v.start, property, "The URI has a space at its start or end, so it would never match.", "Remove the space.")
	}
	return uri
}

func (p *parser) name(property model.Property, v operand) model.Value {
	typed := p.identifier(property, v)
	value := property.Parse(typed)
	name, valid := value.(model.Ident)
	switch {
	case !valid:
	case property == model.Name:
		p.checkOwnName(v, name)
	case v.kind == str: // a policy, written as Snowflake wants it
	case !name.Ordinary():
		return model.Invalid{Input: typed, Message: "Snowflake upper-cases a policy that is only in double quotes.", Fix: "Put single quotes around the double ones.", Suggestion: name}
	default:
		p.report().warn(v.start, property, "Snowflake's reference wants the policy in single quotes, though some vendors leave them out.", "Write '"+string(name)+"'.")
	}
	return value
}

// checkOwnName looks at how the integration's name is quoted.
func (p *parser) checkOwnName(v operand, name model.Ident) {
	switch {
	case v.resolved:
		p.report().repair(v.start, model.Name, "A variable stands for a name only inside IDENTIFIER().", "Put IDENTIFIER( and ) around it.")
	case v.kind == str:
		p.report().repair(v.start, model.Name, "An integration's name is not a string.", "Remove the single quotes.")
	case v.kind == word && isReserved(name):
		p.report().repair(v.start, model.Name, string(name)+" is a reserved word.", "Put it in double quotes, or choose another name.")
	}
}

// isReserved reports whether sqlgen quotes name for a reason other than a leading underscore.
func isReserved(name model.Ident) bool { return sqlgen.Ident(name) != name.String() && name[0] != '_' }

// identifier gives a name as a person would type it.
func (p *parser) identifier(property model.Property, v operand) string {
	typed := v.text
	if v.kind == quoted {
		typed = model.Ident(v.text).Quoted()
	}
	if _, valid := model.Name.Parse(typed).(model.Ident); valid && text.Placeholder(v.text) != "" {
		p.report().warn(v.start, property, text.Excerpt(v.text)+" looks like a placeholder.", "If it is one, put the real name in its place.")
	}
	return typed
}
