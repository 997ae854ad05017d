package screen

import (
	"charm.land/bubbles/v2/key"
	"charm.land/huh/v2"
)

func binding(shown, does string, keys ...string) key.Binding {
	return key.NewBinding(key.WithKeys(keys...), key.WithHelp(shown, does))
}

var keys = struct {
	next, back, quit, fix, clear, up, down, tick, pageUp, pageDown, top, bottom, suspend key.Binding
}{
	// An Enter typed before the program has started arrives as ctrl+j.
	next:     binding("enter", "next", "enter", "ctrl+j", "tab"),
	back:     binding("shift+tab", "back", "shift+tab", "esc"),
	quit:     binding("ctrl+c", "quit", "ctrl+c"),
	fix:      binding("ctrl+f", "", "ctrl+f"),
	clear:    binding("ctrl+u", "clear", "ctrl+u"),
	up:       binding("↑↓", "choose", "up", "ctrl+p"),
	down:     binding("↑↓", "scroll", "down", "ctrl+n"),
	tick:     binding("space", "tick", "space"),
	pageUp:   binding("", "", "pgup"),
	pageDown: binding("", "", "pgdown", "space"),
	top:      binding("", "", "home"),
	bottom:   binding("", "", "end"),
	suspend:  binding("", "", "ctrl+z"),
}

func helpOf(b key.Binding) Action { return Action{Key: b.Help().Key, Label: b.Help().Desc} }

// listKeys is all that huh may do in a list. Moving between questions stays
// with the program: huh does it by message, which misroutes keys typed ahead.
var listKeys = &huh.KeyMap{Select: huh.SelectKeyMap{Up: keys.up, Down: keys.down}}
