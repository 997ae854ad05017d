package ui

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"

	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
)

// begin fills the draft from what was given, and starts connecting if an account was named.
func (w *wizard) begin() error {
	d := &w.draft
	d.uris = map[*preset.App]model.Value{}
	if len(w.Given) == 1 {
		d.given = w.Given[0]
	}
	if err := w.connectEarly(); err != nil {
		return err
	}
	if len(w.Given) > 1 {
		if err := w.askStatement(); err != nil {
			return err
		}
	}
	var proposed model.Integration
	if w.App != nil && len(w.App.Variants) == 0 {
		proposed = w.App.Settings()
	}
	switch client := d.given.Client(); {
	case w.Edit != "":
		return w.edit(w.Edit, d.given)
	case proposed.Client() != "" && cmp.Or(client, proposed.Client()) == proposed.Client():
		d.app, d.base = w.App, proposed
	case client != "":
		// The client alone says nothing more, so the preset lends its questions and no settings.
		if d.app = preset.Other; client != model.Custom {
			d.app = preset.For(d.given)
		}
		d.base.Set(model.Client, client)
	}
	return nil
}

// edit starts over from an integration's live settings.
func (w *wizard) edit(name model.Ident, given model.Integration) error {
	a, err := w.account()
	if errors.Is(err, errBack) {
		return context.Canceled
	} else if err != nil {
		return err
	}
	return w.wait("Reading "+name.String(), "", func(ctx context.Context) error {
		live, _, err := a.Find(ctx, name)
		if err == nil {
			w.draft = draft{app: preset.For(live.Settings), live: live, base: live.Settings, given: given}
		}
		return err
	})
}

func (w *wizard) askStatement() error {
	p := &prompt{title: "The file has several statements. Which one?", help: "The others are left as they are."}
	for i, in := range w.Given {
		name := "(no name)"
		if v := in.Stated(model.Name); v != nil {
			name = text.Excerpt(v.String())
		}
		p.options = append(p.options, option{value: strconv.Itoa(i), label: name, aside: string(in.Client())})
	}
	for {
		p.back = false
		answer, err := w.ask(p)
		if !errors.Is(err, errBack) {
			i, _ := strconv.Atoi(answer)
			w.draft.given = w.Given[i]
			return err
		}
	}
}

// otherID stands for preset.Other among the options.
const otherID = "other"

func appOption(app *preset.App) option {
	o := option{value: cmp.Or(app.ID, otherID), label: app.Name, detail: app.Note, hidden: !app.Top, lastResort: app == preset.Other}
	if app.External {
		o.aside = "External OAuth"
	}
	return o
}

func (w *wizard) askApplication(q *question) error {
	d := &w.draft
	apps := preset.All()
	apps = slices.Insert(slices.Clone(apps), slices.IndexFunc(apps, func(a *preset.App) bool { return !a.Top }), preset.Other)
	current := cmp.Or(d.app, w.App)
	for {
		p := &prompt{step: q.step, title: q.title, help: q.help, searchable: true, previews: true, judge: w.judgeApp}
		if bad, ok := d.given.Stated(model.Client).(model.Invalid); ok && d.app == nil {
			p.intro = []report.Block{{Tone: report.Error, Text: model.Client.Keyword() + ": " + bad.Message}}
		}
		for _, app := range apps {
			p.options = append(p.options, appOption(app))
			if app == current {
				p.answer = appOption(app).value
			}
		}
		id, err := w.ask(p)
		if err != nil {
			return err
		}
		if current = cmp.Or(preset.ByID(id), preset.Other); len(current.Variants) == 0 {
			d.chooseApp(current)
			return nil
		}
		if err := w.askVariant(current); !errors.Is(err, errBack) {
			return err
		}
	}
}

func (w *wizard) askVariant(group *preset.App) error {
	p := &prompt{step: stepApplication, title: group.Name + ": which do you have?", help: "They need different kinds of integration.", previews: true, judge: w.judgeApp}
	for _, variant := range group.Variants {
		p.options = append(p.options, option{value: variant.App, label: variant.Label, detail: preset.ByID(variant.App).Note})
	}
	if w.draft.app != nil {
		p.answer = w.draft.app.ID
	}
	id, err := w.ask(p)
	if err == nil {
		w.draft.chooseApp(preset.ByID(id))
	}
	return err
}

func (w *wizard) judgeApp(id string) verdict {
	app := cmp.Or(preset.ByID(id), preset.Other)
	if app.External {
		_, err := preset.Find(id)
		return verdict{problems: asProblem(err), preview: w.draft.statements()}
	}
	if len(app.Variants) > 0 {
		app = preset.ByID(app.Variants[0].App)
	}
	trial := w.draft
	trial.uris = map[*preset.App]model.Value{app: w.draft.uris[app]}
	trial.chooseApp(app)
	return verdict{preview: trial.statements(), marked: model.Client}
}

// asProblem puts an error under a field.
func asProblem(err error) []model.Problem {
	if err == nil {
		return nil
	}
	block := report.Failure(err)
	return []model.Problem{{Severity: model.Error, Message: block.Text, Fix: block.Fix}}
}

func (w *wizard) askHost(q *question) error {
	d := &w.draft
	in := d.result()
	p := &prompt{step: q.step, title: "What is the host of your " + d.app.Name + "?", help: q.help, example: d.app.HostExample, fallback: d.app.HostDefault, kind: uriText, previews: true}
	if host := d.app.HostOf(in.Value(model.RedirectURI).String()); host != d.app.HostDefault {
		p.answer = host
	}
	shown := p.answer
	record := func(d *draft, host string) error {
		if host == shown || cmp.Or(host, d.app.HostDefault) == "" {
			return nil
		}
		uri, err := d.app.RedirectFor(cmp.Or(host, d.app.HostDefault))
		if err == nil {
			d.answer(model.RedirectURI, uri)
		}
		return err
	}
	p.judge = func(host string) verdict {
		trial := *d
		v := verdict{problems: asProblem(record(&trial, host)), marked: model.RedirectURI, preview: trial.statements()}
		if in := trial.result(); v.problems == nil && len(in.RedirectURIs()) > 0 {
			v.note = "Redirect URI: " + string(in.RedirectURIs()[0])
		}
		return v
	}
	host, err := w.ask(p)
	_ = record(d, host) // a bad host gets here only on the way back, and changes nothing
	return err
}
