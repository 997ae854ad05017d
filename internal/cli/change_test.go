//go:build unix

package cli

import (
	"context"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"snowauth/internal/account"
	"snowauth/internal/practice/practicetest"
	"snowauth/internal/term"
	. "snowauth/internal/testkit"
	"snowauth/model"
)

// A change is one way to change DEMO_APP or to make PORTAL, with what is typed at its questions.
type change struct {
	name   model.Ident
	args   []string
	typed  []string
	wizard bool
}

func randomChange(r *rand.Rand) change {
	settings := []string{"--comment=new", "--enforce-pkce=false", "--blocked-roles=sysadmin,analyst", "--refresh-token-validity=2d", "--enabled=false", "--comment="}
	r.Shuffle(len(settings), func(i, j int) { settings[i], settings[j] = settings[j], settings[i] })
	settings = settings[:1+r.IntN(3)]
	secret := []string{"e", "Client secret"}
	all := []change{
		{name: "DEMO_APP", args: append([]string{"apply", "--name=demo_app"}, settings...)},
		{name: "PORTAL", args: append([]string{"apply", "--name=portal", "--app=hex"}, settings...)},
		{name: "DEMO_APP", args: []string{"apply", "--name=demo_app", "--app=hex", "--or-replace"}},
		{name: "DEMO_APP", args: []string{"apply", "--name=demo_app", "--rotate-secret", []string{"1", "2", "both"}[r.IntN(3)]}},
		{name: "DEMO_APP", args: []string{"apply", "--name=demo_app", "--rotate-secret=both"}},
		{name: "DEMO_APP", wizard: true, args: append([]string{"edit", "demo_app"}, settings...), typed: []string{"r", "y"}},
		{name: "DEMO_APP", wizard: true, args: []string{"edit", "demo_app"}, typed: append(secret, "1", "y", "y")},
		{name: "DEMO_APP", wizard: true, args: []string{"edit", "demo_app"}, typed: append(secret, "2", "DEMO_APP")},
	}
	c := all[r.IntN(len(all))]
	switch {
	case c.wizard:
		c.args = append(c.args, "--accessible")
	case r.IntN(3) == 0:
		c.args = append(c.args, "--yes")
	default:
		c.typed = []string{"y"}
	}
	return c
}

// A typist gives one line for each read, and then quits. It calls thinking before its last answer.
type typist struct {
	lines    []string
	thinking func()
}

func (ty *typist) Read(p []byte) (int, error) {
	if len(ty.lines) == 0 {
		return copy(p, "q\n"), nil
	}
	if len(ty.lines) == 1 {
		ty.thinking()
	}
	line := ty.lines[0]
	ty.lines = ty.lines[1:]
	return copy(p, line+"\n"), nil
}

// A snapshot is an integration as another session sees it.
type snapshot struct {
	live    *account.Integration // nil if there is none
	secrets account.Secrets
}

// A result is all that can be observed of one run.
type result struct {
	exit          int
	said          string
	all, changes  []string // the statements that the account received, and those that were no look-up
	before, after snapshot
}

// A scene is a fresh account in which one change is run.
type scene struct {
	*practicetest.Server
	t        *testing.T
	change   change
	observer *account.Account
}

func newScene(t *testing.T, c change) *scene {
	server, observer := Account(t)
	home := t.TempDir()
	t.Setenv("HOME", home)
	SaveConnections(t, home, server)
	return &scene{Server: server, t: t, change: c, observer: observer}
}

func (s *scene) look() snapshot {
	live, _, _ := s.observer.Find(s.t.Context(), s.change.name)
	secrets, _ := s.observer.Secrets(s.t.Context(), s.change.name)
	return snapshot{live: live, secrets: secrets}
}

