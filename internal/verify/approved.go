package verify

import "fmt"

// Approved says how many people have given an integration their consent.
func Approved(people int) string {
	switch people {
	case 0:
		return "Nobody's approval is on record. People give it when they sign in, unless their role is pre-authorized."
	case 1:
		return "1 person has approved it."
	}
	return fmt.Sprintf("%d people have approved it.", people)
}
