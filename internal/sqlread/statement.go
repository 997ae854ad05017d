package sqlread

import (
	"cmp"
	"slices"

	"snowauth/model"
)

// A statement is one CREATE or ALTER, parsed.
type statement struct {
	integration model.Integration
	start       int
	// size is about how many bytes its values hold.
	size        int
	offsets     [64]int // where each property's value starts
	diagnostics Diagnostics
	variables   []model.Property
	// unreadable properties already have a diagnostic, so the rules need not add theirs.
	unreadable  []model.Property
	otherType   string
	alters      bool
	createIndex int // as in Alter
}

func (s *statement) offsetOf(p model.Property) int { return cmp.Or(s.offsets[p], s.start) }

// excuses reports whether a problem rests on a value that is not known.
func (s *statement) excuses(problem model.Problem) bool {
	return slices.ContainsFunc(s.variables, problem.Concerns) || slices.ContainsFunc(s.unreadable, problem.Concerns)
}

// nameKey is the same for two statements that name the same integration, even by a placeholder.
func (s *statement) nameKey() string {
	if name := s.integration.Stated(model.Name); name != nil {
		return name.String()
	}
	return ""
}
