package screen

import (
	"slices"
	"strings"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"snowauth/internal/text"
)

// A pager is a page on the full screen.
type pager struct {
	*Page
	lines            []string
	width, top, room int
	// missed says that the last key did nothing.
	missed bool
}

// press handles a key, and reports whether it chose an action.
func (p *pager) press(press tea.KeyPressMsg) bool {
	pressed := strings.ToLower(press.Text)
	if key.Matches(press, keys.back) {
		pressed = KeyBack
	}
	if slices.ContainsFunc(p.Actions, func(a Action) bool { return a.Key == pressed }) {
		p.Chosen = pressed
		return true
	}
	p.missed = false
	switch {
	case key.Matches(press, keys.up), pressed == "k":
		p.top--
	case key.Matches(press, keys.down), pressed == "j":
		p.top++
	case key.Matches(press, keys.pageUp):
		p.top -= p.room
	case key.Matches(press, keys.pageDown):
		p.top += p.room
	case key.Matches(press, keys.top):
		p.top = 0
	case key.Matches(press, keys.bottom):
		p.top = len(p.lines)
	default:
		p.missed = true
	}
	return false
}

func (p *pager) view(f frame) string {
	width := min(f.width, maxMeasure)
	if width != p.width {
		p.width = width
		p.lines = drawBlocks(p.Body, width)
	}
	p.room = f.room()
	p.top = max(0, min(p.top, len(p.lines)-p.room))
	remark := scrollRemark(p.top, len(p.lines)-p.top-p.room)
	if p.missed {
		remark = "Press one of the keys below."
	}
	return f.around(p.lines[p.top:], remark)
}

func scrollRemark(above, below int) string {
	switch {
	case below > 0:
		return "↓ " + text.Count(below, "more line") + ": scroll with ↑↓"
	case above > 0:
		return "↑ " + text.Count(above, "more line")
	}
	return ""
}
