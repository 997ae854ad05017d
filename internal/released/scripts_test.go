// The scripts are Unix-only, because they need setsid to leave the terminal of whoever runs them.

//go:build unix

package released

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"os"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"snowauth/internal/cli"
	"snowauth/internal/practice/practicetest"
	. "snowauth/internal/testkit"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"snowauth": func() { os.Exit(run(os.Args[1:], os.Stdin)) },
		"exits":    exits,
		"piped":    piped,
		"xclip":    copyToFile,
		"pbcopy":   copyToFile,
	})
}

func run(args []string, stdin io.Reader) int {
	_, _ = syscall.Setsid() // or the wizard opens the terminal of whoever runs the tests
	return cli.Run(context.Background(), args, stdin, os.Stdout, os.Stderr)
}

// exits CODE ARGS... is snowauth, and succeeds if that is its exit code.
func exits() {
	code := run(os.Args[2:], os.Stdin)
	if strconv.Itoa(code) != os.Args[1] {
		fmt.Fprintln(os.Stderr, "exit code", code)
		os.Exit(1)
	}
}

// piped 'ANSWER|ANSWER|...' ARGS... is snowauth with a line of input for each answer.
// The scripts give no spare answers, so a refused answer or an extra question makes it fail.
func piped() {
	lines := strings.ReplaceAll(os.Args[1], "|", "\n") + "\n"
	os.Exit(run(os.Args[2:], strings.NewReader(lines)))
}

// copyToFile stands in for the system's clipboard tool, and writes the file "clipboard".
func copyToFile() {
	content, err := io.ReadAll(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	if err := os.WriteFile("clipboard", content, 0o600); err != nil {
		log.Fatal(err)
	}
}

// serverKey finds a script's practice account among its values.
type serverKey struct{}

// TestScripts gives each script a practice account as its default connection.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			server := Server(t)
			env.Values[serverKey{}] = server
			env.Setenv("HOME", env.WorkDir)
			env.Setenv("SNOWFLAKE_DISABLE_PLATFORM_DETECTION", "true")
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			env.Setenv("HOST", server.Settings().Authority())
			env.Setenv("PASSWORD", string(server.Settings().Password))
			// If answers slip out of order, one may be taken for an account. The proxy keeps that request on this computer.
			env.Setenv("HTTPS_PROXY", "http://"+server.Settings().Authority())
			SaveConnections(t, env.WorkDir, server)
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"account": runInAccount,
			"answers": answers,
			"checks":  checks,
			"field":   field,
			"fields":  fields,
			"refuse":  refuse,
			"secrets": secrets,
		},
	})
}

// runInAccount is the command "account STATEMENT", which prepares the practice account.
func runInAccount(ts *testscript.TestScript, _ bool, args []string) {
	server := ts.Value(serverKey{}).(*practicetest.Server)
	ts.Check(server.Exec(args[0]))
}

// refuse PREFIX makes the practice account deny every statement that starts with PREFIX.
func refuse(ts *testscript.TestScript, _ bool, args []string) {
	server := ts.Value(serverKey{}).(*practicetest.Server)
	server.Inject(practicetest.Fault{Kind: practicetest.Refuse, Prefix: args[0], Code: "003001", Message: "Insufficient privileges"})
}

// checks ID[=OUTCOME]... requires each of those checks in the JSON of verify on stdout.
func checks(ts *testscript.TestScript, _ bool, wanted []string) {
	var document struct {
		Checks []struct{ ID, Outcome string }
	}
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &document))
	var found []string
	for _, check := range document.Checks {
		found = append(found, check.ID, check.ID+"="+check.Outcome)
	}
	for _, want := range wanted {
		if !slices.Contains(found, want) {
			ts.Fatalf("verify no longer reports %s", want)
		}
	}
}

// field NAME writes a top-level string of the JSON on stdout to the file and the variable NAME.
func field(ts *testscript.TestScript, _ bool, args []string) {
	var document map[string]json.RawMessage
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &document))
	var value string
	ts.Check(json.Unmarshal(document[args[0]], &value))
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(value), 0o600))
	ts.Setenv(args[0], value)
}

// secrets [new|same new|same] reads both client secrets of DEMO_APP, as field does.
// The arguments say how each must compare with the last reading.
func secrets(ts *testscript.TestScript, _ bool, wanted []string) {
	ts.Check(ts.Exec("snowauth", "show", "demo_app", "--show-secret", "--format", "json"))
	for i, name := range []string{"client_secret", "client_secret_2"} {
		before := ts.Getenv(name)
		field(ts, false, []string{name})
		isNew := ts.Getenv(name) != before
		if len(wanted) > 0 && isNew != (wanted[i] == "new") {
			ts.Fatalf("%s should be %s", name, wanted[i])
		}
	}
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
