package model

import (
	"slices"
	"strings"
	"testing"
)

func TestValuesAreSpelledAsTyped(t *testing.T) {
	for value, want := range map[Value]string{
		Seconds(0): "0 seconds", Seconds(61): "61 seconds", 2 * minute: "2 minutes", 25 * hour: "25 hours", 2 * day: "2 days",
		Ident(""): "", Ident("A$1"): "A$1", Ident("a"): `"a"`, Ident("$A"): `"$A"`, Ident("1A"): `"1A"`,
	} {
		if got := value.String(); got != want {
			t.Errorf("%#v is spelled %s, want %s", value, got, want)
		}
	}
}

func TestEqual(t *testing.T) {
	for _, tc := range []struct {
		a, b Value
		want bool
	}{
		{a: nil, b: Cleared{}, want: true},
		{a: Idents{}, b: Ident(""), want: true},
		{a: URIs{}, b: Text(""), want: true},
		{a: nil, b: Bool(false)},
		{a: Text("a"), b: nil},
		{a: Text("a"), b: Text("b")},
		{a: URIs{"a,b", "c"}, b: URIs{"c", "b", "a"}, want: true},
		{a: Key("AAAA"), b: Key("AAAA").Fingerprint(), want: true},
	} {
		if Equal(tc.a, tc.b) != tc.want {
			t.Errorf("Equal(%#v, %#v) is not %v", tc.a, tc.b, tc.want)
		}
	}
}

func TestClauseNamed(t *testing.T) {
	for keyword, want := range map[string]Property{"comment": Comment, "ENABLED": Enabled, "NAME": 0, "I\u017f_AGENTIC": 0} {
		got, found := ClauseNamed(keyword)
		if got != want || found != (want != 0) {
			t.Errorf("%s is property %d (%v), want %d", keyword, got, found, want)
		}
	}
}

func TestRedirectURIsLeadWithTheMainOne(t *testing.T) {
	in := build(typed{AlternateRedirectURIs: "b"})
	if got := in.RedirectURIs(); !slices.Equal(got, URIs{"b"}) {
		t.Errorf("without one: %v", got)
	}
	in.Set(RedirectURI, URI("a"))
	if got := in.RedirectURIs(); !slices.Equal(got, URIs{"a", "b"}) {
		t.Errorf("with one: %v", got)
	}
}

func TestAConflictConcernsBothProperties(t *testing.T) {
	conflict := Problem{Property: AllowedRoles, Related: BlockedRoles}
	for p, want := range map[Property]bool{AllowedRoles: true, BlockedRoles: true, Comment: false} {
		if conflict.Concerns(p) != want {
			t.Errorf("Concerns(%s) is not %v", p.Keyword(), want)
		}
	}
}

func TestTheMessageNamesTheCause(t *testing.T) {
	for _, tc := range []struct {
		change typed
		want   string // "" for no problem
	}{
		{change: typed{Name: "<name>"}, want: "is a placeholder"},
		{change: typed{Name: `"<name>"`}, want: "is a placeholder"},
		{change: typed{Name: `"a <name> b"`}},
		{change: typed{Name: "my-app"}, want: "not a valid name"},
		{change: typed{RSAPublicKey: "<public_key>"}, want: "is a placeholder"},
		{change: typed{RedirectURI: "https://a.example/c b"}, want: "The URI has white space"},
		{change: typed{RedirectURI: "https://a.example/c\u00a0b"}, want: "has white space"},
		{change: typed{RedirectURI: "https://a.example/c\x7fb"}, want: "has white space"},
		{change: typed{RedirectURI: "https://a.example/café"}},
		{change: typed{RedirectURI: "https://a_b.example/"}},
		{change: typed{RedirectURI: "https://App.example/"}},
		{change: typed{RedirectURI: "https://httpd.example//cb"}},
		{change: typed{RedirectURI: "https://a.example://cb"}},
		{change: typed{RedirectURI: "https://(host)/"}, want: "placeholder"},
		{change: typed{RedirectURI: "https:///cb"}, want: "is not valid"},
		{change: typed{RedirectURI: "http:///cb"}, want: "is not valid"},
		{change: typed{RedirectURI: "a.example/b:/c"}, want: "is incomplete"},
		{change: typed{AlternateRedirectURIs: "https://b.example/#x"}, want: "https://b.example/#x"},
		{change: typed{RedirectURI: "http://127.0.0.1/", AllowNonTLSRedirectURI: "true"}},
		{change: typed{RedirectURI: "http://192.0.2.1/", AllowNonTLSRedirectURI: "true"}, want: "could capture"},
	} {
		in := build(custom, tc.change)
		var got string
		for _, problem := range in.Problems() {
			got += problem.Message
		}
		if !strings.Contains(got, tc.want) || tc.want == "" && got != "" {
			t.Errorf("%v: got %q, want %q", tc.change, got, tc.want)
		}
	}
}
