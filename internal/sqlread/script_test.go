package sqlread_test

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"snowauth/internal/sqlread"
	. "snowauth/internal/testkit"
	"snowauth/model"
	"snowauth/sqlgen"
)

const (
	head    = "CREATE SECURITY INTEGRATION app TYPE = OAUTH "
	partner = head + "OAUTH_CLIENT = TABLEAU_SERVER "
	custom  = head + "OAUTH_CLIENT = CUSTOM OAUTH_CLIENT_TYPE = CONFIDENTIAL "
	sound   = custom + "OAUTH_REDIRECT_URI = 'https://a.example/cb' "
)

func diagnostics(r sqlread.Report) string {
	var all string
	for _, f := range r.List {
		all += fmt.Sprintf("%d:%d %s: %s %s\n", f.Line, f.Column, f.Severity, f.Message, f.Fix)
	}
	return all
}

func TestSoundScriptsPass(t *testing.T) {
	for _, src := range []string{
		sound,
		"create security integration if not exists\"a b\"type=oauth,oauth_client='custom',oauth_client_type='public'oauth_enforce_pkce=true oauth_redirect_uri=$$https://a.example/$$;;",
		"-- it's here\n// and <here>\n/* CREATE SECURITY INTEGRATION x; */" + partner + "-- ; \n COMMENT = 'a;b -- ‘c’ \\' \u00a0';",
		"CREATE PROCEDURE p() AS $$ it's " + head + " nonsense $$;" + partner + "; SELECT j:\"a\"::string, a[0], 1 < 2, 'x''y' FROM t;",
		"GRANT CREATE SECURITY INTEGRATION ON ACCOUNT TO ROLE r; PUT file:///tmp/a @s;" + partner,
		"BEGIN " + partner + "; END;",
		partner + "BLOCKED_ROLES_LIST = () ALLOWED_ROLES_LIST = (a, \"B\", 'c'); COMMENT ON INTEGRATION app IS 'x'; SET a = 1;",
		strings.Replace(partner, "app", "IDENTIFIER('app')", 1) + "; SELECT SYSTEM$SHOW_OAUTH_CLIENT_SECRETS('APP')",
		partner + "COMMENT = 'first ‘line’\nsecond';",
		partner + "COMMENT = 'said ‘hi’\nit''s fine'; INSERT INTO t VALUES ('said ‘hi’\nbye');",
		"!set variable_substitution=true\n{% if x %}\n" + partner + ";\n{% endif %}",
		"LIST @s/a/*; COPY INTO t FROM @s/a//b;\n" + partner + "; enabled := true; UPDATE t SET comment = 'x';",
	} {
		if r := sqlread.Check(src, sqlread.Options{}); r.Checked != 1 || len(r.List) > 0 {
			t.Errorf("%s\nchecked %d:\n%s", src, r.Checked, diagnostics(r))
		}
	}
}

