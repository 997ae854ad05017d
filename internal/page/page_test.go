package page_test

import (
	"fmt"
	"strings"
	"testing"

	"snowauth/internal/page"
	"snowauth/internal/script"
	"snowauth/sqlgen"
)

const (
	open = "CREATE SECURITY INTEGRATION app\n  TYPE = OAUTH\n  OAUTH_CLIENT = CUSTOM\n  OAUTH_CLIENT_TYPE = 'CONFIDENTIAL'\n" +
		"  OAUTH_REDIRECT_URI = 'https://app.example.com/done'\n  ENABLED = TRUE"
	closed  = open + ";\n"
	diagram = "CREATE [ OR REPLACE ] SECURITY INTEGRATION [ IF NOT EXISTS ] <name>\n  TYPE = OAUTH\n  OAUTH_CLIENT = CUSTOM\n  [ ENABLED = { TRUE | FALSE } ]\n"
)

var oneLine = strings.Join(strings.Fields(open), " ")

func fenced(info, code string) string {
	return "```" + info + "\n" + strings.TrimSuffix(code, "\n") + "\n```\n"
}

func prefixed(prefix, s string) string {
	return prefix + strings.ReplaceAll(strings.TrimSuffix(s, "\n"), "\n", "\n"+prefix) + "\n"
}

func joined(separator, s string) string { return strings.ReplaceAll(s, "\n", separator) }

func describe(findings script.Findings) string {
	var b strings.Builder
	for _, f := range findings.List {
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
	"fragment":               fenced("sql", "SELECT 'a ...") + fenced("sql", open) + "You may add:\n" + fenced("sql", "COMMENT = 'x'"),
	"mentions":               "# Create security integration\n\nSee [CREATE SECURITY INTEGRATION](https://a.example/?a=b), or `CREATE SECURITY INTEGRATION x TYPE = OAUTH`.\n" + fenced("sql", open),
	"tip":                    fenced("sql", closed) + "\n> Add `COMMENT = 'x'` if you like.\n\n`ENABLED` is optional.\n",
	"diagram":                fenced("sql", diagram) + fenced("sql", open) + fenced("sql", "CREATE SECURITY INTEGRATION x TYPE = OAUTH ..."),
	"diagram in text":        "Syntax\n\n" + diagram + "\nExample\n\n" + closed,
	"hidden":                 "<!--\n" + closed + "-->\n" + fenced("sql", open),
	"pre":                    "<p>It's easy.</p><pre><code class=\"language-sql\">" + strings.ReplaceAll(open, "'", "&#39;") + "</code></pre><p>Done</p>",
	"highlighted": "<!DOCTYPE html>\n<script>s = `" + oneLine + "`</script><pre><button>Copy</button>" +
		`<span class="linenos">1</span><span class="k">` + joined("</span>\n<span class=\"linenos\">2</span><span class=\"k\">", open) + "</span></pre>",
	"pre of another language": "<div class=\"highlight-python\"><div><pre>" + closed + "</pre></div></div>\n<pre>" + open + "</pre>",
	"line breaks":             "<p>Run:</p>\n<p>" + joined("<br>\n&nbsp;", open) + "</p>\n<p>Then save</p>",
	"line elements":           "<pre><div>" + joined(" -- a</div><div>", open) + "</div></pre>",
	"code element":            "<p>Run <code>" + open + "</code> once.</p>",
	"directive":               "Title\n~~~~~\n\n.. code-block:: sql\n   :caption: It's SQL\n\n" + prefixed("   ", open) + "\n.. code:: python\n\n" + prefixed("   ", closed),
	"literal block":           "Run::\n\n" + prefixed("   ", open) + "\nNext\n----\n",
	"copied":                  "Create security integration\nUse the worksheet\nSQL\nCopy\n" + open + "\nCopy\nNext steps\n",
	"glued button":            "Step 1\nCopy" + closed,
	"mail":                    "On Monday you wrote:\n" + prefixed("> ", "Hi, here's the SQL:\n\n"+open+"\n\nThanks") + "\nIt didn't work.\n",
	"prose at once":           open + "\nThen open the app's settings.\n",
	"prose on the line":       open + "; then save the app's settings.\n",
	"spaced":                  "Run:\n\n" + joined("\n\n", open) + "\n\nOAUTH_REDIRECT_URI has to match.\n",
	"wrapped prose":           "This is what people\nuse to sign in\n\n" + closed,
	"commented out":           "Run:\n/*\n" + closed + "*/\n-- " + oneLine + "\n" + closed,
}

func TestTheStatementIsFound(t *testing.T) {
	want := sqlgen.Create(script.Read(closed, "").Integrations[0]).String()
	for name, src := range pages {
		t.Run(name, func(t *testing.T) {
			file := page.Read(src, "")
			if len(file.Integrations) != 1 || len(file.List) > 0 {
				t.Fatalf("read %d\n%s", len(file.Integrations), describe(file.Findings))
			}
			if got := sqlgen.Create(file.Integrations[0]).String(); got != want {
				t.Errorf("read %s", got)
			}
			if file.OtherCount > 0 && !strings.Contains(src, "USE ROLE") && !strings.Contains(src, "SHOW") {
				t.Errorf("prose was taken for statements: %q", file.Others)
			}
			if report := page.Check(src, script.Options{}); report.Checked != 1 || report.Errors > 0 {
				t.Errorf("checked %d\n%s", report.Checked, describe(report.Findings))
			}
		})
	}
}

func TestIsPage(t *testing.T) {
	for name, want := range map[string]bool{"a.md": true, "d/A.HTML": true, "a.txt": true, "a.sql": false, "md": false, "a.md.sql": false, "-": false} {
		if page.IsPage(name) != want {
			t.Errorf("%s: want %t", name, want)
		}
	}
}
