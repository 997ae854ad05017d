package report

import (
	"errors"
	"strings"
	"testing"
)

func TestFailureMakesSentences(t *testing.T) {
	for cause, want := range map[string]string{
		"it broke\nnothing ran.": "It broke. Nothing ran.",
		"snowauth cannot":        "snowauth cannot.",
		"--name: is it?":         "--name: is it?",
		"a.sql is empty":         "a.sql is empty.",
		"":                       ".",
	} {
		if got := Failure(errors.New(cause)).Text; got != want {
			t.Errorf("%q gives %q", cause, got)
		}
	}
}

func TestOnlySentencesAreWrapped(t *testing.T) {
	const long = "one two three four"
	got := Renderer{Width: 20}.join([]Block{
		{Kind: Error, Text: long, Details: []string{long}, Fix: long, Try: long},
		Say(Code, long+"\x1b"),
		{Rows: [][]string{{"a", "b"}, {"雪雪", long}}},
	})
	want := []string{
		"error: one two three", "       four", "  " + long, "  fix: one two three", "       four", "  try: " + long,
		"  " + long + `\x1b`, "a     b", "雪雪", "  " + long, "",
	}
	if got != strings.Join(want, "\n") {
		t.Errorf("got:\n%s", got)
	}
}

func TestASentenceHangsUnderItsFirstWord(t *testing.T) {
	got := Renderer{Width: 22}.join([]Block{Say(Failed, "one two three four"), Say(Warning, "one two three four"), Say(Unchecked, "one two")})
	const want = "failed: one two three\n        four\nwarning: one two three\n         four\ncould not check: one\n         two\n"
	if got != want {
		t.Errorf("got:\n%s", got)
	}
}

func TestATerminalStacksARowThatItCannotHold(t *testing.T) {
	const old, young = "https://old.example.com/callback", "https://young.example.com/a/callback"
	changes := Block{Kind: Heading, Rows: [][]string{{"Setting", "Now", "New"}, {"Address", old, young}, {"On", "no", "yes"}}}
	values := Block{Rows: [][]string{{"Id", "7"}, {"Address", young}}}
	listing := changes
	listing.Listing = true
	for _, c := range []struct {
		table Block
		width int
		want  string
	}{
		{changes, 60, "Setting  Now  New\nOn       no   yes\nAddress\n  Now  " + old + "\n  New  " + young + "\n"},
		{values, 40, "Id       7\nAddress\n  " + young + "\n"},
		{values, 20, "Id       7\nAddress\n" + young + "\n"}, // the terminal folds it, and it is copied whole
		{listing, 60, Plain(changes)},
	} {
		if got := (Renderer{Width: c.width}).join([]Block{c.table}); got != c.want {
			t.Errorf("in %d columns:\n%s", c.width, got)
		}
	}
}

func TestALineOfSentencesBreaksBetweenWordsAndKeepsItsCodeWhole(t *testing.T) {
	line := Line{Spans: []Span{{Identifier, "a.sql:1: "}, {Normal, "one two three. "}, {Property, "Try: "}, {Literal, "A = 'b c'"}}}
	if got := (Renderer{Width: 20}).join([]Block{{Source: []Line{line}}}); got != line.String()+"\n" {
		t.Errorf("source was broken:\n%s", got)
	}
	line.Wraps = true
	if got := (Renderer{Width: 20}).join([]Block{{Source: []Line{line}}}); got != "a.sql:1: one two\n  three. Try:\n  A = 'b c'\n" {
		t.Errorf("got:\n%s", got)
	}
}
