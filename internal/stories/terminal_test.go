//go:build unix

package stories

import (
	"encoding/base64"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/charmbracelet/x/term"
	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"

	"snowauth/internal/testhome"
	. "snowauth/internal/testkit"
)

const (
	enter, tab, back, up, down       = "\r", "\t", "\x1b[Z", "\x1b[A", "\x1b[B"
	ctrlC, ctrlF, ctrlU, end         = "\x03", "\x06", "\x15", "\x1b[F"
	pasteStart, pasteEnd, anotherApp = "\x1b[200~", "\x1b[201~", "another" + enter
)

var (
	binary     string
	buildFlags []string
)

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "stories")
	if err == nil {
		binary = filepath.Join(dir, "snowauth")
		err = build(binary, "snowauth", buildFlags...)
	}
	code := 1
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
	} else {
		code = m.Run()
	}
	_ = os.RemoveAll(dir)
	os.Exit(code)
}

// goCommand needs the real home folder, which holds Go's caches.
func goCommand(args ...string) *exec.Cmd {
	cmd := exec.Command("go", args...)
	cmd.Env = testhome.Original
	return cmd
}

func build(output, pkg string, flags ...string) error {
	if log, err := goCommand(slices.Concat([]string{"build", "-o", output}, flags, []string{pkg})...).CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, log)
	}
	return nil
}

// A story is the setting: a home folder, and a PATH with only the tools that it was given.
type story struct {
	testing.TB
	home          string
	env           []string
	width, height int
	latest        *terminal
}

func newStory(t *testing.T) *story {
	t.Parallel()
	return newSetting(t)
}

func newSetting(tb testing.TB) *story {
	NoError(tb, dependOnSources())
	home := tb.TempDir()
	for _, dir := range []string{"bin", "tmp"} {
		NoError(tb, os.Mkdir(filepath.Join(home, dir), 0o700))
	}
	return &story{TB: tb, home: home, width: 80, height: 24, env: []string{
		"HOME=" + home, "PATH=" + home + "/bin", "TMPDIR=" + home + "/tmp", "TERM=xterm-256color",
		"SNOWFLAKE_DISABLE_PLATFORM_DETECTION=true", "GORACE=atexit_sleep_ms=0",
	}}
}

// tool installs a shell script under each of the names.
func (s *story) tool(script string, names ...string) {
	// No other test may fork while the file is open, or running it fails with "text file busy".
	syscall.ForkLock.Lock()
	defer syscall.ForkLock.Unlock()
	for _, name := range names {
		NoError(s, os.WriteFile(filepath.Join(s.home, "bin", name), []byte("#!/bin/sh\n"+script+"\n"), 0o700))
	}
}

func (s *story) write(name, content string) {
	NoError(s, os.WriteFile(filepath.Join(s.home, name), []byte(content), 0o600))
}

func (s *story) read(name string) string {
	content, err := os.ReadFile(filepath.Join(s.home, name))
	NoError(s, err)
	return string(content)
}

// A terminal is one run of the program. Its stdout goes to a buffer, as with "snowauth > file".
type terminal struct {
	*story
	cmd         *exec.Cmd
	keys, slave *os.File
	stdout      strings.Builder
	modes       *term.State
	exited      chan struct{}
	unmarked    bool // endMark could not be sent; read it only after exited

	mu       sync.Mutex
	emulator *vt.Emulator
	raw      strings.Builder
	osc52    string
	drawn    chan struct{}
}

func (s *story) run(args ...string) *terminal { return s.start(exec.Command(binary, args...), true) }

// shell runs a command line, in which snowauth is the program.
func (s *story) shell(line string) *terminal {
	return s.start(exec.Command("/bin/sh", "-c", `snowauth() { "$0" "$@"; }; `+line, binary), true)
}