func (s *scene) run(ctx context.Context, thinking func(), faults ...practicetest.Fault) result {
	r := result{before: s.look()}
	earlier := len(s.Statements())
	for _, fault := range faults {
		s.Inject(fault)
	}
	var said strings.Builder
	keys := &typist{lines: s.change.typed, thinking: thinking}
	// A screen that is set keeps the run from opening the terminal of whoever runs the tests.
	e := &env{stdin: keys, stdout: &said, stderr: &said, screen: os.Stderr, console: term.New(keys, io.Discard)}
	r.exit = e.run(ctx, s.change.args)
	r.said = said.String()
	r.all = s.Statements()[earlier:]
	r.changes = slices.DeleteFunc(slices.Clone(r.all), func(sent string) bool {
		return !strings.HasPrefix(sent, "CREATE") && !strings.HasPrefix(sent, "ALTER")
	})
	s.Heal()
	r.after = s.look()
	return r
}

func (r result) replaced(n account.SecretNumber) bool {
	return r.before.secrets.Get(n) != r.after.secrets.Get(n)
}

// effect is what a run did to the account, in terms that do not depend on random IDs.
func (r result) effect() string {
	if r.after.live == nil {
		return "none"
	}
	return fmt.Sprint(r.after.live.Settings, r.replaced(account.Secret1), r.replaced(account.Secret2))
}

func (r result) says(phrases ...string) bool {
	return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(r.said, phrase) })
}

// rivals are what someone else can do to DEMO_APP or PORTAL, each with what snowauth must then say.
func rivals(c change) map[string]string {
	const create = "CREATE OR REPLACE SECURITY INTEGRATION %s TYPE = OAUTH OAUTH_CLIENT = CUSTOM OAUTH_CLIENT_TYPE = 'CONFIDENTIAL' OAUTH_REDIRECT_URI = 'https://rival.example.com/cb'"
	if c.name != "DEMO_APP" {
		return map[string]string{"took the name": fmt.Sprintf(create, c.name)}
	}
	all := map[string]string{
		"made again":                fmt.Sprintf(create, c.name),
		"was dropped":               "DROP SECURITY INTEGRATION DEMO_APP",
		"SYSADMIN → ":               "ALTER SECURITY INTEGRATION DEMO_APP SET BLOCKED_ROLES_LIST = ('SYSADMIN', 'FINANCE')",
		"someone else replaced cli": "ALTER SECURITY INTEGRATION DEMO_APP REFRESH OAUTH_CLIENT_SECRET",
	}
	if rotates := strings.Contains(fmt.Sprint(c.args, c.typed), "secret"); !rotates {
		delete(all, "someone else replaced cli")
	}
	return all
}

// TestAChangeDoesWhatItShowedAndSaysWhatItDid runs each change once undisturbed,
// and then with trouble at one of the statements that the first run sent.
func TestAChangeDoesWhatItShowedAndSaysWhatItDid(t *testing.T) {
	for seed := range uint64(150) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := rand.New(rand.NewPCG(seed, 1))
			c := randomChange(r)
			calm := newScene(t, c).run(t.Context(), func() {})
			if calm.exit != exitOK || len(calm.changes) == 0 {
				t.Fatalf("%q failed undisturbed:\n%s", c.args, calm.said)
			}

			s := newScene(t, c)
			ctx, interrupt := context.WithCancel(t.Context())
			defer interrupt()
			var sentBeforeCtrlC atomic.Pointer[[]string]
			pressCtrlC := func() {
				sentBeforeCtrlC.Store(new(s.Statements()))
				interrupt()
			}
			// The later statements are the ones that matter most, so they are picked more often.
			point := max(r.IntN(len(calm.all)), r.IntN(len(calm.all)))
			fault := practicetest.Fault{Skips: point, Times: r.IntN(2)}
			said := slices.Sorted(maps.Keys(rivals(c)))[r.IntN(len(rivals(c)))]
			var rivalCame atomic.Bool
			rival := func() { rivalCame.Store(s.Exec(rivals(c)[said]) == nil) }
			thinking, whileThinking := func() {}, false
			switch trouble := r.IntN(10); {
			case trouble < 2:
				fault.Kind, fault.Code = practicetest.Refuse, []string{"003001", "000603", "390111"}[r.IntN(3)]
			case trouble < 4:
				fault.Kind, fault.Code = practicetest.FailAfter, []string{"000603", "390111"}[r.IntN(2)]
			case trouble < 6:
				fault.Times, fault.Reached = 1, pressCtrlC
			case trouble < 7:
				stall := []practicetest.FaultKind{practicetest.Stall, practicetest.StallReply}[r.IntN(2)]
				fault = practicetest.Fault{Kind: stall, Prefix: calm.changes[r.IntN(len(calm.changes))], Times: 1, Reached: pressCtrlC}
			case trouble < 8 || c.typed == nil:
				fault.Times, fault.Reached = 1, rival
			default:
				thinking, whileThinking = rival, true
			}
			got := s.run(ctx, thinking, fault)

			checkStatements(t, calm, got)
			switch {
			case whileThinking:
				Contains(t, got.said, "While snowauth was waiting", said)
				if len(got.changes) == len(calm.changes) || got.exit == exitOK && !c.wizard {
					t.Errorf("exit %d, after it sent %q", got.exit, got.changes)
				}
			case !rivalCame.Load():
				checkClosing(t, c, calm, got)
			}
			if earlier := sentBeforeCtrlC.Load(); earlier != nil && len(got.changes) > 0 && !slices.Contains(*earlier, got.changes[len(got.changes)-1]) {
				t.Error("a change was sent after ctrl+c")
			}
			if t.Failed() {
				t.Logf("%q, with %+v at %q, ended with %d:\n%s", c.args, fault, calm.all[point], got.exit, got.said)
			}
		})
	}
}

