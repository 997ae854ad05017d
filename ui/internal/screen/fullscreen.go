package screen

import (
	"context"
	"errors"
	"iter"
	"os"
	"time"

	"snowauth/internal/report"
	"snowauth/internal/task"
	"snowauth/internal/term"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"
	xterm "github.com/charmbracelet/x/term"
)

// debounceDelay is how long typing must stop before an unfinished answer is called wrong.
const debounceDelay = 600 * time.Millisecond

type (
	debounceMsg struct{ input int }
	spinMsg     struct{ job *job }
	finishedMsg struct{}
	changedMsg  struct{}
	dismissMsg  struct{ prompt *Prompt }
)

// A Model is the full screen, as a Bubble Tea model.
// It pulls the next screen from the program
// within the key press that ended the last, so keys typed ahead always land on
// the right one.
type Model struct {
	ctx           context.Context
	program       Program
	next          func() (Screen, bool)
	stop          func()
	width, height int

	screen Screen // nil once the program has ended
	field  *field
	pager  pager
	job    *job

	inputs int       // counts keys, so that a pause knows if it is the latest
	queued []tea.Msg // typed during a task
	// content is the latest frame. Drawing scrolls the lists, so it is done in Update, and View changes nothing.
	content string
}

// A job is a task that is running.
type job struct {
	cancel    context.CancelFunc
	done      chan struct{}
	ticks     int
	cancelled bool
}

// leaveFullScreen undoes the modes that Bubble Tea sets, for when it gets no chance to.
var leaveFullScreen = ansi.KittyKeyboard(0, 1) + ansi.ResetModifyOtherKeys + ansi.ResetModeBracketedPaste + ansi.ResetModeAltScreenSaveCursor + ansi.ShowCursor

// RunFull shows the program on the whole terminal, until it ends or the user quits.
func RunFull(ctx context.Context, program Program, keyboard, display *os.File) error {
	m := NewModel(ctx, program)
	defer m.Close()
	m.width, m.height, _ = xterm.GetSize(display.Fd()) // If this fails, Bubble Tea sends the size later.
	defer term.Protect(keyboard, display, leaveFullScreen)()
	// Signals are main's business: they cancel ctx.
	_, err := tea.NewProgram(m, tea.WithContext(ctx), tea.WithInput(keyboard), tea.WithOutput(display), tea.WithoutSignalHandler(), tea.WithFPS(120)).Run()
	if errors.Is(err, context.Canceled) {
		return nil
	}
	return err
}

// NewModel prepares the program for a terminal. The caller must call Close.
func NewModel(ctx context.Context, program Program) *Model {
	next, stop := iter.Pull(program.Screens)
	return &Model{ctx: ctx, program: program, next: next, stop: stop}
}

// Screen is what is showing, or nil once the program has ended.
func (m *Model) Screen() Screen { return m.screen }

// AwaitTask returns the command that waits for the running task to end.
func (m *Model) AwaitTask() tea.Cmd { return m.job.await }

// Close stops the program where it is. It keeps what was being typed, and waits for a task, whose outcome the user must be told.
func (m *Model) Close() {
	if m.field != nil {
		m.field.keep()
	}
	if m.job != nil {
		m.job.cancel()
		<-m.job.done
	}
	m.stop()
}

// Init shows the first screen.
func (m *Model) Init() tea.Cmd {
	cmd := m.advance()
	m.content = m.draw()
	return tea.Batch(cmd, m.awaitChange)
}

func (m *Model) awaitChange() tea.Msg {
	select {
	case <-m.program.Changed:
		return changedMsg{}
	case <-m.ctx.Done():
		return nil
	}
}

// advance lets the program run on to its next screen.
func (m *Model) advance() tea.Cmd {
	m.field, m.job = nil, nil
	m.screen, _ = m.next()
	switch s := m.screen.(type) {
	case *Prompt:
		m.field = newField(s, m.formWidth(s))
		if s.IgnoresTypeAhead {
			m.queued = nil
		}
		return awaitDismissal(s)
	case *Page:
		m.pager = pager{Page: s}
		m.pager.layOut(m.pageFrame())
		if s.IgnoresTypeAhead {
			m.queued = nil
		}
		return nil
	case *Task:
		m.job = start(m.ctx, s)
		return tea.Batch(m.job.spin(), m.AwaitTask())
	}
	return tea.Quit
}

func awaitDismissal(p *Prompt) tea.Cmd {
	if p.Until == nil {
		return nil
	}
	return func() tea.Msg {
		<-p.Until
		return dismissMsg{prompt: p}
	}
}

func start(ctx context.Context, t *Task) *job {
	ctx, cancel := context.WithCancel(ctx)
	j := &job{cancel: cancel, done: make(chan struct{})}
	task.Go(func() {
		t.Run(ctx)
		cancel()
		close(j.done)
	})
	return j
}

func (j *job) await() tea.Msg {
	<-j.done
	return finishedMsg{}
}

func (j *job) spin() tea.Cmd {
	return tea.Tick(term.SpinnerInterval, func(time.Time) tea.Msg { return spinMsg{job: j} })
}

