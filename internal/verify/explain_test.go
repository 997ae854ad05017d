package verify_test

import (
	"os"
	"strconv"
	"strings"
	"testing"

	"snowauth/internal/knownerror"
	. "snowauth/internal/testkit"
)

// The table of errors sits below this package, so it spells the IDs out.
func TestTheTableOfErrorsNamesOnlyChecksThatExist(t *testing.T) {
	ids, err := os.ReadFile("id.go")
	NoError(t, err)
	for _, entry := range knownerror.All() {
		for _, cause := range entry.Causes {
			for _, id := range cause.Checks {
				for part := range strings.SplitSeq(string(id), "/") {
					Contains(t, string(ids), strconv.Quote(part))
				}
			}
		}
	}
}
