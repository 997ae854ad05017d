//go:build unix

package cli

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	. "snowauth/internal/testkit"
)

var undoLine = regexp.MustCompile(`To undo:\n *snowauth (apply .*)\n`)

// throughShell returns the arguments that sh makes of a command line.
func throughShell(t *testing.T, line string) []string {
	t.Helper()
	output, err := exec.Command("sh", "-c", `printf '%s\0' `+line).Output()
	NoError(t, err)
	return strings.Split(strings.TrimSuffix(string(output), "\x00"), "\x00")
}

func TestTheUndoCommandRestoresTheSettings(t *testing.T) {
	values := [][]string{
		{"--comment=", "--comment=it's $HOME `id` \\n 100%", "--comment=two\nlines\n", "--comment=-\t\x1b[0m雪", "--comment= x "},
		{"--blocked-roles=", "--blocked-roles=sysadmin,finance", `--blocked-roles="a b"`},
		{"--allowed-roles=", "--allowed-roles=analyst", "--allowed-roles=analyst,reporter"},
		{"--use-secondary-roles=implicit", "--use-secondary-roles=none"},
		{"--enforce-pkce", "--enforce-pkce=false"},
		{"--enabled", "--enabled=false"},
		{"--issue-refresh-tokens", "--issue-refresh-tokens=false"},
		{"--refresh-token-validity=2d", "--refresh-token-validity=3601", "--refresh-token-validity="},
		{"--network-policy=", "--network-policy=vendor_servers"},
		{"--redirect-uri=https://a.example/it's", "--redirect-uri=http://localhost:1/cb", "--redirect-uri=https://b.example/cb"},
		{"--allow-non-tls-redirect-uri", "--allow-non-tls-redirect-uri=false"},
	}
	r := rand.New(rand.NewPCG(29, 1))
	s := newScene(t, change{name: "DEMO_APP"})
	NoError(t, s.Exec(`CREATE ROLE "a b"`))
	apply := func(args ...string) result {
		s.change.args = slices.Concat(args, []string{"--yes"})
		return s.run(t.Context(), func() {})
	}
	undone := 0
	for range 150 {
		args := []string{"apply", "--name=demo_app"}
		for _, i := range r.Perm(len(values))[:1+r.IntN(4)] {
			args = append(args, values[i][r.IntN(len(values[i]))])
		}
		changed := apply(args...)
		if len(changed.changes) == 0 {
			continue
		}
		command := undoLine.FindStringSubmatch(changed.said)
		if command == nil {
			t.Fatalf("%q gives no undo:\n%s", args, changed.said)
		}
		back := apply(throughShell(t, command[1])...)
		if got, want := fmt.Sprintf("%q", back.after.live.Settings), fmt.Sprintf("%q", changed.before.live.Settings); got != want {
			t.Fatalf("%s\ngives %s\n want %s\n%s", command[1], got, want, back.said)
		}
		undone++
		apply(args...) // The next change starts from here.
	}
	if undone < 60 {
		t.Errorf("only %d changes were undone", undone)
	}
}
