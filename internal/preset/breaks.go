package preset

import (
	"slices"
	"strings"
	"sync"

	"snowauth/assets"
	"snowauth/model"
)

// A breakage is a setting that an application does not survive.
type breakage struct {
	Flag, Value, Message, Fix string
	Certain                   bool
}

// mend returns the value that takes the breakage away, or nil if in is free of it.
func (b breakage) mend(in model.Integration) model.Value {
	p := property(b.Flag)
	roles := in.Roles(p)
	if i := slices.Index(roles, model.Ident(b.Value)); i >= 0 {
		return slices.Delete(slices.Clone(roles), i, i+1)
	}
	if model.Equal(in.Value(p), p.Parse(b.Value)) {
		return p.Default()
	}
	return nil
}

// breakages are those of every application. Only their lines are decoded: the
// whole file would add a third to the time that snowauth sql takes.
var breakages = sync.OnceValue(func() (found []breakage) {
	var entries strings.Builder
	for line := range strings.Lines(assets.Apps) {
		if strings.HasPrefix(line, "breaks = ") {
			entries.WriteString("[[app]]\n" + line)
		}
	}
	for _, app := range decode(entries.String()) {
		found = append(found, app.Breaks...)
	}
	return found
})

// suspects are the applications that fit, if a setting could break any application at all.
func suspects(in model.Integration) []Match {
	if !slices.ContainsFunc(breakages(), func(b breakage) bool { return b.mend(in) != nil }) {
		return nil
	}
	return matches(in)
}

// Breaks lists the settings that the application does not survive, each with
// its Suggestion. One is an Error only if both the match and the failure are certain.
func (m Match) Breaks(in model.Integration) []model.Problem {
	var problems []model.Problem
	for _, b := range m.App.Breaks {
		mended := b.mend(in)
		if mended == nil {
			continue
		}
		p := property(b.Flag)
		problem := model.Problem{
			Severity: model.Warning, Property: p, Message: b.Message, Fix: b.Fix,
			Suggestion: &model.Suggestion{Property: p, Value: mended},
		}
		switch {
		case !m.Sure:
			problem.Message = "If this is " + m.App.Name + ", as its redirect URI suggests: " + b.Message
		case b.Certain:
			problem.Severity = model.Error
		}
		problems = append(problems, problem)
	}
	return problems
}

// Breaks is Match.Breaks for every application that is recognised: with
// alternate redirect URIs, one integration can serve several.
func Breaks(in model.Integration) []model.Problem {
	var problems []model.Problem
	for _, m := range suspects(in) {
		problems = append(problems, m.Breaks(in)...)
	}
	return problems
}

// Problems warns of the settings that do not suit this application, or any
// other that is recognised from them. None is an Error: Snowflake accepts them.
func (a *App) Problems(in model.Integration) []model.Problem {
	problems := Match{App: a, Sure: true}.Breaks(in)
	for _, m := range suspects(in) {
		if m.App != a {
			problems = append(problems, m.Breaks(in)...)
		}
	}
	for i := range problems {
		problems[i].Severity = model.Warning
		if problems[i].Property == model.BlockedRoles { // whoever blocked the role meant to
			problems[i].Suggestion = nil
		}
	}
	return problems
}
