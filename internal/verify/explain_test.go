package verify_test

import (
	"os"
	"strconv"
	"testing"

	"snowauth/internal/knownerror"
	"snowauth/internal/report"
	. "snowauth/internal/testkit"
	"snowauth/internal/verify"
)

// The table of errors sits below this package, so it spells the IDs out.
func TestTheTableOfErrorsNamesOnlyChecksThatExist(t *testing.T) {
	ids, err := os.ReadFile("id.go")
	NoError(t, err)
	for _, entry := range knownerror.All() {
		for _, cause := range entry.Causes {
			for _, id := range cause.Checks {
				Contains(t, string(ids), strconv.Quote(string(id)))
			}
		}
	}
}

func TestANoIsMarkedAsPlainlyAsAYes(t *testing.T) {
	failed := []verify.Finding{{Outcome: verify.Failed}}
	for want, result := range map[string]*verify.Result{
		"No: ANN cannot sign in. Fix the problem that the checks found.\n":      {User: "ANN", Findings: failed},
		"No: the user cannot sign in. Fix the problem that the checks found.\n": {Findings: failed},
	} {
		verdict := result.Conclusion()
		if got := report.Plain(verdict); got != want || verdict.Kind != report.Denied {
			t.Errorf("got %q in the kind %d, want %q as a failure", got, verdict.Kind, want)
		}
	}
}