func TestFindings(t *testing.T) {
	for src, want := range map[string]string{
		partner + "; ... and ENABLED = FALSE;":                                            "error: The statement ends too early",
		partner + "; DESC INTEGRATION app;\nCOMMENT = 'x';":                               "2:1 error: COMMENT is outside any statement",
		partner + "; DESC INTEGRATION app\nSELECT 1;":                                     "2:1 error: A semicolon is missing before SELECT",
		partner + "; CREATE INTEGRATION b TYPE = OAUTH OAUTH_CLIENT = LOOKER":             "error: This looks like an OAuth integration",
		partner + "; SELECT SYSTEM$SHOW_OAUTH_CLIENT_SECRETS('<name>')":                   "error: <name> is a placeholder",
		strings.Replace(partner, "= OAUTH", "= OATH", 1):                                  "error: TYPE = OATH does not go with OAUTH_CLIENT",
		strings.Replace(partner, "app", `"{{ name }}"`, 1):                                "is a placeholder",
		partner + "ALLOWED_ROLES_LIST = ('')":                                             "error: A name is empty",
		partner + "ALLOWED_ROLES_LIST = ($a, 'YOUR_ROLE')":                                "error: YOUR_ROLE is a placeholder",
		partner + "NETWORK_POLICY = NULL":                                                 "error: NULL is no value",
		partner + "ENABLED = TRUE,;":                                                      "error: A comma has no clause",
		partner + "\nBLOCKED_ROLES = ('A')":                                               "2:1 error: BLOCKED_ROLES is not a property of a Snowflake OAuth integration. Did you mean BLOCKED_ROLES_LIST?",
		custom + "\nREDIRECT_URL = 'https://a.example/'":                                  "Did you mean OAUTH_REDIRECT_URI?",
		partner + "ENABLED = TRUE\n enabled = FALSE":                                      "2:2 error: ENABLED is given twice",
		partner + "ENABLED = COMMENT = 'x'":                                               "error: ENABLED has no value",
		partner + "ENABLED TRUE":                                                          "error: ENABLED has no equals sign",
		partner + "ENABLED = yes":                                                         "error: Snowflake does not understand yes",
		partner + "ENABLED = { TRUE | FALSE }":                                            "syntax diagram",
		partner + "ENABLED = TRUE | FALSE":                                                "syntax diagram",
		partner + "\n[ COMMENT = 'x' ]":                                                   "2:1 error: The [ is notation",
		partner + "OAUTH_REFRESH_TOKEN_VALIDITY = 90d":                                    "error: Snowflake does not understand 90d",
		partner + "OAUTH_REFRESH_TOKEN_VALIDITY = 86400 (1 day)":                          "error: Unexpected (",
		partner + "BLOCKED_ROLES_LIST = 'A'":                                              "error: BLOCKED_ROLES_LIST takes a list",
		partner + "BLOCKED_ROLES_LIST = ('A' 'B')":                                        "error: A comma is missing",
		partner + "BLOCKED_ROLES_LIST = ('A', 'B';":                                       "error: This list is never closed",
		partner + "COMMENT = 'C:\\';":                                                     "error: This quote is never closed",
		partner + "/* open":                                                               "error: This comment is never closed",
		partner + ";\nENABLED = FALSE;":                                                   "1:76 error: The statement ends too early",
		partner + "\nSELECT 1;":                                                           "2:1 error: A semicolon is missing before SELECT",
		"USE ROLE r\n" + partner:                                                          "2:1 error: A semicolon is missing before this CREATE",
		"-- é雪\n/*雪*/" + partner + "\n/*雪*/\u00a0\u00a0":                                  "3:6 error: A no-break space (U+00A0)",
		strings.Replace(partner, "TYPE = OAUTH", "", 1):                                   "error: The statement has no TYPE",
		strings.Replace(partner, "app", "my-app", 1):                                      "1:29 error: my-app is not a valid name",
		strings.Replace(partner, "app", "table", 1):                                       "error: TABLE is a reserved word",
		custom + "OAUTH_REDIRECT_URI = $uri":                                              "warning: This value comes from a variable",
		partner + "NETWORK_POLICY = office":                                               "warning: Snowflake's documentation puts the policy in single quotes",
		partner + ";CALL system$show_oauth_client_secrets('app')":                         "warning: The secrets function is case-sensitive",
		partner + ";ALTER ACCOUNT SET oauth_add_privileged_roles_to_blocked_list = false": "warning: This lets ACCOUNTADMIN",
		partner + ";EXECUTE IMMEDIATE $$" + partner + "$$":                                "warning: The statement inside this string is not checked",
		partner + ";CREATE SECURITY INTEGRATION s TYPE = SCIM RUN_AS_ROLE = 'R'":          "warning: This integration of type SCIM is not checked",
	} {
		if r := sqlread.Check(src, sqlread.Options{}); len(r.List) != 1 || !strings.Contains(diagnostics(r), want) {
			t.Errorf("%s\ngot:\n%swant only %q", src, diagnostics(r), want)
		}
	}
}

