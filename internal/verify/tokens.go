package verify

import (
	"slices"

	"snowauth/internal/explain"
	"snowauth/model"
)

func (j *judge) notePeriod() {
	settings := &j.Live.Settings
	issues := settings.Is(model.IssueRefreshTokens)
	if !j.knows(model.IssueRefreshTokens) || issues && !j.knows(model.RefreshTokenValidity) {
		return
	}
	short := explain.Every(settings.Value(model.AccessTokenValidity))
	scopeDecides := issues && j.SignIn != nil && (settings.Client() == model.Custom || j.Live.BuiltIn())
	switch {
	case slices.ContainsFunc(j.findings, func(f *Finding) bool { return f.failed() && f.way == singleUse }):
		j.routine(idPeriod, "Refresh tokens do not keep users signed in while they are single-use.")
	case !issues:
		j.note(idPeriod, "The integration issues no refresh tokens. %s", explain.SignInAgain(settings.SignInPeriod())).in(noRefresh)
	case !scopeDecides || j.SignIn.scope().refresh:
		j.routine(idPeriod, "%s", explain.SignInAgain(settings.SignInPeriod()))
	case j.SignIn.scope().allRoles: // Snowflake does not say what this scope does about refresh tokens
		j.note(idPeriod, "The scope lacks refresh_token, so users may have to sign in again every %s.", short).in(noRefresh)
	default:
		j.note(idPeriod, "The scope lacks refresh_token, so users sign in again every %s.", short).in(noRefresh).
			fix("Add refresh_token to the application's scope. Users then sign in again only every " + explain.Every(settings.SignInPeriod()) + ".")
	}
}
