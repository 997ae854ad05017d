package explain

import (
	"fmt"
	"strings"

	"snowauth/model"
)

// ConsentSummary says how many users have given an integration their consent.
func ConsentSummary(integration model.Ident, users int) string {
	switch users {
	case 0:
		return fmt.Sprintf("No user has given %s consent yet. Snowflake asks each user for consent at their first sign-in, unless the role is pre-authorized.", integration)
	case 1:
		return fmt.Sprintf("1 user has given %s consent, which Snowflake asks for at each user's first sign-in.", integration)
	}
	return fmt.Sprintf("%d users have given %s consent, which Snowflake asks for at each user's first sign-in.", users, integration)
}

// SignInAgain says how often users sign in.
func SignInAgain(period model.Seconds) string {
	return "Users sign in again every " + Every(period) + "."
}

// Every words a period to follow "every", as in "every hour".
func Every(period model.Value) string { return strings.TrimPrefix(period.String(), "1 ") }