func TestPlaceholdersOfEveryStyle(t *testing.T) {
	for _, mark := range []string{"<your value>", "<<x>>", "{x}", "{{ x }}", "${x}", "$(x)", "%s", "%(x)s", "%VALUE%", "<% x %>", "&x", "&{x}", "#{x}", "[x]", "..."} {
		for _, src := range []string{
			strings.Replace(partner, "app", mark, 1),
			strings.Replace(partner, "app", "app_"+mark, 1),
			custom + "OAUTH_REDIRECT_URI = 'https://" + mark + "/cb'",
			custom + "OAUTH_REDIRECT_URI = " + mark,
			partner + "OAUTH_REFRESH_TOKEN_VALIDITY = " + mark + " ENABLED = TRUE",
			partner + "BLOCKED_ROLES_LIST = ('A', '" + mark + "')",
			partner + "BLOCKED_ROLES_LIST = (" + mark + ")",
		} {
			r, file := sqlread.Check(src, sqlread.Options{}), sqlread.ReadScript(src, "")
			if r.Errors != 1 || !strings.Contains(diagnostics(r), "placeholder") || file.Fatal > 0 {
				t.Errorf("%s\nwant one open question, got:\n%s", src, diagnostics(r))
			}
		}
	}
}

func TestNothingIsSwallowedOrEchoed(t *testing.T) {
	file := sqlread.ReadScript("CREATE SECURITY INTEGRATION <name ENABLED=FALSE COMMENT=<c> TYPE=OAUTH OAUTH_CLIENT=LOOKER", "")
	if in := file.Integrations[0]; in.Is(model.Enabled) || in.Stated(model.Comment) == nil {
		t.Errorf("a clause was lost: %v", in)
	}
	r := sqlread.Check(sound+"OAUTH_CLIENT_RSA_PUBLIC_KEY = -----BEGIN PRIVATE KEY-----\nSECRET1\nSECRET2\nSECRET3==\n-----END PRIVATE KEY-----\nENABLED = maybe", sqlread.Options{})
	Contains(t, diagnostics(r), "not an RSA public key", "maybe", "!SECRET")

	two := partner + ";" + strings.Replace(partner, "app", "b", 1) + "TYPO = 1"
	if sqlread.ReadScript(two, "APP").Fatal > 0 || sqlread.ReadScript(two, "B").Fatal == 0 {
		t.Error("only the picked statement's errors should count")
	}
}

func TestRepairs(t *testing.T) {
	want := sqlgen.Create(sqlread.ReadScript(sound+"COMMENT = 'Bob’s app'", "").Integrations[0]).String()
	const comment = " COMMENT = 'Bob’s app'"
	for _, src := range []string{
		custom + "OAUTH_REDIRECT_URI = https://a.example/cb" + comment,
		custom + `OAUTH_REDIRECT_URI = "https://a.example/cb"` + comment,
		custom + "OAUTH_REDIRECT_URI = “https://a.example/cb”" + comment,
		custom + "OAUTH_REDIRECT_URI = 'https://a.example/cb’\n" + comment,
		custom + "OAUTH_REDIRECT_URI = ' https://a.example/cb'" + comment,
		sound + "COMMENT = ‘Bob’s app’;",
		strings.ReplaceAll(sound, " ", "\u00a0") + comment,
		strings.NewReplacer("CREATE", "CRE\u200bATE", "_TYPE", "_\ufeffTYPE", "app", "a\u200dpp").Replace(sound) + comment,
		"Here's the script:\n```sql\n" + sound + comment + "\n```\nThat's all. Copy the users' ids.",
		"`" + sound + comment + "`",
	} {
		file := sqlread.ReadScript(src, "")
		if file.Fatal > 0 || file.Errors == 0 || len(file.Integrations) != 1 || sqlgen.Create(file.Integrations[0]).String() != want {
			t.Errorf("%s\nwas read as %v, with %+v", src, file.Integrations, file.Diagnostics)
		}
	}
}

