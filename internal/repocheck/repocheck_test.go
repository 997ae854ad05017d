package repocheck

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	. "snowauth/internal/testkit"
)

// sources returns the content of each file in the repository that has one of the extensions.
func sources(t *testing.T, extensions ...string) map[string]string {
	root := os.DirFS("../..")
	files := map[string]string{}
	NoError(t, fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && strings.HasPrefix(entry.Name(), "."):
			return fs.SkipDir
		case slices.Contains(extensions, path.Ext(name)):
			content, err := fs.ReadFile(root, name)
			files[name] = string(content)
			return err
		}
		return nil
	}))
	return files
}

var packageRow = regexp.MustCompile("(?m)^\\| `([a-z/]+)` \\|")

func TestImportsRunDownTheTableInTheCodeTour(t *testing.T) {
	var order []string
	for _, row := range packageRow.FindAllStringSubmatch(sources(t, ".md")["docs/code.md"], -1) {
		order = append(order, row[1])
	}
	exists := map[string]bool{}
	for name, content := range sources(t, ".go") {
		if strings.HasSuffix(name, "_test.go") || strings.Contains(name, "/testdata/") {
			continue
		}
		pkg := strings.Replace(path.Dir(name), ".", "main", 1)
		exists[pkg] = true
		place := slices.Index(order, pkg)
		if place < 0 {
			t.Fatalf("docs/code.md has no row for %s", pkg)
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, content, parser.ImportsOnly)
		NoError(t, err)
		for _, spec := range file.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			if own, isOurs := strings.CutPrefix(imported, "snowauth/"); isOurs && slices.Index(order, own) < place {
				t.Errorf("%s imports %s, which is not below it in docs/code.md", name, own)
			}
		}
	}
	for _, pkg := range order {
		if !exists[pkg] {
			t.Errorf("docs/code.md lists %s, which does not exist", pkg)
		}
	}
}

var (
	// absenceCheck matches a string that starts with "!" in a Go test, and a "! stdout" line in a script.
	absenceCheck = regexp.MustCompile(`(?m)"!([^"\\\n]+)"|^! std(?:out|err) '([^'\n]+)'$`)
	commentLine  = regexp.MustCompile(`(?m)^\s*(//|#).*$`)
	plainWords   = regexp.MustCompile(`^[A-Za-z]+ [a-z]+( [A-Za-z]+)*$`)
)

// A check that a phrase is absent would pass for ever once the message was reworded.
func TestEveryPhraseThatMustBeAbsentCouldAppear(t *testing.T) {
	files := sources(t, ".go", ".toml", ".txtar")
	var elsewhere strings.Builder
	for _, content := range files {
		content = commentLine.ReplaceAllString(content, "")
		elsewhere.WriteString(absenceCheck.ReplaceAllString(content, ""))
	}
	for name, content := range files {
		for _, check := range absenceCheck.FindAllStringSubmatch(content, -1) {
			for phrase := range strings.SplitSeq(check[1]+check[2], "|") {
				if plainWords.MatchString(phrase) && !strings.Contains(elsewhere.String(), phrase) {
					t.Errorf("%s checks that %q is absent, but no message and no other test has those words", name, phrase)
				}
			}
		}
	}
}

// inSentence matches a command with an argument or a flag, after other words of a string.
var inSentence = regexp.MustCompile(`"[^"\n]*[a-z.:,] snowauth (?:[a-z]+ )?(?:NAME|FILE|--[a-z])[^"\n]*"`)

// A sentence is wrapped, and a command that is wrapped cannot be copied. It belongs in a Try or a Command.
func TestNoMessageHasACommandInsideASentence(t *testing.T) {
	for name, content := range sources(t, ".go", ".toml") {
		if found := inSentence.FindString(content); found != "" && !strings.HasSuffix(name, "_test.go") {
			t.Errorf("%s has %s", name, found)
		}
	}
}
