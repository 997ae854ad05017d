package ui

import (
	"slices"
	"strings"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"snowauth/internal/text"
)

// A pager is a page on the full screen.
type pager struct {
	*page
	lines            []string
	width, top, room int
}

// update handles a key, and reports whether it chose an action.
func (p *pager) update(press tea.KeyPressMsg) bool {
	pressed := strings.ToLower(press.Text)
	if key.Matches(press, keys.back) {
		pressed = keyBack
	}
	if slices.ContainsFunc(p.actions, func(a action) bool { return a.key == pressed }) {
		p.chosen = pressed
		return true
	}
	switch {
	case key.Matches(press, keys.up) || pressed == "k":
		p.top--
	case key.Matches(press, keys.down) || pressed == "j":
		p.top++
	case key.Matches(press, keys.pageUp):
		p.top -= p.room
	case key.Matches(press, keys.pageDown):
		p.top += p.room
	case key.Matches(press, keys.top):
		p.top = 0
	case key.Matches(press, keys.bottom):
		p.top = len(p.lines)
	}
	return false
}

func (p *pager) view(f frame) string {
	if width := min(f.width, maxMeasure); width != p.width {
		p.width, p.lines = width, drawBlocks(p.body, width)
	}
	p.room = f.room()
	p.top = max(0, min(p.top, len(p.lines)-p.room))
	return f.around(p.lines[p.top:], scrollRemark(p.top, len(p.lines)-p.top-p.room))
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
