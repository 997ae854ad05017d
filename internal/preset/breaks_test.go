package preset

import (
	"slices"
	"testing"
)

// It would miss a list that apps.toml lays out in another way.
func TestBreakagesHasThoseOfEveryPreset(t *testing.T) {
	for _, app := range All() {
		for _, b := range app.Breaks {
			if !slices.Contains(breakages(), b) {
				t.Errorf("%s: keep breaks = [...] on one line", app.ID)
			}
		}
	}
}
