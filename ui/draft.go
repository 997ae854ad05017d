package ui

import (
	"cmp"
	"slices"

	"snowauth/internal/account"
	"snowauth/internal/explain"
	"snowauth/internal/prefill"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/model"
	"snowauth/sqlgen"
)

// A draft is the answers so far, in layers. It keeps the answers that no
// longer apply, and result leaves them out. A copy can be changed freely, to
// try an answer.
type draft struct {
	app *preset.App // nil until chosen
	// searched is what the user called an application that has no preset, or "".
	searched string
	// live is the integration being edited, or nil.
	live *account.Integration

	// From the bottom: the preset or the live settings, then flags and file, then the user.
	base, given, answers model.Integration
	// source is the statement that given came from, if any.
	source prefill.Create
	// alternatesTyped says that alternate redirect URIs were given at the Redirect step.
	alternatesTyped bool
	// lastFix is the suggestion that the last question took into its field, or nil.
	lastFix *model.Suggestion
	// uris remembers each application's redirect URI while another is chosen.
	uris map[*preset.App]model.Value
}

func newDraft() *draft { return &draft{uris: map[*preset.App]model.Value{}} }

func (d *draft) editing() bool { return d.live != nil }

// fromPreset reports whether a preset speaks for the custom client.
func (d *draft) fromPreset() bool { return d.app != nil && d.app != preset.Other && !d.editing() }

// served is the application that was chosen, or else the one that the redirect URI gives away.
func (d *draft) served() *preset.App {
	if d.app != preset.Other {
		return d.app
	}
	return preset.For(d.result())
}

// touched reports whether a flag, a file or the user has spoken of p.
func (d *draft) touched(p model.Property) bool {
	return d.given.Stated(p) != nil || d.answers.Stated(p) != nil
}

// inferApp takes the application from the preset that was named, if any, or from the given client.
func (d *draft) inferApp(named *preset.App) {
	var proposed model.Integration
	if named != nil && len(named.Variants) == 0 {
		proposed = named.Settings()
	}
	client := cmp.Or(d.given.Client(), proposed.Client())
	switch client {
	case "": // it will be asked
	case proposed.Client():
		d.app = named
		d.base = proposed
	case model.Custom:
		d.app = preset.Other
		d.base.Set(model.Client, client)
	default: // the client alone says nothing more, so its preset lends questions and no settings
		d.app = preset.For(d.given)
		d.base.Set(model.Client, client)
	}
}

// suggestedName is the name that Enter takes.
func (d *draft) suggestedName() model.Ident {
	if d.app != preset.Other {
		return d.app.SuggestedName()
	}
	return cmp.Or(nameFor(d.searched), d.app.SuggestedName())
}

// chooseApp puts another preset under the answers.
// searched is what the user called it, if no preset has that name.
func (d *draft) chooseApp(app *preset.App, searched string) {
	old := d.app
	keptSuggestion := old != nil && d.answers.Name() == d.suggestedName()
	d.app = app
	d.searched = cmp.Or(searched, d.searched)
	if keptSuggestion {
		d.answers.Set(model.Name, d.suggestedName())
	}
	if old == app {
		return
	}
	d.base = app.Settings()
	d.answers.Set(model.Client, d.base.Client())
	if old == nil {
		return
	}
	// A URI that was typed whole goes along, unless the new application has its own.
	uri := cmp.Or(d.answers.Stated(model.RedirectURI), d.given.Stated(model.RedirectURI))
	d.given.Set(model.RedirectURI, nil)
	d.uris[old] = uri
	typedWhole := old.Redirect == ""
	hasItsOwn := d.base.Stated(model.RedirectURI) != nil || d.uris[app] != nil
	if hasItsOwn || !typedWhole {
		uri = d.uris[app]
	}
	d.answers.Set(model.RedirectURI, uri)
}

// answer records v. An answer that is Snowflake's default is still an answer,
// but it is written only where a flag, file or preset had stated the property.
func (d *draft) answer(p model.Property, v model.Value) {
	unstated := model.IsEmpty(d.base.Stated(p)) && model.IsEmpty(d.given.Stated(p))
	goesWithoutSaying := model.Equal(v, p.Default()) && !d.defaultIsUnsure(p)
	if unstated && goesWithoutSaying {
		v = model.Cleared{}
	}
	d.answers.Set(p, v)
}

