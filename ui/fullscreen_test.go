package ui

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"snowauth/internal/testkit"
	"snowauth/internal/words"
	"snowauth/model"
	"snowauth/sqlgen"
)

var portal = testkit.Typed{model.Name: "portal", model.Client: "custom", model.ClientType: "confidential", model.RedirectURI: "https://portal.example.com/cb"}

// open starts the wizard with no terminal and no outside world.
func open(tb testing.TB, width, height int, given ...testkit.Typed) *fullScreen {
	w := newWizard(tb.Context(), Config{Given: []model.Integration{testkit.Integration(given...)}})
	next, stop := iter.Pull(w.screens)
	tb.Cleanup(stop)
	m := &fullScreen{wizard: w, next: next}
	m.Init()
	m.Update(tea.WindowSizeMsg{Width: width, Height: height})
	return m
}

func (m *fullScreen) press(codes ...rune) {
	for _, code := range codes {
		press := tea.KeyPressMsg{Code: code}
		if code >= ' ' && code < 0x7f {
			press.Text = string(code)
		}
		m.Update(press)
	}
}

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
	seen := map[string]bool{}
	look := func(m *fullScreen) {
		p, view := m.field.prompt, squeezed(m.View().Content)
		seen[p.title] = true
		wanted := []string{p.title, p.help, "ctrl+c quit", "Review"}
		for _, o := range p.options {
			if !o.hidden {
				wanted = append(wanted, o.label)
			}
		}
		for _, want := range wanted {
			if !strings.Contains(view, squeezed(want)) {
				t.Errorf("%q is cut off in:\n%s", want, ansi.Strip(m.View().Content))
			}
		}
	}
	m := open(t, 80, 24, portal, testkit.Typed{model.RedirectURI: "http://localhost/cb", model.AllowNonTLSRedirectURI: "true"})
	for !seen[questions[0].title] {
		m.press(tea.KeyEscape)
		look(m)
		if title := m.field.title; m.field.step >= stepRoles {
			for i := 1; i < len(m.field.listed); i++ {
				m.press(append(slices.Repeat([]rune{tea.KeyDown}, i), tea.KeyEnter)...)
				look(m)
				if m.press(tea.KeyEscape); m.field.title != title {
					t.Fatalf("going back led to %q", m.field.title)
				}
			}
		}
	}
	for _, q := range allQuestions() {
		if !seen[q.title] && q.form != hostForm {
			t.Errorf("%q cannot be reached by going back", q.title)
		}
	}
}

// Whatever is pressed, at whatever size, the frame fits and Review never offers a statement with an error.
func TestRandomKeys(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	pastes := []string{"https://a.example/cb", "http://b.example/?q", "a, b", "雪の\x1b[2J" + strings.Repeat("ひろい", 30), "accountadmin", "400d", `"x y"`}
	reviews := 0
	for range 25 {
		width, height := 80, 24
		m := open(t, width, height)
		for range 150 {
			switch n := random.IntN(20); {
			case n < 8:
				m.press(tea.KeyEnter)
			case n < 14:
				m.press([]rune{tea.KeyDown, tea.KeyDown, tea.KeyUp, tea.KeyEscape, 'e', 'f'}[n-8])
			case n < 17:
				m.Update(tea.KeyPressMsg{Code: rune("fuu"[n-14]), Mod: tea.ModCtrl})
			case n < 19:
				m.Update(tea.PasteMsg{Content: pastes[random.IntN(len(pastes))]})
			default:
				width, height = 1+random.IntN(160), 1+random.IntN(40)
				m.Update(tea.WindowSizeMsg{Width: width, Height: height})
			}
			view := m.View().Content
			lines := strings.Split(view, "\n")
			if len(lines) > height || strings.Contains(view, "\x1b[2J") || slices.ContainsFunc(lines, func(l string) bool { return ansi.StringWidth(l) > max(width, 2) }) {
				t.Fatalf("at %dx%d:\n%q", width, height, lines)
			}
			if p, atReview := m.screen.(*page); atReview && p.fallback == "p" {
				if reviews++; model.HasErrors(m.wizard.draft.problems()) {
					t.Fatalf("Review with %+v", m.wizard.draft.problems())
				}
			}
		}
	}
	if reviews == 0 {
		t.Error("Review was never reached")
	}
}

func TestWrappedSQLLosesNothing(t *testing.T) {
	statement := sqlgen.Create(testkit.Integration(portal, testkit.Typed{model.Comment: strings.Repeat("雪 wide ", 20), model.BlockedRoles: "a,bb,ccc,dddd,eeeee,ffffff"}))
	for width := minWidth - 2; width < 90; width++ {
		lines, _ := drawSQL(words.SQL(statement).Source, width, false)
		if squeezed(strings.Join(lines, "")) != squeezed(statement.String()) || slices.ContainsFunc(lines, func(l string) bool { return ansi.StringWidth(l) > width }) {
			t.Fatalf("at width %d:\n%s", width, strings.Join(lines, "\n"))
		}
	}
}

// BenchmarkKeyPress handles one key and draws the frame.
func BenchmarkKeyPress(b *testing.B) {
	run := func(name string, m *fullScreen, cycle ...rune) {
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				m.press(cycle[i%len(cycle)])
				m.View()
			}
		})
	}
	run("searching applications", open(b, 120, 35), 'a', tea.KeyBackspace)
	run("typing a URI", open(b, 120, 35, portal, testkit.Typed{model.RedirectURI: "https://a.example/?"}), 'a', tea.KeyBackspace)

	roles := make(model.Idents, 10_000)
	for i := range roles {
		roles[i] = model.Ident(fmt.Sprintf("TEAM_%04d_READER", i))
	}
	m := open(b, 120, 35, portal)
	m.wizard.link = &link{}
	m.wizard.link.loaded.Store(&lists{roles: roles})
	m.press(tea.KeyEscape, tea.KeyEscape, tea.KeyDown, tea.KeyEnter)
	run("filtering 10,000 roles", m, 'e', 'r', tea.KeyBackspace, tea.KeyBackspace)
}