// checkStatements holds whatever the trouble was.
func checkStatements(t *testing.T, calm, got result) {
	t.Helper()
	if len(slices.Compact(slices.Sorted(slices.Values(got.changes)))) < len(got.changes) {
		t.Errorf("a statement was sent twice: %q", got.changes)
	}
	shown := got.said
	for _, statement := range got.changes {
		var found bool
		if _, shown, found = strings.Cut(shown, statement); !found {
			t.Errorf("sent, and not shown in this order: %s", statement)
		}
	}
	if len(got.changes) > len(calm.changes) {
		t.Errorf("sent %q, which is more than %q", got.changes, calm.changes)
	}
}

// checkClosing compares the text and the exit code with the account, which nobody else has changed.
func checkClosing(t *testing.T, c change, calm, got result) {
	t.Helper()
	changed := !reflect.DeepEqual(got.before, got.after)
	unknown := got.says("outcome is unknown")
	done := got.effect() == calm.effect()
	// The wizard goes on after a failure that changed nothing, and quitting it then is no failure.
	quitAfterFailure := c.wizard && got.says("Nothing was changed", "No client secret of", "The last attempt failed")
	for claim, isWrong := range map[string]bool{
		"exit 0, though it is not done":      got.exit == exitOK && !done && (changed || !quitAfterFailure) && !got.says("half done"),
		"a failure, though it is done":       got.exit != exitOK && done && !unknown,
		"an unknown outcome without exit 1":  unknown && got.exit != exitProblem,
		"Nothing was changed, though it was": changed && got.says("Nothing was changed"),
		"a success, though it is not done":   !done && got.says("Created ", "Altered ", "Replaced DEMO_APP", "Replaced both", "is finished"),
		"no word of the change":              changed && !unknown && !got.says("Created ", "Altered ", "Replaced ", "was replaced.", "statements ran"),
		"no command that shows a new secret": changed && got.before.live != nil && got.before.live.ClientID == got.after.live.ClientID && got.before.secrets != got.after.secrets && !got.says("--show-secret"),
	} {
		if isWrong {
			t.Error(claim)
		}
	}
	for _, n := range account.BothSecrets() {
		if got.says(fmt.Sprintf("Replaced client secret %d", n), fmt.Sprintf("Client secret %d of DEMO_APP was replaced", n)) && !got.replaced(n) {
			t.Errorf("secret %d is said to be new, and is not", n)
		}
		if got.says(fmt.Sprintf("old secret %d still works", n), fmt.Sprintf("did not replace client secret %d", n)) && got.replaced(n) {
			t.Errorf("secret %d is said to work, and does not", n)
		}
	}
}
