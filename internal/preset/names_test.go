package preset

import (
	"strings"
	"testing"
)

func TestEveryNameMeansOneEntry(t *testing.T) {
	for _, app := range All() {
		for _, name := range append([]string{app.ID, app.Name}, app.Aliases...) {
			if got := byName(name); got != app {
				t.Errorf("%q does not find %s", name, app.ID)
			}
		}
	}
}

func TestNewEntriesComeLater(t *testing.T) {
	const released = 39
	var earlier []string
	for _, app := range All() {
		if !app.Later {
			earlier = append(earlier, app.ID+" "+strings.ToLower(app.Name))
		}
	}
	if len(earlier) != released {
		t.Errorf("%d entries lack later = true, want %d", len(earlier), released)
	}
	for _, app := range All() {
		if app.Later && (app.Top || strings.Contains(strings.Join(earlier, "\n"), app.ID)) {
			t.Errorf("%s would move the top list, or be hidden by an earlier entry", app.ID)
		}
	}
}
