package model

// A Change is one property that has to be set to make an account match.
type Change struct {
	Property Property
	// From is nil when the account does not report the property.
	From, To Value
	// Permanent is set when ALTER cannot make the change.
	Permanent bool
}

// Diff compares what want states with live, which states every property that
// the account reported. One that it did not report counts as a change, unless
// nothing could be done about it.
func Diff(live, want Integration) []Change {
	var changes []Change
	for _, p := range Clauses() {
		if !asksFor(want, p) || !p.AppliesTo(live.Client()) {
			continue
		}
		c := Change{Property: p, From: live.Stated(p), To: want.Value(p)}
		c.Permanent = !p.Alterable() || IsEmpty(c.To) && !p.canClear(live.Client())
		if c.isNeeded() {
			changes = append(changes, c)
		}
	}
	return changes
}

func asksFor(want Integration, p Property) bool {
	if p == Enabled { // only saying TRUE enables an integration; the default that CREATE implies does not
		return !IsEmpty(want.Stated(p))
	}
	return want.Stated(p) != nil
}

func (c Change) isNeeded() bool {
	if c.From == nil {
		return !c.Permanent
	}
	return !Equal(c.From, c.To)
}

// SignsOut reports whether the change ends the sessions of users who are signed in.
func (c Change) SignsOut() bool {
	keepsSessions := c.Property == Enabled || c.Property == IssueRefreshTokens
	return keepsSessions && Equal(c.To, Bool(false))
}

// NewProblems returns the problems that want would bring to live. What is
// already in the account is not held against an edit.
func NewProblems(live, want Integration) []Problem {
	merged := live.With(want)
	changed := func(p Property) bool {
		switch want.Stated(p).(type) {
		case nil:
			return false
		case Invalid:
			return true
		}
		return !Equal(live.Value(p), merged.Value(p))
	}
	existing := map[string]bool{}
	for _, problem := range live.Problems() {
		existing[problem.Message] = true
	}
	var problems []Problem
	for _, problem := range merged.Problems() {
		isNew := !existing[problem.Message]
		brought := isNew && (problem.Severity == Error || changed(problem.Related))
		if brought || changed(problem.Property) {
			problems = append(problems, problem)
		}
	}
	return problems
}
