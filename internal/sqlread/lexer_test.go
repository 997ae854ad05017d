package sqlread

import (
	"fmt"
	"strings"
	"testing"
)

// tokens spells src as kind(text), with ~ for curly quotes and a dot for each invisible character.
func tokens(src string) string {
	kinds := [...]string{word: "word", str: "str", quoted: "quoted", bareURI: "uri", fence: "fence", unclosed: "unclosed", symbol: "symbol"}
	var all []string
	l := lexer{src: src, budget: budgetFor(src), invisible: func(int, rune) { all = append(all, ".") }}
	for t := l.next(); t.kind != endOfInput; t = l.next() {
		kind := kinds[t.kind]
		if t.curly {
			kind = "~" + kind
		}
		all = append(all, fmt.Sprintf("%s(%s)", kind, l.text(t)))
	}
	return strings.Join(all, " ")
}

func TestTokens(t *testing.T) {
	for _, tc := range []struct{ src, want string }{
		{"a \t\r\nb\x01", "word(a) word(b) symbol(\x01)"},
		{"a -- b\nc // d\ne /* f */ - /", "word(a) word(c) word(e) symbol(-) symbol(/)"},
		{"a /* b", "word(a) unclosed(/* b)"},
		{"$$a'b$$ $c $$d", "str(a'b) word($c) unclosed($$d)"},
		{"@s/a/*;", "symbol(@s/a/*) symbol(;)"},
		{"http://a/b c://d)", "uri(http://a/b) uri(c://d) symbol())"},
		{"é雪e\u0301€", "word(é雪e\u0301) symbol(€)"},
		{"a\u200bb\u00a0\u200bc", ". word(ab) . . word(c)"},

		{"```text\na", "fence(```text) word(a)"},
		{"~~~text", "fence(~~~text)"},
		{"```sql a", "fence(```sql) word(a)"},
		{"`create a", "fence(`) word(create) word(a)"},

		{"here's it’s users' a", "word(here's) word(it’s) word(users') word(a)"},
		{"as' a'", "word(as) str( a)"},
		{"like' a'", "word(like) str( a)"},
		{"roles'a'", "word(roles) str(a)"},

		{`'a''b' 'c\'d' "e""f" "g\" ''`, `str(a'b) str(c'd) quoted(e"f) quoted(g\) str()`},
		{`'a\`, `unclosed('a\)`},
		{"'a\nb'", "str(a\nb)"},
		{"'é\nb c", "unclosed('é\nb c)"},
		{"'a’;\nb", "~str(a) symbol(;) word(b)"},
		{`"a”`, "~quoted(a)"},
		{"'a’\nb 'c'", "~str(a) word(b) str(c)"},
		{"'a’\nb'", "str(a’\nb)"},
		{"'a’\nb';", "str(a’\nb) symbol(;)"},
		{"'a\nb’\nc", "unclosed('a\nb’\nc)"},
		{"‘a b’s c’ “d”", "~str(a b’s c) ~quoted(d)"},
		{"‘a\nb", "~unclosed(‘a) word(b)"},
		{"‘a", "~unclosed(‘a)"},
	} {
		if got := tokens(tc.src); got != tc.want {
			t.Errorf("%q gives %q, want %q", tc.src, got, tc.want)
		}
	}
}

func TestEscapes(t *testing.T) {
	for written, want := range map[string]string{
		`a\tb\nc\0`:      "a\tb\nc\x00",
		`\\ \q ''`:       `\ q '`,
		`\101\x42\u0043`: "ABC",
		`\u0041\u0042`:   "AB",
		`\xzz \u41`:      "xzz u41",
		`\ud83d\ude00`:   "😀",
		`\ud83d--de00`:   "\ufffd--de00",
		`\ud83d\u`:       "\ufffdu",
		`a\`:             `a\`,
	} {
		if got := unescape(written); got != want {
			t.Errorf("%s gives %q, want %q", written, got, want)
		}
	}
}
