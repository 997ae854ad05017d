package sqlread_test

import (
	"encoding/json"
	"fmt"
	"html"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"snowauth/internal/handover"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/sqlread"
	_ "snowauth/internal/testhome"
	"snowauth/model"
	"snowauth/sqlgen"
)

const (
	open = "CREATE SECURITY INTEGRATION app\n  TYPE = OAUTH\n  OAUTH_CLIENT = CUSTOM\n  OAUTH_CLIENT_TYPE = 'CONFIDENTIAL'\n" +
		"  OAUTH_REDIRECT_URI = 'https://app.example.com/done'\n  ENABLED = TRUE"
	closed  = open + ";\n"
	diagram = "CREATE [ OR REPLACE ] SECURITY INTEGRATION [ IF NOT EXISTS ] <name>\n  TYPE = OAUTH\n  OAUTH_CLIENT = CUSTOM\n  [ ENABLED = { TRUE | FALSE } ]\n"
)

var asPage = sqlread.Options{Page: true}

var oneLine = strings.Join(strings.Fields(open), " ")

func fenced(info, code string) string {
	return "```" + info + "\n" + strings.TrimSuffix(code, "\n") + "\n```\n"
}

func prefixed(prefix, s string) string {
	return prefix + strings.ReplaceAll(strings.TrimSuffix(s, "\n"), "\n", "\n"+prefix) + "\n"
}

func joined(separator, s string) string { return strings.ReplaceAll(s, "\n", separator) }

func notebook(prose, code string) string {
	type cell struct {
		Type   string   `json:"cell_type"`
		Source []string `json:"source"`
	}
	encoded, _ := json.MarshalIndent(map[string][]cell{"cells": {{"markdown", []string{prose}}, {"code", strings.SplitAfter(code, "\n")}}}, "", " ")
	return string(encoded)
}

func describe(diagnostics sqlread.Diagnostics) string {
	var b strings.Builder
	for _, f := range diagnostics.List {
		fmt.Fprintf(&b, "%d:%d %s\n", f.Line, f.Column, f.Message)
	}
	return b.String()
}

