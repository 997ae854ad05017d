package model_test

import (
	"fmt"
	"testing"

	. "snowauth/internal/testkit"
	"snowauth/model"
)

func TestAURIThatWasDamagedOnItsWay(t *testing.T) {
	for uri, wanted := range map[string][]string{
		"https://my–app.example.com/cb":                                       {"en dash", "try https://my-app.example.com/cb"},
		"https://exаmple.com/cb":                                              {"U+0430"},
		"https://app$STAGE.example.com/cb":                                    {"$STAGE", "shell variable"},
		"https://münchen.example/cb":                                          {"!URI"},
		"https://a.example/cb?next=https://b.example/":                        {"has a query", "try https://a.example/cb"},
		"https://filter.example/v3/__https://a.example/cb__;!!x":              {"another URL inside", "try https://a.example/cb"},
		"https://eu.filter.example/?url=https%3A%2F%2Fa.example%2Fcb&data=05": {"another URL inside", "try https://a.example/cb"},
		"https://filter.example/v2/url?u=https-3A__a.example_cb&d=1":          {"another URL inside", "!try"},
		"https://protect-eu.mimecast.com/s/AbC?domain=a.example":              {"another URL inside", "!try"},
	} {
		in := Integration(Typed{model.Name: "a", model.Client: "looker", model.RedirectURI: uri})
		said := ""
		for _, p := range in.Problems() {
			said += p.Message
			if p.Suggestion != nil {
				said += fmt.Sprint(" try ", p.Suggestion.Value)
			}
		}
		Contains(t, said, wanted...)
	}
}
