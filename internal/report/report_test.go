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
	got := sheet{width: 20}.draw([]Block{
		{Tone: Error, Text: long, Details: []string{long}, Fix: long, Try: long},
		Say(Code, long+"\x1b"),
		{Rows: [][]string{{"a", "b"}, {"雪雪", long}}},
	})
	want := []string{
		"error: one two three", "       four", "  " + long, "  fix: one two three", "       four", "  try: " + long,
		"  " + long + `\x1b`, "a     b", "雪雪  " + long, "",
	}
	if got != strings.Join(want, "\n") {
		t.Errorf("got:\n%s", got)
	}
}

func TestASentenceHangsUnderItsFirstWord(t *testing.T) {
	got := sheet{width: 22}.draw([]Block{Say(Failed, "one two three four"), Say(Warning, "one two three four"), Say(Unchecked, "one two")})
	const want = "failed: one two three\n        four\nwarning: one two three\n         four\ncould not check: one\n         two\n"
	if got != want {
		t.Errorf("got:\n%s", got)
	}
}
