package preset

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestWhatEveryPresetAsksFor(t *testing.T) {
	for _, app := range All() {
		var items []Item
		for _, field := range app.Fields {
			if plainLabels[field.Item] == "" || slices.Contains(items, field.Item) {
				t.Errorf("%s: %q is no item, or is there twice", app.ID, field.Item)
			}
			items = append(items, field.Item)
		}
		if items == nil {
			continue
		}
		if !slices.Contains(items, ClientID) {
			t.Errorf("%s does not ask for the client ID", app.ID)
		}
		if slices.Contains(items, ClientSecret) == (app.Flags["client-type"] == "public") {
			t.Errorf("%s: all but public clients ask for the secret", app.ID)
		}
		if slices.Contains(items, MCPServerURL) != app.MCP {
			t.Errorf("%s: MCP clients, and only they, ask for the server's URL", app.ID)
		}
	}
}

func TestSnippets(t *testing.T) {
	marks := regexp.MustCompile(`\{[a-z_-]+\}`)
	var have []string
	for _, app := range All() {
		s := app.Snippet
		if s == (Snippet{}) {
			continue
		}
		have = append(have, app.ID)
		filled := strings.NewReplacer("{port}", "1", "{scope}", "").Replace(s.Text)
		found := marks.FindAllString(filled, -1)
		slices.Sort(found)
		if !slices.Equal(found, []string{"{client-id}", "{mcp-server-url}"}) || s.Place == "" {
			t.Errorf("%s has the marks %q and the place %q", app.ID, found, s.Place)
		}
		if !json.Valid([]byte(filled)) {
			t.Errorf("%s: the snippet is not JSON:\n%s", app.ID, s.Text)
		}
	}
	if got := strings.Join(have, " "); got != "claude-code cursor vscode" {
		t.Errorf("these have snippets: %s", got)
	}
}
