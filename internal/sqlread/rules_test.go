package sqlread_test

import (
	"cmp"
	"strings"
	"testing"

	"snowauth/internal/sqlread"
	"snowauth/model"
)

// Each case is on one side of a rule for finding SQL in a page.
func TestWhatAPageGives(t *testing.T) {
	const (
		head  = "CREATE SECURITY INTEGRATION "
		rest  = " TYPE = OAUTH OAUTH_CLIENT = TABLEAU_SERVER"
		alter = "ALTER SECURITY INTEGRATION app SET ENABLED = FALSE;\n"
		prose = "Run this:\n\n"
	)
	for name, tc := range map[string]struct {
		src string
		// want has the name of each CREATE ("?" for a placeholder), "alter" for each ALTER, and "refused" if a clause may be lost.
		want string
	}{
		"JSON that is not a notebook":            {`{"sql": "none", "note": "Run ` + "`" + head + "a" + rest + "`" + `"}`, "A"},
		"a diagram with only [OR REPLACE]":       {fenced("sql", "CREATE [OR REPLACE] SECURITY INTEGRATION x"+rest) + fenced("sql", open), "APP"},
		"a diagram with only [IF NOT EXISTS]":    {fenced("sql", head+"[IF NOT EXISTS] x"+rest) + fenced("sql", open), "APP"},
		"a diagram with only optional clauses":   {fenced("sql", head+"<name>"+rest+" [ COMMENT = 'c' ]") + fenced("sql", open), "APP"},
		"the diagram of an ALTER":                {fenced("sql", "ALTER SECURITY INTEGRATION [IF EXISTS] x SET ENABLED = TRUE") + fenced("sql", open), "APP"},
		"a shortened mention":                    {"Use " + head + "x" + rest + " ... as shown below.\n" + fenced("sql", open), "APP"},
		"a mention with an ellipsis":             {"Use " + head + "x" + rest + " … as shown below.\n" + fenced("sql", open), "APP"},
		"dots in a string, in a sentence":        {"Run `" + head + "x" + rest + " COMMENT = '...'` now.\n", "X"},
		"a list, in a sentence":                  {"Run `" + head + "x" + rest + " BLOCKED_ROLES_LIST = ('A')` now.\n", "X"},
		"a placeholder of many words":            {prose + head + "<the name that you want to give it>" + rest + ";", "?"},
		"words after a placeholder":              {"You " + head + "<name> by hand and in one go with TYPE = OAUTH OAUTH_CLIENT = LOOKER\n" + fenced("sql", open), "APP"},
		"a name of two words":                    {prose + head + "my app" + rest + ";", "MY refused"},
		"TYPE with no equals sign":               {prose + head + "x TYPE OAUTH OAUTH_CLIENT = LOOKER;", "X refused"},
		"an ALTER that goes on after SET":        {prose + "ALTER SECURITY INTEGRATION app UNSET\nComment\n\nDone.\n", "alter"},
		"a clause that is explained later":       {prose + closed + "\nSome options follow.\n\nCOMMENT = 'x'\n", "APP"},
		"a clause right under a sentence":        {prose + closed + "\nAlso add\nCOMMENT = 'x'\n", "APP"},
		"an assignment of something else":        {prose + closed + "\nIn the file\ntimeout = 5;\n", "APP"},
		"a sentence that starts as a clause":     {prose + closed + "\nEnabled (the default) means on.\n", "APP"},
		"a sentence with an equals sign":         {prose + closed + "\nNote ENABLED = TRUE is needed.\n", "APP"},
		"a heading that starts with a keyword":   {prose + closed + "\nComment on this page\n", "APP"},
		"a word and a quotation":                 {prose + closed + "\nPress 'Save'\n", "APP"},
		"a CREATE that has lost SECURITY":        {fenced("sql", "CREATE INTEGRATION x"+rest), "refused"},
		"another CREATE with an open quote":      {fenced("sql", "CREATE ROLE r COMMENT = 'a") + fenced("sql", open), "APP"},
		"a variable in a block with no language": {fenced("", "SET n = 'app';") + fenced("", head+"IDENTIFIER($n)"+rest), "APP"},
		"a shell session":                        {fenced("", "$ snowsql\n"+closed+"Done in 1s\n"), "APP"},
		"a comment first, in a block of SQL":     {fenced("sql", "# as an admin\n"+closed), "APP refused"},
		"a fence that closes on its own line":    {"```ls``` lists them.\n\n" + closed, "APP"},
		"a fence at the very start":              {"````\n" + open + "\n````\n", "APP"},
		"a longer fence after an empty line":     {"Run:\n\n````python\n" + closed + "````\n\n````\n" + alter + "````\n", "alter"},
		"HTML that ends at an empty line":        {"<div>Hello</div>\n\n" + head + "<b>" + rest + ";", "?"},
		"HTML that ends at a fence":              {"<div>Hello</div>\n" + fenced("sql", head+"<b>"+rest), "?"},
		"an HTML document":                       {"<html>\n\n" + head + "<b>app</b>" + rest + ";\n</html>", "APP"},
		"a script element":                       {"<!doctype html><script>\n" + head + "x" + rest + ";\n</script><pre>" + open + "</pre>", "APP"},
		"a placeholder named like a tag":         {"<pre>" + head + "<table>" + rest + "</pre>", "?"},
		"an unquoted value with no semicolon":    {prose + open + "\nSHOW INTEGRATIONS;\n", "APP"},
		"an ALTER with a stray quote":            {closed + "ALTER SECURITY INTEGRATION app SET COMMENT = 'a", "APP alter"},
		"an ALTER of something else":             {closed + "DROP ROLE r\nALTER USER u SET DISABLED = TRUE;", "APP"},
	} {
		file := sqlread.Read(tc.src, "")
		var got []string
		for _, in := range file.Integrations {
			got = append(got, cmp.Or(string(in.Name()), "?"))
		}
		for range file.Alters {
			got = append(got, "alter")
		}
		if file.Fatal > 0 {
			got = append(got, "refused")
		}
		if strings.Join(got, " ") != tc.want {
			t.Errorf("%s gives %q, want %q\n%s", name, got, tc.want, describe(file.Diagnostics))
		}
	}
}

