package ui

import (
	"cmp"
	"maps"
	"slices"

	"snowauth/internal/account"
	"snowauth/internal/cmdline"
	"snowauth/internal/connection"
	"snowauth/internal/explain"
	"snowauth/internal/prefill"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/model"
	"snowauth/sqlgen"
)

// A draft holds all that belongs to one integration, and is replaced whole when the user turns to another.
// The answers so far are in three layers. A higher layer wins where it states a property.
// It keeps the answers that no longer apply, in case the user goes back, and result leaves them out.
type draft struct {
	// base is the lowest layer: the preset's settings, or in an edit the live ones.
	base model.Integration
	// given is what flags and a file stated.
	given model.Integration
	// answers is the highest layer: what the user answered.
	answers model.Integration

	app *preset.App // nil until chosen
	// searched is what the user called an application that has no preset, or "".
	searched string
	// putAside has the answers of each application that was chosen earlier.
	putAside map[*preset.App]appAnswers
	// alternatesTyped says that alternate redirect URIs were given at the Redirect step.
	alternatesTyped bool

	// live is the integration being edited, or nil. It was read from the account at liveIn, which liveVia reaches.
	live    *account.Integration
	liveIn  connection.Address
	liveVia cmdline.Via
	// source is the statement that given came from, if any. remarks are on its file, for Review.
	source  prefill.Create
	remarks []report.Block

	progress
}

// progress is how far the user has come with one integration.
type progress struct {
	// reviewed says that there has been a whole statement, from a file, an account or Review. Enter should
	// add nothing to it, so from then on a question no longer starts on its advised option.
	reviewed bool
	// unanswered is the index of the furthest question that is still waiting for its first answer, or noQuestion.
	unanswered int
	seen       map[*question]bool
	// lastFix is the suggestion that the last question took into its field, or nil.
	lastFix *model.Suggestion
	// lastValid is what going back restores in place of a wrong answer.
	lastValid checkpoint
	// tookScript says that the last thing copied at Review was the Snowsight script.
	tookScript bool
}

const noQuestion = -1

func newDraft() *draft {
	return &draft{putAside: map[*preset.App]appAnswers{}, progress: progress{unanswered: noQuestion, seen: map[*question]bool{}}}
}

// clone returns a copy on which an answer can be tried.
func (d *draft) clone() *draft {
	copied := *d
	copied.putAside = maps.Clone(d.putAside)
	return &copied
}

func (d *draft) editing() bool { return d.live != nil }

// fromPreset reports whether a new integration starts from a preset.
func (d *draft) fromPreset() bool { return d.app != nil && d.app != preset.Other && !d.editing() }

// application returns the preset that was chosen, or else the one that is recognised from the redirect URI.
func (d *draft) application() *preset.App {
	if d.app != preset.Other {
		return d.app
	}
	return preset.For(d.result())
}

// touched reports whether a flag, a file or the user has stated p.
func (d *draft) touched(p model.Property) bool {
	return d.given.Stated(p) != nil || d.answers.Stated(p) != nil
}

// answer records v. Snowflake's default is recorded as Cleared, which keeps the statement short,
// unless it has to override a flag, file or preset.
func (d *draft) answer(p model.Property, v model.Value) {
	overrides := !model.IsEmpty(d.base.Stated(p)) || !model.IsEmpty(d.given.Stated(p))
	if model.Equal(v, p.Default()) && !overrides && p.HasSureDefault(d.base.Client()) {
		v = model.Cleared{}
	}
	d.answers.Set(p, v)
}

// result is the integration that the three layers make, without the answers that no longer apply.
func (d *draft) result() model.Integration {
	in := d.base.With(d.given)
	in = in.With(d.answers)
	for _, p := range model.Clauses() {
		if !p.AppliesTo(in.Client()) {
			in.Set(p, nil)
		}
	}
	original := d.original()
	if in.IsTableau() && !original.IsTableau() {
		in.Set(model.RedirectURI, nil)
	}
	if !in.Is(model.IssueRefreshTokens) {
		d.ignoreAnswer(&in, model.RefreshTokenValidity)
	}
	if in.Value(model.ClientType) == model.Public {
		d.ignoreAnswer(&in, model.PreAuthorizedRoles)
	}
	if d.answers.Is(model.AllowNonTLSRedirectURI) && !lacksTLS(in.RedirectURIs()) {
		in.Set(model.AllowNonTLSRedirectURI, original.Stated(model.AllowNonTLSRedirectURI))
	}
	return in
}

// original is what the user brought to the wizard: flags and file, and in an edit the live settings under them.
func (d *draft) original() model.Integration {
	if d.editing() {
		return d.base.With(d.given)
	}
	return d.given
}

// ignoreAnswer takes p back to its original value, because another answer has made its question pointless.
func (d *draft) ignoreAnswer(in *model.Integration, p model.Property) {
	switch {
	case !model.IsEmpty(d.given.Stated(p)): // The question is still asked, so that the user can remove what a flag or file stated.
	case d.editing() && model.IsEmpty(in.Stated(p)): // Clearing a live setting is a change that the user asked for.
	default:
		original := d.original()
		in.Set(p, original.Stated(p))
	}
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

// isUnchanged reports whether an edit has nothing to run, and no wrong answer either.
func (d *draft) isUnchanged() bool { return len(d.statements()) == 0 && !model.HasErrors(d.problems()) }

// runnable reports whether there is a statement, and nothing wrong with it.
func (d *draft) runnable() bool { return len(d.statements()) > 0 && !model.HasErrors(d.problems()) }

func (d *draft) problems() []model.Problem {
	in := d.result()
	if d.editing() { // No application was named, so it is recognised from the settings.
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

// leftOut lists what a flag or file stated, and the statement does not have because of the application that was chosen.
func (d *draft) leftOut() []model.Property {
	in, given := d.result(), d.given
	for _, earlier := range d.putAside {
		given = given.With(earlier.given)
	}
	return slices.DeleteFunc(model.Clauses(), func(p model.Property) bool {
		isKept := in.Stated(p) != nil && (d.given.Stated(p) != nil || model.Equal(in.Stated(p), given.Stated(p)))
		return model.IsEmpty(given.Stated(p)) || isKept
	})
}
