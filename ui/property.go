package ui

import (
	"cmp"
	"slices"

	"snowauth/internal/input"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/internal/words"
	"snowauth/model"
)

// askProperty asks one question, and records the answer even on the way back.
func (w *wizard) askProperty(q *question, at step) error {
	d := &w.draft
	p := &prompt{step: at, title: q.title, help: q.help, options: q.options, example: q.example, previews: true}
	w.fitPrompt(p, q)
	shown := p.answer
	record := func(d *draft, answer string) { d.record(q, answer, answer == shown) }
	p.judge = func(answer string) verdict {
		trial := *d
		record(&trial, answer)
		in := trial.result()
		v := verdict{problems: trial.problemsOf(q), marked: q.property, note: note(q.property, &in)}
		if q.form == tlsForm {
			v.problems = nil // "no" leads back to the address
		}
		bad, invalid := in.Stated(q.property).(model.Invalid)
		v.forget = invalid && bad.Input == "" && !unfinishedKey(answer)
		v.offer = w.offerFor(v.problems, q.property, func() string {
			record(d, answer)
			return answer
		})
		if model.HasErrors(v.problems) && p.options == nil {
			trial.answers.Set(q.property, model.Invalid{}) // drawn as still wanted
			v.note = ""
		}
		v.preview = trial.statements()
		return v
	}
	answer, err := w.ask(p)
	if err == nil || answer != shown {
		record(d, answer)
	}
	if err == nil && q.form == tlsForm && answer == "false" {
		return errBack
	}
	return err
}

// record stores an answer. One that was left as shown keeps the value it
// showed, which may be more than a line of text can hold.
func (d *draft) record(q *question, answer string, untouched bool) {
	p, in := q.property, d.result()
	switch {
	case q.form == existingForm:
		d.answer(model.OrReplace, model.Bool(answer == model.OrReplace.Keyword()))
		d.answer(model.IfNotExists, model.Bool(answer == model.IfNotExists.Keyword()))
	case p == model.Name && answer == "":
		d.answer(p, d.app.SuggestedName())
	case untouched && q.form != tlsForm && (d.editing() || q.options == nil && in.Stated(p) != nil):
		if bad, ok := in.Stated(p).(model.Invalid); ok && bad.Input == "" {
			d.answer(p, model.Cleared{}) // nothing of it was kept, so the empty field is the answer
		}
	default:
		d.answer(p, input.Value(p, answer))
	}
}

func existing(in *model.Integration) string {
	switch {
	case in.Is(model.OrReplace):
		return model.OrReplace.Keyword()
	case in.Is(model.IfNotExists):
		return model.IfNotExists.Keyword()
	}
	return ""
}

// fitPrompt starts the prompt on the current answer, and suits it to the kind of value.
func (w *wizard) fitPrompt(p *prompt, q *question) {
	d := &w.draft
	in := d.result()
	stated := in.Stated(q.property)
	if stated != nil {
		p.answer = stated.String()
	}
	if bad, ok := stated.(model.Invalid); ok && (bad.Input == "" || q.options != nil) { // the field cannot show it
		p.intro = []report.Block{{Tone: report.Error, Text: bad.Message, Fix: bad.Fix}}
	}
	switch q.property.Default().(type) {
	case model.Seconds:
		p.fallback = q.property.Default().String()
	case model.Key:
		p.kind = keyText
	case model.URI:
		p.kind = uriText
	case model.URIs:
		p.kind = listText
	case model.Idents:
		p.kind, p.names = listText, w.names(false)
	}
	switch {
	case q.form == existingForm:
		p.answer = existing(&in)
	case q.form == tlsForm && !in.Is(q.property):
		p.answer = model.Bool(in.RedirectURIs()[0].IsLoopback()).String()
	case d.editing() && stated == nil && q.options != nil:
		p.options = slices.Insert(slices.Clone(q.options), 0, option{label: "Leave it as it is", aside: words.Display(nil)})
	case d.editing() && stated == nil:
		p.help += " The current value cannot be read, and what you type overwrites it."
	case q.options != nil && stated == nil && q.preselect != "" && !d.fromPreset() && !w.FromFile && !w.reviewed:
		p.answer = q.preselect
	case q.options != nil:
		p.answer = cmp.Or(in.Value(q.property).String(), q.preselect)
	case q.property == model.Name:
		p.fallback = string(d.app.SuggestedName())
	case q.property == model.RefreshTokenValidity && in.Client() == model.TableauDesktop:
		p.fallback = "Snowflake's default"
	case q.property == model.RedirectURI && d.fromPreset() && p.answer != "":
		p.help = "It must match exactly. If " + d.app.Name + " displays a different callback or redirect URL, that one wins: put it here."
	}
	if q.property == model.NetworkPolicy {
		p.names = w.names(true)
	}
}

// note says what a valid answer comes to.
func note(p model.Property, in *model.Integration) string {
	switch key, _ := in.Value(p).(model.Key); {
	case p == model.Name:
		return "Snowflake will store it as " + text.Excerpt(string(in.Name())) + "."
	case p == model.RefreshTokenValidity:
		return signInPeriod(in)
	case key != "":
		return "RSA key " + key.Fingerprint().String()
	}
	return ""
}

// offerFor turns the first suggestion into a key press, an error's before a
// warning's. current records the answer in the field and returns it.
func (w *wizard) offerFor(problems []model.Problem, field model.Property, current func() string) *offer {
	var s *model.Suggestion
	for _, problem := range problems {
		if s == nil && (problem.Severity == model.Error || !model.HasErrors(problems)) {
			s = problem.Suggestion
		}
	}
	if s == nil {
		return nil
	}
	if s.Property == field {
		return &offer{suggestionLabel(s, true), s.Value.String}
	}
	return &offer{suggestionLabel(s, false), func() string {
		answer := current()
		w.draft.answer(s.Property, s.Value)
		return answer
	}}
}

func suggestionLabel(s *model.Suggestion, inField bool) string {
	switch {
	case s.Property == model.AllowAnyValidity:
		return "override the limit, if Snowflake Support has moved it"
	case s.Property == model.AllowNonTLSRedirectURI:
		return "allow redirects without TLS"
	case s.Property == model.EnforcePKCE:
		return "require PKCE"
	case model.IsEmpty(s.Value), s.Property == model.OrReplace:
		return "leave out " + s.Property.Keyword()
	case inField:
		return "use " + words.Display(s.Value)
	}
	return "set " + s.Property.Keyword() + " to " + text.Excerpt(words.Display(s.Value))
}