func (s *story) start(cmd *exec.Cmd, answersQueries bool) *terminal {
	s.Helper()
	t := &terminal{story: s, cmd: cmd, emulator: vt.NewEmulator(s.width, s.height), drawn: make(chan struct{}, 1), exited: make(chan struct{})}
	var err error
	t.keys, t.slave, err = pty.Open()
	NoError(s, err)
	t.resize(s.width, s.height)
	t.modes, err = term.GetState(t.slave.Fd())
	NoError(s, err)
	t.emulator.RegisterOscHandler(52, func(data []byte) bool {
		content, _ := base64.StdEncoding.DecodeString(string(data[strings.LastIndexByte(string(data), ';')+1:]))
		t.osc52 = string(content)
		return true
	})
	replies := io.Discard
	if answersQueries {
		replies = t.keys
	}
	go func() { _, _ = io.Copy(replies, t.emulator) }()
	go func() { _, _ = io.Copy(t, t.keys) }()

	cmd.Dir, cmd.Env = s.home, s.env
	cmd.Stdin, cmd.Stdout, cmd.Stderr = t.slave, &t.stdout, t.slave
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	NoError(s, cmd.Start())
	go t.watch()
	s.Cleanup(t.close)
	s.latest = t
	return t
}

func (t *terminal) close() {
	if !t.hasExited() {
		_ = syscall.Kill(-t.cmd.Process.Pid, syscall.SIGKILL)
		<-t.exited
	}
	_, _ = t.slave.Close(), t.keys.Close()
}

func (t *terminal) Write(output []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.raw.Write(output)
	t.wake()
	return t.emulator.Write(output)
}

func (t *terminal) resize(width, height int) {
	t.mu.Lock()
	t.emulator.Resize(width, height)
	t.mu.Unlock()
	NoError(t, pty.Setsize(t.keys, &pty.Winsize{Cols: uint16(width), Rows: uint16(height)}))
}

func (t *terminal) screen() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.emulator.String()
}

func (t *terminal) output() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.raw.String()
}

func (t *terminal) press(keys ...string) *terminal {
	_, err := t.keys.WriteString(strings.Join(keys, ""))
	NoError(t, err)
	return t
}

var currentOption = regexp.MustCompile(`▸ .*`)

// choose moves down the list on screen to the option with this label, and presses Enter.
func (t *terminal) choose(label string) *terminal {
	t.Helper()
	const longestList = 30
	current := func() string { return currentOption.FindString(t.screen()) }
	for range longestList {
		before := current()
		if strings.HasPrefix(before, "▸ "+label) {
			return t.press(enter)
		}
		t.press(down).until("the next option", func() bool { return current() != before })
	}
	t.Fatalf("no option is labelled %q:\n%s", label, t.screen())
	return t
}

var questionLine = regexp.MustCompile(`(?m)^.*?\?( |$)`)

// skipTo presses Enter at each question until the screen has this part of a question's title, so that a story need not know their order.
// The screen must have stopped changing.
func (t *terminal) skipTo(title string) *terminal {
	t.Helper()
	const mostQuestions = 20
	question := func() string { return questionLine.FindString(t.screen()) }
	for range mostQuestions {
		before, last := question(), ""
		if strings.Contains(strings.Join(strings.Fields(t.screen()), " "), title) {
			return t
		}
		t.press(enter).until("the next question", func() bool {
			screen := t.screen()
			isSteady := screen == last
			last = screen
			return isSteady && question() != before && question() != ""
		})
	}
	t.Fatalf("no question has %q:\n%s", title, t.screen())
	return t
}

func paste(text string) string { return pasteStart + text + pasteEnd }

// see waits until the screen has each text, however it was wrapped, and none that starts with "!".
func (t *terminal) see(texts ...string) *terminal {
	t.Helper()
	t.until(fmt.Sprintf("%q", texts), func() bool {
		screen := strings.Join(strings.Fields(t.screen()), " ")
		for _, text := range texts {
			if text, negated := strings.CutPrefix(text, "!"); strings.Contains(screen, text) == negated {
				return false
			}
		}
		return true
	})
	return t
}

// exits waits for the exit code, checks that the terminal is as it was found, and returns stdout.
func (t *terminal) exits(code int) string {
	t.Helper()
	t.until("the exit", func() bool { return t.hasEnded() || t.hasExited() && t.unmarked })
	if got := t.cmd.ProcessState.ExitCode(); got != code {
		t.Fatalf("exit code %d, want %d:\n%s", got, code, t.screen())
	}
	modes, err := term.GetState(t.keys.Fd())
	t.mu.Lock()
	defer t.mu.Unlock()
	if err == nil && !reflect.DeepEqual(modes, t.modes) || t.emulator.IsAltScreen() {
		t.Error("the terminal was not restored")
	}
	return t.stdout.String()
}
