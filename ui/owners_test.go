package ui

import (
	"testing"

	"snowauth/internal/testkit"
	"snowauth/model"
)

func TestAnEditTakesOnlyItsOwnChangeOfAListToAnotherAccount(t *testing.T) {
	blocked := func(roles string) model.Integration {
		in := testkit.Integration(testkit.Typed{model.Client: "custom"})
		if roles != "" {
			in.Set(model.BlockedRoles, model.BlockedRoles.Parse(roles))
		}
		return in
	}
	first, second := blocked("BOTH,FIRST"), blocked("BOTH,SECOND")
	for name, tc := range map[string]struct{ flag, answer, want string }{
		"a list that was left alone": {want: "BOTH,SECOND"},
		"a role was added":           {answer: "BOTH,FIRST,NEW", want: "BOTH,SECOND,NEW"},
		"a role was removed":         {answer: "FIRST", want: "SECOND"},
		"a flag gave the whole list": {flag: "FIRST", answer: "FIRST,NEW", want: "FIRST,NEW"},
	} {
		t.Run(name, func(t *testing.T) {
			d := newDraft()
			d.base, d.given, d.answers = second, blocked(tc.flag), blocked(tc.answer)
			d.rebaseLists(first)
			in := d.result()
			if got := in.Value(model.BlockedRoles); !model.Equal(got, model.BlockedRoles.Parse(tc.want)) {
				t.Errorf("the blocked roles are %v, want %s", got, tc.want)
			}
		})
	}
}