// defaultIsUnsure reports whether p's default has changed or is disputed, and so is safer written out.
func (d *draft) defaultIsUnsure(p model.Property) bool {
	if p == model.RefreshTokenValidity {
		return d.base.Client() == model.TableauDesktop
	}
	return p == model.Enabled
}

// result is the integration as it would be.
func (d *draft) result() model.Integration {
	in := d.base.With(d.given)
	fixed := d.given // what stays although its question is no longer asked
	if d.editing() {
		fixed = in
	}
	in = in.With(d.answers)
	for _, p := range model.Clauses() {
		if !p.AppliesTo(in.Client()) {
			in.Set(p, nil)
		}
	}
	withdraw := func(p model.Property) {
		emptiedInEdit := d.editing() && model.IsEmpty(in.Stated(p))
		if model.IsEmpty(d.given.Stated(p)) && !emptiedInEdit {
			in.Set(p, fixed.Stated(p))
		}
	}
	if in.IsTableau() && !fixed.IsTableau() {
		in.Set(model.RedirectURI, nil)
	}
	if !in.Is(model.IssueRefreshTokens) {
		withdraw(model.RefreshTokenValidity)
	}
	if in.Value(model.ClientType) == model.Public {
		withdraw(model.PreAuthorizedRoles)
	}
	if !lacksTLS(in.RedirectURIs()) && d.answers.Is(model.AllowNonTLSRedirectURI) {
		in.Set(model.AllowNonTLSRedirectURI, fixed.Stated(model.AllowNonTLSRedirectURI))
	}
	return in
}

func lacksTLS(uris model.URIs) bool {
	return slices.ContainsFunc(uris, func(uri model.URI) bool { return !uri.UsesTLS() })
}

// stated is what to compare with an account. In an edit that is only what was touched.
func (d *draft) stated() model.Integration {
	in := d.result()
	for _, p := range model.Clauses() {
		if d.editing() && !d.touched(p) {
			in.Set(p, nil)
		}
	}
	return in
}

// changes lists what an edit would set.
func (d *draft) changes() []model.Change {
	want := d.stated()
	return slices.DeleteFunc(model.Diff(d.live.Settings, want), func(c model.Change) bool {
		_, invalid := want.Stated(c.Property).(model.Invalid)
		return invalid
	})
}

func (d *draft) statements() []sqlgen.Statement {
	if d.editing() {
		alterable := slices.DeleteFunc(d.changes(), func(c model.Change) bool { return c.Permanent })
		return sqlgen.Alter(d.base.Name(), alterable)
	}
	return []sqlgen.Statement{sqlgen.Create(d.result())}
}

// preview is the statements, with the line of one property marked.
func (d *draft) preview(marked model.Property) []report.Line {
	return explain.Preview(d.statements(), marked)
}

// runnable reports whether there is a statement, and nothing wrong with it.
func (d *draft) runnable() bool { return len(d.statements()) > 0 && !model.HasErrors(d.problems()) }

func (d *draft) problems() []model.Problem {
	in := d.result()
	if d.editing() { // nobody named the application, so the settings say which it is
		return append(d.editProblems(&in), preset.Other.Problems(in)...)
	}
	return append(in.Problems(), cmp.Or(d.app, preset.Other).Problems(in)...)
}

func (d *draft) editProblems(in *model.Integration) []model.Problem {
	problems := model.NewProblems(d.live.Settings, d.stated())
	for _, c := range d.changes() {
		reportedAsMissing := in.Requires(c.Property) && model.IsEmpty(c.To)
		if c.Permanent && !reportedAsMissing {
			problems = append(problems, model.Problem{
				Severity: model.Error, Property: c.Property, Message: "ALTER cannot make this change to " + c.Property.Keyword() + ".",
				Fix:        "Keep the current value, or replace the integration. " + explain.ReplacingCosts,
				Suggestion: &model.Suggestion{Property: c.Property, Value: c.From},
			})
		}
	}
	return problems
}

// leftOut lists what a flag or file stated that the chosen client does not take.
func (d *draft) leftOut() []model.Property {
	in := d.result()
	return slices.DeleteFunc(model.Clauses(), func(p model.Property) bool {
		return model.IsEmpty(d.given.Stated(p)) || in.Stated(p) != nil
	})
}
