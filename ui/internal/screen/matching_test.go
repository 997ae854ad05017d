package screen

import (
	"strings"
	"testing"
)

func TestMatching(t *testing.T) {
	p := &Prompt{Searchable: true, Options: []Option{
		{Value: "pear-tart", Label: "Pear tart", Later: true},
		{Value: "pear", Label: "Pear"},
		{Value: "prickly", Label: "Prickly fig", Aliases: []string{"Cactus fruit"}},
		{Value: "pear-tartlet", Label: "Pear tartlet", Later: true},
	}}
	for search, want := range map[string]string{
		"":            "pear-tart pear prickly pear-tartlet",
		"p":           "pear prickly pear-tart pear-tartlet",
		"pea":         "pear pear-tart pear-tartlet",
		"Pear":        "pear pear-tart pear-tartlet",
		"tart":        "pear-tart pear-tartlet",
		"PearTart":    "pear-tart",
		"pear_tar":    "pear-tart pear-tartlet",
		"cactus":      "prickly",
		"cactus-frui": "prickly",
		"?!":          "",
		"plum":        "",
	} {
		var values []string
		for _, o := range p.matching(search) {
			values = append(values, o.Value)
		}
		if got := strings.Join(values, " "); got != want {
			t.Errorf("%q finds %q, want %q", search, got, want)
		}
	}
}

func TestALaterOptionNeverChangesWhatAWordPicks(t *testing.T) {
	pear, peach := Option{Value: "pear", Label: "Pear"}, Option{Value: "peach", Label: "Peach"}
	tart, pie := Option{Value: "pear-tart", Later: true}, Option{Value: "pear-pie", Later: true}
	for _, tc := range []struct {
		matches []Option
		word    string
		picks   bool
	}{
		{[]Option{pear, tart}, "pea", true},
		{[]Option{pear, peach, tart}, "pea", false},
		{[]Option{pear, peach}, "pear", true},
		{[]Option{tart, pie}, "pear-", false},
		{[]Option{tart}, "ta", true},
	} {
		if _, picks := picked(tc.matches, tc.word); picks != tc.picks {
			t.Errorf("%q among %v picks one: %v", tc.word, tc.matches, picks)
		}
	}
}
