// Package screen shows prompts, pages and tasks. Start at Program.
//
// Two front ends draw the same screens: RunFull takes the whole terminal, and
// RunLines asks a line at a time. Neither knows what is being asked about.
package screen

import (
	"context"
	"iter"
	"slices"

	"snowauth/internal/report"
)

// A Program is the screens to show, and what surrounds them.
type Program struct {
	// Screens goes on once the user's response has been written into the last one.
	Screens iter.Seq[Screen]
	// Greeting opens the line mode.
	Greeting string
	// Status is asked for on every redraw of the full screen. It may be nil.
	Status func() string
	// Caution, if set, takes the status's place, and is repeated in the line mode too.
	Caution string
	// Changed says that the status, a checklist or the feedback may have changed in the background.
	Changed <-chan struct{}
}

func (p Program) status() string {
	if p.Caution != "" || p.Status == nil {
		return p.Caution
	}
	return p.Status()
}

// A Screen is a *Prompt, a *Page or a *Task.
type Screen interface{ isScreen() }

func (*Prompt) isScreen() {}
func (*Page) isScreen()   {}
func (*Task) isScreen()   {}

// An ID names a prompt or a page for the program. The front ends ignore it.
type ID string

// A Rail shows how far the user has come. The zero Rail is not drawn.
type Rail struct {
	Steps []Step
	At    int // in Steps
}

// A Step is named in full, and in short for where there is no room.
type Step struct{ Name, Short string }

// A Page shows something, and waits for the key of an action.
type Page struct {
	ID      ID
	Rail    Rail
	Body    []report.Block
	Actions []Action
	// Choices are the main actions. They are listed under the body, below the question "What next?".
	Choices []Action
	// Selected is the key that Enter stands for. It may be "".
	Selected string
	// Fallback is the key that Enter stands for in the line mode if nothing is selected.
	Fallback string
	// IgnoresTypeAhead is for a page that asks for consent: keys typed before it appeared do not count.
	IgnoresTypeAhead bool

	// Chosen is the response: the key of an action.
	Chosen string
}

const whatNext = "What next?"

// AllActions returns the choices, and then the other actions.
func (p *Page) AllActions() []Action { return slices.Concat(p.Choices, p.Actions) }

// An Action is a key and what it does.
type Action struct {
	Key, Label string
	// Detail says what a choice gives.
	Detail string
	// Formerly has other labels that the line mode accepts.
	Formerly []string
	// Unlisted actions work, but are not shown.
	Unlisted bool
}

const (
	// KeyBack is the key of the action that leaves a page the way it was entered.
	KeyBack = "esc"
	// KeyQuit as a page's fallback makes it a last page, which the end of the input answers.
	KeyQuit = "q"
)

// A Task is slow work. ctrl+c cancels its context.
type Task struct {
	Label, Hint string
	Run         func(context.Context)
	// Quiet tasks are usually over at once, so the line mode does not announce them.
	Quiet bool
	// BackLabel, if set, lets esc cancel the task, and says where that leads. Back is the response.
	BackLabel string
	Back      bool
}
