package sqlread

import (
	"cmp"
	"slices"
	"strings"

	"snowauth/model"
)

// maxItems is the model's limit. One more is kept, for the model to refuse.
const maxItems = 10_000

// A list is the items of one property, as far as they have been read.
type list struct {
	property   model.Property
	ofURIs     bool
	items      []string
	literal    []string    // the items that are not variables
	unresolved model.Value // the first variable or placeholder among the items
	joined     model.Value // what is wrong with an item that has || in it
}

func (p *parser) list(property model.Property) model.Value {
	_, ofURIs := property.Default().(model.URIs)
	l := list{property: property, ofURIs: ofURIs}
	opening := p.peek(0)
	if p.isSymbol(opening, "(") {
		p.take()
		closed := p.items(&l)
		if !closed {
			p.report().fail(opening.start, property, "This list is never closed.", "Add the closing parenthesis.")
		}
	} else {
		p.item(&l, p.operand(property)) // No variable holds a list, so none is resolved.
		if l.unresolved == nil && !p.templated {
			p.report().fail(opening.start, property, property.Keyword()+" takes a list.", "Put the items in parentheses: ('A', 'B').")
			p.unreadable = append(p.unreadable, property)
			p.skipToClause()
		}
	}
	wrong := l.joined
	if wrong == nil && len(l.literal) < len(l.items) {
		wrong = property.ParseList(l.literal)
	}
	if bad, ok := wrong.(model.Invalid); ok { // A wrong item is an error even if another item is a variable.
		l.unresolved = bad
		p.variables = slices.DeleteFunc(p.variables, func(v model.Property) bool { return v == property })
	}
	if bad, ok := l.unresolved.(model.Invalid); ok {
		bad.Input = strings.Join(l.items, ", ")
		return bad
	}
	return property.ParseList(l.items)
}

// items reads to the closing parenthesis, and reports whether there was one,
// or a diagnostic that explains its absence.
func (p *parser) items(l *list) bool {
	separated := true
	for !p.atClauseEnd() {
		t := p.peek(0)
		// Where an item belongs, [ opens a placeholder.
		opensItem := separated && p.isSymbol(t, "[")
		switch {
		case p.isSymbol(t, ")"):
			if separated && p.isSymbol(p.last, ",") {
				p.report().repair(p.last.start, l.property, "A comma has no item after it.", "Remove the comma.")
			}
			p.take()
			return true
		case p.isSymbol(t, ","):
			if separated {
				p.report().repair(t.start, l.property, "A comma has no item before it.", "Remove the comma.")
			}
			p.take()
			separated = true
		case p.isSymbol(t, "(=") || t.kind == jinjaTag:
			p.unexpected()
			p.unreadable = append(p.unreadable, l.property)
			return true
		case p.isSymbol(t, notation) && !opensItem:
			p.skipNotation()
		default:
			if !separated {
				p.report().fail(t.start, l.property, "A comma is missing before "+p.quote(t)+".", "Put commas between the items.")
			}
			p.item(l, p.resolve(p.operand(l.property)))
			separated = false
		}
	}
	swallowedByQuote := p.peek(0).kind == endOfInput && p.last.kind == unclosed
	return swallowedByQuote
}

func (p *parser) item(l *list, v operand) {
	unresolved := p.unresolved(l.property, v)
	if v.joined {
		l.joined = unresolved
	}
	if len(l.items) > maxItems {
		return
	}
	typed := v.text
	switch {
	case unresolved != nil:
		l.unresolved = cmp.Or(l.unresolved, unresolved)
	case l.ofURIs:
		typed = p.uri(l.property, v)
	default:
		typed = p.identifier(l.property, v)
	}
	l.items = append(l.items, typed)
	if !v.variable {
		l.literal = append(l.literal, typed)
	}
}
