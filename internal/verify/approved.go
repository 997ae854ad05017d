package verify

import (
	"fmt"

	"snowauth/model"
)

// Approved says how many users have given an integration their consent.
func Approved(integration model.Ident, users int) string {
	switch users {
	case 0:
		return fmt.Sprintf("No user has given %s consent yet. Snowflake asks each user for consent at their first sign-in, unless the role is pre-authorized.", integration)
	case 1:
		return fmt.Sprintf("1 user has given %s consent, which Snowflake asks for at each user's first sign-in.", integration)
	}
	return fmt.Sprintf("%d users have given %s consent, which Snowflake asks for at each user's first sign-in.", users, integration)
}
