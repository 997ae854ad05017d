package text

import "testing"

func TestNearestTakesOnlyASlip(t *testing.T) {
	roles := []string{"ANALYST", "HR", "DEV", "PROD_ADMIN", "SALES_RW", "TEAM_01", "BLOCKED_ROLES", "READER_A", "READERS", "READER"}
	for word, want := range map[string]string{
		"analist": "ANALYST", "ANALSYT": "ANALYST", "hr": "HR", "PRODADMIN": "PROD_ADMIN", "PORD_ADMIN": "PROD_ADMIN",
		"IT": "", "QA": "", "DBA": "", "DEP": "", "prod": "", "SALES_RO": "", "SALES_R": "", "TEAM_02": "", "TEAM_10": "", "UNBLOCKED_ROLES": "", "READERZ": "",
	} {
		if got, ok := Nearest(word, roles); got != want || ok != (want != "") {
			t.Errorf("%q gives %q, %v; want %q", word, got, ok, want)
		}
	}
}

func TestMeantSeesThroughAMissingVerb(t *testing.T) {
	flags := []string{"use-secondary-roles", "enforce-pkce", "pre-authorized-roles"}
	for word, want := range map[string]string{"secondary-roles": "use-secondary-roles", "pkce": "enforce-pkce", "authorized-roles": ""} {
		if got, _ := Meant(word, flags); got != want {
			t.Errorf("%q gives %q, want %q", word, got, want)
		}
	}
}
