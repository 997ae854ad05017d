package screen

import (
	"cmp"
	"fmt"
	"strings"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"snowauth/internal/report"
	"snowauth/internal/text"
)

const (
	// longestChecklist is how many rows are shown at once. Typing finds the rest.
	longestChecklist = 14
	checklistPage    = 5
)

// ticking reports whether keys go to a checklist. A private key is left to the text field, which knows how to refuse one.
func (f *field) ticking() bool {
	return f.checklist != nil && !UnfinishedKey(f.typed) && !text.HoldsPrivateKey(f.typed)
}

// enterTicks reports whether Enter ticks the row under the cursor. Otherwise Enter ends the question.
func (f *field) enterTicks() bool {
	c := f.checklist
	r, onRow := c.current()
	switch {
	case !onRow:
		return false
	case f.typed != "": // Enter takes the match of a search.
		return true
	case c.usedSpace: // A user who ticks with space means "done".
		return false
	}
	// Any other user who moves to a role and presses Enter means to choose it, and must not lose that choice.
	return c.justMoved && !c.isTicked[r.Name]
}

// pressInChecklist handles the keys that mean something of their own in a checklist.
func (f *field) pressInChecklist(press tea.KeyPressMsg) (handled bool) {
	c := f.checklist
	r, onRow := c.current()
	inQuotes := strings.Count(f.typed, `"`)%2 == 1
	comma := press.Text == "," && !inQuotes
	space := key.Matches(press, keys.tick) && !inQuotes
	erases := key.Matches(press, keys.clear) || press.Code == tea.KeyBackspace && f.typed == ""
	switch {
	case key.Matches(press, keys.up):
		c.move(-1)
	case key.Matches(press, keys.down):
		c.move(1)
	case space && !onRow: // This may be the space after a comma, so it only shows where the next would tick.
		c.move(1)
		c.justMoved = false
	case space:
		c.toggle(r)
		c.usedSpace = true
		f.afterTick()
	case key.Matches(press, keys.pageUp):
		c.move(-checklistPage)
	case key.Matches(press, keys.pageDown) && press.Text == "":
		c.move(checklistPage)
	case (comma || key.Matches(press, keys.next)) && f.enterTicks():
		if c.search == "" {
			c.tick(r)
		} else {
			c.take(r.Name)
		}
		f.afterTick()
	case c.search != "" && (erases || press.Code == tea.KeyEscape):
		c.find("")
		f.setText("")
	default:
		return comma
	}
	return true
}

// searchChecklist follows a change of the text. That leaves the answer as it was, so it is not judged again, which may be slow.
func (f *field) searchChecklist() {
	if !f.ticking() {
		f.checklist.find("")
		f.validate()
		return
	}
	f.checklist.find(f.typed)
	if f.typed == "" {
		f.setText("") // This resets the placeholder, which may show an earlier search.
	}
	if f.feedback.HoldsSecret {
		f.validate()
	}
}

// afterTick empties the input, so that the next letter starts another search.
// Until then the last one stays in force, for ticking more of its matches.
func (f *field) afterTick() {
	f.checklist.justMoved = false
	f.setText("")
	f.validate()
}

// pasteInChecklist ticks a pasted list. One name is left to be searched for.
func (f *field) pasteInChecklist(line string) (handled bool) {
	if UnfinishedKey(line) || text.HoldsPrivateKey(line) {
		return false
	}
	names := f.checklist.Split(line)
	if len(names) < 2 {
		return false
	}
	f.checklist.take(names...)
	f.afterTick()
	return true
}

func (f *field) checklistActions() []Action {
	c := f.checklist
	tick := helpOf(keys.tick)
	enter := Action{Key: keys.next.Help().Key, Label: "done"}
	r, onRow := c.current()
	switch {
	case !onRow:
		return []Action{helpOf(keys.up), enter}
	case c.isTicked[r.Name] && f.enterTicks():
		tick.Label = "untick"
		enter.Label = "keep"
	case c.isTicked[r.Name]:
		tick.Label = "untick"
	case f.enterTicks():
		tick.Key += "/" + enter.Key
		return []Action{helpOf(keys.up), tick}
	}
	return []Action{helpOf(keys.up), tick, enter}
}

// drawTicks is the ticked names on one line. If they do not fit, the latest do.
func (c *checklist) drawTicks(width int) string {
	if len(c.ticked) == 0 {
		return quiet.Render("  Nothing ticked")
	}
	lead := fmt.Sprintf("  %d ticked: ", len(c.ticked))
	const cut = "…, "
	last := len(c.ticked) - 1
	names := text.Safe(c.ticked[last])
	for i := last - 1; i >= 0; i-- {
		longer := text.Safe(c.ticked[i]) + ", " + names
		if ansi.StringWidth(lead+cut+longer) > width {
			names = cut + names
			break
		}
		names = longer
	}
	return ansi.Truncate(quiet.Render(lead)+report.Success.Render(names), width, "…")
}

// draw draws at most height rows, and a line about the rest.
func (c *checklist) draw(width, height int) []string {
	height = min(height, len(c.rows))
	c.top = window(c.top, max(c.cursor, 0), height, len(c.rows))
	shown := c.rows[c.top : c.top+height]
	nameWidth := 0
	for _, r := range shown {
		nameWidth = max(nameWidth, ansi.StringWidth(text.Safe(r.Name)))
	}
	var lines []string
	for i, r := range shown {
		margin, style := "  ", plain
		switch {
		case c.top+i == c.cursor:
			margin, style = focus.Render("▸ "), focus
		case r.Locked != "":
			style = quiet
		}
		line := margin + c.drawBox(r) + " " + style.Render(text.Safe(r.Name))
		if aside := c.aside(r); aside != "" {
			const marginAndBox = 6
			column := min(marginAndBox+nameWidth+report.Gutter, width-ansi.StringWidth(aside))
			line = report.Pad(line+" ", column) + quiet.Render(aside)
		}
		lines = append(lines, ansi.Truncate(line, width, "…"))
	}
	remark := cmp.Or(c.refusal, c.catalog.Remark, moreRemark(c.top, len(c.rows)-height))
	if remark != "" {
		lines = append(lines, paragraph("  ", remark, quiet, width)...)
	}
	return lines
}

func (c *checklist) drawBox(r row) string {
	switch {
	case c.isTicked[r.Name]:
		return report.StrongSuccess.Render("[✓]")
	case r.Locked != "":
		return quiet.Render(" – ")
	case r.unlisted:
		return quiet.Render("[+]")
	}
	return quiet.Render("[ ]")
}

func (c *checklist) aside(r row) string {
	if r.unlisted {
		return c.catalog.Unlisted
	}
	return r.Locked
}
