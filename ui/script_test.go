package ui

import (
	"context"
	"fmt"
	"iter"
	"os"
	"slices"
	"strings"
	"testing"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/practice/practicetest"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/snowflake"
	"snowauth/internal/testkit"
	"snowauth/model"
	"snowauth/ui/internal/screen"
)

// Responses that are no text.
const (
	enter = "<enter>"
	back  = "<back>"
)

// A script is a front end that answers from a test. It runs tasks as they come.
type script struct {
	t      *testing.T
	wizard *wizard
	screen screen.Screen
	next   func() (screen.Screen, bool)
	stop   func()
	// interrupt is the label of a task to cancel.
	interrupt      string
	stdout, stderr strings.Builder
}

// play answers as a person does.
func play(t *testing.T, config Config) *script {
	config.Screen = os.Stderr // It is never drawn on.
	return playPiped(t, config)
}

// playPiped answers as a pipe does.
func playPiped(t *testing.T, config Config) *script {
	s := &script{t: t}
	config.Stdout, config.Stderr = &s.stdout, &s.stderr
	config.Copy = func(what, content string) (string, error) { return "Copied " + what + ": " + content, nil }
	s.wizard = newWizard(t.Context(), config)
	t.Cleanup(s.wizard.connector.close)
	s.start(s.wizard.program())
	return s
}

func (s *script) start(program screen.Program) {
	s.next, s.stop = iter.Pull(program.Screens)
	s.t.Cleanup(s.stop)
	s.advance()
}

func app(id string, layers ...testkit.Typed) Config {
	config := given(layers...)
	config.App = preset.ByID(id)
	return config
}

func editing(name model.Ident, layers ...testkit.Typed) Config {
	config := given(layers...)
	config.Edit = name
	return config
}

// on is config with a saved connection to server.
func on(server *practicetest.Server, config Config) Config {
	settings := server.Settings()
	settings.Name = "work"
	config.Connection, config.Connect = &settings, snowflake.Connect
	return config
}

// asDemo marks the run and its account as --demo does.
func asDemo(config Config) Config {
	connect := config.Connect
	config.Demo = true
	config.Connect = func(ctx context.Context, settings connection.Settings) (*account.Account, error) {
		a, err := connect(ctx, settings)
		if err == nil {
			a.Practice = true
		}
		return a, err
	}
	return config
}

func (s *script) advance() {
	for {
		s.screen, _ = s.next()
		task, isTask := s.screen.(*screen.Task)
		if !isTask {
			return
		}
		ctx, cancel := context.WithCancel(s.t.Context())
		if task.Label == s.interrupt {
			cancel()
		}
		task.Run(ctx)
		cancel()
	}
}

// answer gives one response to each screen: an option's value, text, or an action's key.
func (s *script) answer(responses ...string) *script {
	s.t.Helper()
	for _, response := range responses {
		switch current := s.screen.(type) {
		case *screen.Prompt:
			s.fillIn(current, response)
		case *screen.Page:
			current.Chosen = strings.Replace(response, back, screen.KeyBack, 1)
			if !slices.ContainsFunc(current.AllActions(), func(a screen.Action) bool { return a.Key == current.Chosen }) {
				s.t.Fatalf("no action %q in:\n%s", response, s.text())
			}
		default:
			s.t.Fatalf("it ended before %q, with %v", response, s.wizard.ending.err)
		}
		s.advance()
	}
	return s
}

func (s *script) fillIn(p *screen.Prompt, response string) {
	s.t.Helper()
	if typed, isBack := strings.CutSuffix(response, back); isBack {
		p.Back = true
		if typed != "" {
			p.Answer = typed
		}
		return
	}
	if response != enter {
		p.Answer = response
	}
	listed := slices.ContainsFunc(p.Options, func(o screen.Option) bool { return o.Value == p.Answer })
	if p.Check(p.Answer).Refuses() || p.Options != nil && !listed {
		s.t.Fatalf("%q is refused by:\n%s", response, s.text())
	}
}

// nameOf gives a screen's ID, which for a question is its name as --resume-at spells it.
func nameOf(s screen.Screen) string {
	switch s := s.(type) {
	case *screen.Page:
		return string(s.ID)
	case *screen.Prompt:
		return strings.TrimPrefix(string(s.ID), "menu/")
	}
	return ""
}

const review, stepList = "review", "step"

// at checks which question is being asked.
func (s *script) at(name string) *script {
	s.t.Helper()
	if got := nameOf(s.screen); got != name {
		s.t.Fatalf("at %q, want %q:\n%s", got, name, s.text())
	}
	return s
}

// skipTo takes the default answers until the named question is asked.
func (s *script) skipTo(name string) *script {
	s.t.Helper()
	return s.repeatUntil(name, enter)
}

