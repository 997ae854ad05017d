package screen

import (
	"slices"
	"strings"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"snowauth/internal/report"
	"snowauth/internal/text"
)

// A pager is a page on the full screen.
type pager struct {
	*Page
	lines     []string // the body, as drawn
	warnings  []int    // the lines on which warnings and errors start
	top, room int
	// missed says that the last key did nothing.
	missed bool
}

// layOut fits the page to a frame. It is called when the page opens, and when the window changes.
func (p *pager) layOut(f frame) {
	p.lines, p.warnings = nil, nil
	for _, block := range p.Body {
		if block.Kind == report.Warning || block.Kind == report.Error {
			p.warnings = append(p.warnings, len(p.lines))
		}
		p.lines = append(p.lines, drawBlocks([]report.Block{block}, min(f.width, maxMeasure))...)
	}
	p.room = max(1, f.room()-len(p.drawChoices(f.width)))
	p.scroll(0)
}

func (p *pager) scroll(lines int) {
	hidden := len(p.lines) - p.room
	if hidden <= remarkHeight { // The last line is drawn in the place of the remark.
		hidden = 0
	}
	p.top = max(0, min(p.top+lines, hidden))
}

// press handles a key, and reports whether it chose an action.
func (p *pager) press(press tea.KeyPressMsg) bool {
	pressed := strings.ToLower(press.Text)
	switch {
	case key.Matches(press, keys.back):
		pressed = KeyBack
	case key.Matches(press, keys.next) && press.Code != tea.KeyTab:
		pressed = p.Selected
	}
	if slices.ContainsFunc(p.AllActions(), func(a Action) bool { return a.Key == pressed }) {
		p.Chosen = pressed
		return true
	}
	p.missed = false
	switch {
	case key.Matches(press, keys.up):
		p.move(-1)
	case key.Matches(press, keys.down):
		p.move(1)
	case pressed == "k":
		p.scroll(-1)
	case pressed == "j":
		p.scroll(1)
	case key.Matches(press, keys.pageUp):
		p.scroll(-p.room)
	case key.Matches(press, keys.pageDown) && press.Text != "" && p.top+p.room+remarkHeight >= len(p.lines):
		p.top = 0 // space alone must be enough, since many keyboards have no page keys
	case key.Matches(press, keys.pageDown):
		p.scroll(p.room)
	case key.Matches(press, keys.top):
		p.top = 0
	case key.Matches(press, keys.bottom):
		p.scroll(len(p.lines))
	default:
		p.missed = true
	}
	return false
}

// move selects another choice. On a page with none, it scrolls.
func (p *pager) move(by int) {
	if len(p.Choices) == 0 {
		p.scroll(by)
		return
	}
	i := slices.IndexFunc(p.Choices, func(a Action) bool { return a.Key == p.Selected })
	p.Selected = p.Choices[(i+by+len(p.Choices))%len(p.Choices)].Key
}

// footer is the keys to show under the page.
func (p *pager) footer() []Action {
	if len(p.Choices) > 0 {
		return append([]Action{helpOf(keys.up), {Key: keys.next.Help().Key, Label: "select"}}, p.Actions...)
	}
	actions := slices.Clone(p.Actions)
	for i, a := range actions {
		if a.Key == p.Selected {
			actions[i].Key = keys.next.Help().Key + "/" + a.Key
		}
	}
	return actions
}

func (p *pager) view(f frame) string {
	shown := p.lines[p.top:min(len(p.lines), p.top+p.room)]
	scrollKeys := "↑↓"
	if len(p.Choices) > 0 {
		scrollKeys = "space"
	}
	remark := scrollRemark(p.top, len(p.lines)-p.top-len(shown), scrollKeys)
	style := quiet
	if i, _ := slices.BinarySearch(p.warnings, p.top+len(shown)); i < len(p.warnings) {
		remark, style = remark+", to see "+text.Count(len(p.warnings)-i, "warning"), report.Caution
	}
	if p.missed && len(p.Choices) == 0 {
		return f.around(append(padded(shown, f.room()), quiet.Render("Press one of the keys below.")))
	}
	last := style.Render(remark)
	if rest := p.lines[p.top+len(shown):]; len(rest) == remarkHeight {
		last = rest[0]
	}
	if len(p.Choices) > 0 {
		return f.around(slices.Concat(shown, []string{last}, p.drawChoices(f.width)))
	}
	return f.around(append(padded(shown, f.room()), last))
}

// drawChoices draws the list, with each choice's key before it and what it gives after it.
func (p *pager) drawChoices(width int) []string {
	if len(p.Choices) == 0 {
		return nil
	}
	labelWidth := 0
	for _, a := range p.Choices {
		labelWidth = max(labelWidth, ansi.StringWidth(a.Label)+report.Gutter)
	}
	lines := []string{strong.Render(whatNext)}
	for _, a := range p.Choices {
		margin, style := "  ", plain
		if a.Key == p.Selected {
			margin, style = focus.Render("▸ "), focus
		}
		letter := " "
		if len(a.Key) == 1 {
			letter = a.Key
		}
		line := margin + strong.Render(letter) + " " + style.Render(report.Pad(text.Safe(a.Label), labelWidth)) + quiet.Render(text.Safe(a.Detail))
		lines = append(lines, ansi.Truncate(line, width, "…"))
	}
	return append(lines, "")
}

func scrollRemark(above, below int, scrollKeys string) string {
	switch {
	case below > 0:
		return "↓ " + text.Count(below, "more line") + ": scroll with " + scrollKeys
	case above > 0:
		return "↑ " + text.Count(above, "more line")
	}
	return ""
}
