package sqlread_test

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/base64"
	"encoding/pem"
	"fmt"
	"slices"
	"strings"
	"testing"

	"snowauth/internal/sqlread"
	. "snowauth/internal/testkit"
	"snowauth/model"
)

func named(name string) string { return strings.Replace(partner, "app", name, 1) }

// A verdict is a script, and a part of each diagnostic that it gets, in order.
type verdict struct {
	src  string
	want []string
}

func gives(src string, want ...string) verdict { return verdict{src: src, want: want} }

func (v verdict) compare(t *testing.T, got sqlread.Diagnostics) {
	t.Helper()
	matches := func(f sqlread.Diagnostic, part string) bool { return strings.Contains(f.Message+" "+f.Fix, part) }
	if !slices.EqualFunc(got.List, v.want, matches) {
		t.Errorf("%s\ngot:\n%swant %q", v.src, diagnostics(sqlread.Report{Diagnostics: got}), v.want)
	}
}

func check(t *testing.T, verdicts ...verdict) {
	t.Helper()
	for _, v := range verdicts {
		v.compare(t, sqlread.Check(v.src, sqlread.Options{}).Diagnostics)
	}
}

func TestHeads(t *testing.T) {
	const rest = " app TYPE = OAUTH OAUTH_CLIENT = TABLEAU_SERVER"
	check(t,
		gives("CREATE OR REPLACE SECURITY INTEGRATION"+rest, "a new client ID"),
		gives("CREATE OR ALTER SECURITY INTEGRATION"+rest, "Only OR REPLACE"),
		gives("CREATE SECURITY INTEGRATION IF EXISTS"+rest, "Only IF NOT EXISTS"),
		gives("CREATE [OR REPLACE] SECURITY INTEGRATION"+rest, "The [ is notation", "a new client ID"),
		gives("CREATE SECURITY INTEGRATION [IF NOT EXISTS]"+rest, "The [ is notation"),
		gives("CREATE SECURITY POLICY p; CREATE STORAGE INTEGRATION s TYPE = X;"),
		gives("GRANT CREATE SECURITY INTEGRATION, CREATE ROLE ON ACCOUNT TO ROLE r;"),
		gives(named(""), "needs a name"),
		gives(named("'app'"), "name is not a string"),
		gives(named(`"TABLE"`)),
		gives(named("_app")),
		gives(named("$name"), "comes from a variable"),
		gives(named(":name"), "comes from a variable"),
		gives(named("IDENTIFIER($name)"), "comes from a variable"),
		gives(named("IDENTIFIER(?)"), "comes from a variable"),
		gives(named("IDENTIFIER(app)"), "takes one string or variable", "not a valid name"),
		gives(named("IDENTIFIER('a' 'b')"), "takes one string or variable", "not a valid name"),
		gives(named("IDENTIFIER('a'"), "takes one string or variable", "not a valid name"),
		gives(named("?"), "is a placeholder"),
	)
}

func TestClauses(t *testing.T) {
	const typeless = "CREATE SECURITY INTEGRATION app "
	check(t,
		gives(partner+"TYPE = OAUTH", "TYPE is given twice"),
		gives(partner+"ENABLED =", "has no value"),
		gives(partner+",, ENABLED = TRUE", "no clause after it"),
		gives(partner+"TYPO = 1 ENABLED = TRUE", "not a property"),
		gives(partner+"TYPO = 'a", "not a property", "never closed"),
		gives(partner+"'ENABLED'", "Unexpected"),
		gives(partner+"]", "The ] is notation"),
		gives(typeless+"TYPE = NEW_KIND A = 1", "of type NEW_KIND is not checked"),
		gives(typeless+"TYPE = EXTERNAL_OAUTH OAUTH_CLIENT = CUSTOM", "of type EXTERNAL_OAUTH is not checked"),
		gives(typeless+"TYPE = OAUTH2 OAUTH_CLIENT = TABLEAU_SERVER", "not a type"),
		gives(typeless+"TYPE = 'a b' OAUTH_CLIENT = TABLEAU_SERVER", "not a type"),
		gives(typeless+"TYPE = "+strings.Repeat("A", 40)+" OAUTH_CLIENT = TABLEAU_SERVER", "not a type"),
	)
}