// pages each hold the statement once, and nothing that is at fault.
var pages = map[string]string{
	"fence":                  "Here's how.\n\n" + fenced("sql", closed) + "\nPress “Save”, and don't wait /* long.\n",
	"fence with options":     fenced(`SQL title="it's.sql" {1,3}`, open),
	"fence of attributes":    fenced("{.sql .numberLines}", open),
	"fence with no language": fenced("", "-- as an admin\n"+open),
	"tildes":                 "~~~~sql\n" + open + "\n~~~~\n",
	"fence left open":        "Run:\n```sql\n" + closed,
	"fence on the SQL":       "```sql " + open + "```\nDone.",
	"comment at the end":     fenced("sql", open+" -- done;") + fenced("sql", "SHOW INTEGRATIONS"),
	"CRLF":                   joined("\r\n", "Run:\n\n"+fenced("sql", open)+"Done.\n"),
	"list":                   "1. Run:\n\n" + prefixed("    ", fenced("sql", open)) + "2. That's all.\n",
	"list item":              "- ```sql\n" + prefixed("  ", open) + "  ```\n",
	"quotation":              prefixed("> > ", "Run:\n"+fenced("sql", open)),
	"JSX":                    "<Tabs>\n  <Tab title=\"It's SQL\">\n" + prefixed("      ", fenced("sql", open)) + "  </Tab>\n</Tabs>\n",
	"details":                "<details>\n<summary>SQL</summary>\n" + fenced("sql", open) + "</details>\n",
	"indented":               "Run this:\n\n" + prefixed("    ", open) + "\nThen go on.\n",
	"inline":                 "Run `" + oneLine + "` and you're done.\n",
	"cell":                   "| Step | SQL |\n|---|---|\n| 1 | " + oneLine + " |\n| 2 | It's done |\n",
	"cell with breaks":       "| 1 | `" + joined("<br>", open) + "` | once |\n",
	"other languages":        fenced("python", "run('''\n"+closed+"''')") + fenced("bash", "echo 'a") + fenced("", "{ \"a\": 'b }") + fenced("sql", open),
	"blocks end statements":  fenced("sql", "USE ROLE r") + fenced("sql", open) + fenced("sql", "DESC INTEGRATION app"),
	"fragment":               fenced("sql", "SELECT 'a ...") + fenced("sql", open),
	"mentions":               "# Create security integration\n\nSee [CREATE SECURITY INTEGRATION](https://a.example/?a=b), or `CREATE SECURITY INTEGRATION x TYPE = OAUTH`.\n" + fenced("sql", open),
	"tip":                    fenced("sql", closed) + "\n> Keep `ENABLED = TRUE` if you like.\n\n`ENABLED` is optional.\n",
	"diagram":                fenced("sql", diagram) + fenced("sql", open) + fenced("sql", "CREATE SECURITY INTEGRATION x TYPE = OAUTH ..."),
	"diagram in text":        "Syntax\n\n" + diagram + "\nExample\n\n" + closed,
	"hidden":                 "<!--\n" + closed + "-->\n" + fenced("sql", open),
	"pre":                    "<p>It's easy.</p><pre><code class=\"language-sql\">" + strings.ReplaceAll(open, "'", "&#39;") + "</code></pre><p>Done</p>",
	"highlighted": "<!DOCTYPE html>\n<script>s = `" + oneLine + "`</script><pre><button>Copy</button>" +
		`<span class="linenos">1</span><span class="k">` + joined("</span>\n<span class=\"linenos\">2</span><span class=\"k\">", open) + "</span></pre>",
	"pre of another language":     "<div class=\"highlight-python\"><div><pre>" + closed + "</pre></div></div>\n<pre>" + open + "</pre>",
	"line breaks":                 "<p>Run:</p>\n<p>" + joined("<br>\n&nbsp;", open) + "</p>\n<p>Then save</p>",
	"line elements":               "<pre><div>" + joined(" -- a</div><div>", open) + "</div></pre>",
	"code element":                "<p>Run <code>" + open + "</code> once.</p>",
	"directive":                   "Title\n~~~~~\n\n.. code-block:: sql\n   :caption: It's SQL\n\n" + prefixed("   ", open) + "\n.. code:: python\n\n" + prefixed("   ", closed),
	"literal block":               "Run::\n\n" + prefixed("   ", open) + "\nNext\n----\n",
	"copied":                      "Create security integration\nUse the worksheet\nSQL\nCopy\n" + open + "\nCopy\nNext steps\n",
	"glued button":                "Step 1\nCopy" + closed,
	"mail":                        "On Monday you wrote:\n" + prefixed("> ", "Hi, here's the SQL:\n\n"+open+"\n\nThanks") + "\nIt didn't work.\n",
	"next step":                   "1. Run:\n" + open + "\n2. Copy client id\n",
	"prose at once":               open + "\nThen open the app's settings.\n",
	"prose on the line":           open + "; then save the app's settings.\n",
	"spaced":                      "Run:\n\n" + joined("\n\n", open) + "\n\nOAUTH_REDIRECT_URI has to match.\n",
	"wrapped prose":               "This is what people\nuse to sign in\n\n" + closed,
	"JSX pre":                     "<pre className=\"a b\">\n  {`" + closed + "`}\n</pre>",
	"explained":                   "Run:\n" + open + "\nCopy\nParameters\nOAUTH_CLIENT = CUSTOM\nSays which client.\n",
	"link after":                  closed + "See https://a.example/?b=c\n",
	"headings":                    "Create Network Policy\n\nCREATE INTEGRATION\tAccount\n\n" + closed,
	"diagram explained":           diagram + "Copy\n\nOAUTH_CLIENT = CUSTOM\n\nExample\n" + closed,
	"full stop":                   "Run " + oneLine + ". Then go on.\n",
	"AsciiDoc":                    "= Title\n\n. Run:\n+\n----\n" + open + "\n----\n\n. Then describe it.\n\n[source,python]\n----\n" + closed + "----\n",
	"notebook":                    notebook("# It's easy", closed),
	"first line quoted":           "> " + closed,
	"last line unquoted":          "You wrote:\n> " + strings.Replace(joined("\n> ", open), "> "+"  ENABLED", "ENABLED", 1) + ";\n",
	"unquoted, in a long thread":  "You wrote:\n> " + strings.Replace(joined("\n> ", open), "> "+"  ENABLED", "ENABLED", 1) + ";\n" + strings.Repeat("\nThanks for the help.\n", 500),
	"first line unquoted":         joined("\n> ", open) + ";\n",
	"CDATA":                       "<ac:plain-text-body><![CDATA[" + joined("\n\n", open) + "]]></ac:plain-text-body>\n",
	"colour codes":                "\x1b[1;34m" + joined("\x1b[0m\n\x1b[32m", open) + "\x1b[m\n",
	"page number":                 "Run:\n" + open + "\n\n12\n",
	"clauses explained":           fenced("sql", open) + "\n- **ENABLED**: TRUE\n- `OAUTH_REDIRECT_URI = '<your URI>'`\n- COMMENT: any text\n- OAUTH_REFRESH_TOKEN_VALIDITY = a number\n",
	"a link's query":              open + "\n\nSee https://a.example/?enabled=false\n",
	"another statement's setting": fenced("sql", open) + "Then:\n" + fenced("sql", "ALTER USER u SET NETWORK_POLICY = 'P'") + fenced("bash", "COMMENT='x'"),
	"commented out":               "Run:\n/*\n" + closed + "*/\n-- " + oneLine + "\n" + closed,
}

