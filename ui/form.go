package ui

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"snowauth/internal/text"
	"snowauth/internal/words"
	"snowauth/model"
)

func (d *draft) asks(q *question) bool {
	in := d.result()
	return (q.property == 0 || q.property.AppliesTo(in.Client())) && (q.when == nil || q.when(d, &in))
}

// settled reports whether the preset has answered for the user. Such a
// question is passed over going forward, but can be reached by going back.
func (w *wizard) settled(q *question) bool {
	d := &w.draft
	if !d.fromPreset() || w.seen[q] || d.isWrong(q) || q.property == model.RedirectURI || q.form == applicationForm {
		return false
	}
	// Nobody but its vendor knows whether an application supports PKCE.
	return q.property == model.EnforcePKCE || q.property != 0 && d.base.Stated(q.property) != nil
}

// problemsOf returns the problems that the question can settle.
func (d *draft) problemsOf(q *question) []model.Problem {
	return slices.DeleteFunc(d.problems(), func(p model.Problem) bool {
		if q.menu != nil {
			return !q.lists(p.Property)
		}
		if p.Related == model.AllowNonTLSRedirectURI && q.step == stepRedirect { // it has a question of its own
			return q.form != tlsForm || p.Property != model.RedirectURI
		}
		return !p.Concerns(q.property) && (q.form != existingForm || !p.Concerns(model.IfNotExists))
	})
}

func (q *question) lists(p model.Property) bool {
	return slices.ContainsFunc(q.menu, func(item *question) bool { return item.property == p })
}

func (d *draft) isWrong(q *question) bool { return d.asks(q) && model.HasErrors(d.problemsOf(q)) }

// askWhatIsWrong goes to the first answer that is missing or wrong, and on from there.
func (w *wizard) askWhatIsWrong() error {
	for last := -1; ; {
		i := slices.IndexFunc(questions, w.draft.isWrong)
		if i < 0 || i == last { // Review shows what no question settles
			return nil
		}
		// A URI that is there but wrong is put right where it shows.
		if in := w.draft.result(); questions[i].form == hostForm && in.Stated(model.RedirectURI) != nil {
			i++
		}
		if err := w.walk(i, 1, stepBefore); err != nil {
			return err
		}
		last = i
	}
}

// walk asks questions from the i-th, going in direction, until Review is
// reached. If within is a step, it asks that one's questions only.
func (w *wizard) walk(i, direction int, within step) error {
	for ; i < len(questions); i += direction {
		if within != stepBefore && (i < 0 || questions[i].step != within) {
			if direction < 0 {
				return errBack
			}
			return nil
		}
		if i < 0 {
			i, direction = 0, 1
		}
		q := questions[i]
		if !w.draft.asks(q) || direction > 0 && within == stepBefore && w.settled(q) {
			continue
		}
		w.seen[q] = true
		switch err := w.put(q); {
		case errors.Is(err, errBack):
			direction = -1
		case err != nil:
			return err
		default:
			direction = 1
		}
	}
	return nil
}

func (w *wizard) put(q *question) error {
	switch {
	case q.menu != nil:
		return w.askMenu(q)
	case q.form == applicationForm:
		return w.askApplication(q)
	case q.form == hostForm:
		return w.askHost(q)
	}
	return w.askProperty(q, q.step)
}

