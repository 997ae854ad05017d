package sqlread

import (
	"slices"
	"strings"
)

// readSet follows a SET or an UNSET. A variable whose new value is not a constant is forgotten.
func (r *reader) readSet() {
	r.countOther()
	first := r.take()
	names, complete := r.variableNames()
	var values []constant
	if complete && r.isWord(first, "SET") && r.eatSymbol("=") {
		values = r.expressions()
	}
	r.session.forget(names...)
	switch {
	case !complete:
		r.session.forgetAll()
	case len(values) == len(names) && r.atEnd():
		for i, value := range values {
			r.session.set(names[i], value)
		}
	}
	r.skimFrom(first)
}

// variableNames reads a or (a, b), and reports whether those are surely all the names.
func (r *reader) variableNames() (names []string, complete bool) {
	listed := r.eatSymbol("(")
	for {
		t := r.peek(0)
		if t.kind != word && t.kind != quoted || r.atIntegration() {
			return names, false
		}
		names = append(names, strings.ToUpper(r.text(r.take())))
		if !r.eatSymbol(",") {
			return names, !listed || r.eatSymbol(")")
		}
	}
}

// expressions reads x or (x, y) as far as they are constants. One that is not known is the zero constant.
func (r *reader) expressions() []constant {
	var values []constant
	listed := r.eatSymbol("(")
	for {
		values = append(values, r.expression())
		if !listed || r.eatSymbol(")") {
			return values
		}
		if !r.eatSymbol(",") {
			return nil
		}
	}
}

// expression reads terms joined by ||.
func (r *reader) expression() constant {
	first := r.term()
	if !r.atJoin() {
		return first
	}
	var joined strings.Builder
	joinable := joinsAsWritten(first)
	joined.WriteString(first.text)
	for r.atJoin() {
		r.take()
		next := r.term()
		joinable = joinable && joinsAsWritten(next) && joined.Len()+len(next.text) <= maxConstant
		if joinable {
			joined.WriteString(next.text)
		}
	}
	if !joinable {
		return constant{}
	}
	return constant{text: joined.String(), kind: str}
}

// joinsAsWritten is false for TRUE or 007, which Snowflake spells anew as it makes them strings.
func joinsAsWritten(c constant) bool {
	return c.kind == str || c.text == "0" || isDigits(c.text) && c.text[0] != '0'
}

func isDigits(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

// term takes a constant or a variable. One whose value is unknown gives the zero constant.
func (r *reader) term() constant {
	t := r.peek(0)
	if t.kind != str && t.kind != word {
		return constant{}
	}
	c := constant{text: r.text(t), kind: t.kind}
	switch {
	case t.kind == str, isDigits(c.text), r.isAnyWord(t, "TRUE", "FALSE"):
		before := r.last
		r.inspect(before, r.take())
		if len(c.text) <= maxConstant {
			return c
		}
	case isVariable(c.text):
		r.take()
		if value, known := r.session.lookUp(c.text); known {
			return value
		}
	}
	return constant{}
}

var controlWords = []string{"IF", "CASE", "WHILE", "FOR", "LOOP", "REPEAT", "EXCEPTION"}

// watchVariables looks at the token t of a skimmed statement for what may change a variable unseen.
func (r *reader) watchVariables(first, t token) {
	switch {
	case t.kind == str && r.isWord(r.last, "IMMEDIATE"):
		words := strings.Fields(strings.ToUpper(r.text(t)))
		if slices.Contains(words, "SET") || slices.Contains(words, "UNSET") {
			r.session.forgetAll()
		}
	case t.kind != word:
	case (t == first || r.isWord(r.last, "BEGIN")) && r.isAnyWord(t, controlWords...):
		r.session.scripted = true
	case r.session.values != nil && r.isAnyWord(t, "SET", "UNSET") && !r.isAnyWord(first, "ALTER", "UPDATE", "MERGE"):
		r.session.forgetAll()
	}
}
