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
	next.Label = cmp.Or(f.Does, next.Label)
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

// view fits the field into height lines, with at most listRoom for its list.
// The list and the introduction scroll, and after them the help gives way.
func (f *field) view(height, listRoom int) []string {
	intro, title, help := f.drawIntro(), f.drawTitle(), f.drawHelp()
	entry := f.drawInput()
	feedback := f.drawFeedback()
	spare := func() int { return height - len(intro) - len(title) - len(help) - len(entry) - len(feedback) }

	list := f.drawList(min(listRoom, f.listHeight(spare(), len(feedback))))
	const shortestIntro = 3
	introCanGive := max(0, len(intro)-shortestIntro)
	help = shorten(help, len(list)-spare()-introCanGive)
	intro = f.scrollIntro(intro, len(list)-spare())
	if len(list) > spare() && len(f.feedback.Problems) > 0 { // they come before the rest of the list
		list = f.drawList(max(1, spare()-1))
		list = list[:min(len(list), max(1, spare()))]
		if len(list) > spare() {
			entry = entry[1:] // the empty line
		}
	}
	return slices.Concat(intro, title, help, entry, list, feedback)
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
	return paragraph("", f.Help, plain, f.width)
}

func (f *field) listHeight(spare, feedbackHeight int) int {
	plainChoice := f.isChoice() && !f.Searchable
	if plainChoice && len(f.listed) <= spare {
		return len(f.listed)
	}
	// Room is kept for the feedback, so that the list does not jump when it changes.
	const usualFeedback, fewestRows, gap, remark = 3, 3, 1, 1
	kept := remark + max(0, max(usualFeedback, gap+f.tallestDetail())-feedbackHeight)
	return min(f.longestList(), max(fewestRows, spare-kept))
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
		lines = drawBlocks(mostPressing(f.feedback), f.width)
	}
	if !f.debouncing && f.feedback.Offer != nil {
		lead := report.Span{Style: focus, Text: "  " + keys.fix.Help().Key + "  "}
		label := ansi.Truncate(f.feedback.Offer.Label, 2*f.width, "…")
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

// mostPressing picks the problems that there is room for. Warnings wait until no error is left.
func mostPressing(v Feedback) []report.Block {
	problems := v.Problems
	if v.Refuses() {
		problems = slices.DeleteFunc(slices.Clone(problems), func(b report.Block) bool { return !isError(b) })
	}
	return problems[:min(len(problems), 2)]
}