func TestAPageWithAnyKindOfStatementLooksLikeOne(t *testing.T) {
	for _, sql := range []string{closed, diagram, "ALTER SECURITY INTEGRATION a SET ENABLED = TRUE", "ALTER SECURITY INTEGRATION [IF EXISTS] a SET ENABLED = TRUE"} {
		if !sqlread.LooksLikePage("Run this:\n" + fenced("sql", sql)) {
			t.Errorf("not a page: %s", sql)
		}
	}
}

func TestAnEmptyLineInAStringSurvivesHTML(t *testing.T) {
	file := sqlread.Read("<pre>"+open+" COMMENT = 'a\n<b></b>\nb'</pre>", "")
	if got := file.Integrations[0].Value(model.Comment); got != model.Text("a\n\nb") {
		t.Errorf("the comment is %q", got)
	}
}

func TestEachOtherTypeIsNamedOnce(t *testing.T) {
	file := sqlread.Read(strings.Repeat("CREATE SECURITY INTEGRATION s TYPE = SAML2;\n", 2)+closed, "")
	if len(file.OtherIntegrations) != 1 || file.OtherStatements != 1 {
		t.Errorf("got %q and %d others", file.OtherIntegrations, file.OtherStatements)
	}
}

func TestScriptRules(t *testing.T) {
	const set = "SET n = 'app';\n"
	byVariable := named("IDENTIFIER($n)") + ";"
	check(t,
		gives(named("integration_name"), "looks like a placeholder"),
		gives("CREATE SECURITY INTEGRATION a TYPE = OAUTH OAUTH_CLIENT = TABLEU", "not one of the choices"),
		gives("ALTER SECURITY INTEGRATION;"),
		gives("ALTER SECURITY INTEGRATION SET ENABLED = TRUE", "names no integration"),
		gives("ALTER SECURITY INTEGRATION a SET OAUTH_ENFORCE_PKCE = TRUE FOO = 1", "FOO is not a property"),
		gives("CREATE ROLE a; ALTER SECURITY INTEGRATION role SET OAUTH_ENFORCE_PKCE = 2;", "neither true nor false"),
		gives("SELECT 1;\n"+set+byVariable),
		gives(set+"SELECT 'SET x';\n"+byVariable),
		gives(partner+"\n-- {% is not a tag\nCOMMENT = 'c';"),
		gives(partner+" OAUTH_REFRESH_TOKEN_VALIDITY = 86400 ENABLED = 1 <seconds>", "does not understand", "Unexpected"),
	)
}
