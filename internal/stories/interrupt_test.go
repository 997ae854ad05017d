//go:build unix

package stories

import (
	"path/filepath"
	"syscall"
	"testing"

	"snowauth/internal/practice/practicetest"
	. "snowauth/internal/testkit"
)

// fifo makes a file that blocks whoever opens it.
func (s *story) fifo(name string) string {
	path := filepath.Join(s.home, name)
	NoError(s, syscall.Mkfifo(path, 0o600))
	return path
}

func TestCtrlCEndsAReadThatBlocks(t *testing.T) {
	s := newStory(t)
	s.run("sql", "--client-rsa-public-key", "/dev/stdin").see("Reading").press(ctrlC).exits(130)

	s.env = append(s.env, "SNOWFLAKE_HOME="+s.home)
	s.fifo("connections.toml")
	s.run("show").see("Reading").press(ctrlC).exits(130)
	s.run(portal...).see(review).press("r").see("Reading").press(ctrlC).see(review).press(ctrlC).exits(130)
}

func TestAKeysPathIsOpenedOnlyOnEnter(t *testing.T) {
	s := newStory(t)
	s.fifo("pipe")
	term := s.run(append([]string{"--client-rsa-public-key", "missing"}, portal...)...).see("public key", "missing")
	term.press(ctrlU, "pipe").see("> pipe").press(enter).see("Reading").press(ctrlC).see("> pipe").press(ctrlC).exits(130)

	term = s.run("show", "--account", typedAddress(Server(t))).see("Which Snowflake account").press(enter, "me", enter, enter)
	term.see("How do you sign in?").press(down, down, enter, "pipe").see("> pipe").press(enter).see("Reading")
	term.press(ctrlC).see("> pipe").press(ctrlC).exits(130)
}

func TestCtrlCEndsASlowClipboardTool(t *testing.T) {
	s := newStory(t)
	s.tool("trap '' INT; read line <"+s.fifo("never"), "xclip", "pbcopy")
	term := s.run(append([]string{"--demo"}, portal...)...).see(review).press("r").see("Run this statement?").press("y")
	term.see("Created PORTAL").press("v").see("try a sign-in").press("t").see("ctrl+f").press(ctrlF).see("Copying")
	term.press(ctrlC).see("did not answer").press(ctrlC).exits(0)

	s.run(append([]string{"sql", "--copy"}, portal...)...).see("Copying").press(ctrlC).exits(130)
}

func TestASecondSignalEndsTheProgram(t *testing.T) {
	s, server := connected(t)
	server.Inject(practicetest.Fault{Kind: practicetest.Stall, Prefix: "CREATE", Spreads: true})
	term := s.run(append([]string{"-c", "default"}, portal...)...).see(review).press("r").see("Run this statement?").press("y").see("Running")
	// Two signals of one kind may arrive as one.
	NoError(t, term.cmd.Process.Signal(syscall.SIGTERM))
	NoError(t, term.cmd.Process.Signal(syscall.SIGINT))
	term.exits(130)
}

func TestACommandShowsWhatItWaitsFor(t *testing.T) {
	s, server := connected(t)
	server.Inject(practicetest.Fault{Kind: practicetest.Stall, Prefix: "SHOW INTEGRATIONS"})
	for label, args := range map[string][]string{
		"Checking DEMO_APP":        {"verify", "demo_app"},
		"Reading DEMO_APP":         {"show", "demo_app"},
		"Reading the integrations": {"show"},
		"Looking at the account":   {"apply", "--name", "demo_app", "--comment", "x"},
	} {
		term := s.run(args...).see(label).press(ctrlC)
		term.exits(130)
		Contains(t, term.screen(), "!"+label)
	}
}

func TestKeysTypedAheadConfirmNothingInTheLineMode(t *testing.T) {
	s, server := connected(t)
	term := s.run(append([]string{"--accessible", "-c", "default"}, portal...)...).see("Answer").press("r" + enter + "y" + enter)
	term.see("Run this statement?").press("n", enter, "q", enter).exits(0)
	s.run("apply", "--name", "demo_app", "--comment", "x").press("y", enter).see("[y/N]").press("n", enter).exits(130)
	Contains(t, sent(server), "!CREATE", "!ALTER")
}

func TestEscLeavesABrowserSignInThatNeverFinishes(t *testing.T) {
	s, server := newStory(t), Server(t)
	s.tool("", "xdg-open", "open")
	term := s.run("show", "--account", typedAddress(server)).see("Which Snowflake account").press(enter, "demo_user", enter, enter)
	term.see("How do you sign in?").press(down, enter).see("in your browser", "password").press("\x1b").see("How do you sign in?")
}
