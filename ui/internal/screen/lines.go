package screen

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"snowauth/internal/report"
	"snowauth/internal/term"
	"snowauth/internal/text"
)

// The words that stand for keys in the line mode.
const (
	wordBack  = "back"
	wordFix   = "fix"
	wordCopy  = "copy"
	wordClear = "-"
	wordPaste = "paste"
	wordEnd   = "done"
)

// lineMode asks one line at a time and never redraws, for screen readers and pipes.
type lineMode struct {
	*term.Console
	out     io.Writer
	caution string
}

// RunLines shows the program a line at a time, until it or the input ends.
func RunLines(ctx context.Context, program Program, in io.Reader, out io.Writer) error {
	l := lineMode{Console: term.New(in, out), out: out, caution: program.Caution}
	l.Print(program.Greeting + " Enter takes the default.\n")
	l.Print("Type " + wordBack + " for the previous question, or " + wordClear + " to clear an answer.\n")
	for s := range program.Screens {
		var err error
		switch s := s.(type) {
		case *Prompt:
			err = l.ask(ctx, s)
		case *Page:
			err = l.present(ctx, s)
		case *Task:
			err = l.run(ctx, s)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (l lineMode) say(blocks ...report.Block) { l.Print(report.Fitted(l.out, blocks...)) }

func (l lineMode) startScreen(ignoresTypeAhead bool) {
	if ignoresTypeAhead {
		l.DropTypedAhead()
	}
	l.Print("\n")
	if l.caution != "" {
		l.Print("(" + l.caution + ")\n")
	}
}

func (l lineMode) run(ctx context.Context, t *Task) error {
	if !t.Quiet {
		l.Print(text.Safe(strings.TrimSpace(t.Label+"... "+t.Hint)) + "\n")
	}
	t.Run(ctx)
	return ctx.Err()
}

func (l lineMode) ask(ctx context.Context, p *Prompt) error {
	listed := slices.DeleteFunc(p.matching(""), func(o Option) bool { return o.Hidden })
	l.introduce(p, listed)
	if p.isChoice() && indexOf(p.Options, p.Answer) < 0 {
		p.Answer = p.Options[0].Value
	}
	last := p.Check(p.Answer)
	startsWrong := p.Answer != "" && last.Refuses()
	if startsWrong {
		l.showFeedback(last)
	}
	tried := p.Answer
	for {
		typed, err := l.read(ctx, p)
		if err != nil || p.dismissed() {
			return err
		}
		word := strings.ToLower(strings.TrimSpace(typed))
		switch {
		case word == wordBack:
			p.Back = true
			return nil
		case p.IsDocument != nil && (word == wordPaste || p.IsDocument(typed)):
			p.Document, err = l.readDocument(ctx, typed)
			return err
		case p.CopyLabel != "" && (word == wordCopy || word == wordFix): // piped answers may say fix
			p.Copy = true
			return nil
		case word == wordFix && last.QuickFix != nil:
			tried = last.QuickFix.Apply()
		case word == wordFix && last.Refuses() && tried != "":
			l.say(report.Block{Kind: report.Error, Text: "snowauth has no fix to suggest for this answer.", Fix: "Type the answer again."})
			continue
		case word == "":
			tried = p.Answer
		case p.isChoice():
			o, chosen := l.choose(p, &listed, word)
			if !chosen {
				continue
			}
			tried = o.Value
		case word == wordClear:
			tried = ""
		default:
			tried = typed
		}
		last = p.Check(tried)
		if last.Refuses() {
			l.showFeedback(last)
			continue
		}
		last.QuickFix = nil // The answer is accepted, so there is no chance left to apply a fix.
		l.showFeedback(last)
		p.Answer = tried
		return nil
	}
}

func (l lineMode) introduce(p *Prompt, listed []Option) {
	l.startScreen(p.IgnoresTypeAhead)
	l.say(p.Intro...)
	l.say(report.Say(report.Heading, p.Title))
	if p.Help != "" {
		l.say(report.Paragraph(p.Help))
	}
	for _, command := range p.Commands {
		l.say(report.Command(command))
	}
	l.list(listed)
	hidden := len(p.matching("")) - len(listed)
	if hidden > 0 {
		l.Print(fmt.Sprintf("Or type a name, to search %d more.\n", hidden))
	} else if p.Example != "" && p.Answer == "" {
		l.say(report.Paragraph("For example: " + p.Example))
	}
	if p.CopyLabel != "" {
		l.Print("Type " + wordCopy + " to " + p.CopyLabel + ".\n")
	}
	if p.IsDocument != nil {
		l.Print("Before pasting several lines, type " + wordPaste + ".\n")
	}
}

// readDocument reads on from a statement's first line to its semicolon, or after wordPaste to wordEnd.
func (l lineMode) readDocument(ctx context.Context, first string) (string, error) {
	var lines []string
	announced := strings.EqualFold(strings.TrimSpace(first), wordPaste)
	if announced {
		l.Print("Paste it, and end with the word " + wordEnd + " on a line of its own.\n")
	} else {
		lines = append(lines, first)
	}
	for last := first; announced || !strings.HasSuffix(strings.TrimSpace(last), ";"); {
		line, err := l.Line(ctx, "")
		if err != nil {
			return "", err
		}
		if strings.TrimSpace(line) == wordEnd {
			break
		}
		lines = append(lines, line)
		last = line
	}
	return strings.Join(lines, "\n") + "\n", nil
}

func (l lineMode) list(options []Option) {
	for i, o := range options {
		line := fmt.Sprintf("%d. %s", i+1, o.Label)
		if o.Aside != "" {
			line += " (" + o.Aside + ")"
		}
		if o.Detail != "" {
			line += ". " + o.Detail
		}
		l.say(report.Command(line))
	}
}

func (l lineMode) showFeedback(feedback Feedback) {
	l.say(slices.Concat(feedback.Problems, feedback.Alerts)...)
	if feedback.QuickFix != nil {
		l.say(report.Paragraph("Type " + wordFix + " to " + feedback.QuickFix.Label + "."))
	}
	if feedback.Note != "" {
		l.say(report.Paragraph(feedback.Note))
	}
}

// choose reads a number, yes or no, or part of a label. Several matches become the new list.
func (l lineMode) choose(p *Prompt, listed *[]Option, word string) (Option, bool) {
	number, notNumber := strconv.Atoi(word)
	if 1 <= number && number <= len(*listed) {
		return (*listed)[number-1], true
	}
	if o, ok := p.yesOrNo(word); ok {
		return o, true
	}
	if o, ok := p.formerlyPicked(word); ok {
		return o, true
	}
	matches := p.search(word)
	isWrongNumber := notNumber == nil && p.Unmatched != "" && !slices.ContainsFunc(matches, func(o Option) bool { return o.Unlisted })
	if len(matches) == 0 || isWrongNumber {
		refusal := notAChoice(word)
		refusal.Fix = fmt.Sprintf("Type a number from 1 to %d.", len(*listed))
		l.say(refusal)
		return Option{}, false
	}
	if best, ok := picked(matches, word); ok {
		if p.Unmatched != "" && !best.Unlisted {
			l.say(report.Say(report.Note, "No name matches exactly, so the answer is "+best.Label+"."))
		}
		return best, true
	}
	*listed = matches
	l.Print("Several match. Which one?\n")
	l.list(matches)
	return Option{}, false
}

func notAChoice(word string) report.Block {
	return report.Say(report.Error, text.Excerpt(word)+" is not one of the choices.")
}

func (l lineMode) read(ctx context.Context, p *Prompt) (string, error) {
	switch {
	case p.Kind == SecretText:
		return l.Secret(ctx, "Answer (hidden): ")
	case p.Until != nil:
		return l.LineUntil(ctx, answerLabel(p), p.Until)
	}
	typed, err := l.Line(ctx, answerLabel(p))
	for err == nil && p.awaitsMore(typed) {
		var more string
		more, err = l.Line(ctx, "")
		typed += "\n" + more
	}
	return typed, err
}

func answerLabel(p *Prompt) string {
	current := cmp.Or(p.Answer, p.Fallback)
	if i := indexOf(p.Options, p.Answer); i >= 0 {
		current = p.Options[i].Label
	}
	if current == "" {
		return "Answer: "
	}
	return "Answer (default: " + text.Excerpt(current) + "): "
}

func (l lineMode) present(ctx context.Context, p *Page) error {
	l.startScreen(p.IgnoresTypeAhead)
	l.say(p.Body...)
	fallback := cmp.Or(p.Selected, p.Fallback)
	defaultLabel := ""
	for _, a := range p.AllActions() {
		if a.Key == fallback {
			defaultLabel = a.Label
		}
	}
	for {
		l.listActions(p)
		typed, err := l.Line(ctx, "Answer (default: "+defaultLabel+"): ")
		// On a last page, the end of the input leaves nothing unanswered.
		if p.Fallback == KeyQuit && errors.Is(err, term.ErrEnded) {
			typed, err = KeyQuit, nil
		}
		if err != nil {
			return err
		}
		word := cmp.Or(strings.ToLower(strings.TrimSpace(typed)), fallback)
		for i, a := range p.AllActions() {
			if a.answersTo(word) || i < len(p.Choices) && word == strconv.Itoa(i+1) {
				p.Chosen = a.Key
				return nil
			}
		}
		l.say(notAChoice(word))
	}
}

func (l lineMode) listActions(p *Page) {
	lead := "Choose: "
	l.say(report.Gap)
	if len(p.Choices) > 0 {
		lead = "Or choose: "
		l.say(report.Say(report.Heading, whatNext))
		var options []Option
		for _, a := range p.Choices {
			options = append(options, Option{Label: a.Label, Aside: a.Detail})
		}
		l.list(options)
	}
	var others []string
	for _, a := range p.Actions {
		if !a.Unlisted {
			others = append(others, a.spelled())
		}
	}
	l.say(report.Paragraph(lead + strings.Join(others, ", ") + "."))
}

func (a Action) spelled() string {
	if a.Key == KeyBack {
		return wordBack
	}
	return a.Key + " (" + a.Label + ")"
}

func (a Action) answersTo(word string) bool {
	for _, label := range append([]string{a.Label}, a.Formerly...) {
		opening, _, _ := strings.Cut(label, ",")
		if strings.EqualFold(word, label) || strings.EqualFold(word, opening) {
			return true
		}
	}
	return word == a.Key || word == wordBack && a.Key == KeyBack
}
