package screen

import (
	"context"
	"iter"
	"strings"

	tea "charm.land/bubbletea/v2"
)

// Headless is the full screen with no terminal and no clock, for tests.
type Headless struct {
	model *fullScreen
	stop  func()
}

// NewHeadless starts the program in a window of the given size.
func NewHeadless(ctx context.Context, program Program, width, height int) *Headless {
	next, stop := iter.Pull(program.Screens)
	h := &Headless{model: &fullScreen{ctx: ctx, program: program, next: next}, stop: stop}
	h.model.Init()
	h.Resize(width, height)
	return h
}

// Close stops the program where it is.
func (h *Headless) Close() {
	h.model.leave()
	h.stop()
}

// Screen is what is showing, or nil once the program has ended.
func (h *Headless) Screen() Screen { return h.model.screen }

// View draws the window.
func (h *Headless) View() string { return h.model.View().Content }

// Resize changes the size of the window.
func (h *Headless) Resize(width, height int) {
	h.model.Update(tea.WindowSizeMsg{Width: width, Height: height})
}

// Paste pastes content.
func (h *Headless) Paste(content string) { h.model.Update(tea.PasteMsg{Content: content}) }

// Press presses keys by name, such as "enter", "ctrl+f" or "a".
func (h *Headless) Press(names ...string) {
	for _, name := range names {
		h.model.Update(keyNamed(name))
	}
}

// Finish waits for the task that is showing, and goes on.
func (h *Headless) Finish() { h.model.Update(h.model.job.await()) }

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
