package screen

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"snowauth/internal/report"
	"snowauth/internal/text"
)

// The heights that settle how a form and the preview under it share the room.
const (
	usualForm       = 11 // enough for most questions, so that the preview stays put from one to the next
	problemRoom     = 5  // a problem, its fix and its offer
	shortestShared  = 5  // of a list that gives way to the preview
	shortestSearch  = 10 // the same, of a list that is long enough to be searched
	shortestPreview = 5  // with its rule
)

// viewAbovePreview draws the form, and under it the preview if there is room.
// The preview's place depends on the question alone, never on the answer so far.
// A form that outgrows its share covers the preview, and is never cut for it.
func (f *field) viewAbovePreview(room int) []string {
	resting := len(f.drawIntro()) + len(f.drawTitle()) + len(f.drawHelp()) + f.restingHeight()
	wanted := f.longestList()
	share := min(max(resting+wanted, usualForm), room-shortestPreview)
	listRoom := share - resting
	if listRoom < wanted {
		listRoom-- // for the count of the rest
	}
	if listRoom < min(wanted, f.shortestList()) {
		return f.view(room, room)
	}
	form := f.view(room, listRoom)
	covered := max(0, len(form)-share)
	form = append(form, make([]string, share+covered-len(form))...)
	height := room - len(form) - 1
	if height < 1 {
		return form
	}
	lines, marked := f.previewLines(f.width)
	top := window(0, marked+1, height+covered, len(lines))
	top = max(top, min(top+covered, marked))
	shown := lines[top:min(len(lines), top+height)]
	rule := drawRule(top, len(lines)-top-len(shown), f.width)
	return slices.Concat(form, []string{rule}, shown)
}

// restingHeight is the lines to keep for the input and for what is said about it.
func (f *field) restingHeight() int {
	const gap, input, ticks, remark = 1, 1, 1, 1
	switch {
	case f.checklist != nil:
		return gap + input + ticks + remark
	case !f.isChoice():
		return gap + input + problemRoom
	case f.Searchable:
		return gap + input + gap + f.tallestDetail()
	}
	return gap + gap + f.tallestDetail()
}

func (f *field) tallestDetail() int {
	tallest := 1
	for _, o := range f.Options {
		tallest = max(tallest, len(paragraph("  ", o.Detail, plain, f.width)))
	}
	return tallest
}

// shortestList is the fewest lines that the list is cut to for the preview.
func (f *field) shortestList() int {
	if f.Searchable {
		return shortestSearch
	}
	return shortestShared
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
