// Package screentest drives the full screen with no terminal and no clock. Start at Open.
package screentest

import (
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
)

// A Terminal gives keys to a model, and draws it. It runs none of the model's commands, so no time passes.
type Terminal struct{ model Model }

// A Model is screen.Model, which cannot be named here because that package's own tests use this one.
type Model interface {
	tea.Model
	AwaitTask() tea.Cmd
	Close()
}

// Open starts the model in a window of the given size, until the test ends.
func Open(tb testing.TB, model Model, width, height int) Terminal {
	tb.Cleanup(model.Close)
	model.Init()
	t := Terminal{model: model}
	t.Resize(width, height)
	return t
}

// View draws the window.
func (t Terminal) View() string { return t.model.View().Content }

// Resize changes the size of the window.
func (t Terminal) Resize(width, height int) {
	t.model.Update(tea.WindowSizeMsg{Width: width, Height: height})
}

// Paste pastes content.
func (t Terminal) Paste(content string) { t.model.Update(tea.PasteMsg{Content: content}) }

// Press presses keys by name, such as "enter", "ctrl+f" or "a".
func (t Terminal) Press(names ...string) {
	for _, name := range names {
		t.model.Update(keyNamed(name))
	}
}

// Finish waits for the task that is showing, and goes on.
func (t Terminal) Finish() { t.model.Update(t.model.AwaitTask()()) }

func keyNamed(name string) tea.KeyPressMsg {
	if letter, ok := strings.CutPrefix(name, "ctrl+"); ok {
		return tea.KeyPressMsg{Code: rune(letter[0]), Mod: tea.ModCtrl}
	}
	if name == "space" {
		return tea.KeyPressMsg{Code: tea.KeySpace, Text: " "}
	}
	for _, code := range []rune{tea.KeyEnter, tea.KeyEscape, tea.KeyTab, tea.KeyUp, tea.KeyDown, tea.KeyBackspace, tea.KeyEnd, tea.KeyPgUp, tea.KeyPgDown} {
		press := tea.KeyPressMsg{Code: code}
		if press.String() == name {
			return press
		}
	}
	return tea.KeyPressMsg{Code: []rune(name)[0], Text: name}
}
