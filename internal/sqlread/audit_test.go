package sqlread_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"snowauth/internal/sqlread"
	. "snowauth/internal/testkit"
	"snowauth/model"
)

var optionalClauses = []string{
	"BLOCKED_ROLES_LIST = ('SYSADMIN', 'FINANCE')", "PRE_AUTHORIZED_ROLES_LIST = ('READER')", "OAUTH_ENFORCE_PKCE = TRUE", "OAUTH_ISSUE_REFRESH_TOKENS = FALSE",
	"OAUTH_ACCESS_TOKEN_VALIDITY = 900", "NETWORK_POLICY = OFFICE", "COMMENT = 'For the portal'", "OAUTH_USE_SECONDARY_ROLES = NONE", "ENABLED = FALSE",
	"OAUTH_ALTERNATE_REDIRECT_URIS = ('https://b.example/cb')",
}

func around(before, after string) func(string) string {
	return func(line string) string { return before + line + after }
}

func replacing(old, replacement string) func(string) string {
	return func(line string) string { return strings.Replace(line, old, replacement, 1) }
}

// mishaps are what can happen to a line on its way.
var mishaps = []func(line string) string{
	around("**", "**"), around("`", "`"), around("_", "_"), around("~~", "~~"), around("- ", ""), around("• ", ""), around("3. ", ""), around("+", ""),
	around("> ", ""), around("| ", " |"), around("Optional: ", ""), around("Use ", ""), around("Set ", ""), around("with ", ""), around("→ ", " ← new"),
	around("<b>", "</b>"), around("[", "]"), around("(", ")"), around("# ", ""), around("", " -- new"), around("", " (recommended)"), around("\x1b[1m", "\x1b[0m"),
	around("\n", "\n"), around("\nAnd then this one.\n\n", ""), around("Page 2\n", ""), around("```\nNow add:\n```sql\n", ""), around("</pre><p>Also:</p><pre>", ""),
	replacing(" = ", ": "), replacing(" = ", " =\n"), replacing(" = ", "\n= "), replacing(", ", ",\n"), replacing("H_", `H\_`), replacing("D_", `D\_`), replacing(" = ", "** = **"), strings.ToLower,
}

func TestNoSettingIsDroppedInSilence(t *testing.T) {
	random := rand.New(rand.NewPCG(28, 1))
	names := slices.Sorted(maps.Keys(layouts))
	read := 0
	for range 12_000 {
		lines := strings.Split(strings.TrimSuffix(open, "\n  ENABLED = TRUE"), "\n")
		required := len(lines)
		for _, i := range random.Perm(len(optionalClauses))[:1+random.IntN(3)] {
			lines = append(lines, optionalClauses[i])
		}
		want := sqlread.ReadScript(strings.Join(lines, "\n"), "").Integrations[0]
		lines[len(lines)-1] += []string{"", ";"}[random.IntN(2)]
		for range random.IntN(4) {
			i := max(random.IntN(len(lines)), required-1+random.IntN(len(lines)-required+1))
			lines[i] = mishaps[random.IntN(len(mishaps))](lines[i])
		}
		page := layouts[names[random.IntN(len(names))]](strings.Join(lines, "\n"))

		file, checked := sqlread.Read(page, ""), sqlread.Check(page, asPage)
		if file.Fatal > 0 || len(file.Integrations) == 0 {
			if checked.Errors == 0 && checked.Checked > 0 || len(file.List) == 0 && file.PassedOver == nil {
				t.Fatalf("check accepts it, or the refusal has no reason:\n%s", page)
			}
			continue
		}
		read++
		got := file.Integrations[0]
		for _, p := range model.Clauses() {
			isAbout := func(d sqlread.Diagnostic) bool { return d.Property == p }
			isNamed := slices.ContainsFunc(file.List, isAbout) && slices.ContainsFunc(checked.List, isAbout)
			isKept := strings.EqualFold(fmt.Sprint(got.Stated(p)), fmt.Sprint(want.Stated(p)))
			isVariable := file.OtherStatements > 0 && strings.Contains(page, "set ") // This is a statement of its own, and is counted.
			if !isKept && !isNamed && !isVariable && !model.HasErrors(got.Problems()) {
				t.Errorf("%s is %v, and nothing says so:\n%s\n%s", p.Keyword(), got.Stated(p), page, describe(file.Diagnostics))
			}
		}
	}
	if read < 3000 {
		t.Errorf("only %d pages were read", read)
	}
}

func TestWhatIsSaidOfASettingOutsideItsStatement(t *testing.T) {
	const clause = "NETWORK_POLICY = 'P'"
	for name, tc := range map[string]struct{ src, want string }{
		"in a sentence":                {"Run:\n" + open + "\n\nAdd " + clause + " if you like, or " + clause + " later.\n", "note on line 9"},
		"before the statement":         {"You can add " + clause + ".\n\n" + closed, "note on line 1"},
		"after a semicolon and prose":  {closed + "\nOr:\n\n" + clause + "\n", "note on line 10"},
		"after another statement":      {fenced("sql", open) + fenced("sql", "SHOW ROLES") + "- " + clause + "\n", "note on line 12"},
		"in JSON with no label":        {fenced("sql", open) + "Then:\n" + fenced("", "{\n  \"enabled\": false\n}"), "note on line 12"},
		"across a block":               {fenced("sql", open) + fenced("bash", "ls") + "- " + clause + "\n", "error on line 12"},
		"before a semicolon":           {"Run:\n" + open + "\n\nFinish with " + clause + "; and save.\n", "error on line 9"},
		"in a comment on its own line": {open + "\n-- " + clause + "\n", "warning on line 7"},
		"swallowed with the semicolon": {oneLine + " -- only the office " + clause + ";", "error on line 1"},
		"a variable on the next line":  {"Run:\n" + open + "\n${MORE}\nDone.\n", "error on line 8"},
	} {
		list := sqlread.Read(tc.src, "").List
		if len(list) != 1 {
			t.Errorf("%s: got %v", name, list)
			continue
		}
		kind := fmt.Sprint(list[0].Severity)
		if list[0].Note {
			kind = "note"
		}
		if got := fmt.Sprintf("%s on line %d", kind, list[0].Line); got != tc.want {
			t.Errorf("%s: %s, want %s", name, got, tc.want)
		}
	}
}

func TestALostSettingCountsOnlyForItsOwnStatement(t *testing.T) {
	src := fenced("sql", open) + "- COMMENT = 'x'\n" + fenced("sql", strings.Replace(closed, "app", "other", 1))
	if lost, other := sqlread.Read(src, "APP").Fatal, sqlread.Read(src, "OTHER").Fatal; lost != 1 || other != 0 {
		t.Errorf("%d errors for APP, and %d for OTHER", lost, other)
	}
}

func TestARefusalNamesItsCauseOnce(t *testing.T) {
	for why, src := range map[string]string{
		"marked as shell":  "Run:\n" + fenced("shell", closed),
		"a diff":           prefixed("+", closed),
		"line numbers":     prefixed("12 | ", closed),
		"a prompt":         prefixed("ann#WH@DB.PUBLIC>", closed),
		"program's string": "run(\"\"\"\n" + open + "\n\"\"\")\n",
		"commented out":    prefixed("-- ", closed),
	} {
		file, checked := sqlread.Read(src, ""), sqlread.Check(src, asPage)
		if file.PassedOver == nil || checked.PassedOver == nil || len(file.List) > 1 {
			t.Errorf("%s: got %v, and from check %v", why, file.List, checked.List)
			continue
		}
		Contains(t, file.PassedOver.Message, why)
		Contains(t, checked.PassedOver.Message, why)
	}
}
