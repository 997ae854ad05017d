package ui

import (
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
)

func TestClaudeCodeIsAskedForAPort(t *testing.T) {
	s := play(t, Config{}).tries("power-bi", "External OAuth").set("app", "claude-code").skipTo("app-host")
	s.sees("Which port").tries("9000", "http://localhost:9000/callback").tries("example.com", "error:")
}

func TestTheApplicationsHaveTheWindowAndKeepTheirRows(t *testing.T) {
	for _, size := range []struct{ width, height, rows int }{{80, 24, 10}, {80, 35, 10}, {120, 35, 15}} {
		w := open(t, size.width, size.height)
		rows := func() int {
			_, list, _ := strings.Cut(ansi.Strip(w.View()), "type to search")
			return slices.IndexFunc(strings.Split(list, "\n")[1:], func(line string) bool { return strings.ContainsAny(line, "↑↓") })
		}
		first := rows()
		if first < size.rows {
			t.Errorf("%d rows in:\n%s", first, ansi.Strip(w.View()))
		}
		for _, o := range w.prompt().Options {
			if !appByID(o.Value).External && rows() != first {
				t.Fatalf("%d rows became %d in:\n%s", first, rows(), ansi.Strip(w.View()))
			}
			w.Press("down")
		}
	}
}