func TestTheStatementIsFound(t *testing.T) {
	want := sqlgen.Create(sqlread.ReadScript(closed, "").Integrations[0]).String()
	for name, src := range pages {
		t.Run(name, func(t *testing.T) {
			file := sqlread.Read(src, "")
			if len(file.Integrations) != 1 || len(file.List) > 0 {
				t.Fatalf("read %d\n%s", len(file.Integrations), describe(file.Diagnostics))
			}
			if got := sqlgen.Create(file.Integrations[0]).String(); got != want {
				t.Errorf("read %s", got)
			}
			if file.OtherStatements > 0 && !strings.Contains(src, "USE ROLE") && !strings.Contains(src, "SHOW") && !strings.Contains(src, "ALTER USER") {
				t.Errorf("prose was taken for statements: %q", file.OtherIntegrations)
			}
			if got := sqlread.Check(src, asPage); got.Checked != 1 || got.Errors > 0 {
				t.Errorf("checked %d\n%s", got.Checked, describe(got.Diagnostics))
			}
		})
	}
}

func TestNoClauseIsLost(t *testing.T) {
	var sources []string
	for _, clause := range []string{
		"COMMENT = 'x'", "comment = 'x';", "COMENT = 'x'", "Comment = 'the app'", "NETWORK_POLICY 'x'", "oauth_enforce_pkce true",
		"OAUTH_ENFORCE_PKCE TRUE if you like", "BLOCKED_ROLES_LIST ('A')", ", COMMENT = 'x'", "and COMMENT = 'x'", "[ COMMENT = 'x' ]",
	} {
		for _, gap := range []string{"\n", "\n\n", "\n-- more\n", "\nCopy\n"} {
			sources = append(sources, "Run this:\n"+open+";"+gap+clause+"\nThat's all.", prefixed("> ", open+";"+gap+clause), fenced("sql", open)+gap+clause)
		}
		sources = append(sources, fenced("sql", open)+"\n"+fenced("", clause), "Run this:\n"+open+"; "+clause)
	}
	for _, rest := range []string{
		"\nCOMENT = 'x'", "\n\nCOMENT = 'x'", "\n\nCOMENT 'x'", "\n\npkce true", "\nNETWORK POLICY = p", "\nThen add this one:\nCOMMENT = 'x'",
		"\n\nPage 2\n\nIt's optional.\n\nCOMENT = 'x'", "\nCOMMENT = 'x\n\nThat is all.", "\nSHOW INTEGRATIONS\nCOMMENT = 'x';", "\n\n" + closed,
	} {
		sources = append(sources, "Run this:\n"+open+rest)
	}
	sources = append(sources, "Run this:\n\nUSE ROLE r\n"+closed, fenced("sql", open+" COMMENT = 'a")+fenced("sql", "b'"), fenced("sql", diagram))
	for _, src := range sources {
		if sqlread.Read(src, "").Fatal == 0 || sqlread.Check(src, asPage).Errors == 0 {
			t.Errorf("accepted: %q", src)
		}
	}
}

