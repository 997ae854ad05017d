package ui

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"snowauth/internal/account"
	"snowauth/internal/testkit"
	"snowauth/model"
	"snowauth/ui/internal/screen"
	"snowauth/ui/internal/screen/screentest"
)

var portal = testkit.Typed{model.Name: "portal", model.Client: "custom", model.ClientType: "confidential", model.RedirectURI: "https://portal.example.com/cb"}

func given(layers ...testkit.Typed) Config {
	return Config{Given: []model.Integration{testkit.Integration(layers...)}}
}

// A window is the wizard on the full screen, with no terminal and no outside world.
type window struct {
	screentest.Terminal
	model  *screen.Model
	wizard *wizard
}

func open(tb testing.TB, width, height int, layers ...testkit.Typed) window {
	w := newWizard(tb.Context(), given(layers...))
	w.piped = false
	w.config.Copy = func(string, string) (string, error) { return "Copied.", nil }
	return show(tb, w, width, height)
}

func show(tb testing.TB, w *wizard, width, height int) window {
	m := screen.NewModel(tb.Context(), w.program())
	return window{Terminal: screentest.Open(tb, m, width, height), model: m, wizard: w}
}

func (w window) Screen() screen.Screen { return w.model.Screen() }

func (w window) prompt() *screen.Prompt { return w.Screen().(*screen.Prompt) }

func squeezed(s string) string { return strings.Join(strings.Fields(ansi.Strip(s)), "") }

func allQuestions() []*question { return slices.Concat(questions, roleQuestions, moreQuestions) }

func TestEveryPropertyHasAQuestion(t *testing.T) {
	for _, p := range model.Clauses() {
		if !slices.ContainsFunc(allQuestions(), func(q *question) bool { return q.property == p && q.title != "" && q.help != "" }) {
			t.Errorf("no question asks for %s", p.Keyword())
		}
	}
}

func TestNothingIsCutOffAt80By24(t *testing.T) {
	w := open(t, 80, 24, portal, testkit.Typed{model.RedirectURI: "http://localhost/cb", model.AllowNonTLSRedirectURI: "true"})
	seen := map[string]bool{}
	makePlan := func() {
		p := w.prompt()
		seen[p.Title] = true
		view := w.View()
		wanted := []string{p.Title, p.Help, "ctrl+c quit"}
		if !p.Searchable {
			wanted = append(wanted, "────")
		}
		const longestWholeList = 6
		if len(p.Options) > longestWholeList {
			wanted = append(wanted, "more")
		} else {
			for _, o := range p.Options {
				wanted = append(wanted, o.Label)
			}
		}
		for _, want := range wanted {
			if !strings.Contains(squeezed(view), squeezed(want)) {
				t.Errorf("%q is cut off in:\n%s", want, ansi.Strip(view))
			}
		}
	}
	for range questions {
		w.Press("esc")
		makePlan()
		menu := w.prompt()
		if !slices.ContainsFunc(questions, func(q *question) bool { return q.title == menu.Title && q.kind == menuQuestion }) {
			continue
		}
		for i := 1; i < len(menu.Options); i++ {
			w.Press(slices.Repeat([]string{"down"}, i)...)
			w.Press("enter")
			makePlan()
			w.Press("esc")
			if w.prompt().Title != menu.Title {
				t.Fatalf("going back led to %q", w.prompt().Title)
			}
		}
	}
	for _, q := range allQuestions() {
		if !seen[q.title] && q.kind != hostQuestion {
			t.Errorf("%q cannot be reached by going back", q.title)
		}
	}
}

// Whatever is pressed, at whatever size, the frame fits and Review never offers a statement with an error.
func TestRandomKeys(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	keys := append(slices.Repeat([]string{"enter"}, 8), "down", "down", "up", "esc", "e", "f", "ctrl+f", "ctrl+u", "ctrl+u")
	pastes := []string{"https://a.example/cb", "http://b.example/?q", "a, b", "雪の\x1b[2J" + strings.Repeat("ひろい", 30), "accountadmin", "400d", `"x y"`}
	reviews := 0
	for range 25 {
		width, height := 80, 24
		w := open(t, width, height)
		for range 150 {
			n := random.IntN(len(keys) + 3)
			switch {
			case n < len(keys):
				w.Press(keys[n])
			case n < len(keys)+2:
				w.Paste(pastes[random.IntN(len(pastes))])
			default:
				width, height = 1+random.IntN(160), 1+random.IntN(40)
				w.Resize(width, height)
			}
			if task, isTask := w.Screen().(*screen.Task); isTask && task.Label == "Copying" {
				w.Finish()
			}
			view := w.View()
			lines := strings.Split(view, "\n")
			tooWide := slices.ContainsFunc(lines, func(l string) bool { return ansi.StringWidth(l) > max(width, 2) })
			if tooWide || len(lines) > height || strings.Contains(view, "\x1b[2J") {
				t.Fatalf("at %dx%d:\n%q", width, height, lines)
			}
			p, isPage := w.Screen().(*screen.Page)
			if isPage && p.Fallback == "p" {
				reviews++
				if problems := w.wizard.draft.problems(); model.HasErrors(problems) {
					t.Fatalf("Review with %+v", problems)
				}
			}
		}
	}
	if reviews == 0 {
		t.Error("Review was never reached")
	}
}

// BenchmarkKeyPress handles one key and draws the frame.
func BenchmarkKeyPress(b *testing.B) {
	run := func(name string, w window, cycle ...string) {
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				w.Press(cycle[i%len(cycle)])
				w.View()
			}
		})
	}
	run("searching applications", open(b, 120, 35), "a", "backspace")
	run("typing a URI", open(b, 120, 35, portal, testkit.Typed{model.RedirectURI: "https://a.example/?"}), "a", "backspace")

	roles := make(model.Idents, 10_000)
	for i := range roles {
		roles[i] = model.Ident(fmt.Sprintf("TEAM_%04d_READER", i))
	}
	names := accountNames{Names: account.Names{Roles: roles}, connected: true}
	run("filtering 10,000 roles", blocking(b, names, ""), "e", "r", "backspace", "backspace")
	run("filtering with 5,000 ticked", blocking(b, names, roles[:5000].String()), "e", "r", "backspace", "backspace")
	run("ticking with 5,000 ticked", blocking(b, names, roles[:5000].String()), "space")
}

func TestYAndNChooseTheOptionsThatSayYesAndNo(t *testing.T) {
	for _, q := range allQuestions() {
		for _, o := range q.options {
			opening, _, _ := strings.Cut(o.Label, ",")
			if want := map[string]screen.Reply{"Yes": screen.Yes, "No": screen.No}[opening]; o.Means != want {
				t.Errorf("%q means %d, want %d", o.Label, o.Means, want)
			}
		}
	}
}

func TestNoAsideIsCutOffAt80Columns(t *testing.T) {
	for _, client := range []string{"custom", "tableau-desktop"} {
		w := open(t, 80, 24, portal, testkit.Typed{model.Client: client, model.BlockedRoles: "sysadmin"})
		testkit.Contains(t, w.View(), "What next?", "!…")
		w.Press("e")
		testkit.Contains(t, w.View(), "What do you want", "!…")
	}
}

func TestNoRemarkHidesASingleLine(t *testing.T) {
	for height := 14; height < 30; height++ {
		w := open(t, 80, height, portal)
		testkit.Contains(t, w.View(), "!↓ 1 more")
	}
}
