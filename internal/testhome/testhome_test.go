package testhome

import (
	"os/exec"
	"strings"
	"testing"
)

func TestEveryTestThatCouldReachAHomeFolderIsIsolated(t *testing.T) {
	goTool, err := exec.LookPath("go")
	if err != nil {
		t.Skip("it needs the go command:", err)
	}
	list := exec.Command(goTool, "list", "-test", "-f", `{{if eq .Name "main"}}{{.ImportPath}} {{join .Deps " "}}{{end}}`, "snowauth/...")
	list.Env = Original
	output, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	checked := 0
	for line := range strings.Lines(string(output)) {
		binary, dependencies, _ := strings.Cut(line, " ")
		if !strings.HasSuffix(binary, ".test") || !strings.Contains(dependencies, "snowauth/internal/userfile") {
			continue
		}
		checked++
		if !strings.Contains(dependencies, "snowauth/internal/testhome") {
			t.Errorf("%s must import testkit or testhome", binary)
		}
	}
	if checked == 0 {
		t.Error("no test was found")
	}
}