func TestAValueOnAPageStaysAsItIs(t *testing.T) {
	const comment = "a<br>b &amp; c\n\nThen this; and that."
	statement := open + "\n  COMMENT = '" + comment + "';\n"
	escaped := strings.NewReplacer("<", "&lt;", "&", "&amp;").Replace(statement)
	for _, src := range []string{"Run:\n" + statement, prefixed("> ", statement), "- Run:\n" + prefixed("  ", fenced("", statement)), "<pre>" + escaped + "</pre>"} {
		file := sqlread.Read(src, "")
		if len(file.Integrations) != 1 || !reflect.DeepEqual(file.Integrations, sqlread.ReadScript(statement, "").Integrations) {
			t.Errorf("misread:\n%s\n%s", src, describe(file.Diagnostics))
		}
	}
}

var layouts = map[string]func(sql string) string{
	"alone":      func(sql string) string { return sql },
	"plain text": func(sql string) string { return "Here's how:\n\n" + sql + "\n\nThat's all.\n" },
	"indented":   func(sql string) string { return "Run this:\n\n" + prefixed("    ", sql) + "\nDone.\n" },
	"fence":      func(sql string) string { return "Run this:\n" + fenced("sql", sql) + "Done.\n" },
	"list":       func(sql string) string { return "1. Run:\n\n" + prefixed("   ", fenced("", sql)) },
	"mail":       func(sql string) string { return "You wrote:\n" + prefixed("> ", "Hi,\n\n"+sql+"\n\nThanks") },
	"inline":     func(sql string) string { return "Run `" + sql + "` once.\n" },
	"directive":  func(sql string) string { return "Title\n\n.. code-block:: sql\n\n" + prefixed("   ", sql) },
	"AsciiDoc":   func(sql string) string { return "[source,sql]\n----\n" + sql + "\n----\n" },
	"notebook":   func(sql string) string { return notebook("Run it.", sql) },
	"pre":        func(sql string) string { return "<p>Run:</p>\n<pre><code>" + html.EscapeString(sql) + "</code></pre>" },
	"breaks": func(sql string) string {
		return "<html><p>" + joined("<br>", html.EscapeString(sql)) + "</p><p>Done.</p>"
	},
}

