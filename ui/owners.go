package ui

import (
	"cmp"
	"slices"

	"snowauth/internal/account"
	"snowauth/internal/preset"
	"snowauth/model"
)

// Each answer has an owner, and goes when its owner changes:
//
//   - The application owns appProperties. draft.chooseApp puts them aside, and restores them.
//   - The account owns signInAnswers and the live settings. See connector.useAccount and wizard.followAccount.
//   - The integration owns the rest of the draft. wizard.open replaces it.
//   - The run owns the ending, which is never reset.

// appProperties describe the application's own software, so they are wrong for any other.
var appProperties = []model.Property{
	model.ClientType, model.RedirectURI, model.AlternateRedirectURIs, model.AllowNonTLSRedirectURI,
	model.EnforcePKCE, model.SingleUseRefreshTokens, model.RSAPublicKey, model.RSAPublicKey2, model.IsAgentic,
}

// appAnswers is the part of a draft that an application owns.
type appAnswers struct {
	base, given, answers model.Integration
	alternatesTyped      bool
}

// inferApp skips the first question if flags or a file have settled the application. named is the preset of --app, or nil.
func (d *draft) inferApp(named *preset.App) {
	client := d.given.Client()
	if named != nil && len(named.Variants) == 0 {
		settings := named.Settings()
		if client == "" || client == settings.Client() {
			d.app, d.base = named, settings
			return
		}
	}
	if client == "" {
		return
	}
	// The user gave a client but no matching preset, so no preset's settings are added to theirs.
	d.base.Set(model.Client, client)
	d.app = preset.Other
	if client != model.Custom {
		d.app = preset.For(d.given)
	}
}

// suggestedName is the name that Enter takes.
func (d *draft) suggestedName() model.Ident {
	if d.app != preset.Other {
		return d.app.SuggestedName()
	}
	return cmp.Or(nameFor(d.searched), d.app.SuggestedName())
}

// chooseApp makes app's preset the base layer. searched is what the user called it, if no preset has that name.
func (d *draft) chooseApp(app *preset.App, searched string) {
	previous, in := d.app, d.result()
	hadSuggestedName := previous != nil && d.answers.Name() == d.suggestedName()
	d.app = app
	d.searched = cmp.Or(searched, d.searched)
	if hadSuggestedName { // A name that the user only accepted follows the application.
		d.answers.Set(model.Name, d.suggestedName())
	}
	if app == previous {
		return
	}
	_, comesBack := d.putAside[app]
	// Answers that came before any application are about the first. So are those whose redirect URI was this application's all along.
	if sameApplication := previous == nil || previous == preset.Other && !comesBack && app.Uses(in); sameApplication {
		d.base = app.Settings()
	} else {
		d.putAside[previous] = d.swapAppAnswers(d.answersOf(app))
	}
	d.answers.Set(model.Client, d.base.Client())
}

// answersOf takes back what was put aside for app, or else gives a fresh start.
func (d *draft) answersOf(app *preset.App) appAnswers {
	earlier, found := d.putAside[app]
	if !found {
		return appAnswers{base: app.Settings()}
	}
	delete(d.putAside, app)
	return earlier
}

func (d *draft) swapAppAnswers(next appAnswers) (previous appAnswers) {
	previous = appAnswers{base: d.base, alternatesTyped: d.alternatesTyped}
	for _, p := range appProperties {
		previous.given.Set(p, d.given.Stated(p))
		previous.answers.Set(p, d.answers.Stated(p))
		d.given.Set(p, next.given.Stated(p))
		d.answers.Set(p, next.answers.Stated(p))
	}
	d.base, d.alternatesTyped = next.base, next.alternatesTyped
	d.lastFix, d.lastValid = nil, checkpoint{}
	return previous
}

// open turns to another integration.
func (w *wizard) open(next *draft) { *w.draft = *next }

// followAccount moves an edit to the account that the session is now in, and reports whether that is another one.
func (w *wizard) followAccount(a *account.Account) (moved bool, err error) {
	d := w.draft
	if !d.editing() || d.liveIn == a.Address {
		return false, nil
	}
	before := d.base
	if err := w.reload(a); err != nil {
		w.connector.startOver()
		return false, err
	}
	if w.reviewsAnotherAccount() {
		d.rebaseLists(before)
	}
	return true, nil
}

// rebaseLists keeps what the user added to a list or took from it, and drops what the list only had from the earlier account.
func (d *draft) rebaseLists(before model.Integration) {
	for _, p := range model.Clauses() {
		if d.answers.Stated(p) == nil || d.given.Stated(p) != nil {
			continue
		}
		switch was := before.Value(p).(type) {
		case model.Idents:
			d.answers.Set(p, rebased(was, d.answers.Value(p), d.base.Value(p)))
		case model.URIs:
			d.answers.Set(p, rebased(was, d.answers.Value(p), d.base.Value(p)))
		}
	}
}

// rebased makes to another list the change that led from was to answer.
func rebased[L interface {
	~[]E
	model.Value
}, E comparable](was L, answer, other model.Value) L {
	wanted, _ := answer.(L)
	list, _ := other.(L)
	list = slices.DeleteFunc(slices.Clone(list), func(item E) bool { return slices.Contains(was, item) && !slices.Contains(wanted, item) })
	for _, item := range wanted {
		if !slices.Contains(was, item) && !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}
