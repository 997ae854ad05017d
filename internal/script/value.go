package script

import (
	"cmp"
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
}

// maxPlaceholder is how far a bracket may be from its mate, and still make one placeholder.
const maxPlaceholder = 200

func (p *parser) operand(property model.Property) operand {
	t := p.take()
	switch {
	case t.kind == unclosed:
		p.failUnclosed(&p.reader.findings, t)
		p.unreadable = append(p.unreadable, property)
		return operand{token: t}
	case t.curly:
		p.noteCurly(p.report(), t, property)
	case p.isWord(t, "IDENTIFIER") && p.isSymbol(p.peek(0), "("):
		return p.identifierCall()
	}
	if t.kind == str || t.kind == quoted {
		return operand{token: t, text: p.text(t)}
	}
	// Take in what touches it, and what its brackets enclose.
	for closeAt := p.closer(t); ; {
		next := p.peek(0)
		touches := next.start == t.end && !p.isSymbol(next, ",)]=") && (next.kind == word || next.kind == symbol || next.kind == bareURI)
		if p.ends(next) || next.end > closeAt && !touches {
			break
		}
		if t.end = p.take().end; t.kind != bareURI {
			t.kind = symbol
		}
		if t.end-t.start < maxPlaceholder {
			closeAt = max(closeAt, p.closer(next))
		}
	}
	s := p.text(t)
	return operand{token: t, text: s, variable: len(s) > 1 && (s[0] == '$' || s[0] == ':') && model.Ident("_"+strings.ToUpper(s[1:])).Ordinary()}
}

// closer returns where the bracket that t opens is closed on its line, or 0.
func (p *parser) closer(t token) int {
	if !p.isSymbol(t, "<{[(") {
		return 0
	}
	near, _, _ := strings.Cut(p.src[t.end:min(len(p.src), t.end+maxPlaceholder)], "\n")
	// A bracket that is never closed must not reach for one in the next clause.
	if i := strings.IndexByte(near[min(len(near), len("%=")):], '='); i >= 0 {
		near = near[:len("%=")+i]
	}
	if i := strings.IndexByte(near, ">}])"[strings.IndexByte("<{[(", p.src[t.start])]); i >= 0 {
		return t.end + i + 1
	}
	return 0
}

// identifierCall reads IDENTIFIER('name') or IDENTIFIER($variable).
func (p *parser) identifierCall() operand {
	start := p.last.start
	p.take()
	argument := p.peek(0)
	for !p.ends(p.peek(0)) && !p.atAssignment() && !p.isSymbol(p.last, ")") {
		p.take()
	}
	v := operand{token: token{start: start, kind: symbol}, text: p.src[start:p.last.end]}
	switch closed := p.isSymbol(p.last, ")"); {
	case closed && argument.kind == str && strings.TrimSpace(p.src[argument.end:p.last.start]) == "":
		v.kind, v.text = word, p.text(argument)
	case closed && strings.IndexByte("$:?", p.src[argument.start]) >= 0 && (argument.kind == word || p.isSymbol(argument, ":?")):
		v.variable = true
	default:
		p.report().fail(start, 0, "IDENTIFIER takes one string or variable.", "Write the name itself instead.")
	}
	return v
}

func (p *parser) value(property model.Property) {
	at := p.peek(0).start
	switch property.Default().(type) {
	case model.Idents, model.URIs:
		p.state(property, at, p.list(property))
	default:
		p.state(property, at, p.scalar(property, p.operand(property)))
	}
}

func invalid(v operand, what, fix string) model.Value {
	return model.Invalid{Input: v.text, Message: text.Excerpt(v.text) + " " + what, Fix: fix}
}

// open gives the open question that a variable or an unquoted placeholder stands for, or nil.
func (p *parser) open(property model.Property, v operand) model.Value {
	switch {
	case v.variable:
		if !slices.Contains(p.variables, property) {
			p.variables = append(p.variables, property)
		}
		return invalid(v, "is a variable, whose value snowauth cannot know.", "Give the value itself.")
	case v.kind == word && strings.EqualFold(v.text, "NULL"):
		return invalid(v, "is no value here.", "Give one, or leave the clause out.")
	case v.kind == symbol && strings.HasPrefix(v.text, "{") && strings.Contains(v.text, "|"):
		return invalid(v, "is notation from a syntax diagram.", "Keep one of the alternatives, without the braces.")
	case v.kind == symbol && (text.Placeholder(v.text) != "" || strings.ContainsAny(v.text[:1], "?%@")):
		return invalid(v, "is a placeholder.", "Put the real value in its place.")
	}
	return nil
}

func (p *parser) scalar(property model.Property, v operand) model.Value {
	if open := p.open(property, v); open != nil {
		if _, isKey := property.Default().(model.Key); !isKey || len(v.text) < maxPlaceholder {
			return open
		}
	}
	switch property.Default().(type) {
	case model.Ident:
		return p.name(property, v)
	case model.Text:
		if p.wantString(property, v); v.text != "" && text.Placeholder(v.text) == v.text {
			p.report().warn(v.start, property, "The comment looks like a placeholder.", "Say what the integration is for, or leave the comment out.")
		}
		return property.Parse(v.text)
	case model.URI:
		return model.URI(p.uri(property, v))
	case model.Key:
		p.wantString(property, v)
		key := property.Parse(v.text)
		if _, valid := key.(model.Key); !valid && v.kind != str {
			p.skipKey()
		}
		if _, valid := key.(model.Key); valid && strings.Join(strings.Fields(v.text), "") != key.String() {
			p.report().repair(v.start, property, "Snowflake takes a key only as the base64 of a PUBLIC KEY block, without its BEGIN and END lines.",
				"snowauth sql --from FILE writes it that way.")
		}
		return key
	}
	return p.constant(property, v)
}

