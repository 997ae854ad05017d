package ui

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"snowauth/internal/words"
	"snowauth/model"
)

func (f *field) actions() []action {
	next := helpOf(keys.next)
	var actions []action
	switch {
	case f.options != nil:
		actions = []action{helpOf(keys.up), next}
	case f.picking:
		actions = []action{helpOf(keys.up), {next.key, "add"}}
	case f.list != nil:
		actions = []action{helpOf(keys.up), helpOf(keys.pick), next}
	case f.typed != "":
		actions = []action{next, helpOf(keys.clear)}
	default:
		actions = []action{next}
	}
	if f.step != stepApplication || !f.searchable {
		actions = append(actions, helpOf(keys.back))
	}
	return append(actions, helpOf(keys.quit))
}

// view fits the field into height lines. The list and the introduction scroll,
// and after them the help gives way.
func (f *field) view(height int) []string {
	intro := drawBlocks(f.intro, f.width)
	if intro != nil {
		intro = append(intro, "")
	}
	title, help := paragraph("", f.title, strong, f.width), paragraph("", f.help, plain, f.width)
	if f.help == "" {
		help = nil
	}
	entry, feedback := f.drawInput(), f.drawFeedback()
	spare := func() int { return height - len(intro) - len(title) - len(help) - len(entry) - len(feedback) }

	// Room is kept for the feedback, so that the list does not jump when it changes.
	const usualFeedback, shortestList = 3, 3
	listHeight := min(len(f.listed), max(shortestList, spare()-1-max(0, usualFeedback-len(feedback))))
	if f.options != nil && len(f.listed) <= spare() && !f.searchable {
		listHeight = len(f.listed)
	}
	list := f.drawList(listHeight)
	const shortestIntro = 3
	if over := len(list) - spare() - max(0, len(intro)-shortestIntro); over > 0 && len(help) > 0 {
		if help = help[:max(0, len(help)-over)]; len(help) > 0 {
			help[len(help)-1] = quiet.Render("…")
		}
	}
	if over := len(list) - spare(); over > 0 && len(intro) > 0 {
		shown := max(0, len(intro)-over-1)
		f.scrolled = max(0, min(f.scrolled, len(intro)-1-shown))
		intro = append(intro[f.scrolled:f.scrolled+shown], quiet.Render(scrollRemark(f.scrolled, len(intro)-1-shown-f.scrolled)))
	}
	if f.options == nil { // a problem belongs right under its text
		list, feedback = feedback, list
	}
	return slices.Concat(intro, title, help, entry, list, feedback)
}

func (f *field) drawInput() []string {
	lines := []string{""}
	if f.input == nil {
		return lines
	}
	view, _, _ := strings.Cut(f.input.View(), "\n")
	lines = append(lines, ansi.Truncate(view, f.width, ""))
	// The field scrolls sideways, so text that outgrows it is also shown whole.
	if ansi.StringWidth(f.typed) > f.width-3 && !f.masked() && f.kind != keyText {
		whole := paragraph("  ", ansi.Truncate(f.typed, 3*(f.width-4), "…"), quiet, f.width)
		lines = append(lines, whole[:min(len(whole), 4)]...)
	}
	return lines
}

func (f *field) drawList(height int) []string {
	var lines []string
	hidden := max(f.matches, len(f.listed)) - height
	if f.list != nil {
		f.top = window(f.top, f.cursor, height, len(f.listed))
		all := strings.Split(f.list.View(), "\n")
		lines = all[min(f.top, len(all)):min(f.top+height, len(all))]
	}
	remark := ""
	if f.names != nil {
		if _, fragment := f.split(); f.loading() {
			remark = "Loading the account's list. You can type meanwhile."
		} else if names, _ := f.names(); f.matches == 0 && fragment != "" && len(names) > 0 {
			remark = "Nothing in the account's list matches. You can still use this name."
		}
	}
	if f.searchable && f.matching(f.typed) == nil {
		remark = "Nothing in the list matches."
	}
	if below := hidden - f.top; below > 0 {
		remark = fmt.Sprintf("↓ %d more", below)
	} else if hidden > 0 {
		remark = fmt.Sprintf("↑ %d more", hidden)
	}
	if remark != "" {
		lines = append(lines, paragraph("  ", remark, quiet, f.width)...)
	}
	return lines
}

func (f *field) loading() bool {
	_, loading := f.names()
	return loading
}

func (f *field) drawFeedback() []string {
	var lines []string
	v := f.verdict
	if unfinishedKey(f.typed) {
		return paragraph("  ", "The key has no END line yet. Paste the rest, or press ctrl+u to clear it.", plain, f.width)
	}
	if !f.patient {
		problems := v.problems
		if model.HasErrors(problems) {
			problems = slices.DeleteFunc(slices.Clone(problems), func(p model.Problem) bool { return p.Severity != model.Error })
		}
		lines = drawBlocks(words.Problems(problems[:min(len(problems), 2)]), f.width)
	}
	if v.offer != nil && (!f.patient || v.problems == nil) {
		lines = append(lines, paragraph("  "+focus.Render(keys.fix.Help().Key)+"  ", ansi.Truncate(v.offer.label, 2*f.width, "…"), plain, f.width)...)
	}
	if f.options != nil && lines == nil {
		v.note = f.listed[f.cursor].detail
	}
	if v.note != "" {
		lines = append(lines, paragraph("  ", v.note, quiet, f.width)...)
	}
	if f.options != nil && lines != nil {
		lines = slices.Insert(lines, 0, "")
	}
	return lines
}

// drawPreview draws the statement as it would be, scrolled to the marked clause.
func (f *field) drawPreview(width, height int) []string {
	lines, at := drawSQL(words.Preview(f.verdict.preview, f.verdict.marked), width, true)
	if lines == nil {
		return []string{quiet.Render("  No changes yet.")}
	}
	top := window(0, at+2, height, len(lines))
	return lines[top:min(len(lines), top+height)]
}
