//go:build unix

package stories

import (
	"testing"

	. "snowauth/internal/testkit"
)

func TestEditOffersTheIntegrationsAndThenTheirSettings(t *testing.T) {
	s, _ := connected(t)
	term := s.run("edit").see("Which integration do you want to change?", "DEMO_APP", "DEMO_CLI")
	Contains(t, term.screen(), "!LOCAL_APPLICATION")
	term.press("cli", enter).see("settings of DEMO_CLI").press(back).see("Which integration")
	term.press(enter).see("settings of DEMO_APP", "https://app.example.com/oauth/callback")
	// An answer that changes nothing leads back to the settings.
	term.press(down, enter).see("▸ Yes").press(enter).see("settings of DEMO_APP")
	term.press(down, enter).see("▸ Yes").press("n", enter).see(review).press("p")
	Contains(t, term.exits(0), "ALTER SECURITY INTEGRATION DEMO_APP SET\n  OAUTH_ENFORCE_PKCE = FALSE;")
}

func TestEditWithFlagsOpensOnTheirChange(t *testing.T) {
	s, _ := connected(t)
	term := s.run("edit", "--comment", "mine").see("Which integration").press(enter).see(review).press("p")
	Contains(t, term.exits(0), "DEMO_APP SET\n  COMMENT = 'mine';")
}

func TestVerifyAsksForTheIntegrationAndTheUser(t *testing.T) {
	s, _ := connected(t)
	term := s.run("verify").see("Whether a user can sign in").press(enter)
	term.see("Which integration do you want to verify?", "built in").press("demo_cli", enter)
	term.see("Which user").press("report_user", enter)
	Contains(t, term.exits(0), "Yes, but", "REPORT_USER")
	s.run("verify").see("What do you want to find out?").press(ctrlC).exits(130)
}

func TestAnErrorIsExplainedWithNoConnection(t *testing.T) {
	s := newStory(t)
	term := s.run("verify").see("What an error message means").press(down, enter).see("What does the error say?")
	Contains(t, term.press(paste("Error occurred in authorization\nInvalid consent request")).exits(1), "390302")

	term = s.run().see("Which application").press("390303").see("Explain this error message").press(enter)
	term.see("Invalid OAuth access token").press(back).see("Which application")
	term.press(paste("failed:\ninvalid_grant")).see("single-use").press("q").exits(0)
}

func TestNoNameIsWrongUseInAScript(t *testing.T) {
	s, _ := connected(t)
	for _, line := range []string{"snowauth edit </dev/null", "snowauth verify </dev/null", "snowauth verify --format json"} {
		s.shell(line).see("needs a NAME").exits(2)
	}
}

func TestNothingToPick(t *testing.T) {
	s, _ := connected(t)
	s.run("edit", "--role", "analyst").see("ANALYST sees no OAuth integration to change").exits(1)
}

func TestTheLongListFitsTheTerminal(t *testing.T) {
	s, _ := connected(t)
	// A story's stdout is a pipe, which has no width. Its stderr is the terminal.
	s.shell("snowauth show --long >&2").see("REDIRECT URI https://ab123.us1.dbt.com/complete/snowflake").exits(0)
}