// skipKey passes over the other lines of a key that has no quotes. It may be
// a private one, which no finding may quote.
func (p *parser) skipKey() {
	for ; !p.ends(p.peek(0)); p.take() {
		if _, known := model.ClauseNamed(p.text(p.peek(0))); known || p.isWord(p.peek(0), "TYPE") || p.atIntegration() || p.peek(0).kind == unclosed {
			return
		}
	}
}

// constant reads a switch, a number or a choice. SQL is stricter than a flag: 90d and yes do not run.
func (p *parser) constant(property model.Property, v operand) model.Value {
	if v.text == "" || text.Placeholder(v.text) != "" {
		return model.Invalid{Input: v.text, Message: "'" + text.Excerpt(v.text) + "' is a placeholder.", Fix: "Put the real value in its place."}
	}
	value := property.Parse(v.text)
	exact := strings.EqualFold(value.String(), v.text)
	switch value.(type) {
	case model.Invalid:
		if _, isNumber := property.Default().(model.Seconds); isNumber {
			return invalid(v, "is not a number of seconds.", "Write digits only, such as 86400 for one day.")
		}
		return value
	case model.Seconds:
		exact = strings.Trim(v.text, "0123456789") == ""
	}
	_, isChoice := value.(model.Choice)
	switch {
	case !exact:
		return model.Invalid{Input: v.text, Message: "Snowflake does not understand " + text.Excerpt(v.text) + " here.", Fix: "Write it as SQL does.", Suggestion: value}
	case v.kind == quoted:
		p.wantString(property, v)
	case v.kind == str && !isChoice:
		p.report().warn(v.start, property, "Snowflake documents this value without quotes.", "Remove the quotes.")
	}
	return value
}

func (p *parser) wantString(property model.Property, v operand) {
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
	name, valid := property.Parse(typed).(model.Ident)
	switch {
	case !valid:
	case property == model.Name && v.kind == str:
		p.report().repair(v.start, property, "An integration's name is not a string.", "Remove the single quotes.")
	case property == model.Name && v.kind == word && sqlgen.Ident(name) != name.String() && name[0] != '_':
		p.report().repair(v.start, property, string(name)+" is a reserved word.", "Put it in double quotes, or choose another name.")
	case property == model.Name, v.kind == str:
	case !name.Ordinary():
		return model.Invalid{Input: typed, Message: "Snowflake upper-cases a policy that is only in double quotes.", Fix: "Put single quotes around the double ones.", Suggestion: name}
	default:
		p.report().warn(v.start, property, "Snowflake's reference wants the policy in single quotes, though some vendors leave them out.", "Write '"+string(name)+"'.")
	}
	return property.Parse(typed)
}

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

func (p *parser) list(property model.Property) model.Value {
	_, ofURIs := property.Default().(model.URIs)
	opening := p.peek(0)
	var items []string
	var open model.Value
	var literal []string // the items that are not variables
	item := func() {
		v := p.operand(property)
		typed := v.text
		switch placeholder := p.open(property, v); {
		case len(items) > maxItems:
			return
		case placeholder != nil:
			open = cmp.Or(open, placeholder)
		case ofURIs:
			typed = p.uri(property, v)
		default:
			typed = p.identifier(property, v)
		}
		if items = append(items, typed); !v.variable {
			literal = append(literal, typed)
		}
	}
	if !p.isSymbol(opening, "(") {
		if item(); open == nil {
			p.report().fail(opening.start, property, property.Keyword()+" takes a list.", "Put the items in parentheses: ('A', 'B').")
			p.unreadable = append(p.unreadable, property)
			p.skipToClause()
		}
	} else if p.take(); !p.items(property, item) {
		p.report().fail(opening.start, property, "This list is never closed.", "Add the closing parenthesis.")
	}
	if len(literal) < len(items) { // a variable does not excuse the items beside it
		if bad, ok := property.ParseList(literal).(model.Invalid); ok {
			open, p.variables = bad, slices.DeleteFunc(p.variables, func(v model.Property) bool { return v == property })
		}
	}
	if bad, ok := open.(model.Invalid); ok {
		bad.Input = strings.Join(items, ", ")
		return bad
	}
	return property.ParseList(items)
}

// maxItems is the model's limit. One more is kept, for the model to refuse.
const maxItems = 10_000

// items reads to the closing parenthesis, and reports whether there was one.
func (p *parser) items(property model.Property, item func()) bool {
	for separated := true; ; {
		switch t := p.peek(0); {
		case p.ends(t) || p.atAssignment():
			return t.kind == endOfInput && p.last.kind == unclosed
		case p.isSymbol(t, ")"):
			if separated && p.isSymbol(p.last, ",") {
				p.report().repair(p.last.start, property, "A comma has no item after it.", "Remove the comma.")
			}
			p.take()
			return true
		case p.isSymbol(t, ","):
			if separated {
				p.report().repair(t.start, property, "A comma has no item before it.", "Remove the comma.")
			}
			p.take()
			separated = true
		case p.isSymbol(t, "(="):
			p.unexpected()
			p.unreadable = append(p.unreadable, property)
			return true
		case (!separated || !p.isSymbol(t, "[")) && p.skipBrackets():
		default:
			if !separated {
				p.report().fail(t.start, property, "A comma is missing before "+p.excerpt(t)+".", "Put commas between the items.")
			}
			item()
			separated = false
		}
	}
}
