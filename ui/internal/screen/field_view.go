package screen

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"snowauth/internal/report"
	"snowauth/internal/text"
)

func (f *field) actions() []Action {
	next := helpOf(keys.next)
	next.Label = cmp.Or(f.EnterLabel, next.Label)
	var actions []Action
	switch {
	case f.nothingListed():
		actions = []Action{helpOf(keys.clear)}
	case f.isChoice():
		actions = []Action{helpOf(keys.up), next}
	case f.ticking():
		actions = f.checklistActions()
	case f.typed != "":
		actions = []Action{next, helpOf(keys.clear)}
	default:
		actions = []Action{next}
	}
	if f.CopyLabel != "" {
		actions = append(actions, Action{Key: keys.fix.Help().Key, Label: f.CopyLabel})
	}
	if !f.First {
		actions = append(actions, helpOf(keys.back))
	}
	return append(actions, helpOf(keys.quit))
}

// A form is the parts of a field as they are drawn, from top to bottom.
type form struct{ intro, title, help, input, list, feedback []string }

func (p *form) lines() []string {
	return slices.Concat(p.intro, p.title, p.help, p.input, p.list, p.feedback)
}

// fit draws the field in height lines, with at most maxRows in its list. If it is too tall,
// the introduction scrolls first, then the help is shortened, and last the list gives way to a problem.
func (f *field) fit(height, maxRows int) []string {
	p := form{intro: f.drawIntro(), title: f.drawTitle(), help: f.drawHelp(), input: f.drawInput(), feedback: f.drawFeedback()}
	excess := func() int { return len(p.lines()) - height }

	free := -excess()
	p.list = f.drawList(min(maxRows, f.listRows(free, len(p.feedback))))

	const shortestIntro = 3
	fromIntro := max(0, len(p.intro)-shortestIntro)
	p.help = shorten(p.help, excess()-fromIntro)
	p.intro = f.scrollIntro(p.intro, excess())

	if excess() > 0 && len(f.feedback.Problems) > 0 {
		p.list = f.squeezeList(len(p.list) - excess())
		if excess() > 0 {
			p.input = p.input[1:] // This drops the empty line above the input.
		}
	}
	return p.lines()
}

// squeezeList draws the list in height lines. The current row is always shown, and the count of the others if there is room.
func (f *field) squeezeList(height int) []string {
	list := f.drawList(max(1, height-1))
	return list[:min(len(list), max(1, height))]
}

func (f *field) drawIntro() []string {
	if len(f.Intro) == 0 {
		return nil
	}
	return append(drawBlocks(f.Intro, f.width), "")
}

func (f *field) drawTitle() []string { return paragraph("", f.Title, strong, f.width) }

func (f *field) drawHelp() []string {
	if f.Help == "" {
		return nil
	}
	lines := paragraph("", f.Help, plain, f.width)
	for _, command := range f.Commands {
		lines = append(lines, drawBlocks([]report.Block{report.Command(command)}, f.width)...)
	}
	return lines
}

// listRows is how many rows the list shows, given the lines that the other parts leave free.
func (f *field) listRows(free, feedbackHeight int) int {
	if f.isChoice() && !f.Searchable && len(f.listed) <= free {
		return len(f.listed)
	}
	// Room is kept for the tallest feedback, so that the list does not jump as the cursor moves.
	const usualFeedback, fewestRows = 3, 3
	tallestFeedback := max(usualFeedback, gapHeight+f.tallestDetail)
	reserved := remarkHeight + max(0, tallestFeedback-feedbackHeight)
	return min(f.longestList(), max(fewestRows, free-reserved))
}

// shorten drops the excess from the end of lines, and shows that it did.
func shorten(lines []string, excess int) []string {
	if excess <= 0 {
		return lines
	}
	if excess >= len(lines)-1 {
		return nil
	}
	return append(lines[:len(lines)-excess-1], quiet.Render("…"))
}

// scrollIntro gives up excess lines. A remark takes the place of the empty last one.
func (f *field) scrollIntro(intro []string, excess int) []string {
	if excess <= 0 || len(intro) == 0 {
		return intro
	}
	total := len(intro) - 1
	shown := max(0, total-excess)
	f.scrolled = max(0, min(f.scrolled, total-shown))
	if total-shown-f.scrolled == remarkHeight { // The remark would hide only the line that it stands on.
		return intro[f.scrolled:total]
	}
	remark := scrollRemark(f.scrolled, total-shown-f.scrolled, "↑↓")
	return append(intro[f.scrolled:f.scrolled+shown], quiet.Render(remark))
}