// askMenu lists the menu's questions with their answers, under a first line that moves on.
func (w *wizard) askMenu(q *question) error {
	d := &w.draft
	next := slices.IndexFunc(q.menu, d.isWrong)
	for {
		if next >= 0 {
			if err := w.askProperty(q.menu[next], q.step); err != nil && !errors.Is(err, errBack) {
				return err
			}
		}
		in := d.result()
		options := []option{{label: onwardLabel(q, &in)}}
		for _, item := range q.menu {
			if d.asks(item) {
				options = append(options, option{value: item.property.Flag(), label: item.label(), aside: item.summary(d), detail: item.title})
			}
		}
		chosen := func(value string) int {
			return slices.IndexFunc(q.menu, func(item *question) bool { return item.property.Flag() == value })
		}
		answer, err := w.ask(&prompt{step: q.step, title: q.title, help: q.help, options: options, previews: true, judge: func(value string) verdict {
			if i := chosen(value); i >= 0 {
				return verdict{preview: d.statements(), marked: q.menu[i].property}
			}
			problems := d.problemsOf(q)
			for _, p := range w.missingNames() {
				if q.lists(p.Property) {
					problems = append(problems, p)
				}
			}
			return verdict{preview: d.statements(), problems: problems, offer: w.offerFor(problems, 0, func() string { return "" })}
		}})
		if next = chosen(answer); err != nil || next < 0 {
			if err == nil && q.step == stepRoles && !d.editing() {
				d.acceptRoles()
			}
			return err
		}
	}
}

// acceptRoles makes "any role" an answer, to be compared with an existing integration.
func (d *draft) acceptRoles() {
	in := d.result()
	for _, p := range []model.Property{model.BlockedRoles, model.AllowedRoles} {
		if in.Stated(p) == nil {
			d.answer(p, model.Cleared{})
		}
	}
}

func onwardLabel(q *question, in *model.Integration) string {
	switch {
	case q.step == stepMore:
		return "No, go to Review"
	case len(in.Roles(model.BlockedRoles))+len(in.Roles(model.AllowedRoles)) == 0:
		return "Any role but the admin ones"
	}
	return "Go on with these roles"
}

func (q *question) label() string {
	if q.form == existingForm {
		return "If the name is taken"
	}
	return q.property.Label()
}

// summary is the question's answer in a few words.
func (q *question) summary(d *draft) string {
	in := d.result()
	v := in.Value(q.property)
	if bad, ok := in.Stated(q.property).(model.Invalid); ok {
		return "✗ " + text.Excerpt(bad.Input)
	}
	switch on, isSwitch := v.(model.Bool); {
	case q.form == existingForm:
		return cmp.Or(existing(&in), "stop with an error")
	case d.editing() && in.Stated(q.property) == nil:
		return words.Display(nil)
	case isSwitch:
		return map[model.Bool]string{true: "yes", false: "no"}[on]
	case model.IsEmpty(v) && q.property == model.AllowedRoles:
		return "any"
	case model.IsEmpty(v):
		return "none"
	case q.options != nil:
		if i := slices.IndexFunc(q.options, func(o option) bool { return o.value == v.String() }); i >= 0 {
			return strings.ToLower(q.options[i].label[:1]) + q.options[i].label[1:]
		}
	}
	return text.Excerpt(words.Display(v))
}

// askStep asks which step to change, and changes it.
func (w *wizard) askStep() error {
	d := &w.draft
	var options []option
	for _, s := range d.steps() {
		if s != stepReview {
			options = append(options, option{value: stepNames[s][0], label: stepNames[s][0], aside: d.stepSummary(s)})
		}
	}
	answer, err := w.ask(&prompt{
		step: stepReview, title: "What do you want to change?", options: options, previews: true,
		judge: func(string) verdict { return verdict{preview: d.statements()} },
	})
	if err != nil {
		return err
	}
	i := slices.IndexFunc(questions, func(q *question) bool { return stepNames[q.step][0] == answer })
	return w.walk(i, 1, questions[i].step)
}

// steps lists the rail: the steps that apply, and Review.
func (d *draft) steps() []step {
	var steps []step
	for _, q := range questions {
		if d.asks(q) {
			steps = append(steps, q.step)
		}
	}
	return append(slices.Compact(steps), stepReview)
}

func (d *draft) stepSummary(s step) string {
	in := d.result()
	switch s {
	case stepApplication:
		return d.app.Name
	case stepTokens:
		return "sign in again every " + in.SignInPeriod().String()
	case stepRoles:
		return usableRoles(&in)
	case stepMore:
		return "comment, network policy, keys and more"
	}
	return questions[slices.IndexFunc(questions, func(q *question) bool { return q.step == s })].summary(d)
}
