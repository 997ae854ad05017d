// The scripts are Unix-only, because they need setsid to leave the terminal of whoever runs them.

//go:build unix

package cli

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"snowauth/internal/practice/practicetest"
	. "snowauth/internal/testkit"
)

func TestMain(m *testing.M) {
	run := func(args []string) int {
		_, _ = syscall.Setsid() // leave the terminal of whoever runs the tests
		return Run(context.Background(), args, os.Stdin, os.Stdout, os.Stderr)
	}
	testscript.Main(m, map[string]func(){
		"snowauth": func() { os.Exit(run(os.Args[1:])) },
		// exits CODE ARGS... is snowauth, and succeeds if that is its exit code.
		"exits": func() {
			if code := run(os.Args[2:]); strconv.Itoa(code) != os.Args[1] {
				fmt.Fprintln(os.Stderr, "exit code", code)
				os.Exit(1)
			}
		},
	})
}

type serverKey struct{}

// TestScripts gives each script a practice account as its default connection.
func TestScripts(t *testing.T) {
	server := func(ts *testscript.TestScript) *practicetest.Server {
		s, _ := ts.Value(serverKey{}).(*practicetest.Server)
		return s
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			s := Server(t)
			env.Values[serverKey{}] = s
			env.Setenv("HOME", env.WorkDir)
			env.Setenv("SNOWFLAKE_DISABLE_PLATFORM_DETECTION", "true")
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			env.Setenv("HOST", s.Settings().Authority())
			env.Setenv("CLOSED_PORT", strconv.Itoa(ClosedPort(t)))
			env.Setenv("PASSWORD", string(s.Settings().Password))
			SaveConnections(t, env.WorkDir, s)
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// account STATEMENT runs it in the practice account.
			"account": func(ts *testscript.TestScript, _ bool, args []string) { ts.Check(server(ts).Exec(args[0])) },
			// received prints what the account has received.
			"received": func(ts *testscript.TestScript, _ bool, _ []string) {
				fmt.Fprintf(ts.Stdout(), "%d logins\n%s\n", len(server(ts).Logins()), strings.Join(server(ts).Statements(), "\n"))
			},
			// inject refuse|lose-all PREFIX adds a fault.
			"inject": func(ts *testscript.TestScript, _ bool, args []string) {
				fault := practicetest.Fault{Kind: practicetest.Refuse, Prefix: args[1], Code: "003001", Message: "Insufficient privileges"}
				if args[0] == "lose-all" {
					fault.Kind, fault.Spreads = practicetest.LoseReply, true
				}
				server(ts).Inject(fault)
			},
		},
	})
}

func TestHelpLeadsWithExamplesAndFits(t *testing.T) {
	root := (&env{}).rootCommand()
	manual, err := os.ReadFile(filepath.Join("..", "..", "docs", "commands.md"))
	NoError(t, err)
	for _, cmd := range append(root.Commands(), root) {
		page := help(cmd)
		if examples := strings.Index(page, "Examples:"); examples < 0 || examples > strings.Index(page, "Usage:") {
			t.Errorf("%s does not lead with examples", cmd.Name())
		}
		for line := range strings.Lines(page) {
			if len(line) > helpWidth+1 {
				t.Errorf("%s: too wide: %s", cmd.Name(), line)
			}
		}
		if !strings.Contains(string(manual), cmd.CommandPath()) {
			t.Errorf("docs/commands.md does not mention %s", cmd.CommandPath())
		}
	}
}

func TestDescribeBuild(t *testing.T) {
	info := &debug.BuildInfo{Main: debug.Module{Version: "v1.2.3"}, Settings: []debug.BuildSetting{
		{Key: "vcs.revision", Value: "0123456789abcdef"}, {Key: "vcs.modified", Value: "true"},
	}}
	Contains(t, describeBuild(info), "v1.2.3 (commit 0123456789ab, modified)")
}

func TestEditHasFlagsOnlyForWhatAlterCanSet(t *testing.T) {
	flags := (&env{}).editCommand().Flags()
	for name, want := range map[string]bool{"comment": true, "client": false, "or-replace": false, "if-not-exists": false} {
		if has := flags.Lookup(name) != nil; has != want {
			t.Errorf("--%s: %v, want %v", name, has, want)
		}
	}
}
