package ui

import (
	"errors"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/explain"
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
	// namedApp is the application to start on, or nil.
	namedApp *preset.App
	// reviewed says that there has been a whole statement, from a file or at Review. Enter should add
	// nothing to it, so from then on a question no longer starts on its advised option.
	reviewed bool
	// fullScreen says that no answer is given by number, so a list may change its order.
	fullScreen bool
	// attended says that a person is answering, and not a pipe.
	attended bool
	// unanswered is the index of the furthest question that is still waiting for its first answer, or noQuestion.
	unanswered int
	seen       map[*question]bool
	// explained is the explanation of an error that the user quit at, for the scrollback.
	explained []report.Block
}

const noQuestion = -1

// askWhatIsWrong goes to the first answer that is missing or wrong, and on from there.
func (f *form) askWhatIsWrong() error {
	last := -1
	for {
		i := slices.IndexFunc(questions, f.draft.isWrong)
		if f.unanswered != noQuestion && (i < 0 || f.unanswered < i) { // A resumed run starts at its first unanswered question.
			i = f.unanswered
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

// resumeAt makes the named question, if any, the first one that is asked.
func (f *form) resumeAt(name string) error {
	var names []string
	for _, q := range questions {
		names = append(names, q.name())
	}
	f.unanswered = slices.Index(names, name)
	if f.unanswered == noQuestion && name != "" {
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
		if heading == forward && !f.seen[q] && !f.reviewed {
			f.unanswered = max(f.unanswered, slices.Index(questions, q))
		}
		return f.askIfApplies(q)
	}
	err := walk(questions, i, heading, visit)
	for errors.Is(err, errBack) { // There is nothing before the first question.
		err = walk(questions, 0, forward, visit)
	}
	if !errors.Is(err, errStopped) {
		f.unanswered = noQuestion
	}
	return err
}

// askStep asks which step to change, and then that step's questions.
func (f *form) askStep() error {
	change, err := f.askWhichStep()
	if err != nil {
		return err
	}
	return change()
}

// askUntilChanged offers the steps for as long as Review would have nothing to show.
func (f *form) askUntilChanged() error {
	for len(f.draft.statements()) == 0 && !model.HasErrors(f.draft.problems()) {
		change, err := f.askWhichStep()
		if err != nil {
			return err
		}
		if err := change(); err != nil && !errors.Is(err, errBack) {
			return err
		}
	}
	return nil
}

// These entries follow the steps when an integration is being edited.
const (
	clientSecretStep = "Client secret"
	onOffStep        = "on-off"
)

// askWhichStep returns what the user chose to do.
func (f *form) askWhichStep() (change func() error, err error) {
	d := f.draft
	in := d.result()
	enabled := in.Is(model.Enabled)
	p := &screen.Prompt{Rail: d.rail(stepReview), Title: "What do you want to change?", Previews: true}
	p.Validate = func(string) screen.Feedback { return screen.Feedback{Preview: d.preview(noProperty)} }
	for _, s := range d.steps() {
		if s != stepReview {
			p.Options = append(p.Options, screen.Option{Value: railSteps[s].Name, Label: railSteps[s].Name, Aside: d.stepSummary(s)})
		}
	}
	if d.editing() {
		p.Help = "These are the current settings of " + d.base.Name().String() + ". Nothing changes until you confirm."
		p.Intro = d.problemsWithPlaces()
		if account.UsesSecret(d.live.Settings) {
			p.Options = append(p.Options, screen.Option{Value: clientSecretStep, Label: clientSecretStep, Aside: "replace it, as a routine or after a leak", Later: true})
		}
		onOff := screen.Option{Value: onOffStep, Label: "Turn on", Aside: "let users sign in again", Later: true}
		if enabled {
			onOff.Label, onOff.Aside = "Turn off", "stop all sign-ins, and keep the settings"
		}
		p.Options = append(p.Options, onOff)
	}
	answer, err := f.ask(p)
	switch answer {
	case clientSecretStep:
		return f.rotateSecret, err
	case onOffStep:
		return func() error {
			d.answer(model.Enabled, model.Bool(!enabled))
			return nil
		}, err
	}
	chosen := slices.DeleteFunc(slices.Clone(questions), func(q *question) bool { return railSteps[q.step].Name != answer })
	return func() error { return f.askAll(chosen) }, err
}

// problemsWithPlaces says the problems, and where to find a setting that is inside a menu.
func (d *draft) problemsWithPlaces() []report.Block {
	var blocks []report.Block
	for _, p := range d.problems() {
		i := slices.IndexFunc(questions, func(q *question) bool { return q.canFix(p) })
		if i >= 0 && questions[i].kind == menuQuestion {
			p.Fix += " The setting is under " + railSteps[questions[i].step].Name + "."
		}
		blocks = append(blocks, explain.Problem(p))
	}
	return blocks
}

func (f *form) askAll(chosen []*question) error {
	return walk(chosen, 0, forward, func(q *question, _ direction) error { return f.askIfApplies(q) })
}

// isPreanswered reports whether a preset, a file or a paste has answered for the user. Such a
// question is passed over going forward, but can be reached by going back.
func (f *form) isPreanswered(q *question) bool {
	d := f.draft
	switch {
	case f.seen[q] || d.isWrong(q):
		return false
	case d.source.Line > 0 && f.attended: // A file has answered it. Piped answers still expect every question.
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
	if !f.draft.asks(q) {
		return errSkip
	}
	// In the line mode a fix ends its question at once, and piped answers expect no other after it.
	if !f.fullScreen && f.draft.applyRestOfFix(q) {
		return errSkip
	}
	f.seen[q] = true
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
	return &screen.Prompt{Rail: f.draft.rail(at), Title: q.title, Help: q.help, Options: q.options, Example: q.example, Previews: true}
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
