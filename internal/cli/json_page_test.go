package cli_test

import (
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"snowauth/internal/cli"
	. "snowauth/internal/testkit"
)

var (
	sqlExample  = regexp.MustCompile("(?s)```sql\n(.*?)```")
	jsonExample = regexp.MustCompile("(?s)```console\n\\$ snowauth (.*?)\n(.*?)```")
	loopback    = regexp.MustCompile(`127\.0\.0\.1:\d+`)
)

func TestTheJSONExamplesAreWhatTheProgramPrints(t *testing.T) {
	page, err := os.ReadFile(filepath.Join("..", "..", "docs", "json.md"))
	NoError(t, err)
	t.Chdir(t.TempDir())
	NoError(t, os.WriteFile("vendor.sql", sqlExample.FindSubmatch(page)[1], 0o600))
	examples := jsonExample.FindAllStringSubmatch(string(page), -1)
	if len(examples) != strings.Count(string(page), "$ snowauth") {
		t.Fatalf("only %d examples were found", len(examples))
	}
	decode := func(text string) (value any) {
		NoError(t, json.Unmarshal([]byte(loopback.ReplaceAllString(text, "HOST")), &value))
		return value
	}
	for _, example := range examples {
		var stdout, stderr strings.Builder
		cli.Run(t.Context(), strings.Fields(example[1]), strings.NewReader(""), &stdout, &stderr)
		if !isShortFor(decode(example[2]), decode(stdout.String()), "") {
			t.Errorf("docs/json.md is stale. %s prints:\n%s", example[1], &stdout)
		}
	}
}

// isShortFor compares two JSON values under a key. The example may lack items of a list, and properties.
func isShortFor(example, printed any, key string) bool {
	switch example := example.(type) {
	case []any:
		items, isList := printed.([]any)
		isMissing := func(item any) bool {
			return !slices.ContainsFunc(items, func(candidate any) bool { return isShortFor(item, candidate, "") })
		}
		return isList && (len(example) > 0 || len(items) == 0) && !slices.ContainsFunc(example, isMissing)
	case map[string]any:
		fields, _ := printed.(map[string]any)
		differs := func(name string) bool { return !isShortFor(example[name], fields[name], name) }
		return (len(example) == len(fields) || key == "properties") && !slices.ContainsFunc(slices.Collect(maps.Keys(example)), differs)
	}
	return example == printed
}
