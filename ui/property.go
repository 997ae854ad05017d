package ui

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"snowauth/internal/explain"
	"snowauth/internal/report"
	"snowauth/internal/task"
	"snowauth/internal/text"
	"snowauth/internal/userfile"
	"snowauth/model"
	"snowauth/ui/internal/screen"
)

// askProperty asks one question. It records the answer even on the way back, unless that would replace a valid one with a wrong one.
func (f *form) askProperty(q *question, at step) error {
	p := f.prompt(q, at)
	setTextKind(p, q.property)
	if q.options == nil {
		f.startText(p, q)
		f.offerChecklist(p, q)
	} else {
		f.startChoice(p, q)
	}
	shown := p.Answer
	f.draft.mark(q)
	p.Validate = func(answer string) screen.Feedback {
		if namesKeyFile(q.property, answer) {
			return screen.Feedback{Note: "Press Enter to read the key from this file.", Preview: f.draft.preview(q.property)}
		}
		feedback := f.draft.validate(q, answer, shown)
		if q.property == model.Name {
			feedback.Alerts = f.nameTaken(answer)
		}
		return feedback
	}

	answer, err := f.ask(p)
	for err == nil && namesKeyFile(q.property, answer) {
		if p.Intro, err = f.readKeyFile(q.property, answer); p.Intro == nil {
			return err
		}
		if !f.hasChecklists { // In the line mode, an empty line means the answer from before.
			p.Answer = shown
		}
		answer, err = f.ask(p)
	}
	if err == nil || answer != shown {
		f.draft.record(q, answer, shown)
	}
	if err != nil {
		f.draft.dropWrongAnswer(q)
		return err
	}
	if q.kind == tlsQuestion && answer == answerNo { // "no" leads back to the URL
		return errBack
	}
	return nil
}

// namesKeyFile reports whether an answer is to be read as the path of a key. Nothing is opened before Enter.
func namesKeyFile(p model.Property, answer string) bool {
	return userfile.MayNameKeyFile(p, answer) && !userfile.LooksLikeKey(answer)
}

// readKeyFile records the key that the file holds, or returns why it could not.
func (f *form) readKeyFile(p model.Property, path string) (refusal []report.Block, err error) {
	key, err := task.Await(f.waitQuietly, "Reading the key file", func() (model.Value, error) { return userfile.Value(p, path), nil })
	switch {
	case errors.Is(err, context.Canceled):
		return []report.Block{report.Say(report.Note, "The file was not read.")}, nil
	case err != nil:
		return nil, err
	case whyInvalid(key) != nil:
		return whyInvalid(key), nil
	}
	f.draft.answer(p, key)
	return nil, nil
}

// setTextKind suits the prompt to the kind of value.
func setTextKind(p *screen.Prompt, property model.Property) {
	switch property.Default().(type) {
	case model.Seconds:
		p.Fallback = property.Default().String()
	case model.Key:
		p.Kind = screen.KeyText
	case model.URI:
		p.Kind = screen.URIText
	case model.URIs, model.Idents:
		p.Kind = screen.ListText
	}
}

// startText starts a text prompt on the current answer.
func (f *form) startText(p *screen.Prompt, q *question) {
	d := f.draft
	in := d.result()
	stated := in.Stated(q.property)
	if stated != nil {
		p.Answer = stated.String()
	}
	if wasDiscarded(stated) || namesKeyFile(q.property, p.Answer) {
		p.Intro = whyInvalid(stated)
	}
	presetURI := q.property == model.RedirectURI && d.fromPreset()
	switch {
	case d.editing() && stated == nil:
		p.Help += " Snowflake does not report the current value. What you enter overwrites it."
	case q.property == model.Name:
		p.Fallback = string(d.suggestedName())
	case q.property == model.RefreshTokenValidity && in.Client() == model.TableauDesktop:
		p.Fallback = "Snowflake's default"
	case presetURI && p.Answer == "" && d.app.DefaultRedirects != nil:
		p.Fallback = string(d.app.DefaultRedirects[0])
		p.Help = "Leave this empty to use " + d.app.Name + "'s usual redirect URIs. If " + d.app.Name + " shows a different one, enter it here."
	case presetURI && p.Answer == "" && d.app.FindRedirect != "":
		p.Help = d.app.FindRedirect
	case presetURI && p.Answer != "":
		p.Help = "It must match exactly. If " + d.app.Name + " shows a different callback or redirect URL, enter that URL here."
	}
	if q.property == model.RedirectURI && in.Client() == model.Custom {
		p.Help += " For several, put a space or a comma between them."
	}
}

const leaveAsItIs = "Leave it as it is"

