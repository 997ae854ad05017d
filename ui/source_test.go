package ui

import (
	"fmt"
	"testing"

	"snowauth/ui/internal/screen"
)

// pastes gives a document in place of an answer.
func (s *script) pastes(document string) *script {
	s.t.Helper()
	s.prompt().Document = document
	s.advance()
	return s
}

func TestAPasteIsSpokenOfAsAPaste(t *testing.T) {
	s := play(t, Config{}).pastes("Welcome.\nAsk your administrator.")
	s.sees("error: The pasted text has no CREATE", "choose Another application", "!file")
	s.pastes("ALTER SECURITY INTEGRATION a SET ENABLED = TRUE;").sees("error: The pasted text only alters A")
	s.pastes("\nCREATE SECURITY INTEGRATION a TYPE = OAUTH OAUTH_CLIENT = CUSTOM COMMENT = 'open").
		sees("error: Line 2 of the pasted text: ", "The pasted text was not read", "paste it again", "!snowauth check")
	s.pastes("\n\n" + createPortal + ";\nALTER SECURITY INTEGRATION portal SET COMMENT = 'c';")
	s.sees("*Review", "Read the statement on line 3 of the pasted text.", "Press a to add these changes to the statement.")
}

const pastedLooker = "CREATE OR REPLACE SECURITY INTEGRATION %s a TYPE = OAUTH\nOAUTH_CLIENT = LOOKER OAUTH_REDIRECT_URI = '%s';"

func TestAPasteIsAskedOnlyWhatItLeftOpen(t *testing.T) {
	w := open(t, 80, 24)
	w.Paste(fmt.Sprintf(pastedLooker, "", "<uri>"))
	w.Paste("https://bi.example.com/cb")
	w.Press("enter")
	if _, atReview := w.Screen().(*screen.Page); !atReview {
		t.Errorf("asked more:\n%s", w.View())
	}
}

func TestAPasteWithBothClausesStartsOnTheHarmlessOne(t *testing.T) {
	w := open(t, 80, 24)
	w.Paste(fmt.Sprintf(pastedLooker, "IF NOT EXISTS", "https://bi.example.com/cb"))
	if p := w.prompt(); p.Answer != "IF NOT EXISTS" || p.Intro == nil {
		t.Errorf("starts on %q, under %v", p.Answer, p.Intro)
	}
}
