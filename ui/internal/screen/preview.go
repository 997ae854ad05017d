package screen

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"snowauth/internal/report"
	"snowauth/internal/text"
)

// These heights decide how a form and the preview under it share a narrow window.
const (
	gapHeight, inputHeight, ticksHeight, remarkHeight, ruleHeight = 1, 1, 1, 1, 1

	usualFormHeight  = 11 // Most questions fit, so the preview stays in place from one to the next.
	problemHeight    = 5  // This holds a problem, its fix and its quick fix.
	minPreviewHeight = 5  // This includes the rule above the preview.
	minListRows      = 5
	minSearchRows    = 10
)

// viewAbovePreview draws the form, and under it the preview if there is room for both.
func (f *field) viewAbovePreview(room int) []string {
	formHeight, rows, bothFit := f.share(room)
	if !bothFit {
		return f.fit(room, room)
	}
	form := f.fit(room, rows)
	// A form that outgrows its share, as with a long problem, covers the top of the preview.
	covered := max(0, len(form)-formHeight)
	form = padded(form, formHeight+covered)
	height := room - len(form) - ruleHeight
	if height < 1 {
		return form
	}
	lines, marked := f.previewLines(f.width)
	usualTop := window(0, marked+1, height+covered, len(lines))
	// The covered lines are skipped so that the others stay in place, unless that would hide the marked line.
	top := max(usualTop, min(usualTop+covered, marked))
	shown := lines[top:min(len(lines), top+height)]
	rule := drawRule(top, len(lines)-top-len(shown), f.width)
	return slices.Concat(form, []string{rule}, shown)
}

// share decides how much of the room the form gets, and how many rows its list. That depends
// only on the question and never on the answer, so that the preview does not move while the user types.
func (f *field) share(room int) (formHeight, rows int, bothFit bool) {
	aroundList := len(f.drawIntro()) + len(f.drawTitle()) + len(f.drawHelp()) + f.answerHeight()
	wantedRows := f.longestList()
	formHeight = min(max(aroundList+wantedRows, usualFormHeight), room-minPreviewHeight)
	rows = formHeight - aroundList
	if rows < wantedRows {
		rows -= remarkHeight
	}
	minRows := minListRows
	if f.Searchable {
		minRows = minSearchRows
	}
	return formHeight, rows, rows >= min(wantedRows, minRows)
}

// answerHeight is the lines to keep for the input and for what is said about it.
func (f *field) answerHeight() int {
	switch {
	case f.checklist != nil:
		return gapHeight + inputHeight + ticksHeight + remarkHeight
	case !f.isChoice():
		return gapHeight + inputHeight + problemHeight
	case f.Searchable:
		return gapHeight + inputHeight + gapHeight + f.tallestDetail
	}
	return gapHeight + gapHeight + f.tallestDetail
}

// longestList is the most lines that the list could use, whatever is typed or arrives.
func (f *field) longestList() int {
	if f.checklist != nil {
		return longestChecklist
	}
	return len(f.Options)
}

// drawRule parts the form from the preview, and counts the lines that are out of sight.
func drawRule(above, below, width int) string {
	var hidden []string
	if above > 0 {
		hidden = append(hidden, "↑ "+text.Count(above, "line"))
	}
	if below > 0 {
		hidden = append(hidden, "↓ "+text.Count(below, "line"))
	}
	end := ""
	if hidden != nil {
		end = " " + strings.Join(hidden, "  ") + " ──"
	}
	return quiet.Render(strings.Repeat("─", max(0, width-ansi.StringWidth(end))) + end)
}

// drawPreview draws the preview for beside the form, scrolled to its marked line.
func (f *field) drawPreview(width, height int) []string {
	lines, marked := f.previewLines(width)
	top := window(0, marked+2, height, len(lines))
	return lines[top:min(len(lines), top+height)]
}

func (f *field) previewLines(width int) (lines []string, marked int) {
	lines, marked = drawMarkedSource(f.feedback.Preview, width)
	if lines == nil {
		return []string{quiet.Render("  No changes yet.")}, 0
	}
	return lines, marked
}

// maxPreviewSpans keeps a list of thousands from slowing every key press.
const maxPreviewSpans = 120

// drawMarkedSource adds a margin, in which the marked line gets an arrow.
// With none, marked is the last line, where the source grows.
func drawMarkedSource(source []report.Line, width int) (lines []string, marked int) {
	marked = -1
	for _, line := range source {
		spans := line.Spans
		if len(spans) > maxPreviewSpans {
			spans = append(slices.Clone(spans[:maxPreviewSpans]), report.Span{Style: report.Quiet, Text: " …"})
		}
		margin := "  "
		if line.Marked {
			margin = focus.Render("▸ ")
			marked = len(lines)
		}
		for _, drawn := range drawBlocks([]report.Block{{Source: []report.Line{{Spans: spans}}}}, width-2) {
			lines = append(lines, margin+drawn)
			margin = "  "
		}
	}
	if marked < 0 {
		return lines, len(lines) - 1
	}
	return lines, marked
}
