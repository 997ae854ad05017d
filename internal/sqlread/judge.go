package sqlread

import (
	"cmp"
	"slices"

	"snowauth/model"
)

// A judge applies the model's rules to a script's statements, in order.
type judge struct {
	options Options
	report  Report
	// live has each integration of the script as the statements so far leave it.
	live   map[string]*judged
	budget *budget
	// advised are the integrations that Options.Advise will see.
	advised []*judged
}

type judged struct {
	model.Integration
	// size is that of the largest statement that made it. Judging it again costs about as much.
	size int
	// offsets has where each value was last set, and start where the CREATE is.
	offsets map[model.Property]int
	start   int
}

func (j *judge) statement(s *statement) {
	j.report.Checked++
	j.report.merge(&s.diagnostics)
	if j.options.AllowAnyValidity {
		s.integration.Set(model.AllowAnyValidity, model.Bool(true))
	}
	for _, problem := range j.problems(s) {
		if !s.excuses(problem) {
			j.report.add(Diagnostic{Problem: problem, offset: s.offsetOf(problem.Property)})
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
		live = &judged{Integration: s.integration, size: s.size, start: s.start}
		j.live[name] = live
		if j.options.Advise != nil && len(j.advised) < maxItems {
			live.offsets = map[model.Property]int{}
			j.advised = append(j.advised, live)
		}
		live.place(s)
		return s.integration.Problems()
	case s.createIndex < 0:
		return ownProblems(s.integration)
	}
	live.place(s)
	before := live.Integration
	live.Integration = before.With(s.integration)
	affordable := j.budget.spend(live.size)
	live.size = max(live.size, s.size)
	if !affordable {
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

func (in *judged) place(s *statement) {
	if in.offsets == nil {
		return
	}
	for _, p := range model.Clauses() {
		if s.offsets[p] != 0 {
			in.offsets[p] = s.offsets[p]
		}
	}
}

func (j *judge) advise() {
	for _, in := range j.advised {
		for _, problem := range j.options.Advise(in.Integration) {
			j.report.add(Diagnostic{Problem: problem, offset: cmp.Or(in.offsets[problem.Property], in.start)})
		}
	}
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
