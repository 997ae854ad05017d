package ui

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"snowauth/internal/fault"
	"snowauth/internal/knownerror"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/internal/verify"
	"snowauth/model"
	"snowauth/ui/internal/screen"
)

// otherID stands for preset.Other among the options.
const otherID = "other"

func appID(app *preset.App) string { return cmp.Or(app.ID, otherID) }

func appByID(id string) *preset.App { return cmp.Or(preset.ByID(id), preset.Other) }

// These options appear only when a search calls for them.
const (
	explainErrorID = "explain-error"
	noUserID       = "no-user"
)

// appOptions lists the presets, with preset.Other after the top ones.
func (f *form) appOptions() []screen.Option {
	apps := slices.Clone(preset.All())
	afterTop := slices.IndexFunc(apps, func(a *preset.App) bool { return !a.Top })
	var options []screen.Option
	for _, app := range slices.Insert(apps, afterTop, preset.Other) {
		options = append(options, f.appOption(app))
	}
	return append(options,
		screen.Option{
			Value: explainErrorID, Label: "Explain this error message", Detail: "This is one of Snowflake's errors. Press Enter to see its likely causes.",
			Unlisted: true, Accepts: isKnownError,
		},
		screen.Option{Value: noUserID, Label: "A service or job with no user", Unlisted: true, Accepts: hasNoUser},
	)
}

func (f *form) appOption(app *preset.App) screen.Option {
	o := screen.Option{
		Value: appID(app), Label: app.Name, Detail: app.Note, Hidden: !app.Top,
		Aliases: app.Aliases, Keywords: app.Keywords, Later: app.Later,
	}
	switch {
	case app.External:
		o.Aside = "External OAuth"
	case app.MCP:
		o.Keywords = append([]string{"MCP client", "MCP server"}, o.Keywords...)
	}
	if !f.groupsApplications() {
		return o
	}
	if group := app.Group(); group != nil {
		o.PartOf = group.ID
	}
	if app == preset.Other {
		o.Accepts = func(search string) bool { return !isKnownError(search) && !hasNoUser(search) }
	}
	return o
}

var errNoUser = fault.New("Snowflake OAuth needs a person to sign in with a browser. It has no client credentials flow",
	"For a service or job, use a key pair, a programmatic access token or External OAuth. snowauth does not set these up.")

// hasNoUser reports whether a search describes a program that signs in by itself.
func hasNoUser(search string) bool {
	phrases := []string{"serviceaccount", "serviceuser", "serviceprincipal", "clientcredential", "machinetomachine", "servertoserver", "m2m", "headless", "unattended"}
	return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(text.Fold(search), phrase) })
}

func isKnownError(typed string) bool { return knownerror.Find(typed) != nil }

// explainError shows an error's causes on a page. For a pipe, which does not
// meet that page, it returns the causes, to be shown above the question.
func (f *form) explainError(message string) (intro []report.Block, err error) {
	body := verify.Unconnected(verify.Request{Reported: verify.Explain(message)}).Answer("")
	if !f.meets("error") {
		return body, nil
	}
	key, err := f.present(&screen.Page{ID: "error", Body: body, Actions: []screen.Action{quitAction, backAction}, Fallback: screen.KeyQuit})
	switch key {
	case screen.KeyQuit:
		f.explained = body
		return nil, errQuit
	case screen.KeyBack:
		return nil, nil
	}
	return nil, err
}

func (f *form) askApplication(q *question) error {
	d := f.draft
	p := f.prompt(q, q.step)
	p.Options = f.appOptions()
	p.Searchable = true
	p.First = true
	p.IsDocument = isSource
	p.Validate = d.validateApp
	if current := cmp.Or(d.app, f.namedApp); current != nil {
		p.Answer = appID(current)
		if group := current.Group(); group != nil && f.groupsApplications() {
			p.Answer = group.ID
		}
	}
	bad, invalid := d.given.Stated(model.Client).(model.Invalid)
	if invalid && d.app == nil {
		p.Intro = []report.Block{report.Say(report.Error, model.Client.Keyword()+": "+bad.Message)}
	}
	for {
		id, err := f.ask(p)
		if err != nil {
			return err
		}
		app := appByID(id)
		switch {
		case p.Document != "":
			p.Intro, err = f.takePaste(p.Document)
		case id == explainErrorID:
			p.Intro, err = f.explainError(p.Unmatched)
			p.Answer = ""
		case len(app.Variants) == 0:
			f.chooseApp(app, p.Unmatched)
			return nil
		default:
			if err := f.askVariant(app); !errors.Is(err, errBack) {
				return err
			}
		}
		if err != nil {
			return err
		}
	}
}

