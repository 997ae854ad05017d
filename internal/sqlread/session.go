package sqlread

import "strings"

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
	budget *budget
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
