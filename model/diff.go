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
		// Only saying TRUE enables an integration; the default that CREATE implies does not.
		if want.Stated(p) == nil || p == Enabled && IsEmpty(want.Stated(p)) || !p.AppliesTo(live.Client()) {
			continue
		}
		c := Change{Property: p, From: live.Stated(p), To: want.Value(p)}
		// There is no UNSET for a redirect URI, nor for a partner's policy.
		noUnset := p == RedirectURI || p == NetworkPolicy && live.Client() != Custom
		c.Permanent = !p.Alterable() || noUnset && IsEmpty(c.To)
		if c.From == nil && !c.Permanent || c.From != nil && !Equal(c.From, c.To) {
			changes = append(changes, c)
		}
	}
	return changes
}

// SignsOut reports whether the change ends the sessions of people who are signed in.
func (c Change) SignsOut() bool {
	return (c.Property == Enabled || c.Property == IssueRefreshTokens) && Equal(c.To, Bool(false))
}

// NewProblems returns the problems that want would bring to live. What is
// already in the account is not held against an edit.
func NewProblems(live, want Integration) []Problem {
	merged := live.With(want)
	changed := func(p Property) bool {
		_, invalid := want.Stated(p).(Invalid)
		return invalid || want.Stated(p) != nil && !Equal(live.Value(p), merged.Value(p))
	}
	existing := map[string]bool{}
	for _, problem := range live.Problems() {
		existing[problem.Message] = true
	}
	var problems []Problem
	for _, problem := range merged.Problems() {
		brought := !existing[problem.Message] && (problem.Severity == Error || changed(problem.Related))
		if brought || changed(problem.Property) {
			problems = append(problems, problem)
		}
	}
	return problems
}
