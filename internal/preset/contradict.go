package preset

import (
	"fmt"
	"strings"

	"snowauth/model"
)

// Uses reports whether the integration's redirect URI is one of this application's, on any host that it can have.
func (a *App) Uses(in model.Integration) bool {
	uri, _ := in.Value(model.RedirectURI).(model.URI)
	return a != Other && uri != "" && (a.AsksHost() && a.HostOf(string(uri)) != "" || recogniseURI(uri).App == a)
}

// Contradictions warns of each setting that is not what the preset states. A lifetime is the administrator's to choose.
func (a *App) Contradictions(in model.Integration) []model.Problem {
	var found []model.Problem
	stated := a.Settings()
	for _, p := range model.Clauses() {
		wanted := stated.Stated(p)
		_, isLifetime := wanted.(model.Seconds)
		_, isInvalid := in.Stated(p).(model.Invalid)
		if wanted == nil || isLifetime || isInvalid || p == model.RedirectURI || model.Equal(wanted, in.Value(p)) {
			continue
		}
		found = append(found, model.Problem{
			Severity: model.Warning, Property: p, Suggestion: &model.Suggestion{Property: p, Value: wanted},
			Message: fmt.Sprintf("%s expects %s = %s, and the statement has %s.", a.Name, p.Keyword(), strings.ToUpper(wanted.String()), strings.ToUpper(in.Value(p).String())),
			Fix:     "Keep your answer only if the settings of " + a.Name + " ask for it.",
		})
	}
	isForeign := a.Redirect != "" || For(in) != Other && !in.IsTableau() && For(in) != a
	if uri := in.Value(model.RedirectURI); isForeign && !model.IsEmpty(uri) && !a.Uses(in) {
		found = append(found, model.Problem{
			Severity: model.Warning, Property: model.RedirectURI,
			Message: "The redirect URI is not one that " + a.Name + " is known to use.",
			Fix:     "Compare it with the one that " + a.Name + " shows. Sign-in fails unless they match exactly.",
		})
	}
	return found
}
