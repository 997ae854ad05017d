package verify

import (
	"snowauth/internal/preset"
	"snowauth/model"
)

// failIfSure fails only when the application is known rather than guessed.
func (j *judge) failIfSure(id ID, format string, args ...any) *Finding {
	if j.Match.Sure {
		return j.fail(id, format, args...)
	}
	return j.note(id, "If this is %s: "+format, append([]any{j.Match.App.Name}, args...)...)
}

// checkApplication finds the settings that the application does not survive.
func (j *judge) checkApplication() {
	breaks := preset.Breaks
	if j.Match.App == j.App && j.Match.Sure { // it was named
		breaks = j.Match.Breaks
	}
	for _, problem := range breaks(j.Live.Settings) {
		outcome := Note
		if problem.Severity == model.Error {
			outcome = Failed
		}
		finding := j.add(idApplication, outcome, "%s", problem.Message).fix(problem.Fix)
		if s := problem.Suggestion; s != nil {
			finding.try(j.set(s.Property, s.Value))
		}
	}
}
