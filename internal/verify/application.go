package verify

import (
	"strings"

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

// checkApplication finds the settings that the application does not work with.
func (j *judge) checkApplication() {
	breaks := preset.Breaks
	if named := j.Match.App == j.App && j.Match.Sure; named {
		breaks = j.Match.Breaks
		j.checkClientKind()
	}
	for _, problem := range breaks(j.Live.Settings) {
		outcome := Note
		if problem.Severity == model.Error {
			outcome = Failed
		}
		finding := j.add(idApplication, outcome, "%s", problem.Message).fix(problem.Fix)
		if problem.Property == model.SingleUseRefreshTokens {
			finding.in(singleUse).Symptom = "users keep having to sign in again"
		}
		if outcome == Failed {
			finding.because(strings.TrimSuffix(problem.Message, "."))
		}
		if s := problem.Suggestion; s != nil {
			finding.try(j.set(s.Property, s.Value, "The setting changes for every user and application of this integration."))
		}
	}
}

// checkClientKind compares OAUTH_CLIENT, which ALTER cannot change, with what the named application needs.
func (j *judge) checkClientKind() {
	wanted := j.App.Settings()
	has, needs := j.Live.Settings.Client(), wanted.Client()
	if has == needs || j.Live.BuiltIn() && needs == model.Custom {
		return
	}
	j.fail(idApplication, "%s needs another kind of integration: one with OAUTH_CLIENT = %s. %s has OAUTH_CLIENT = %s.", j.App.Name, needs, j.Integration, has).
		because(j.App.Name + " needs another kind of integration").
		fix("Keep " + j.Integration.String() + " as it is, and create a separate integration.").Command = "snowauth --app " + j.App.ID + string(j.Via)
}
