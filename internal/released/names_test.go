package released

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	. "snowauth/internal/testkit"
)

// A line of names.list is a name and its type. It is only the name when the type
// involves an internal package, because callers cannot depend on that package's name.
func TestExportedNamesRemain(t *testing.T) {
	var today []string
	for _, pkg := range []string{"model", "sqlgen", "ui"} {
		today = append(today, exported(t, filepath.Join("..", "..", pkg))...)
	}
	for _, promised := range recorded(t, "names.list") {
		keepsPromise := func(line string) bool { return line == promised || nameOf(line) == promised }
		if !slices.ContainsFunc(today, keepsPromise) {
			t.Errorf("removed or changed: %s", promised)
		}
	}
}

// nameOf drops the type from a line such as "ui: Config.Demo bool".
func nameOf(line string) string { return strings.Join(strings.Fields(line)[:2], " ") }

// recorded returns the lines of a file in testdata.
func recorded(t *testing.T, name string) []string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("testdata", name))
	NoError(t, err)
	return strings.Split(strings.TrimSpace(strings.ReplaceAll(string(content), "\r\n", "\n")), "\n")
}

// exported describes each exported name of the package in dir, a line for each.
func exported(t *testing.T, dir string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(dir, "*.go"))
	NoError(t, err)
	var lines []string
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		NoError(t, err)
		for _, decl := range file.Decls {
			for _, line := range describe(decl) {
				lines = append(lines, file.Name.Name+": "+line)
			}
		}
	}
	return lines
}

func describe(decl ast.Decl) []string {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		return describeFunc(decl)
	case *ast.GenDecl:
		return describeGroup(decl)
	}
	return nil
}

func describeFunc(f *ast.FuncDecl) []string {
	if !f.Name.IsExported() {
		return nil
	}
	if f.Recv == nil {
		return []string{f.Name.Name + " " + spell(f.Type)}
	}
	receiver := spell(f.Recv.List[0].Type)
	if !token.IsExported(strings.TrimPrefix(receiver, "*")) {
		return nil
	}
	return []string{"(" + receiver + ")." + f.Name.Name + " " + spell(f.Type)}
}

func describeGroup(group *ast.GenDecl) []string {
	var lines []string
	var valueType ast.Expr // a constant with no value repeats the type above it
	for _, spec := range group.Specs {
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			lines = append(lines, describeType(spec)...)
		case *ast.ValueSpec:
			if spec.Type != nil || spec.Values != nil {
				valueType = spec.Type
			}
			for _, name := range spec.Names {
				if name.IsExported() {
					lines = append(lines, strings.TrimSpace(name.Name+" "+group.Tok.String()+" "+spell(valueType)))
				}
			}
		}
	}
	return lines
}

func describeType(spec *ast.TypeSpec) []string {
	if !spec.Name.IsExported() {
		return nil
	}
	name := spec.Name.Name
	switch t := spec.Type.(type) {
	case *ast.StructType:
		return append(members(name, t.Fields), name+" type struct")
	case *ast.InterfaceType:
		return append(members(name, t.Methods), name+" type interface")
	}
	return []string{name + " type " + spell(spec.Type)}
}

func members(owner string, list *ast.FieldList) []string {
	var lines []string
	for _, field := range list.List {
		if field.Names == nil {
			lines = append(lines, owner+" embeds "+spell(field.Type))
		}
		for _, name := range field.Names {
			if name.IsExported() {
				lines = append(lines, owner+"."+name.Name+" "+spell(field.Type))
			}
		}
	}
	return lines
}

// spell writes a type without the names of its parameters, which no caller depends on.
func spell(expr ast.Expr) string {
	switch t := expr.(type) {
	case nil:
		return ""
	case *ast.FuncType:
		return "func(" + spellAll(t.Params) + ") (" + spellAll(t.Results) + ")"
	}
	return types.ExprString(expr)
}

func spellAll(list *ast.FieldList) string {
	if list == nil {
		return ""
	}
	var all []string
	for _, field := range list.List {
		for range max(1, len(field.Names)) {
			all = append(all, spell(field.Type))
		}
	}
	return strings.Join(all, ", ")
}