// startChoice starts a choice on the current answer, or on the advised one.
func (f *form) startChoice(p *screen.Prompt, q *question) {
	d := f.draft
	in := d.result()
	stated := in.Stated(q.property)
	p.Intro = whyInvalid(stated) // An invalid value matches no option, so it is shown above the list.
	preselect := f.preselect(q)
	advises := !d.reviewed && !d.fromPreset() && preselect != ""
	switch {
	case q.kind == existingQuestion:
		p.Answer = existing(&in)
		if in.Is(model.OrReplace) && in.Is(model.IfNotExists) {
			p.Intro = []report.Block{report.Say(report.Warning, "The statement has both OR REPLACE and IF NOT EXISTS, and Snowflake accepts only one.")}
		}
	case q.kind == tlsQuestion && !in.Is(q.property):
		crossesNetwork := func(uri model.URI) bool { return !uri.UsesTLS() && !uri.IsLoopback() }
		p.Answer = model.Bool(!slices.ContainsFunc(d.typedURIs(), crossesNetwork)).String()
	case d.editing() && stated == nil:
		leave := screen.Option{Label: leaveAsItIs, Aside: explain.Display(nil)}
		p.Options = slices.Concat([]screen.Option{leave}, q.options)
	case advises && stated == nil:
		p.Answer = preselect
	default:
		p.Answer = cmp.Or(in.Value(q.property).String(), preselect)
	}
}

func whyInvalid(v model.Value) []report.Block {
	if bad, ok := v.(model.Invalid); ok {
		return []report.Block{{Kind: report.Error, Text: bad.Message, Fix: bad.Fix}}
	}
	return nil
}

// wasDiscarded reports whether v was refused and, since it may be a secret, not kept.
func wasDiscarded(v model.Value) bool {
	bad, invalid := v.(model.Invalid)
	return invalid && bad.Input == ""
}

// validate tries an answer on a copy of the draft.
func (d *draft) validate(q *question, answer, shown string) screen.Feedback {
	tried := d.clone()
	tried.record(q, answer, shown)
	in := tried.result()
	var problems []model.Problem
	if q.kind != tlsQuestion { // At that question, No is a valid answer that leads back to the URI.
		problems = q.fixable(tried.problems())
	}
	if q.property == model.RedirectURI && betweenURIs.MatchString(answer) {
		problems = append(problems, tried.problemsOfAlternates()...)
	}
	feedback := screen.Feedback{Problems: explain.Problems(problems), Note: note(q.property, &in)}
	feedback.HoldsSecret = wasDiscarded(in.Stated(q.property)) && !screen.UnfinishedKey(answer)
	if s := firstSuggestion(problems); s != nil {
		feedback.QuickFix = d.quickFixAt(q, s, answer, shown)
	}
	if feedback.Refuses() && q.options == nil {
		tried.answers.Set(q.property, model.Invalid{}) // The preview then shows a gap in place of the wrong value.
		feedback.Note = ""
	}
	feedback.Preview = tried.preview(q.property)
	return feedback
}

// problemsOfAlternates leaves out a lack of TLS, which has a question of its own.
func (d *draft) problemsOfAlternates() []model.Problem {
	return slices.DeleteFunc(d.problems(), func(p model.Problem) bool {
		return p.Property != model.AlternateRedirectURIs || p.Related == model.AllowNonTLSRedirectURI
	})
}

// record stores the answer to a question that started on shown.
func (d *draft) record(q *question, answer, shown string) {
	p := q.property
	in := d.result()
	// Text that was left alone keeps the value it showed, which may be more than a line can hold.
	showedValue := q.options == nil && in.Stated(p) != nil
	untouched := answer == shown && q.kind != tlsQuestion
	switch {
	case q.kind == existingQuestion:
		d.answer(model.OrReplace, model.Bool(answer == model.OrReplace.Keyword()))
		d.answer(model.IfNotExists, model.Bool(answer == model.IfNotExists.Keyword()))
	case p == model.Name && answer == "":
		d.answer(p, d.suggestedName())
	case untouched && (d.editing() || showedValue):
		if wasDiscarded(in.Stated(p)) { // so the empty field is the answer
			d.answer(p, model.Cleared{})
		}
	case p == model.RedirectURI:
		d.answerRedirect(answer)
	default:
		d.answer(p, parseTyped(p, answer))
	}
}

// existing is the answer to what should happen if the name is taken.
func existing(in *model.Integration) string {
	switch {
	case in.Is(model.IfNotExists): // if a file has both, this is the one that destroys nothing
		return model.IfNotExists.Keyword()
	case in.Is(model.OrReplace):
		return model.OrReplace.Keyword()
	}
	return ""
}

// note says what a valid answer comes to.
func note(p model.Property, in *model.Integration) string {
	key, _ := in.Value(p).(model.Key)
	switch {
	case p == model.Name:
		return "Snowflake will store it as " + text.Excerpt(string(in.Name())) + "."
	case p == model.RefreshTokenValidity:
		return signInPeriod(in)
	case p == model.RedirectURI && len(in.RedirectURIs()) > 1:
		return "Alternate redirect URIs: " + text.List(in.RedirectURIs()[1:], "and")
	case key != "":
		return "RSA key " + key.Fingerprint().String()
	}
	return ""
}