// passes takes the default answers until Review, and checks that none of the named questions is asked.
func (s *script) passes(names ...string) *script {
	s.t.Helper()
	for range questions {
		if at := nameOf(s.screen); slices.Contains(names, at) {
			s.t.Errorf("it asked %s", at)
		} else if at != review {
			s.answer(enter)
		}
	}
	return s.at(review)
}

// backTo goes back until the named question is asked.
func (s *script) backTo(name string) *script {
	s.t.Helper()
	return s.repeatUntil(name, back)
}

func (s *script) repeatUntil(name, response string) *script {
	s.t.Helper()
	for range questions {
		if nameOf(s.screen) != name {
			s.answer(response)
		}
	}
	return s.at(name)
}

// set is skipTo, and then answers that question.
func (s *script) set(name, response string) *script {
	s.t.Helper()
	return s.skipTo(name).answer(response)
}

// edit goes from Review, or the list of steps, to the named question, through its step and any menu.
func (s *script) edit(name string) *script {
	s.t.Helper()
	if nameOf(s.screen) == review {
		s.answer("e")
	}
	for _, q := range questions {
		if q.name() == name {
			return s.answer(railSteps[q.step].Name).skipTo(name)
		}
		if q.item(name) != nil {
			return s.answer(railSteps[q.step].Name).skipTo(q.name()).answer(name)
		}
	}
	s.t.Fatalf("there is no question named %q", name)
	return s
}

// change is edit, and then answers that question and returns to Review. An edit that has changed nothing returns to its list of steps.
func (s *script) change(name, response string) *script {
	s.t.Helper()
	s.edit(name).answer(response)
	for range questions {
		if at := nameOf(s.screen); at != review && at != stepList {
			s.answer(enter)
		}
	}
	return s
}

// sees is testkit.Contains for the screen.
func (s *script) sees(wanted ...string) *script {
	s.t.Helper()
	testkit.Contains(s.t, s.text(), wanted...)
	return s
}

// tries is testkit.Contains for the feedback on an answer that is not given.
func (s *script) tries(answer string, wanted ...string) *script {
	s.t.Helper()
	testkit.Contains(s.t, feedbackText(s.prompt().Check(answer)), wanted...)
	return s
}

// fixes takes the offer that comes with an answer, and goes on.
func (s *script) fixes(answer string) *script {
	s.t.Helper()
	return s.answer(s.prompt().Check(answer).QuickFix.Apply())
}

func (s *script) prompt() *screen.Prompt {
	s.t.Helper()
	p, ok := s.screen.(*screen.Prompt)
	if !ok {
		s.t.Fatalf("no prompt, but:\n%s", s.text())
	}
	return p
}

// leaves ends the run, as ctrl+c does if it is not over, and is testkit.Contains for what stays behind.
func (s *script) leaves(wanted ...string) {
	s.t.Helper()
	s.stop()
	err := s.wizard.writeEnding(nil)
	testkit.Contains(s.t, fmt.Sprintf("%sstdout: %s\nerror: %v", &s.stderr, &s.stdout, err), wanted...)
}

func (s *script) text() string {
	var b strings.Builder
	switch current := s.screen.(type) {
	case *screen.Prompt:
		p := current
		fmt.Fprintf(&b, "%s%s%s\n%s\nanswer=%q fallback=%q\n", railText(p.Rail), report.Plain(p.Intro...), p.Title, p.Help, p.Answer, p.Fallback)
		for _, o := range p.Options {
			fmt.Fprintf(&b, "%s (%s)\n", o.Label, o.Aside)
		}
		b.WriteString(feedbackText(p.Check(p.Answer)))
	case *screen.Page:
		fmt.Fprintf(&b, "%s%sfallback=%q selected=%q\n", railText(current.Rail), report.Plain(current.Body...), current.Fallback, current.Selected)
		for _, a := range current.AllActions() {
			fmt.Fprintf(&b, "[%s %s]", a.Key, a.Label)
		}
	}
	return b.String()
}

func railText(rail screen.Rail) string {
	var b strings.Builder
	for i, stop := range rail.Steps {
		if i == rail.At {
			b.WriteString("*")
		}
		b.WriteString(stop.Short + " ")
	}
	return b.String() + "\n"
}

func feedbackText(v screen.Feedback) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%snote=%q forget=%t\n", report.Plain(v.Problems...), v.Note, v.HoldsSecret)
	if v.QuickFix != nil {
		b.WriteString("offer: " + v.QuickFix.Label + "\n")
	}
	for _, line := range v.Preview {
		if line.Marked {
			b.WriteString(">")
		}
		b.WriteString(report.Plain(report.Block{Source: []report.Line{line}}))
	}
	return b.String()
}
