package verify

import (
	"fmt"

	"snowauth/model"
)

// Approved says how many users have given an integration their consent.
func Approved(integration model.Ident, users int) string {
	switch users {
	case 0:
		return fmt.Sprintf("No user has given %s consent to use their account yet. Users of a pre-authorized role are not asked, and so are not counted.", integration)
	case 1:
		return fmt.Sprintf("1 user has given %s consent to use their account.", integration)
	}
	return fmt.Sprintf("%d users have given %s consent to use their account.", users, integration)
}
