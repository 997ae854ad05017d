//go:build unix

package ui

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"snowauth/internal/practice/practicetest"
	"snowauth/internal/prefill"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/snowflake"
	"snowauth/internal/testkit"
	"snowauth/model"
	"snowauth/sqlgen"
	"snowauth/ui/internal/screen"
)

// RunCommand is cli.Run.
var RunCommand func(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int

// A walker answers at random, and remembers whom each answer was for.
type walker struct {
	*script
	random *rand.Rand
	// accounts has the practice account behind each saved connection.
	accounts map[string]*practicetest.Server
	// left has each application's settings as they were when another was chosen.
	left map[*preset.App]model.Integration
	// roles has the role that was typed for each saved connection.
	roles map[string]string
	// reviewed is the statement that Review last showed.
	reviewed string
	trail    []string
}

func pickFrom[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

const walkedFile = `CREATE SECURITY INTEGRATION FROM_FILE TYPE = OAUTH OAUTH_CLIENT = CUSTOM OAUTH_CLIENT_TYPE = 'PUBLIC'
	OAUTH_REDIRECT_URI = 'https://file.example.com/cb' OAUTH_ENFORCE_PKCE = TRUE BLOCKED_ROLES_LIST = ('FINANCE');
	ALTER SECURITY INTEGRATION FROM_FILE SET COMMENT = 'later';`

func TestARandomWalkKeepsEveryAnswerWithItsOwner(t *testing.T) {
	home := emptyHome(t)
	t.Chdir(home)
	testkit.NoError(t, os.WriteFile("vendor.sql", []byte(walkedFile), 0o600))
	accounts := map[string]*practicetest.Server{
		"default": testkit.Server(t),
		"second":  testkit.Server(t, "ALTER SECURITY INTEGRATION DEMO_APP SET BLOCKED_ROLES_LIST = ('REPORTER') COMMENT = 'second'"),
	}
	var connections strings.Builder
	for name, server := range accounts {
		s := server.Settings()
		fmt.Fprintf(&connections, "[%s]\naccount = %q\nhost = %q\nport = %d\nprotocol = 'http'\nuser = %q\nrole = %q\npassword = %q\n", name, s.Account, s.Host, s.Port, s.User, s.Role, string(s.Password))
	}
	testkit.NoError(t, os.WriteFile(filepath.Join(home, ".snowflake", "connections.toml"), []byte(connections.String()), 0o600))

	for seed := range uint64(250) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			w := &walker{random: rand.New(rand.NewPCG(seed, 2)), accounts: accounts, left: map[*preset.App]model.Integration{}, roles: map[string]string{}}
			reading := prefill.Source{Name: "vendor.sql", Path: "vendor.sql"}.Read(walkedFile)
			config := pickFrom(w.random, Config{}, given(portal), app("cursor"), Config{Statements: reading.Statements, FromFile: true}, Config{PickToEdit: true}, editing("DEMO_APP"))
			config.Connect = snowflake.Connect
			w.script = play(t, config)
			defer func() {
				if t.Failed() {
					t.Log(strings.Join(w.trail, " | "))
				}
			}()
			for range 5 + w.random.IntN(70) {
				if w.screen != nil {
					w.step()
				}
			}
			w.leave()
		})
	}
}

// step gives one response, and checks what it did.
func (w *walker) step() {
	d := w.wizard.draft
	before, from := *d.clone(), w.screen
	response := w.response()
	w.trail = append(w.trail, nameOf(from)+": "+response)
	if nameOf(from) == "login/role" && !strings.HasSuffix(response, back) {
		w.roles[w.wizard.connector.answers.saved] = response
	}
	w.answer(response)

	if strings.HasSuffix(response, back) {
		w.checkBack(from, &before)
	}
	if before.app != nil && d.app != before.app && !d.editing() {
		w.checkApplication(&before)
	}
	if d.editing() && before.editing() && d.base.Name() != before.base.Name() && fmt.Sprint(d.answers) != fmt.Sprint(model.Integration{}) {
		w.t.Errorf("another integration starts with the answers %v", d.answers)
	}
	w.checkAccount(&before)
	if page, isPage := w.screen.(*screen.Page); isPage && page.ID == review {
		i := slices.IndexFunc(page.Body, func(b report.Block) bool { return b.Source != nil })
		w.reviewed = report.Text(page.Body[max(i, 0)].Source)
	}
}

func (w *walker) response() string {
	r := w.random
	if page, isPage := w.screen.(*screen.Page); isPage {
		var keys []string
		for _, a := range page.AllActions() {
			if slices.Contains([]string{"e", "r", "o", "n", "a", "f", screen.KeyBack}, a.Key) && (a.Key != "e" || page.ID == review) {
				keys = append(keys, strings.Replace(a.Key, screen.KeyBack, back, 1))
			}
		}
		return pickFrom(r, keys...)
	}
	p := w.prompt()
	if p.Options == nil && r.IntN(8) == 0 && !strings.HasPrefix(string(p.ID), "login/") {
		return "not: valid?" + back
	}
	n := r.IntN(1000)
	candidates := map[string][]string{
		"app":                     {"other", "other", "hex", "chatgpt", "looker", "cursor", "tableau-desktop", "claude-code"},
		"step":                    {"Application", "Application", "Redirect URI", "PKCE", "Client type", "Roles", "More", "Tokens", onOffStep},
		"login/saved":             {"default", "second"},
		"login/role":              {"", "accountadmin", "AccountAdmin"},
		"name":                    {enter, fmt.Sprint("name_", n)},
		"app-host":                {enter, fmt.Sprintf("h%d.example.com", n), "9000"},
		"redirect-uri":            {enter, fmt.Sprintf("https://a%d.example/cb", n), fmt.Sprintf("https://a%d.example/cb http://localhost:%d/cb", n, n+1)},
		"alternate-redirect-uris": {"", fmt.Sprintf("https://b%d.example/cb", n)},
		"refresh-token-validity":  {enter, "2d"},
		"blocked-roles":           {"", p.Answer + " finance"},
		"comment":                 {"", "it's $x"},
	}[nameOf(p)]
	if candidates == nil {
		candidates = []string{enter, enter}
		for _, o := range p.Options {
			candidates = append(candidates, o.Value)
		}
	}
	response := pickFrom(r, candidates...)
	answer := strings.Replace(response, enter, p.Answer, 1)
	isListed := p.Options == nil || slices.ContainsFunc(p.Options, func(o screen.Option) bool { return o.Value == answer })
	if r.IntN(6) == 0 || !isListed || p.Check(answer).Refuses() {
		return back
	}
	return response
}

