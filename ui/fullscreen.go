package ui

import (
	"context"
	"errors"
	"iter"
	"time"

	"charm.land/bubbles/v2/key"
	"charm.land/bubbles/v2/spinner"
	tea "charm.land/bubbletea/v2"
)

// pause is how long typing must stop before an unfinished answer is called wrong.
const pause = 600 * time.Millisecond

type (
	pauseMsg    struct{ input int }
	spinMsg     struct{ job *job }
	finishedMsg struct{}
	changedMsg  struct{}
	dismissMsg  struct{ prompt *prompt }
)

// fullScreen is the Bubble Tea model. It pulls the next screen from the wizard
// within the key press that ended the last, so keys typed ahead always land on
// the right one.
type fullScreen struct {
	wizard        *wizard
	next          func() (screen, bool)
	width, height int

	screen screen // nil once the wizard has ended
	field  *field
	pager  pager
	job    *job

	inputs int       // counts keys, so that a pause knows if it is the latest
	queued []tea.Msg // typed during a task
	drawn  string
}

// A job is a task that is running.
type job struct {
	cancel    context.CancelFunc
	done      chan struct{}
	ticks     int
	cancelled bool
}

func runFullScreen(ctx context.Context, w *wizard) error {
	next, stop := iter.Pull(w.screens)
	defer stop()
	m := &fullScreen{wizard: w, next: next}
	// Signals are main's business: they cancel ctx.
	_, err := tea.NewProgram(m, tea.WithContext(ctx), tea.WithInput(w.Keyboard), tea.WithOutput(w.Screen), tea.WithoutSignalHandler(), tea.WithFPS(120)).Run()
	if m.field != nil {
		m.field.keep()
	}
	if m.job != nil { // what it did must be known before anything is said
		m.job.cancel()
		<-m.job.done
	}
	if errors.Is(err, context.Canceled) {
		return nil
	}
	return err
}

func (m *fullScreen) Init() tea.Cmd { return tea.Batch(m.advance(), m.awaitChange) }

func (m *fullScreen) awaitChange() tea.Msg {
	select {
	case <-m.wizard.changed:
		return changedMsg{}
	case <-m.wizard.ctx.Done():
		return nil
	}
}

// advance lets the wizard run on to its next screen.
func (m *fullScreen) advance() tea.Cmd {
	m.field, m.job = nil, nil
	m.screen, _ = m.next()
	switch s := m.screen.(type) {
	case *prompt:
		m.field = newField(s, m.formWidth(s))
		if s.until == nil {
			return nil
		}
		return func() tea.Msg {
			<-s.until
			return dismissMsg{s}
		}
	case *page:
		if m.pager = (pager{page: s}); s.guarded {
			m.queued = nil
		}
		return nil
	case *task:
		ctx, cancel := context.WithCancel(m.wizard.ctx)
		j := &job{cancel: cancel, done: make(chan struct{})}
		m.job = j
		go func() {
			defer close(j.done)
			defer cancel()
			s.run(ctx)
		}()
		return tea.Batch(spin(j), func() tea.Msg {
			<-j.done
			return finishedMsg{}
		})
	}
	return tea.Quit
}

func spin(j *job) tea.Cmd {
	return tea.Tick(100*time.Millisecond, func(time.Time) tea.Msg { return spinMsg{j} })
}

func (m *fullScreen) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		if m.width, m.height = msg.Width, msg.Height; m.field != nil {
			m.field.resize(m.formWidth(m.field.prompt))
		}
	case tea.KeyPressMsg, tea.PasteMsg:
		return m, m.input(msg)
	case pauseMsg:
		if m.field != nil && msg.input == m.inputs && m.field.typed != "" {
			m.field.patient = false
		}
	case spinMsg:
		if msg.job == m.job {
			m.job.ticks++
			return m, spin(m.job)
		}
	case finishedMsg:
		cmds := []tea.Cmd{m.advance()}
		for len(m.queued) > 0 && m.job == nil {
			first := m.queued[0]
			m.queued = m.queued[1:]
			cmds = append(cmds, m.input(first))
		}
		return m, tea.Batch(cmds...)
	case changedMsg:
		if m.field != nil && m.field.names != nil && !m.field.picking {
			m.field.refresh()
		}
		return m, m.awaitChange
	case dismissMsg:
		if m.screen == screen(msg.prompt) {
			return m, m.advance()
		}
	}
	return m, nil
}

func (m *fullScreen) input(msg tea.Msg) tea.Cmd {
	press, _ := msg.(tea.KeyPressMsg)
	m.inputs++
	switch quit := key.Matches(press, keys.quit); {
	case m.screen == nil:
	case key.Matches(press, keys.suspend):
		return tea.Suspend
	case quit && m.job != nil && !m.job.cancelled:
		m.job.cancelled, m.queued = true, nil
		m.job.cancel()
	case quit:
		m.screen = nil
		return tea.Quit
	case m.job != nil:
		m.queued = append(m.queued, msg)
	case m.field == nil:
		if m.pager.update(press) {
			return m.advance()
		}
	case m.field.update(msg):
		return m.advance()
	case m.field.patient:
		latest := pauseMsg{m.inputs}
		return tea.Tick(pause, func(time.Time) tea.Msg { return latest })
	}
	return nil
}

func (m *fullScreen) splits(p *prompt) bool { return m.width >= splitWidth && p.previews }

func (m *fullScreen) formWidth(p *prompt) int {
	if m.splits(p) {
		return min(m.width/2-3, 64)
	}
	return max(min(m.width, maxMeasure), minWidth) - 2
}

func (m *fullScreen) View() tea.View {
	switch s := m.screen.(type) {
	case nil:
	case *task:
		// Work that is over in a blink leaves the last screen in place.
		if m.job.ticks > 0 || m.drawn == "" {
			m.drawn = m.viewTask(s)
		}
	case *prompt:
		m.drawn = m.viewPrompt(s)
	case *page:
		m.drawn = m.pager.view(m.wizard.frame(s.step, s.actions, max(m.width, minWidth), m.height))
	}
	view := tea.NewView(m.drawn)
	if m.width == 0 {
		view.Content = ""
	} else if m.width < minWidth || m.height < minHeight {
		view.Content = m.wizard.tooSmall(m.width, m.height)
	}
	view.AltScreen = true
	return view
}

func (m *fullScreen) viewPrompt(p *prompt) string {
	if m.width == 0 {
		return ""
	}
	f := m.wizard.frame(p.step, m.field.actions(), max(m.width, minWidth), m.height)
	body := m.field.view(f.room())
	if m.splits(p) {
		padded := make([]string, f.room())
		copy(padded, body)
		body = beside(padded, m.field.drawPreview(f.width-m.field.width-4, f.room()), m.field.width)
	}
	return f.around(body, "")
}

func (m *fullScreen) viewTask(t *task) string {
	f := m.wizard.frame(t.step, []action{{keys.quit.Help().Key, "cancel"}}, max(m.width, minWidth), m.height)
	label, hint := t.label+"…", t.hint
	if m.job.cancelled {
		label, hint = "Stopping…", "Finding out how far it got."
	}
	frames := spinner.MiniDot.Frames
	body := paragraph(focus.Render(frames[m.job.ticks%len(frames)]+" "), label, plain, f.width)
	return f.around(append(body, paragraph("  ", hint, quiet, f.width)...), "")
}
