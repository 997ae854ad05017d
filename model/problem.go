package model

import "slices"

// Severity says whether a problem stops the statement.
type Severity string

// Snowflake is known to refuse an Error. A Warning runs, at least in some accounts.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// A Problem is one thing wrong with an integration, and its fix.
type Problem struct {
	Severity Severity
	Property Property
	// Related is the other property in a conflict, or zero.
	Related      Property
	Message, Fix string
	// Suggestion is a change that settles the problem, or nil.
	Suggestion *Suggestion
	// Command is a command or a statement that carries out the fix, or "".
	Command string
}

// A Suggestion is a value to state instead.
type Suggestion struct {
	Property Property
	Value    Value
	// Also is a second change that this one needs, or nil.
	Also *Suggestion
}

// Concerns reports whether changing p can settle the problem.
func (pr Problem) Concerns(p Property) bool { return pr.Property == p || pr.Related == p }

// HasErrors reports whether any of the problems stops the statement.
func HasErrors(problems []Problem) bool {
	return slices.ContainsFunc(problems, func(pr Problem) bool { return pr.Severity == Error })
}

// A review collects the problems of one integration.
type review struct {
	*Integration
	problems []Problem
}

// add returns the new problem, to be completed before the next add.
func (r *review) add(severity Severity, p Property, message, fix string) *Problem {
	r.problems = append(r.problems, Problem{Severity: severity, Property: p, Message: message, Fix: fix})
	return &r.problems[len(r.problems)-1]
}

func (pr *Problem) against(p Property) *Problem {
	pr.Related = p
	return pr
}

func (pr *Problem) suggest(p Property, v Value) {
	if v != nil {
		pr.Suggestion = &Suggestion{Property: p, Value: v}
	}
}
