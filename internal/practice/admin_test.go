package practice_test

import (
	"fmt"
	"testing"

	. "snowauth/internal/testkit"
)

// The tests of other packages run the fixes that snowauth prints, and count on a wrong one failing.
func TestGrantsAndRolesAreJudged(t *testing.T) {
	for statement, want := range map[string]string{
		"GRANT ROLE ANALYST TO ROLE NOBODY":                  "Role 'NOBODY' does not exist",
		"GRANT CREATE INTEGRATION ON ACCOUNT TO ROLE NOBODY": "Role 'NOBODY' does not exist",
		"CREATE ROLE ANALYST":                                "already exists",
	} {
		Contains(t, fmt.Sprint(Server(t).Exec(statement)), want)
	}
}
