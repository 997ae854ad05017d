package ui

import (
	"context"
	"slices"
	"strings"

	"snowauth/internal/fault"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
)

// A screen is a *prompt, a *page or a *task. The front end writes the user's
// response into it before the wizard goes on.
type screen interface{ at() step }

// A prompt asks for text, or for one of its options.
type prompt struct {
	step
	title, help string
	// intro comes before the title.
	intro []report.Block

	options    []option
	searchable bool // typing narrows the options

	fallback string // what empty text stands for
	example  string
	kind     textKind
	// names are offered while typing. They may still be loading.
	names func() (names model.Idents, loading bool)

	// judge says what an answer would do, and changes nothing.
	judge func(answer string) verdict
	// previews says that verdicts carry the statement, to be drawn beside the form.
	previews bool
	// until, when closed, ends the prompt without an answer.
	until <-chan struct{}

	// answer starts as the current one, and keeps what was typed even on the way back.
	answer string
	back   bool
}

type textKind uint8

const (
	plainText  textKind = iota
	listText            // commas between items
	uriText             // a pasted URL replaces what was there
	keyText             // may span lines
	secretText          // masked
)

type option struct {
	value, label string
	aside        string // beside the label
	detail       string // under the list, while the option is current
	hidden       bool   // in the line mode, found only by searching
	lastResort   bool   // offered when a search finds nothing
}

type verdict struct {
	problems []model.Problem
	note     string
	offer    *offer
	// forget is set when the answer was a secret that must leave the screen.
	forget bool

	preview []sqlgen.Statement
	marked  model.Property
}

// An offer is what one key would do about a problem.
type offer struct {
	label string
	take  func() (answer string)
}

func (p *prompt) verdict(answer string) verdict {
	var v verdict
	if p.judge != nil {
		v = p.judge(answer)
	}
	if text.HoldsPrivateKey(answer) && p.kind != secretText {
		if v.forget, v.offer, v.note = !unfinishedKey(answer), nil, ""; p.kind != keyText {
			v.problems = asProblem(fault.New("that is a private key, which does not belong here", "snowauth has not kept it."))
		}
	}
	return v
}

// matching returns the options that a search leaves, those that start with it first.
func (p *prompt) matching(search string) []option {
	search = strings.ToLower(strings.TrimSpace(search))
	var first, rest []option
	for _, o := range p.options {
		switch label := strings.ToLower(o.label); {
		case o.value == search && search != "":
			first = slices.Insert(first, 0, o)
		case strings.HasPrefix(label, search):
			first = append(first, o)
		case strings.Contains(label, search) || strings.Contains(o.value, search):
			rest = append(rest, o)
		}
	}
	return append(first, rest...)
}

// yesOrNo finds the option that y, yes, n or no stands for.
func (p *prompt) yesOrNo(word string) (option, bool) {
	start := map[string]string{"y": "Yes,", "yes": "Yes,", "n": "No,", "no": "No,"}[strings.ToLower(word)]
	if i := slices.IndexFunc(p.options, func(o option) bool { return start != "" && strings.HasPrefix(o.label+",", start) }); i >= 0 {
		return p.options[i], true
	}
	return option{}, false
}

func (p *prompt) dismissed() bool { return closed(p.until) }

func closed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}

// unfinishedKey reports whether more lines of a PEM block are to come.
func unfinishedKey(typed string) bool {
	return strings.Contains(typed, "-----BEGIN") && !strings.Contains(typed, "-----END")
}

// A page shows something, and waits for the key of an action.
type page struct {
	step
	body    []report.Block
	actions []action
	// fallback is the key that Enter stands for in the line mode.
	fallback string
	// guarded pages ask for consent, so keys typed before they appeared do not count.
	guarded bool

	chosen string
}

type action struct{ key, label string }

// keyBack is the key of the action that leaves a page the way it was entered.
const keyBack = "esc"

// A task is slow work. ctrl+c cancels its context.
type task struct {
	step
	label, hint string
	run         func(context.Context)
}

func (w *wizard) show(s screen) error {
	if w.yield == nil || !w.yield(s) {
		w.yield = nil // an iterator may not be called again once it has said stop
		return errStopped
	}
	return nil
}

// ask returns errBack, with what was typed so far, if the user went back.
func (w *wizard) ask(p *prompt) (string, error) {
	err := w.show(p)
	if err == nil && p.back {
		err = errBack
	}
	return p.answer, err
}

// present shows the page under the pending notice, and returns the chosen key.
func (w *wizard) present(p *page) (string, error) {
	if len(w.notice) > 0 {
		p.body, w.notice = slices.Concat(w.notice, []report.Block{report.Gap}, p.body), nil
	}
	err := w.show(p)
	if err == nil && p.chosen == keyBack {
		err = errBack
	}
	return p.chosen, err
}

// wait runs work under a spinner. The work has always ended when it returns.
func (w *wizard) wait(label, hint string, work func(context.Context) error) error {
	var err error
	if stopped := w.show(&task{stepAfter, label, hint, func(ctx context.Context) { err = work(ctx) }}); stopped != nil {
		return stopped
	}
	return err
}