func (w *walker) checkBack(from screen.Screen, before *draft) {
	p, isPrompt := from.(*screen.Prompt)
	if isFirst := isPrompt && p.First; !isFirst && nameOf(w.screen) == nameOf(from) {
		w.t.Errorf("going back stayed at %s", nameOf(from))
	}
	if !model.HasErrors(before.problems()) && model.HasErrors(w.wizard.draft.problems()) {
		w.t.Errorf("going back kept a wrong answer: %v", w.wizard.draft.problems())
	}
}

// checkApplication wants the preset's own settings on a first visit, and the earlier answers on a return.
func (w *walker) checkApplication(before *draft) {
	d := w.wizard.draft
	w.left[before.app] = before.result()
	want, returned := w.left[d.app]
	if !returned {
		want = d.app.Settings()
	}
	got := d.result()
	for _, p := range []model.Property{model.ClientType, model.RedirectURI, model.AlternateRedirectURIs, model.AllowNonTLSRedirectURI, model.EnforcePKCE} {
		if !model.Equal(got.Value(p), want.Value(p)) {
			w.t.Errorf("from %s to %s, %s is %v, want %v", before.app.Name, d.app.Name, p.Keyword(), got.Value(p), want.Value(p))
		}
	}
}

func (w *walker) checkAccount(before *draft) {
	d, l := w.wizard.draft, w.wizard.connector.login
	if l == nil {
		return
	}
	if typed := w.roles[l.settings.Name]; l.settings.OtherRole != "" && !strings.EqualFold(l.settings.OtherRole, typed) {
		w.t.Errorf("logged in to %s as %s, which was typed for another account", l.settings.Name, l.settings.OtherRole)
	}
	if !d.editing() || d.base.Name() != "DEMO_APP" {
		return
	}
	if isSecond := d.base.Value(model.Comment) == model.Text("second"); isSecond != (l.settings.Name == "second") {
		w.t.Errorf("in %s, the edit has another account's settings", l.settings.Name)
	}
	in := d.result()
	for _, role := range before.base.Roles(model.BlockedRoles) {
		if d.liveIn != before.liveIn && slices.Contains(in.Roles(model.BlockedRoles), role) {
			w.t.Errorf("the blocked role %s came along from another account", role)
		}
	}
}

var (
	resumeLine = regexp.MustCompile(`To resume with these answers:\n *snowauth (.*)`)
	resumeFlag = regexp.MustCompile(` --resume-at (\S+)`)
	shellWord  = regexp.MustCompile(`(?:'[^']*'|\\'|[^ '])+`)
)

// leave quits or presses ctrl+c, and checks what stays behind.
func (w *walker) leave() {
	d := w.wizard.draft
	quits := nameOf(w.screen) == review && w.random.IntN(2) == 0
	if quits {
		w.answer("q")
	}
	w.leaves()
	said, statement := w.stderr.String(), sqlgen.Script(d.statements()...)
	switch {
	case d.app == nil || d.isUnchanged():
	case quits && d.runnable():
		testkit.Contains(w.t, said, w.reviewed)
		if back := (prefill.Source{}).Read(w.reviewed); !d.editing() && sqlgen.Script(sqlgen.Create(back.Statements[0].Integration)) != statement {
			w.t.Errorf("it reads back otherwise:\n%s", w.reviewed)
		}
	case !resumeLine.MatchString(said):
		w.t.Errorf("no command resumes:\n%s", said)
	default:
		command := resumeLine.FindStringSubmatch(said)[1]
		stdout, stderr := w.resume(command)
		if d.runnable() && stdout != statement {
			w.t.Errorf("%s gives:\n%s%s\nwant:\n%s", command, stdout, stderr, statement)
		}
		if !d.runnable() && (stdout != "" || !resumeLine.MatchString(stderr)) {
			w.t.Errorf("%s has lost the wrong answer:\n%s%s", command, stdout, stderr)
		}
		if d.runnable() && d.alterNote() != nil && !d.touched(model.Comment) {
			testkit.Contains(w.t, stderr, "The ALTER on line")
		}
	}
}

// resume runs a command, and prints the statement if it opens at Review.
func (w *walker) resume(command string) (stdout, stderr string) {
	var args []string
	for _, word := range shellWord.FindAllString(resumeFlag.ReplaceAllString(command, " --resume-at "+atReview), -1) {
		args = append(args, strings.NewReplacer(`\'`, "'", "'", "").Replace(word))
	}
	typed := ""
	if w.wizard.draft.runnable() {
		typed = "p\n"
	}
	var out, said strings.Builder
	RunCommand(w.t.Context(), append(args, "--accessible"), strings.NewReader(typed), &out, &said)
	return out.String(), said.String()
}
