package text

import (
	"runtime"
	"strings"
	"testing"
)

func TestQuoting(t *testing.T) {
	for _, tc := range []struct{ got, want string }{
		{Safe("a\x1b[2J\u009b\u202e\n雪\xff"), `a\x1b[2J\u009b\u202e\n雪` + "\ufffd"},
		{posixWord("https://a.example/b_c"), "https://a.example/b_c"},
		{posixWord("it's $(x) `y` ~"), `'it'\''s $(x) ` + "`y` ~'"},
		{posixWord("a\n'\\"), `"$(printf 'a\n\047\134')"`},
		{powerShellWord("a\n$"), `"a$([char]0xa)$([char]0x24)"`},
		{posixWord(""), "''"},
		{powerShellWord("a,b's ’ $x"), "'a,b''s ’’ $x'"},
		{List([]string{"a", "b", "c"}, "or"), "a, b or c"},
		{Placeholder("https://YOUR_HOST.example/cb"), "YOUR_HOST"},
		{Placeholder("https://a.example/odata$metadata/a&b/%5Bx%5D"), ""},
	} {
		if tc.got != tc.want {
			t.Errorf("got %s, want %s", tc.got, tc.want)
		}
	}
}

func TestWording(t *testing.T) {
	letters := strings.Split("abcdefghij", "")
	for _, tc := range []struct{ got, want string }{
		{Safe("\r\t\x7f~\u2027\u2028\u202f\u2066\u2069\u2070"), `\r\t\x7f~` + "\u2027" + `\u2028` + "\u202f" + `\u2066\u2069` + "\u2070"},
		{Safe("a\xff"), "a\ufffd"},
		{SafeLines("a\tb\nc"), `a\tb` + "\nc"},
		{Excerpt(strings.Repeat("é", 60)), strings.Repeat("é", 60)},
		{Excerpt(strings.Repeat("é", 61)), strings.Repeat("é", 60) + "…"},
		{List(letters[:1], "and"), "a"},
		{List(letters[:9], "and"), "a, b, c, d, e, f, g, h and i"},
		{List(letters, "and"), "a, b, c, d, e, f, g, h and 2 more"},
		{Count(1, "error"), "1 error"},
		{Count(0, "error"), "0 errors"},
		{strings.Join(Words("/09:@AZ[`az{é"), " "), "09 az az"},
	} {
		if tc.got != tc.want {
			t.Errorf("got %q, want %q", tc.got, tc.want)
		}
	}
}

func TestShellWordSuitsTheSystem(t *testing.T) {
	want := `'a'\''b'`
	if runtime.GOOS == "windows" {
		want = `'a''b'`
	}
	if got := ShellWord("a'b"); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestPlaceholders(t *testing.T) {
	for s, want := range map[string]string{
		"a <host> b":          "<host>",
		"a/.../b":             "...",
		"a/__HOST__/b":        "__HOST__",
		"a.my-id_HERE-2_b.io": "my-id_HERE-2_b",
		"50% of a__b":         "",
	} {
		if got := Placeholder(s); got != want {
			t.Errorf("%q gives %q, want %q", s, got, want)
		}
	}
}

func TestMeant(t *testing.T) {
	candidates := []string{"lookers-on", "looker", "tableau-desktop"}
	for word, want := range map[string]string{"LOKER": "looker", "looke": "looker", "tab": "tableau-desktop", "ta": "", "sigma": ""} {
		if got, ok := Meant(word, candidates); got != want || ok != (want != "") {
			t.Errorf("%q gives %q, %v; want %q", word, got, ok, want)
		}
	}
}
