package knownerror

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the tables in docs/troubleshooting.md")

const marker = "<!-- make docs writes the rest of this page from internal/knownerror. -->\n"

func tables() string {
	escape := strings.NewReplacer("<", "&lt;", "$", `\$`).Replace
	step := func(advice, command string) string {
		if command == "" {
			return escape(advice)
		}
		return strings.TrimSpace(escape(advice) + " `" + command + "`")
	}
	var b strings.Builder
	for _, stage := range []Stage{Browser, Application, Login, Statement, OtherSignIn, Symptom} {
		fmt.Fprintf(&b, "\n## %s\n\n| Message | Cause, the most likely first | To confirm | To fix |\n|---|---|---|---|\n", stage)
		for _, entry := range All() {
			if entry.Stage != stage {
				continue
			}
			title := entry.Title()
			for _, cause := range entry.Causes {
				fmt.Fprintf(&b, "| %s | %s | %s | %s |\n", title, escape(cause.Text), step(cause.Confirm, cause.ConfirmWith), step(cause.Fix, cause.FixWith))
				title = ""
			}
		}
	}
	return b.String()
}

func TestReferencePageIsCurrent(t *testing.T) {
	path := filepath.Join("..", "..", "docs", "troubleshooting.md")
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	written, generated, _ := strings.Cut(string(content), marker)
	if *update {
		err = os.WriteFile(path, []byte(written+marker+tables()), 0o644)
	} else if generated != tables() {
		t.Error("docs/troubleshooting.md is stale: run make docs")
	}
	if err != nil {
		t.Fatal(err)
	}
}
