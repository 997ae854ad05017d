package words_test

import (
	"testing"

	"snowauth/internal/account"
	"snowauth/internal/handover"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	. "snowauth/internal/testkit"
	"snowauth/internal/verify"
	"snowauth/internal/words"
	"snowauth/model"
	"snowauth/sqlgen"
)

func TestFlagsAsAShellTakesThem(t *testing.T) {
	for _, tc := range []struct {
		property model.Property
		value    model.Value
		want     string
	}{
		{model.Enabled, model.Bool(true), "--enabled"},
		{model.Enabled, model.Bool(false), "--enabled=false"},
		{model.Comment, model.Text("true"), "--comment true"},
		{model.Comment, model.Cleared{}, "--comment="},
		{model.Comment, model.Text("-x"), "--comment=-x"},
	} {
		if got := words.Flag(tc.property, tc.value); got != tc.want {
			t.Errorf("got %s, want %s", got, tc.want)
		}
	}
}

func TestPreviewMarksOnlyTheNamedClause(t *testing.T) {
	statements := []sqlgen.Statement{sqlgen.Create(Integration(Typed{model.Name: "a", model.Client: "tableau-server"}))}
	for marked, want := range map[model.Property]string{0: "", model.Enabled: "  ENABLED = TRUE;"} {
		got := ""
		for _, line := range words.Preview(statements, marked) {
			if line.Marked {
				got += line.String()
			}
		}
		if got != want {
			t.Errorf("marked %q, want %q", got, want)
		}
	}
}

func TestMissingNames(t *testing.T) {
	in := Integration(Typed{model.BlockedRoles: "finance, analist", model.NetworkPolicy: "ofice"})
	if problems := words.MissingNames(in, account.Names{}); problems != nil {
		t.Errorf("with no list to go by: %v", problems)
	}
	problems := words.MissingNames(in, account.Names{Roles: model.Idents{"FINANCE", "ANALYST"}, Policies: model.Idents{"OFFICE"}})
	if len(problems) != 2 || problems[0].Suggestion.Value.String() != "FINANCE, ANALYST" || problems[1].Suggestion.Value != model.Ident("OFFICE") {
		t.Errorf("got %+v", problems)
	}
	Contains(t, report.Plain(words.Problems(problems)...), "The role ANALIST", "The network policy OFICE")
}

func TestWhatARunFoundWhenItReadBack(t *testing.T) {
	result := &account.Result{
		Plan: &account.Plan{Want: Integration(Typed{model.Name: "a"})}, Action: account.Alter,
		Mismatches: []model.Change{{Property: model.Enabled, From: model.Bool(false), To: model.Bool(true)}},
	}
	Contains(t, words.Summary(result)+report.Plain(words.Problems(words.ResultWarnings(result))...), "Altered A.", "reports ENABLED as FALSE, not TRUE.")
}

func TestANoteKeepsNamesAsText(t *testing.T) {
	in := Integration(Typed{model.Name: "\"a`b\"", model.Client: "custom", model.ClientType: "confidential", model.AllowedRoles: `"<b>[x](y)"`})
	note := words.Note(handover.Unconnected(in, &preset.App{ID: "mine", Name: "Mine", DefaultRoleOnly: true}), in, "")
	Contains(t, note, "through `` \"a`b\" ``\n", `must be \<b\>\[x\](y).`, "- Client secret: (see below)", "--app mine --show-secret")
	tableau := words.Note(handover.Unconnected(Integration(Typed{model.Name: "t", model.Client: "tableau-server"}), preset.Other), model.Integration{}, "")
	Contains(t, tableau, "- Server: ", "!The client secret", "!--app")
}

func TestANoIsMarkedAsPlainlyAsAYes(t *testing.T) {
	failed := []verify.Finding{{Outcome: verify.Failed}}
	for want, result := range map[string]*verify.Result{
		"No: ANN cannot sign in. Fix the problem that the checks found.\n":      {User: "ANN", Findings: failed},
		"No: the user cannot sign in. Fix the problem that the checks found.\n": {Findings: failed},
	} {
		verdict := words.Verdict(result)
		if got := report.Plain(verdict); got != want || verdict.Tone.TextStyle().GetForeground() != report.Bad.GetForeground() {
			t.Errorf("got %q in the tone %d, want %q as a failure", got, verdict.Tone, want)
		}
	}
}

func TestTheNoteTellsADeveloperWhatTheCodeNeeds(t *testing.T) {
	live := Integration(Typed{
		model.Name: "app", model.Client: "custom", model.RedirectURI: "https://a.example/cb",
		model.EnforcePKCE: "true", model.RefreshTokenValidity: "30d",
	})
	sent := Integration(Typed{model.AlternateRedirectURIs: "https://b.example/cb"})
	note := words.Note(handover.Unconnected(live, preset.Other), sent, "")
	Contains(t, note, "`https://a.example/cb`", "`https://b.example/cb`", "PKCE: required", "access token lasts 10 minutes", "refresh token lasts 30 days", "`authenticator` to `oauth`")
}