func (f *form) chooseApp(app *preset.App, searched string) {
	d := f.draft
	carried := f.carriedOver(d, app)
	d.chooseApp(app, searched)
	d.given = carried.With(d.given)
}

// nameFor makes a name from what an application was called, or gives "" if that is no few plain words.
func nameFor(called string) model.Ident {
	const maxWords, maxLength = 5, 60
	isOdd := func(r rune) bool { return !text.IsAlphanumeric(r) && !strings.ContainsRune(" -_.", r) }
	parts := slices.DeleteFunc(text.Words(called), func(word string) bool { return word == "oauth" })
	if len(parts) == 0 || len(parts) > maxWords || len(called) > maxLength || strings.ContainsFunc(called, isOdd) {
		return ""
	}
	name, _ := model.Name.Parse(strings.Join(parts, "_") + "_OAUTH").(model.Ident)
	return name
}

func (f *form) askVariant(group *preset.App) error {
	d := f.draft
	p := &screen.Prompt{
		ID: "variant", Rail: d.rail(stepApplication), Title: group.Name + ": which do you have?", Help: "Each needs a different kind of integration.",
		Previews: true, Validate: d.validateApp,
	}
	for _, variant := range group.Variants {
		p.Options = append(p.Options, screen.Option{Value: variant.App, Label: variant.Label, Detail: preset.ByID(variant.App).Note})
	}
	if d.app != nil {
		p.Answer = d.app.ID
	}
	id, err := f.ask(p)
	if err != nil {
		return err
	}
	f.chooseApp(preset.ByID(id), "")
	return nil
}

func (d *draft) validateApp(id string) screen.Feedback {
	if id == noUserID {
		return refuse(errNoUser)
	}
	app := appByID(id)
	if app.External {
		_, err := preset.Find(id)
		feedback := refuse(err)
		feedback.Preview = d.preview(noProperty)
		return feedback
	}
	if len(app.Variants) > 0 {
		app = preset.ByID(app.Variants[0].App)
	}
	tried := d.clone()
	tried.chooseApp(app, "")
	return screen.Feedback{Preview: tried.preview(model.Client)}
}

func (f *form) askHost(q *question) error {
	d := f.draft
	p := f.prompt(q, q.step)
	p.Title = "What is the host of your " + d.app.Name + "?"
	if d.app.AsksPort() {
		p.Title = "Which port should " + d.app.Name + " listen on?"
	}
	p.Example = d.app.HostExample
	p.Fallback = d.app.HostDefault
	p.Kind = screen.URIText
	in := d.result()
	if host := d.app.HostOf(in.Value(model.RedirectURI).String()); host != d.app.HostDefault {
		p.Answer = host
	}
	if p.Answer == "" && p.Fallback == "" {
		p.Help += " Leave this empty to enter the whole URI yourself."
	}
	shown := p.Answer
	d.mark(q)
	p.Validate = func(host string) screen.Feedback {
		tried := d.clone()
		feedback := refuse(tried.recordHost(host, shown))
		feedback.Preview = tried.preview(model.RedirectURI)
		in := tried.result()
		uris := in.RedirectURIs()
		if !feedback.Refuses() && len(uris) > 0 {
			feedback.Note = "Redirect URI: " + string(uris[0])
		}
		return feedback
	}
	host, err := f.ask(p)
	_ = d.recordHost(host, shown) // An invalid host gets here only when the user goes back, and is then dropped.
	if err != nil {
		d.dropWrongAnswer(q)
	}
	return err
}

// recordHost makes the redirect URI from host, unless that was left as shown.
func (d *draft) recordHost(host, shown string) error {
	if host == shown {
		return nil
	}
	host = cmp.Or(host, d.app.HostDefault)
	if host == "" {
		return nil
	}
	uri, err := d.app.RedirectFor(host)
	if err != nil {
		return err
	}
	d.answer(model.RedirectURI, uri)
	return nil
}
