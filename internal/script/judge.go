package script

import (
	"slices"

	"snowauth/model"
)

// A judge applies the model's rules to a script's statements, in order.
type judge struct {
	options Options
	report  Report
	// live has each integration of the script as the statements so far leave it.
	live   map[string]*model.Integration
	budget budget
}

func (j *judge) statement(s *statement) {
	j.report.Checked++
	j.report.merge(&s.findings)
	if j.options.AllowAnyValidity {
		s.integration.Set(model.AllowAnyValidity, model.Bool(true))
	}
	for _, problem := range j.problems(s) {
		if !s.excuses(problem) {
			j.report.add(Finding{Problem: problem, offset: s.offsetOf(problem.Property)})
		}
	}
	for _, v := range s.variables {
		j.report.warn(s.offsetOf(v), v, "This value comes from a variable, and cannot be checked.", "Check it where the variable is set.")
	}
}

func (j *judge) problems(s *statement) []model.Problem {
	name := s.nameKey()
	live := j.live[name]
	switch {
	case !s.alters:
		if live == nil {
			live = new(model.Integration)
			j.live[name] = live
		}
		*live = s.integration
		return s.integration.Problems()
	case s.of < 0:
		return ownProblems(s.integration)
	}
	before := *live
	*live = before.With(s.integration)
	if j.budget == 0 || !j.budget.spend(size(before)) {
		j.report.warn(s.start, 0, "The file has too many ALTERs to check this one against its CREATE.", "Check it in a shorter file.")
		return ownProblems(s.integration)
	}
	for _, change := range model.Diff(before, s.integration) {
		if change.Permanent && change.Property == model.NetworkPolicy {
			j.report.fail(s.offsetOf(change.Property), change.Property, "ALTER cannot unset the NETWORK_POLICY of a partner client.", "Set another policy, or create the integration again.")
		}
	}
	return slices.DeleteFunc(model.NewProblems(before, s.integration), func(problem model.Problem) bool {
		_, restsOnUnknown := live.Stated(problem.Related).(model.Invalid)
		return restsOnUnknown
	})
}

// ownProblems are those that an ALTER has whatever the integration already holds.
func ownProblems(sets model.Integration) []model.Problem {
	isCustomOnly := func(p model.Property) bool { return sets.Stated(p) != nil && !p.AppliesTo(model.Looker) }
	if slices.ContainsFunc(model.Clauses(), isCustomOnly) {
		sets.Set(model.Client, model.Custom)
	}
	return slices.DeleteFunc(sets.Problems(), func(problem model.Problem) bool {
		restsOnAnother := problem.Related != 0 && sets.Stated(problem.Related) == nil
		return sets.Stated(problem.Property) == nil || restsOnAnother
	})
}

// size is about how many bytes the rules read to judge in.
func size(in model.Integration) int {
	total := 0
	for _, p := range model.Properties() {
		if v := in.Stated(p); v != nil {
			total += valueSize(v)
		}
	}
	return total
}

func valueSize(v model.Value) int {
	const itemSize = 16
	switch v := v.(type) {
	case model.Idents:
		return itemSize * len(v)
	case model.URIs:
		total := 0
		for _, uri := range v {
			total += itemSize + len(uri)
		}
		return total
	case model.Text, model.URI, model.Invalid:
		return len(v.String())
	}
	return 0
}