func TestValues(t *testing.T) {
	const key = "OAUTH_CLIENT_RSA_PUBLIC_KEY = "
	check(t,
		gives(partner+"ENABLED = 'TRUE'", "without quotes"),
		gives(partner+`ENABLED = "TRUE"`, "Double quotes make a name"),
		gives(partner+"ENABLED = ''", "is a placeholder"),
		gives(partner+"ENABLED = '<x>'", "is a placeholder"),
		gives(partner+"ENABLED = {x}", "is a placeholder"),
		gives(partner+"OAUTH_REFRESH_TOKEN_VALIDITY = 086400"),
		gives(partner+"OAUTH_REFRESH_TOKEN_VALIDITY = soon", "not a number of seconds"),
		gives(partner+"COMMENT = ''"),
		gives(partner+"COMMENT = 'NULL'"),
		gives(partner+"COMMENT = '{ a | b }'", "looks like a placeholder"),
		gives(partner+"COMMENT = hello", "has no quotes"),
		gives(partner+"COMMENT = x-y=", "has no quotes", "Unexpected ="),
		gives(partner+"COMMENT = a'b'", "has no quotes", "Unexpected 'b'"),
		gives(custom+"OAUTH_REDIRECT_URI = https://a.example/a,", "its // starts a comment", "no clause after it"),
		gives(partner+"NETWORK_POLICY = 'office'"),
		gives(partner+`NETWORK_POLICY = "office"`, "upper-cases a policy"),
		gives(sound+key+"$key", "comes from a variable"),
		gives(sound+key+"'abc' def", "not an RSA public key", "Unexpected def"),
		gives(sound+key+"abc def TYPE = OAUTH", "has no quotes", "not an RSA public key", "given twice"),
		gives(sound+key+"abc def 'g", "has no quotes", "not an RSA public key", "never closed"),
		gives(sound+key+"abc def "+partner, "has no quotes", "not an RSA public key", "semicolon is missing"),
	)
}

func TestLists(t *testing.T) {
	const roles = partner + "BLOCKED_ROLES_LIST = "
	check(t,
		gives(roles+"('A',)", "no item after it"),
		gives(roles+"(,'A')", "no item before it"),
		gives(roles+"('A' [, 'B'])", "The [ is notation"),
		gives(roles+"('A' (", "Unexpected ("),
		gives(roles+"('A", "quote is never closed"),
		gives(roles+"('A'", "list is never closed"),
		gives(roles+"('A' ENABLED = TRUE", "list is never closed"),
		gives(roles+"$roles", "comes from a variable"),
		gives(roles+"('A', $b)", "comes from a variable"),
		gives(roles+"('A') ENABLED = $on ALLOWED_ROLES_LIST = ($a, '')", "comes from a variable", "A name is empty"),
	)
}

func TestOtherStatements(t *testing.T) {
	const (
		after   = partner + "; "
		secrets = after + "SELECT SYSTEM$SHOW_OAUTH_CLIENT_SECRETS"
		unblock = after + "ALTER ACCOUNT SET OAUTH_ADD_PRIVILEGED_ROLES_TO_BLOCKED_LIST "
	)
	check(t,
		gives("ENABLED = TRUE; "+partner),
		gives(after+"(SELECT 1 WHERE enabled = 1);"),
		gives(after+"TYPO = 1;", "ends too early"),
		gives(after+"ENABLED TRUE;", "ends too early"),
		gives(after+"SELECT 1; x = 1;"),
		gives(after+"then x = 1 is enabled;"),
		gives(after+"CREATE TABLE t (oauth_client INT, a = 1); SELECT oauth_client = 1;"),
		gives(after+"USE ROLE\nr; DESC TABLE show; WITH a AS (b)\nSELECT 1;"),
		gives(after+"ALTER INTEGRATION app SET ENABLED = TRUE;"),
		gives(after+"SELECT 'a", "never closed"),
		gives(after+"SELECT ‘a’", "Curly quotes"),
		gives(after+"SELECT ‘a"),
		gives(after+"SELECT 'SECURITY INTEGRATION'; EXECUTE IMMEDIATE 'SELECT 1';"),
		gives("!print 'a", "never closed"),
		gives("!print a; SELECT ‘b’", "Curly quotes"),
		gives("{a\n"+partner, "semicolon is missing"),
		gives("\u00a0\u00a0"+partner+"\n\u200b", "no-break space", "zero-width character"),
		gives(secrets+"('other')", "stores this name as OTHER"),
		gives(secrets+`('"other"')`),
		gives(secrets+"('')"),
		gives(named(`"Mixed"`)+"; SELECT SYSTEM$SHOW_OAUTH_CLIENT_SECRETS('Mixed')"),
		gives(partner+"SELECT 1 WHERE enabled = 1; ENABLED = TRUE", "semicolon is missing", "outside any statement"),
		gives(secrets+"(app)"),
		gives(secrets+", 'app'"),
		gives(unblock+"= TRUE"),
		gives(unblock+"IS FALSE"),
	)
}

