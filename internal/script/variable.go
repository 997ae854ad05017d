package script

import (
	"slices"
	"strings"
)

// maxConstant is the most that a variable is taken to hold.
const maxConstant = 16 << 10

// A constant is a string, or a word that is a number, TRUE or FALSE.
type constant struct {
	text string
	kind tokenKind
}

// A session holds the variables whose values are certain at this point of the script.
type session struct {
	values map[string]constant // by name, in upper case
	budget budget
	// branches has the names set in each Jinja block that is open.
	branches [][]string
	// scripted is set after Snowflake Scripting's first condition or loop, from which on a SET may not run.
	scripted bool
}

func (s *session) set(name string, c constant) {
	if s.scripted || c == (constant{}) {
		s.forget(name)
		return
	}
	if s.values == nil {
		s.values = map[string]constant{}
	}
	s.values[name] = c
	if last := len(s.branches) - 1; last >= 0 {
		s.branches[last] = append(s.branches[last], name)
	}
}

func (s *session) forget(names ...string) {
	for _, name := range names {
		delete(s.values, name)
	}
}

func (s *session) forgetAll() { s.values = nil }

// lookUp gives the value of a reference such as $name.
func (s *session) lookUp(reference string) (constant, bool) {
	name, isVariable := strings.CutPrefix(reference, "$")
	if !isVariable {
		return constant{}, false
	}
	c, known := s.values[strings.ToUpper(name)]
	return c, known && s.budget.spend(len(c.text))
}

func (s *session) enterBranch() { s.branches = append(s.branches, nil) }

func (s *session) leaveBranch() {
	if last := len(s.branches) - 1; last >= 0 {
		s.forget(s.branches[last]...)
		s.branches = s.branches[:last]
	}
}

// readSet follows a SET or an UNSET. A variable whose new value is not a constant is forgotten.
func (r *reader) readSet() {
	r.noteSkimmed()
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

func (r *reader) eatSymbol(symbol string) bool {
	if !r.atSymbol(symbol) {
		return false
	}
	r.take()
	return true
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
	first, known := r.term()
	if !r.atJoin() {
		return first
	}
	var joined strings.Builder
	joinable := known && joinsAsWritten(first)
	joined.WriteString(first.text)
	for r.atJoin() {
		r.take()
		next, known := r.term()
		joinable = joinable && known && joinsAsWritten(next) && joined.Len()+len(next.text) <= maxConstant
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

// term takes a constant or a variable, and reports whether its value is known.
func (r *reader) term() (constant, bool) {
	t := r.peek(0)
	if t.kind != str && t.kind != word {
		return constant{}, false
	}
	c := constant{text: r.text(t), kind: t.kind}
	switch {
	case t.kind == str, isDigits(c.text), r.isAnyWord(t, "TRUE", "FALSE"):
		before := r.last
		r.notice(before, r.take())
		if len(c.text) <= maxConstant {
			return c, true
		}
	case isVariable(c.text):
		r.take()
		if value, known := r.session.lookUp(c.text); known {
			return value, true
		}
	}
	return constant{}, false
}

func (r *reader) isJoin(t token) bool { return r.isSymbol(t, "|") && t.end-t.start == len("||") }

func (r *reader) atJoin() bool { return r.isJoin(r.peek(0)) }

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

// resolve puts a known variable's value in its place.
func (p *parser) resolve(v operand) operand {
	if !v.variable {
		return v
	}
	c, known := p.session.lookUp(v.text)
	if !known {
		return v
	}
	v.text, v.kind, v.variable, v.resolved = c.text, c.kind, false, true
	return v
}