func (f *field) drawInput() []string {
	lines := []string{""}
	if f.input == nil {
		return lines
	}
	view, _, _ := strings.Cut(f.input.View(), "\n")
	lines = append(lines, ansi.Truncate(view, f.width, ""))
	// The field scrolls sideways, so text that outgrows it is also shown whole.
	outgrown := ansi.StringWidth(f.typed) > f.width-3
	readable := !f.masked() && f.Kind != KeyText
	if outgrown && readable {
		whole := paragraph("  ", ansi.Truncate(f.typed, 3*(f.width-4), "…"), quiet, f.width)
		lines = append(lines, whole[:min(len(whole), 4)]...)
	}
	if f.checklist != nil {
		lines = append(lines, f.checklist.drawTicks(f.width))
	}
	return lines
}

func (f *field) drawList(height int) []string {
	if f.checklist != nil {
		return f.checklist.draw(f.width, height)
	}
	if len(f.listed) <= height+remarkHeight && f.Unmatched == "" { // The last row can take the place of the remark.
		height = len(f.listed)
	}
	height = min(height, len(f.listed))
	var lines []string
	if f.list != nil {
		f.top = window(f.top, f.cursor, height, len(f.listed))
		all := strings.Split(f.list.View(), "\n")
		lines = all[min(f.top, len(all)):min(f.top+height, len(all))]
	}
	if remark := f.listRemark(height); remark != "" {
		lines = append(lines, paragraph("  ", remark, quiet, f.width)...)
	}
	return lines
}

func (f *field) listRemark(height int) string {
	if f.Unmatched != "" && (f.nothingListed() || !f.listed[0].Unlisted) {
		return "No name in the list matches exactly."
	}
	return moreRemark(f.top, len(f.listed)-height)
}

// moreRemark counts the hidden lines of a list, top of which are above it.
func moreRemark(top, hidden int) string {
	switch {
	case hidden > top:
		return fmt.Sprintf("↓ %d more", hidden-top)
	case hidden > 0:
		return fmt.Sprintf("↑ %d more", hidden)
	}
	return ""
}

func (f *field) drawFeedback() []string {
	if f.nothingListed() {
		return nil
	}
	if UnfinishedKey(f.typed) {
		return paragraph("  ", "The key has no END line yet. Paste the rest, or press ctrl+u to clear it.", plain, f.width)
	}
	var lines []string
	if !f.debouncing {
		lines = drawBlocks(problemsToShow(f.feedback), f.width)
	}
	if !f.debouncing && f.feedback.QuickFix != nil {
		lead := report.Span{Style: focus, Text: "  " + keys.fix.Help().Key + "  "}
		label := ansi.Truncate(f.feedback.QuickFix.Label, 2*f.width, "…")
		lines = append(lines, renderer(f.width).Paragraph(lead, report.Span{Text: label})...)
	}
	lines = append(lines, drawBlocks(f.feedback.Alerts, f.width)...)
	note := f.feedback.Note
	if f.isChoice() && lines == nil {
		lines = f.drawCutAside()
		note = f.listed[f.cursor].Detail
	}
	if note != "" {
		lines = append(lines, paragraph("  ", note, quiet, f.width)...)
	}
	if f.isChoice() && lines != nil {
		lines = slices.Insert(lines, 0, "")
	}
	return lines
}

// drawCutAside gives the current option's aside in full, if its row could not.
func (f *field) drawCutAside() []string {
	const margin, most = 2, 3
	aside := text.Safe(f.listed[f.cursor].Aside)
	if aside == "" || margin+f.labelWidth()+ansi.StringWidth(aside) <= f.width {
		return nil
	}
	lines := renderer(f.width).Value(report.Span{Style: quiet, Text: aside})
	return shorten(lines, len(lines)-most)
}

// problemsToShow picks the problems that there is room for. Warnings wait until no error is left.
func problemsToShow(feedback Feedback) []report.Block {
	problems := feedback.Problems
	if feedback.Refuses() {
		problems = slices.DeleteFunc(slices.Clone(problems), func(b report.Block) bool { return !isError(b) })
	}
	return problems[:min(len(problems), 2)]
}
