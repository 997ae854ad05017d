package text

import "testing"

func TestQuoting(t *testing.T) {
	for _, tc := range []struct{ got, want string }{
		{Safe("a\x1b[2J\u009b\u202e\n雪\xff"), `a\x1b[2J\u009b\u202e\n雪` + "\ufffd"},
		{posixWord("https://a.example/b_c"), "https://a.example/b_c"},
		{posixWord("it's $(x) `y` ~"), `'it'\''s $(x) ` + "`y` ~'"},
		{posixWord("a\n'\\"), `$'a\n\'\\'`},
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