func TestWhatReadAloneMinds(t *testing.T) {
	for _, v := range []verdict{
		gives(partner + "; ALTER INTEGRATION app SET ENABLED = TRUE"),
		gives(partner+"; ALTER SECURITY INTEGRATION app SET ENABLED = maybe so", "Unexpected so"),
		gives(partner + "; ALTER USER u SET a = 1; DROP INTEGRATION b"),
		gives("ALTER INTEGRATION app SET ENABLED = TRUE; " + partner),
		gives(partner + "; USE ROLE r\nSELECT SYSTEM$SHOW_OAUTH_CLIENT_SECRETS('<name>')"),
	} {
		v.compare(t, sqlread.ReadScript(v.src, "").Diagnostics)
	}
}

func TestOtherStatementsAreCounted(t *testing.T) {
	const (
		role   = "USE ROLE ACCOUNTADMIN;"
		create = partner + ";"
		query  = "WITH " + sqlread.ValuesTable + " AS (SELECT 1 AS a) SELECT a FROM " + sqlread.ValuesTable + ";"
	)
	for src, want := range map[string]int{
		"use role r; commit; select 'a'; select b; begin " + partner:              5,
		"DESC SECURITY INTEGRATION a; ALTER INTEGRATION a RENAME TO b;\n!print a": 3,
		role + create + query:                    0,
		role + create:                            1,
		"USE ROLE SYSADMIN;" + create + query:    1,
		role + create + "DROP ROLE r;" + query:   1,
		role + create + query + role:             1,
		role + create + "WITH x AS (SELECT 1) y": 2,
	} {
		if got := sqlread.ReadScript(src, "").OtherStatements; got != want {
			t.Errorf("%s: got %d, want %d", src, got, want)
		}
	}
}

func TestAnIngressIntegrationIsSkipped(t *testing.T) {
	for _, client := range []string{"SNOWSERVICES_INGRESS", "'snowservices_ingress'"} {
		src := head + "OAUTH_CLIENT = " + client + alter + "SET ENABLED = TRUE;" + named("b")
		check(t, gives(src, "belongs to Snowpark Container Services"))
		r, file := sqlread.Check(src, sqlread.Options{}), sqlread.ReadScript(src, "")
		Contains(t, fmt.Sprint(r.Checked, r.Skipped, r.Errors, len(file.Integrations), len(file.Alters)), "1 1 0 1 0")
	}
}

func TestDamageDoesNotCrowdOutTheFirstFatalError(t *testing.T) {
	src := strings.Repeat("\u00a0\n", 30) + "SELECT 1 " + partner + "; SELECT 'a"
	file := sqlread.ReadScript(src, "")
	Contains(t, diagnostics(sqlread.Report{Diagnostics: file.Diagnostics}), "semicolon is missing", "!never closed")
	if file.Fatal != 2 || file.Omitted() != 6 {
		t.Errorf("%d fatal, %d omitted", file.Fatal, file.Omitted())
	}
}

func TestAFindingKnowsItsProperty(t *testing.T) {
	for src, want := range map[string]model.Property{
		partner + "ENABLED = yes":  model.Enabled,
		named("'app'"):             model.Name,
		partner + "COMMENT = ‘hi’": model.Comment,
	} {
		if list := sqlread.Check(src, sqlread.Options{}).List; len(list) != 1 || list[0].Property != want {
			t.Errorf("%s: %+v", src, list)
		}
	}
}

func TestAKeyIsRepairedOnlyWhenItHasItsArmour(t *testing.T) {
	private, err := rsa.GenerateKey(rand.Reader, 2048)
	NoError(t, err)
	der, err := x509.MarshalPKIXPublicKey(&private.PublicKey)
	NoError(t, err)
	stating := func(key string) string { return sound + "OAUTH_CLIENT_RSA_PUBLIC_KEY = '" + key + "'" }
	check(t,
		gives(stating(base64.StdEncoding.EncodeToString(der))),
		gives(stating(string(pem.EncodeToMemory(&pem.Block{Type: "PUBLIC KEY", Bytes: der}))), "without its BEGIN and END lines"),
	)
}
