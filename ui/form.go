package ui

import (
	"errors"
	"slices"
	"strings"

	"snowauth/internal/fault"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/ui/internal/screen"
)

// A form asks the questions that apply, and writes the answers into the draft.
type form struct {
	*dialog
	draft *draft
	// names gives what is known of the account so far.
	names func() accountNames
	// takePaste starts again from pasted SQL, with errPasted, or says why it cannot.
	takePaste func(pasted string) (refusal []report.Block, err error)
	// rotateSecret leads through replacing the client secret.
	rotateSecret func() error
	// cutOffUser says how to shut one user out.
	cutOffUser func() error
	// namedApp is the application to start on, or nil.
	namedApp *preset.App
	// hasChecklists says that the front end can show a list to tick.
	hasChecklists bool
	// explained is the latest page of advice, for the scrollback.
	explained []report.Block
}

// askWhatIsWrong goes to the first answer that is missing or wrong, and on from there.
func (f *form) askWhatIsWrong() error {
	last := -1
	for {
		i := slices.IndexFunc(questions, func(q *question) bool { return f.meets(q.id()) && f.draft.isWrong(q) })
		if f.draft.unanswered != noQuestion && (i < 0 || f.draft.unanswered < i) { // A resumed run starts at its first unanswered question.
			i = f.draft.unanswered
		}
		if i < 0 || i == last { // Review shows what no question settles
			return nil
		}
		// A URI that is there but wrong is put right where it shows.
		in := f.draft.result()
		if questions[i].kind == hostQuestion && in.Stated(model.RedirectURI) != nil {
			i++
		}
		if err := f.askFrom(i, forward); err != nil {
			return err
		}
		last = i
	}
}

// atReview is the value of --resume-at that takes the default for whatever is not stated.
const atReview = "review"

// resumeAt makes the named question, if any, the first one that is asked.
func (f *form) resumeAt(name string) error {
	var names []string
	for _, q := range questions {
		names = append(names, q.name())
	}
	names = append(names, atReview)
	f.draft.unanswered = slices.Index(names[:len(questions)], name)
	if f.draft.unanswered == noQuestion && name != "" && name != atReview {
		return fault.New("--resume-at: there is no question named "+text.Excerpt(name), "Use one of: "+strings.Join(names, ", ")+".")
	}
	return nil
}

// askBackwards starts at the last question.
func (f *form) askBackwards() error { return f.askFrom(len(questions)-1, backward) }

// askFrom asks from the i-th question until Review is reached.
func (f *form) askFrom(i int, heading direction) error {
	visit := func(q *question, heading direction) error {
		if heading == forward && f.isPreanswered(q) {
			return errSkip
		}
		if heading == forward && !f.draft.seen[q] && !f.draft.reviewed {
			f.draft.unanswered = max(f.draft.unanswered, slices.Index(questions, q))
		}
		return f.askIfApplies(q)
	}
	err := walk(questions, i, heading, visit)
	// An edit has Review to return to. A new integration has nothing before its first question.
	for errors.Is(err, errBack) && (!f.draft.editing() || !f.opensEditOnSteps()) {
		err = walk(questions, 0, forward, visit)
	}
	if !errors.Is(err, errStopped) {
		f.draft.unanswered = noQuestion
	}
	return err
}

func (f *form) askAll(chosen []*question) error {
	return walk(chosen, 0, forward, func(q *question, _ direction) error { return f.askIfApplies(q) })
}

// isPreanswered reports whether a preset, a file or a paste has answered for the user. Such a
// question is passed over going forward, but can be reached by going back.
func (f *form) isPreanswered(q *question) bool {
	d := f.draft
	switch {
	case f.draft.seen[q] || d.isWrong(q):
		return false
	case d.source.Line > 0 && f.skipsWhatAFileAnswered():
		return true
	case !d.fromPreset():
		return false
	}
	switch q.property {
	case noProperty, model.Client, model.RedirectURI:
		return false
	case model.EnforcePKCE: // nobody but its vendor knows whether an application supports it
		return true
	}
	return d.base.Stated(q.property) != nil
}

// askIfApplies asks the question if it applies.
func (f *form) askIfApplies(q *question) error {
	if !f.draft.asks(q) || !f.meets(q.id()) {
		return errSkip
	}
	if !f.asksRestOfFix() && f.draft.applyRestOfFix(q) {
		return errSkip
	}
	f.draft.seen[q] = true
	switch q.kind {
	case menuQuestion:
		return f.askMenu(q)
	case applicationQuestion:
		return f.askApplication(q)
	case hostQuestion:
		return f.askHost(q)
	}
	return f.askProperty(q, q.step)
}

// prompt is the start of every question's prompt.
func (f *form) prompt(q *question, at step) *screen.Prompt {
	return &screen.Prompt{ID: q.id(), Rail: f.draft.rail(at), Title: q.title, Help: q.help, Commands: q.commands, Options: q.options, Example: q.example, Previews: true}
}

// missingNames warns of roles and policies that the account does not seem to have.
func (f *form) missingNames() []model.Problem {
	return f.names().Missing(f.draft.stated())
}

func (d *draft) asks(q *question) bool {
	in := d.result()
	if q.property != noProperty && !q.property.AppliesTo(in.Client()) {
		return false
	}
	return q.when == nil || q.when(d, &in)
}

func (d *draft) isWrong(q *question) bool {
	return d.asks(q) && model.HasErrors(q.fixable(d.problems()))
}

// fixable keeps the problems that the question can settle.
func (q *question) fixable(problems []model.Problem) []model.Problem {
	return slices.DeleteFunc(problems, func(p model.Problem) bool { return !q.canFix(p) })
}

func (q *question) canFix(p model.Problem) bool {
	switch {
	case q.kind == menuQuestion:
		return slices.ContainsFunc(q.menu, func(item *question) bool { return item.property == p.Property })
	case q.step == stepRedirect && p.Related == model.AllowNonTLSRedirectURI: // A URI without TLS has a question of its own.
		return q.kind == tlsQuestion
	case q.kind == existingQuestion && p.Concerns(model.IfNotExists):
		return true
	}
	return p.Concerns(q.property)
}
