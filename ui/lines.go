package ui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"snowauth/internal/console"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/internal/words"
	"snowauth/model"
)

// The words that stand for keys in the line mode.
const (
	wordBack  = "back"
	wordFix   = "fix"
	wordClear = "-"
)

// lineMode asks one line at a time and never redraws, for screen readers and pipes.
type lineMode struct {
	*console.Console
	out io.Writer
}

func runLines(ctx context.Context, w *wizard) error {
	l := lineMode{console.New(w.Stdin, w.Stderr), w.Stderr}
	l.Print("snowauth makes a Snowflake OAuth integration. Enter takes the default.\n" +
		"Type " + wordBack + " for the previous question, or " + wordClear + " to clear an answer.\n")
	for s := range w.screens {
		if _, isTask := s.(*task); !isTask {
			l.Print("\n")
			if w.Demo {
				l.Print("(" + demoLabel + ")\n")
			}
		}
		var err error
		switch s := s.(type) {
		case *prompt:
			err = l.ask(ctx, s)
		case *page:
			err = l.present(ctx, s)
		case *task:
			l.Print(text.Safe(strings.TrimSpace(s.label+"... "+s.hint)) + "\n")
			s.run(ctx)
			err = ctx.Err()
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (l lineMode) say(blocks ...report.Block) { l.Print(report.For(l.out, blocks...)) }

func (l lineMode) ask(ctx context.Context, p *prompt) error {
	l.say(p.intro...)
	l.say(report.Say(report.Heading, p.title))
	if p.help != "" {
		l.say(report.Say(report.Prose, p.help))
	}
	listed := slices.DeleteFunc(slices.Clone(p.options), func(o option) bool { return o.hidden })
	l.list(listed)
	if len(listed) < len(p.options) {
		l.Print(fmt.Sprintf("Or type a name, to search %d more.\n", len(p.options)-len(listed)))
	} else if p.example != "" && p.answer == "" {
		l.say(report.Say(report.Prose, "For example: "+p.example))
	}
	if p.options != nil && !slices.ContainsFunc(p.options, func(o option) bool { return o.value == p.answer }) {
		p.answer = p.options[0].value
	}
	last := p.verdict(p.answer)
	if p.answer != "" && model.HasErrors(last.problems) || last.problems == nil && last.offer != nil {
		l.judge(last)
	}
	for {
		typed, err := l.read(ctx, p)
		var tried string
		switch word := strings.ToLower(strings.TrimSpace(typed)); {
		case err != nil:
			return err
		case p.dismissed():
			return nil
		case word == wordBack:
			p.back = true
			return nil
		case word == wordFix && last.offer != nil:
			if tried = last.offer.take(); p.until != nil {
				continue
			}
		case word == "":
			tried = p.answer
		case p.options != nil:
			o, chosen := l.choose(p, &listed, word)
			if tried = o.value; !chosen {
				continue
			}
		case word == wordClear:
			tried = ""
		default:
			tried = typed
		}
		if last = p.verdict(tried); model.HasErrors(last.problems) {
			l.judge(last)
			continue
		}
		last.offer = nil // Review offers it again
		l.judge(last)
		p.answer = tried
		return nil
	}
}

func (l lineMode) list(options []option) {
	for i, o := range options {
		line := fmt.Sprintf("%d. %s", i+1, o.label)
		if o.aside != "" {
			line += " (" + o.aside + ")"
		}
		if o.detail != "" {
			line += ". " + o.detail
		}
		l.say(report.Say(report.Code, line))
	}
}

func (l lineMode) judge(v verdict) {
	l.say(words.Problems(v.problems)...)
	if v.offer != nil {
		l.say(report.Say(report.Prose, "Type "+wordFix+" to "+v.offer.label+"."))
	}
	if v.note != "" {
		l.say(report.Say(report.Prose, v.note))
	}
}

// choose reads a number, yes or no, or part of a label. Several matches become the new list.
func (l lineMode) choose(p *prompt, listed *[]option, word string) (option, bool) {
	if n, err := strconv.Atoi(word); err == nil && n >= 1 && n <= len(*listed) {
		return (*listed)[n-1], true
	} else if o, ok := p.yesOrNo(word); ok {
		return o, true
	}
	matches := p.matching(word)
	switch {
	case len(matches) == 1 || len(matches) > 1 && (strings.EqualFold(matches[0].value, word) || strings.EqualFold(matches[0].label, word)):
		return matches[0], true
	case len(matches) > 1:
		*listed = matches
		l.Print("Several match. Which one?\n")
		l.list(matches)
	default:
		l.say(report.Block{Tone: report.Error, Text: text.Excerpt(word) + " is not one of the choices.", Fix: fmt.Sprintf("Type a number from 1 to %d.", len(*listed))})
	}
	return option{}, false
}

func (l lineMode) read(ctx context.Context, p *prompt) (string, error) {
	label, current := "Answer", cmp.Or(p.answer, p.fallback)
	if i := slices.IndexFunc(p.options, func(o option) bool { return o.value == p.answer }); i >= 0 {
		current = p.options[i].label
	}
	if current != "" {
		label += " (default: " + text.Excerpt(current) + ")"
	}
	switch {
	case p.kind == secretText:
		return l.Secret(ctx, "Answer (hidden): ")
	case p.until != nil:
		return l.LineUntil(ctx, label+": ", p.until)
	}
	typed, err := l.Line(ctx, label+": ")
	for err == nil && unfinishedKey(typed) && (p.kind == keyText || text.HoldsPrivateKey(typed)) {
		var more string
		more, err = l.Line(ctx, "")
		typed += "\n" + more
	}
	return typed, err
}

func (l lineMode) present(ctx context.Context, p *page) error {
	l.say(p.body...)
	var choices []string
	fallback := ""
	for _, a := range p.actions {
		if a.key == keyBack && a.label != "" {
			choices = append(choices, wordBack)
		} else if a.label != "" {
			choices = append(choices, a.key+" ("+a.label+")")
		}
		if a.key == p.fallback {
			fallback = a.label
		}
	}
	for {
		l.say(report.Gap, report.Say(report.Prose, "Choose: "+strings.Join(choices, ", ")+"."))
		typed, err := l.Line(ctx, "Answer (default: "+fallback+"): ")
		// On a last page, the end of the input leaves nothing unanswered.
		if err != nil && (p.fallback != "q" || !errors.Is(err, console.ErrEnded)) {
			return err
		}
		word := cmp.Or(strings.ToLower(strings.TrimSpace(typed)), p.fallback)
		for _, a := range p.actions {
			first, _, _ := strings.Cut(a.label, ",")
			if word == a.key || word == a.label || word == first || word == wordBack && a.key == keyBack {
				p.chosen = a.key
				return nil
			}
		}
		l.say(report.Say(report.Error, text.Excerpt(word)+" is not one of the choices."))
	}
}