// Update handles a message, and draws the frame that results.
func (m *Model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	var cmd tea.Cmd
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		m.width, m.height = msg.Width, msg.Height
		m.content = ""
		if m.field != nil {
			m.field.resize(m.formWidth(m.field.Prompt))
		}
		if _, isPage := m.screen.(*Page); isPage {
			m.pager.layOut(m.pageFrame())
		}
	case tea.KeyPressMsg, tea.PasteMsg:
		cmd = m.input(msg)
	case debounceMsg:
		typing := m.field != nil && m.field.typed != ""
		if typing && msg.input == m.inputs {
			m.field.debouncing = false
		}
	case spinMsg:
		if msg.job == m.job {
			m.job.ticks++
			cmd = m.job.spin()
		}
	case finishedMsg:
		cmd = m.finishTask()
	case changedMsg:
		if m.field != nil {
			m.field.reload()
		}
		cmd = m.awaitChange
	case dismissMsg:
		if m.screen == Screen(msg.prompt) {
			cmd = m.advance()
		}
	default: // The terminal's own reports change nothing on screen.
		return m, nil
	}
	m.content = m.draw()
	return m, cmd
}

// finishTask goes on, and hands over what was typed meanwhile.
func (m *Model) finishTask() tea.Cmd {
	cmds := []tea.Cmd{m.advance()}
	for len(m.queued) > 0 && m.job == nil {
		first := m.queued[0]
		m.queued = m.queued[1:]
		cmds = append(cmds, m.input(first))
	}
	return tea.Batch(cmds...)
}

// input handles a key or a paste.
func (m *Model) input(msg tea.Msg) tea.Cmd {
	press, _ := msg.(tea.KeyPressMsg)
	m.inputs++
	switch {
	case m.screen == nil:
		return nil
	case key.Matches(press, keys.suspend):
		return tea.Suspend
	case key.Matches(press, keys.quit):
		return m.interrupt()
	case m.job != nil && key.Matches(press, keys.back) && m.screen.(*Task).BackLabel != "":
		m.screen.(*Task).Back = true
		m.queued = nil
		m.job.cancel()
		return nil
	case m.job != nil:
		m.queued = append(m.queued, msg)
		return nil
	case m.field != nil:
		return m.fillIn(msg)
	}
	if m.pager.press(press) {
		return m.advance()
	}
	return nil
}

// interrupt cancels a task the first time, and otherwise quits.
func (m *Model) interrupt() tea.Cmd {
	if m.job == nil || m.job.cancelled {
		m.screen = nil
		return tea.Quit
	}
	m.queued = nil
	m.job.cancelled = true
	m.job.cancel()
	return nil
}

func (m *Model) fillIn(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case tea.PasteMsg:
		if p := m.field.Prompt; p.IsDocument != nil && p.IsDocument(msg.Content) {
			p.Document = msg.Content
			return m.advance()
		}
		m.field.paste(msg.Content)
	case tea.KeyPressMsg:
		if m.field.press(msg) {
			return m.advance()
		}
	}
	if !m.field.debouncing {
		return nil
	}
	latest := debounceMsg{input: m.inputs}
	return tea.Tick(debounceDelay, func(time.Time) tea.Msg { return latest })
}

func (m *Model) pageFrame() frame { return m.frame(m.pager.Rail, m.pager.footer()) }

func (m *Model) splits(p *Prompt) bool { return m.width >= splitWidth && p.Previews }

func (m *Model) formWidth(p *Prompt) int {
	if m.splits(p) {
		return min(m.width/2-3, 64)
	}
	return max(min(m.width, maxMeasure), minWidth) - 2
}

// View returns the frame that Update drew.
func (m *Model) View() tea.View {
	view := tea.NewView(m.content)
	view.AltScreen = true
	return view
}

func (m *Model) draw() string {
	if m.width == 0 { // The size is not known yet.
		return ""
	}
	if m.width < minWidth || m.height < minHeight {
		return m.viewTooSmall()
	}
	switch s := m.screen.(type) {
	case *Task:
		// Until the spinner's first tick the last frame stays, so that quick work does not flash up.
		if m.job.ticks > 0 || m.content == "" {
			return m.viewTask(s)
		}
	case *Prompt:
		return m.viewPrompt(s)
	case *Page:
		return m.pager.view(m.pageFrame())
	}
	return m.content
}

func (m *Model) viewPrompt(p *Prompt) string {
	f := m.frame(p.Rail, m.field.actions())
	var body []string
	switch {
	case m.splits(p):
		preview := m.field.drawPreview(f.width-m.field.width-4, f.room())
		body = beside(padded(m.field.fit(f.room(), f.room()), f.room()), preview, m.field.width)
	case p.Previews:
		body = m.field.viewAbovePreview(f.room())
	default:
		body = m.field.fit(f.room(), f.room())
	}
	return f.around(padded(body, f.room()))
}

func (m *Model) viewTask(t *Task) string {
	f := m.frame(Rail{}, []Action{{Key: KeyBack, Label: t.BackLabel, Unlisted: t.BackLabel == ""}, {Key: keys.quit.Help().Key, Label: "cancel"}})
	label, hint := t.Label+"…", t.Hint
	if m.job.cancelled {
		label, hint = "Stopping…", "Checking whether anything was changed."
	}
	frames := term.SpinnerFrames
	spinner := report.Span{Style: focus, Text: frames[m.job.ticks%len(frames)] + " "}
	body := renderer(f.width).Paragraph(spinner, report.Span{Text: label})
	return f.around(append(body, paragraph("  ", hint, quiet, f.width)...))
}