func randomIntegration(random *rand.Rand) model.Integration {
	pieces := []string{`\`, `'`, `"`, "’", "“", "$$", "${x}", "<b>", ";", "--", "//", "/*", ",", " ", "s ", "\u00a0", "\u200b", "n", "A", "table", "雪", "😀", "```"}
	text := func(more ...string) string {
		all, s := slices.Concat(more, pieces), ""
		for range 1 + random.IntN(5) {
			s += all[random.IntN(len(all))]
		}
		return s
	}
	var in model.Integration
	for _, p := range model.Properties() {
		var v model.Value
		switch p.Default().(type) {
		case model.Bool:
			v = model.Bool(random.IntN(2) == 0)
		case model.Seconds:
			v = model.Seconds(3600)
		case model.Choice:
			v = p.Choices()[random.IntN(len(p.Choices()))]
		case model.Text:
			v = model.Text(text("\n", "\r", "\x00", "\x1b", "\u2028"))
		case model.URI:
			v = model.URI("https://a.example/" + text())
		case model.URIs:
			v = model.URIs{"https://b.example/x,y", "https://c.example/it's"}
		case model.Ident:
			v = p.Parse(model.Ident(text()).Quoted())
		case model.Idents:
			v = p.ParseList([]string{model.Ident(text()).Quoted(), p.Flag()[:1]})
		}
		if in.Requires(p) || p.AppliesTo(in.Client()) && random.IntN(3) == 0 {
			in.Set(p, v)
		}
	}
	return in
}

func TestWhatIsSavedOpensUnchanged(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for tried := 0; tried < 2000; {
		in := randomIntegration(random)
		if model.HasErrors(in.Problems()) {
			continue
		}
		tried++
		saved := sqlgen.Script(sqlgen.Create(in))
		file := sqlread.ReadScript(saved, "")
		if file.Errors > 0 || len(file.Integrations) != 1 || sqlgen.Script(sqlgen.Create(file.Integrations[0])) != saved {
			t.Fatalf("%s\nopens as %v, with %+v", saved, file.Integrations, file.Diagnostics)
		}
	}
}

// Allocation stands in for time here: it is the same on every run.
func TestHostileInputGivesAShortReport(t *testing.T) {
	for _, piece := range []string{"(", "[", "<", "{", "'", "‘", "\u00a0\n", "```\n", "X = 1 ", "'a', ", ", ", "; ENABLED = 1", partner, "CREATE ", "$a,", "IDENTIFIER(", "{{ '", "{% if a %}", "{#", "'a' || ", alter + "SET OAUTH_X = 1"} {
		for _, start := range []string{partner, partner + "BLOCKED_ROLES_LIST = (", partner + "COMMENT = "} {
			var allocated [2]uint64
			for i, size := range []int{50_000, 200_000} {
				src := start + strings.Repeat(piece, size/len(piece)) + "?"
				var before, after runtime.MemStats
				runtime.ReadMemStats(&before)
				r := sqlread.Check(src, sqlread.Options{})
				runtime.ReadMemStats(&after)
				allocated[i] = after.TotalAlloc - before.TotalAlloc
				if r.Errors == 0 || len(diagnostics(r)) > 16_000 {
					t.Fatalf("%q repeated: %d errors, in a report of %d bytes", piece, r.Errors, len(diagnostics(r)))
				}
			}
			if allocated[1] > 8*allocated[0]+1<<20 {
				t.Errorf("%q repeated: four times the input took %v bytes", piece, allocated)
			}
		}
	}
}

func TestManyErrorsAreCounted(t *testing.T) {
	const maxIntegrations = 10_000
	r := sqlread.Check(strings.Repeat(head+";", 1000), sqlread.Options{})
	Contains(t, fmt.Sprint(r.Checked, r.Errors, len(r.List), r.Omitted()), "1000 1000 25 975")
	if file := sqlread.ReadScript(strings.Repeat(partner+";", maxIntegrations+1), "APP"); file.Fatal != 1 || len(file.Integrations) != maxIntegrations {
		t.Errorf("kept %d statements, with %d errors", len(file.Integrations), file.Fatal)
	}
}

func seed(f *testing.F) {
	for _, src := range []string{
		sound + `BLOCKED_ROLES_LIST = ('a', "b") COMMENT = 'x\u0041\'' NETWORK_POLICY = '"p"'; SELECT SYSTEM$SHOW_OAUTH_CLIENT_SECRETS('app');`,
		"```sql\nCREATE [OR REPLACE] SECURITY INTEGRATION [IF NOT EXISTS] <a>\u00a0TYPE = OAUTH OAUTH_REDIRECT_URI = https://a/ COMMENT = ‘x’ /* */ $$ $$",
		custom + "OAUTH_ALTERNATE_REDIRECT_URIS = (${a}, IDENTIFIER($b)) OAUTH_CLIENT_RSA_PUBLIC_KEY = MII OAUTH_REFRESH_TOKEN_VALIDITY = 86400",
		sound + alter + "SET COMMENT = 'a' || $b, BLOCKED_ROLES_LIST = ('r')" + alter + "UNSET ENABLED, COMMENT; ALTER INTEGRATION IF EXISTS b SET TAG a = 'b'",
		"SET (a, b) = ('x', 86400); SET c = $a || $a; UNSET b;" + named("IDENTIFIER($c)") + "COMMENT = $a ALLOWED_ROLES_LIST = ($c, $b)",
		"{# it's #}{% if a == '%}' %}{{ f({'a': 1}) }}\n" + custom + "OAUTH_REDIRECT_URI = '{{ var('u') }}'\n-- {% else %}\nENABLED = {{ on }}{% endif %}",
	} {
		f.Add(src)
	}
}

func FuzzCheck(f *testing.F) {
	seed(f)
	f.Fuzz(func(t *testing.T, src string) {
		for _, diagnostic := range sqlread.Check(src, sqlread.Options{}).List {
			if diagnostic.Line < 1 || diagnostic.Line > 1+strings.Count(src, "\n") || diagnostic.Column < 1 || diagnostic.Message == "" || diagnostic.Fix == "" {
				t.Fatalf("%+v", diagnostic)
			}
		}
	})
}

// FuzzRead holds that whatever is accepted is written as SQL that passes, and reads back the same.
func FuzzRead(f *testing.F) {
	seed(f)
	f.Fuzz(func(t *testing.T, src string) {
		file := sqlread.ReadScript(strings.ToValidUTF8(src, "?"), "")
		if len(file.Lines) != len(file.Integrations) {
			t.Fatalf("%d lines for %d integrations", len(file.Lines), len(file.Integrations))
		}
		for _, a := range file.Alters {
			if a.CreateIndex >= 0 && (file.Lines[a.CreateIndex] > a.Line || file.Integrations[a.CreateIndex].Name() != a.Sets.Name()) {
				t.Fatalf("%+v is not of %v", a, file.Integrations[a.CreateIndex])
			}
		}
		for _, in := range file.Integrations {
			if file.Fatal > 0 || model.HasErrors(in.Problems()) {
				continue
			}
			written := sqlgen.Create(in).String()
			if r := sqlread.Check(written, sqlread.Options{}); r.Errors > 0 || sqlgen.Create(sqlread.ReadScript(written, "").Integrations[0]).String() != written {
				t.Fatalf("%s\n%s", written, diagnostics(r))
			}
		}
	})
}

func BenchmarkCheck(b *testing.B) {
	statement := strings.ReplaceAll(sound, " OAUTH_", "\n  OAUTH_") + "\n  ENABLED = TRUE\n  OAUTH_REFRESH_TOKEN_VALIDITY = 86400\n  BLOCKED_ROLES_LIST = ('SYSADMIN');\n"
	for _, shape := range [][2]string{
		{"integrations", statement},
		{"migration", statement + strings.Repeat("-- who may read it\nGRANT SELECT ON TABLE db.s.t TO ROLE analyst;\nINSERT INTO t VALUES (1, 'two', 3.0);\n", 20)},
	} {
		for _, megabytes := range []int{1, 10} {
			src := strings.Repeat(shape[1], megabytes*1e6/len(shape[1]))
			b.Run(fmt.Sprintf("%s/%dMB", shape[0], megabytes), func(b *testing.B) {
				b.SetBytes(int64(len(src)))
				for b.Loop() {
					sqlread.Check(src, sqlread.Options{})
				}
			})
		}
	}
}
