//go:build unix

package released

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"snowauth/internal/cli"
	. "snowauth/internal/testkit"
)

func TestMain(m *testing.M) {
	run := func(args []string) int {
		_, _ = syscall.Setsid() // or the wizard opens the terminal of whoever runs the tests
		return cli.Run(context.Background(), args, os.Stdin, os.Stdout, os.Stderr)
	}
	testscript.Main(m, map[string]func(){
		"snowauth": func() { os.Exit(run(os.Args[1:])) },
		// exits CODE ARGS... is snowauth, and succeeds if that is its exit code.
		"exits": func() {
			code := run(os.Args[2:])
			if strconv.Itoa(code) != os.Args[1] {
				fmt.Fprintln(os.Stderr, "exit code", code)
				os.Exit(1)
			}
		},
	})
}

// TestScripts gives each script a practice account as its default connection.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			server := Server(t)
			env.Setenv("HOME", env.WorkDir)
			env.Setenv("SNOWFLAKE_DISABLE_PLATFORM_DETECTION", "true")
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			env.Setenv("HOST", server.Settings().Authority())
			env.Setenv("PASSWORD", string(server.Settings().Password))
			SaveConnections(t, env.WorkDir, server)
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"answers": answers, "fields": fields},
	})
}

// answers LINE... writes the file "answers", a line for each argument.
func answers(ts *testscript.TestScript, _ bool, lines []string) {
	ts.Check(os.WriteFile(ts.MkAbs("answers"), []byte(strings.Join(lines, "\n")+"\n"), 0o600))
}

// fields FILE checks that the JSON on stdout has each "path type" that FILE lists.
func fields(ts *testscript.TestScript, _ bool, args []string) {
	var document any
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &document))
	found := map[string]bool{}
	collect(found, "$", document)
	for line := range strings.Lines(ts.ReadFile(args[0])) {
		if !found[strings.TrimSpace(line)] {
			ts.Fatalf("the JSON no longer has %s", line)
		}
	}
}

func collect(found map[string]bool, path string, value any) {
	switch value := value.(type) {
	case map[string]any:
		for key, member := range value {
			collect(found, path+"."+key, member)
		}
	case []any:
		found[path+" array"] = true
		for _, element := range value {
			collect(found, path+"[]", element)
		}
	case string:
		found[path+" string"] = true
	case float64:
		found[path+" number"] = true
	case bool:
		found[path+" boolean"] = true
	}
}
