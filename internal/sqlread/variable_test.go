package sqlread_test

import (
	"strings"
	"testing"

	"snowauth/internal/sqlread"
	"snowauth/model"
)

func TestAVariableIsResolvedAsItStands(t *testing.T) {
	const open = "open"
	for before, want := range map[string]string{
		"SET v = 'it''s'":                                     "it's",
		"set V = $$a$$":                                       "a",
		"SET v = 'a'; SET v = $V||'b' || 7":                   "ab7",
		"SET (w, v) = ('a', 'b'); SET (v, w) = ($w, $v)":      "a",
		"SET (w, v) = ($nobody, 'b')":                         "b",
		"SET v = ('a')":                                       "a",
		"SET v = 'a'; UPDATE t SET v = 'b'; UNSET w":          "a",
		"{% if a %} SET v = 'a'; {% if b %}{% endif %}":       "a",
		"SET v = 'a'; UNSET v":                                open,
		"SET v = 'a'; UNSET (w, v)":                           open,
		"SET v = 'a'; SET v = CURRENT_USER()":                 open,
		"SET v = 'a'; SET (w, v) = (SELECT 1, 2)":             open,
		"SET v = 'a'; SET {{ name }} = 'b'":                   open,
		"SET v = 'a' || $nobody":                              open,
		"SET v = 'a' || TRUE":                                 open,
		"SET v = ('a') || 'b'":                                open,
		"SET v = 1 + 2":                                       open,
		"SET v = 1.5":                                         open,
		"SET v = 'a'; EXECUTE IMMEDIATE 'SET v = 1'":          open,
		"SET v = 'a'; IF (x) THEN SET v = 'b'; END IF":        open,
		"IF (x) THEN SELECT 1; SET v = 'b'; END IF":           open,
		"SET v = 'a'; {% if a %} SET v = 'b'; {% endif %}":    open,
		"{% if a %} SET v = 'b'; {% else %}":                  open,
		"SET v = 'a'" + strings.Repeat(";SET v = $v||$v", 99): open,
	} {
		file := sqlread.ReadScript(before+";"+partner+"COMMENT = $v; SET v = 'later'", "")
		value := file.Integrations[0].Stated(model.Comment)
		got := value.String()
		if _, isOpen := value.(model.Invalid); isOpen {
			got = open
		}
		if got != want || len(file.List) > 0 {
			t.Errorf("%s\ngot %q, want %q; %+v", before, got, want, file.List)
		}
	}
}

func TestResolvedValuesAreJudged(t *testing.T) {
	const set = "SET (n, on, s, r, u) = ('app', TRUE, 86400, 'ACCOUNTADMIN', 'https://a.example/#x');"
	check(t,
		gives(set+named("IDENTIFIER($n)")+"ENABLED = $on OAUTH_REFRESH_TOKEN_VALIDITY = $s NETWORK_POLICY = $n COMMENT = $s"),
		gives(set+named("IDENTIFIER($n)")+alter+"SET OAUTH_ENFORCE_PKCE = $on", "Only a custom client"),
		gives(set+named("$n"), "only inside IDENTIFIER"),
		gives(set+named("IDENTIFIER($n.x)"), "comes from a variable"),
		gives(set+sound+"PRE_AUTHORIZED_ROLES_LIST = ('a', $r)", "does not let ACCOUNTADMIN"),
		gives(set+sound+"BLOCKED_ROLES_LIST = $r", "comes from a variable"),
		gives(set+custom+"OAUTH_REDIRECT_URI = $u", "#"),
		gives(set+partner+"COMMENT = :n", "comes from a variable"),
		gives("SET a = 'b'\n"+partner, "semicolon is missing"),
		gives("SET a = ‘b’; SET c = 'd", "Curly quotes", "never closed"),
	)
}

func TestAJoinInsideAStatementIsAnOpenValue(t *testing.T) {
	for _, src := range []string{
		partner + "COMMENT = 'a' || 'b'",
		partner + "COMMENT = $a||'b'||UPPER('c')",
		partner + "COMMENT = ('a' || 'b')",
		partner + "COMMENT = 'a' ||",
		partner + "ALLOWED_ROLES_LIST = ($r, 'a' || $b, 'c')",
		sound + "OAUTH_CLIENT_RSA_PUBLIC_KEY = '" + strings.Repeat("A", 300) + "' || 'B'",
		named("IDENTIFIER($a || '_b')"),
	} {
		src += " ENABLED = FALSE"
		check(t, gives(src, "joins strings"))
		file := sqlread.ReadScript(src, "")
		if in := file.Integrations[0]; len(file.List) > 0 || in.Stated(model.Enabled) == nil || !model.HasErrors(in.Problems()) {
			t.Errorf("%s\nwas read as %v, with %+v", src, in, file.List)
		}
	}
}