func TestNoLayoutChangesAStatement(t *testing.T) {
	awkward := []string{
		"a", " ", "\n", "\n\n", "'", `"`, `\`, ";", ".", "--", "/*", "*/", "//", "$$", "`", "```", "\n```\n", "\n> ", "\n  ", "|", "<code>", "</pre>", "<br>", "<!--", "&amp;",
		"“", "”", "’", "é", "\u00a0", "{{", "}}", "{#", "...", "\nCopy\n", "\n----\n", " ENABLED = FALSE", "CREATE SECURITY INTEGRATION b TYPE = OAUTH OAUTH_CLIENT = LOOKER;",
	}
	random := rand.New(rand.NewPCG(20, 26))
	accepted, tried := 0, 0
	for range 1500 {
		comment := "x"
		for range 1 + random.IntN(5) {
			comment += awkward[random.IntN(len(awkward))]
		}
		literal := "'" + strings.NewReplacer(`\`, `\\`, "'", "''").Replace(comment) + "'"
		statement := open + "\n  COMMENT = " + literal + []string{"", ";", "\n  OAUTH_ENFORCE_PKCE = TRUE;"}[random.IntN(3)]
		want := sqlread.ReadScript(statement, "").Integrations
		if len(want) != 1 || want[0].Value(model.Comment).String() != comment {
			t.Fatalf("misread alone: %q", statement)
		}
		for name, layout := range layouts {
			tried++
			file := sqlread.Read(layout(statement), "")
			if refused := file.Fatal > 0 || len(file.Integrations) == 0; refused && name != "alone" {
				continue
			}
			accepted++
			if file.Fatal > 0 || !reflect.DeepEqual(file.Integrations, want) {
				t.Fatalf("%s: %q gives %v", name, layout(statement), file.Integrations)
			}
		}
	}
	if accepted < tried*9/10 {
		t.Errorf("only %d of %d were read", accepted, tried)
	}
}

func TestASmallSlipIsRepairedButStillFailsACheck(t *testing.T) {
	for _, slip := range []string{"\n\nDESC SECURITY INTEGRATION app;", "\nSHOW INTEGRATIONS", " OAUTH_REFRESH_TOKEN_VALIDITY = 172800 <seconds>;", "."} {
		for _, src := range []string{open + slip, "Run:\n" + fenced("sql", open+slip)} {
			file := sqlread.Read(src, "")
			if file.Fatal > 0 || len(file.List) != 1 || !file.List[0].Repaired || model.HasErrors(file.Integrations[0].Problems()) {
				t.Errorf("%s\n%s", src, describe(file.Diagnostics))
			}
			if sqlread.Check(src, asPage).Errors != 1 {
				t.Errorf("check accepts %s", src)
			}
		}
	}
	if file := sqlread.Read(open+" OAUTH_REFRESH_TOKEN_VALIDITY = 86400 <days>;", ""); file.Fatal == 0 {
		t.Error("a unit was guessed")
	}
}

func TestPlacesAreThoseOfThePage(t *testing.T) {
	wrong := open + "\n  COMMENT = 'é' TYPO = 1"
	for _, src := range []string{
		"Étape 1\n\n" + prefixed(">   ", fenced("sql", wrong)),
		fenced("sql", diagram) + "Run:\n" + prefixed("\t", wrong),
		"É | `" + joined("<br>", wrong) + "` |",
		"<html>\n<p>a<br>b</p>\n<pre>\n<b>" + strings.ReplaceAll(wrong, "'", "</b>&#x27;<b>") + "</b></pre>",
		"A\n\n.. code:: sql\n\n" + prefixed("   ", wrong),
	} {
		before, _, _ := strings.Cut(src, "TYPO")
		lines := strings.Split(before, "\n")
		want := fmt.Sprintf("%d:%d TYPO", len(lines), 1+utf8.RuneCountInString(lines[len(lines)-1]))
		for _, got := range []sqlread.Diagnostics{sqlread.Check(src, asPage).Diagnostics, sqlread.Read(src, "").Diagnostics} {
			if !strings.HasPrefix(describe(got), want) {
				t.Errorf("%s\ngot %swant %s", src, describe(got), want)
			}
		}
	}
}

func TestStatementsKeepTheirLines(t *testing.T) {
	file := sqlread.Read("One\n\n"+fenced("sql", open)+"\nLater, run `ALTER SECURITY INTEGRATION app SET ENABLED = FALSE`.\n\n<p>"+oneLine, "")
	if !slices.Equal(file.Lines, []int{4, 14}) || len(file.Alters) != 1 || file.Alters[0].Line != 12 {
		t.Errorf("lines %v, alters %+v", file.Lines, file.Alters)
	}
}

var scripts = []string{
	"", closed, open, closed + closed, open + "\n" + closed, "USE ROLE r\n" + closed, closed + "ENABLED = FALSE;", closed + "TYPO = 1",
	closed + "SELECT 1;\nCOMMENT = 'x';", open + "\nSELECT 1;", open + "\n  oops;", "\u00a0" + closed, closed + "SELECT 'a", closed + "/* a", diagram,
	"/*\nHere's the plan.\n" + fenced("sql", closed) + "*/\n-- That's it.\n" + closed,
	open + "\n  COMMENT = 'Read this.\n" + fenced("sql", "a") + "<pre>';",
	open + "\n  COMMENT = $$\nThis is the app.\n$$;\ncommit;\n",
	"Create table t (\n  a int,\n\n  Name text\n);\nSelect\n\n  Name\n\nFrom t\nWhere this = 1;\n" + closed,
	"!set variable_substitution=true\n{% if a %}\n" + closed + "{% endif %}\n{# It's done.\nThat is all. #}\n{{ log('a') }}\n",
	"DECLARE\n  n INT;\nBEGIN\n  n := 1;\n  IF (n = 1) THEN\n" + closed + "  END IF;\nEND;\n",
	"PUT file:///tmp/*.csv @s/*;\n(SELECT 1);\n" + closed + "with\n\ns as (\n select 1\n)\n\nselect\n  s:\"A\"::string\nfrom\n  s;",
	"SET a = 'b';\n" + closed + "ALTER SECURITY INTEGRATION app\n  SET ENABLED = FALSE;\nALTER INTEGRATION app\nUNSET\n  COMMENT;",
	"CREATE SECURITY INTEGRATION\n\n  App\n\n  TYPE = OAUTH\n  OAUTH_CLIENT =\n\n  Looker;",
	"CREATE SECURITY INTEGRATION the TYPE = OAUTH OAUTH_CLIENT = LOOKER;", "CREATE SECURITY INTEGRATION;", "CREATE SECURITY INTEGRATION your app name TYPE = OAUTH;",
	"CREATE SECURITY INTEGRATION -- " + strings.Repeat("long ", 100) + strings.TrimPrefix(closed, "CREATE SECURITY INTEGRATION app"),
}

func TestAScriptIsReadAsAScript(t *testing.T) {
	for _, src := range scripts {
		if got, want := sqlread.Read(src, ""), sqlread.ReadScript(src, ""); !reflect.DeepEqual(got, want) {
			t.Errorf("%s\ngot %q\n%swant %q\n%s", src, got.OtherIntegrations, describe(got.Diagnostics), want.OtherIntegrations, describe(want.Diagnostics))
		}
	}
}

func TestAWorksheetIsReadAsAScript(t *testing.T) {
	in := sqlread.ReadScript(closed, "").Integrations[0]
	for _, app := range preset.All() {
		src := report.Text(handover.Worksheet(in, app))
		if got := sqlread.Read(src, ""); !reflect.DeepEqual(got, sqlread.ReadScript(src, "")) {
			t.Errorf("%s\ngot %q\n%s", src, got.OtherIntegrations, describe(got.Diagnostics))
		}
		if got := sqlread.Check(src, asPage); got.Checked != 1 || got.Errors > 0 {
			t.Errorf("saved as text:\n%s\n%s", src, describe(got.Diagnostics))
		}
	}
}

func seedPages(f *testing.F) {
	for _, src := range pages {
		f.Add(src)
	}
	for _, src := range scripts {
		f.Add(src)
	}
}

func FuzzCheckPage(f *testing.F) {
	seedPages(f)
	f.Fuzz(func(t *testing.T, src string) {
		lines := strings.Split(src, "\n")
		for _, diagnostic := range sqlread.Check(src, asPage).List {
			if diagnostic.Line < 1 || diagnostic.Line > len(lines) || diagnostic.Column < 1 || diagnostic.Column > 1+len(lines[diagnostic.Line-1]) {
				t.Fatalf("%+v", diagnostic)
			}
		}
	})
}

// FuzzReadPage holds that whatever is accepted is written as SQL that reads back the same, alone and on a page.
func FuzzReadPage(f *testing.F) {
	seedPages(f)
	f.Fuzz(func(t *testing.T, src string) {
		file := sqlread.Read(strings.ToValidUTF8(src, "?"), "")
		for _, in := range file.Integrations {
			if file.Fatal > 0 || model.HasErrors(in.Problems()) {
				continue
			}
			written := sqlgen.Create(in).String()
			for _, again := range []string{written, "Here's how:\n" + written + "\nThat's all."} {
				read := sqlread.Read(again, "")
				if read.Fatal > 0 || len(read.Integrations) != 1 || sqlgen.Create(read.Integrations[0]).String() != written {
					t.Fatalf("%s\n%s", again, describe(read.Diagnostics))
				}
			}
		}
	})
}

func BenchmarkRead(b *testing.B) {
	prose := strings.Repeat("Open the app's settings, and copy the address that you find under `Redirect`.\n\n", 5)
	for _, shape := range [][2]string{
		{"script", closed},
		{"Markdown", prose + fenced("sql", closed)},
		{"HTML", "<p>" + prose + "</p><pre><span class=\"k\">" + joined("</span>\n<span class=\"k\">", closed) + "</span></pre>\n"},
		{"text", prose + closed},
		{"prose", prose},
	} {
		for _, megabytes := range []int{1, 10} {
			src := strings.Repeat(shape[1], megabytes*1e6/len(shape[1]))
			b.Run(fmt.Sprintf("%s/%dMB", shape[0], megabytes), func(b *testing.B) {
				b.SetBytes(int64(len(src)))
				for b.Loop() {
					sqlread.Read(src, "")
				}
			})
		}
	}
}

func TestIsPage(t *testing.T) {
	for name, want := range map[string]bool{"a.md": true, "d/A.HTML": true, "a.txt": true, "a.sql": false, "md": false, "a.md.sql": false, "-": false} {
		if sqlread.IsPageName(name) != want {
			t.Errorf("%s: want %t", name, want)
		}
	}
}
