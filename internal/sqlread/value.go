package sqlread

import (
	"slices"
	"strings"

	"snowauth/internal/text"
	"snowauth/model"
)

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

// unresolved returns the Invalid value that stands for a variable or an unquoted placeholder. It returns nil for a real value.
func (p *parser) unresolved(property model.Property, v operand) model.Value {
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
	bad := model.Invalid{Input: v.text, Message: "|| joins strings, which this statement does not allow.", Fix: "Write one string, or join them in a SET and use the variable."}
	if takesKey(property) {
		bad.Input = "" // The text may be a private key.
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
	if unresolved := p.unresolved(property, v); unresolved != nil {
		mayBeKey := takesKey(property) && !v.joined && len(v.text) >= maxPlaceholder
		if !mayBeKey {
			return unresolved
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

func takesKey(property model.Property) bool {
	_, isKey := property.Default().(model.Key)
	return isKey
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
		p.report().repair(v.start, property, "Snowflake accepts a key only as the base64 of a PUBLIC KEY block, without its BEGIN and END lines.",
			"The sql command, with --from, writes it that way.")
	}
	return key
}

// skipKey passes over the other lines of a key that has no quotes. It may be
// a private one, which no diagnostic may quote.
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
	if isNumber && isDigits(v.text) {
		p.skipSecondsHint(property)
	}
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

// skipSecondsHint repairs 172800 <seconds>. Any other unit changes what the number means, so it stays an error.
func (p *parser) skipSecondsHint(property model.Property) {
	if p.atSymbol("<([") && p.isWord(p.peek(1), "seconds") && p.isSymbol(p.peek(2), ">)]") {
		p.report().repair(p.take().start, property, "The note that the number is in seconds is not SQL.", "Keep only the number.")
		p.take()
		p.take()
	}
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
