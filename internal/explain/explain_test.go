package explain_test

import (
	"testing"

	"snowauth/internal/account"
	"snowauth/internal/explain"
	"snowauth/internal/report"
	. "snowauth/internal/testkit"
	"snowauth/model"
	"snowauth/sqlgen"
)

func TestPreviewMarksOnlyTheNamedClause(t *testing.T) {
	statements := []sqlgen.Statement{sqlgen.Create(Integration(Typed{model.Name: "a", model.Client: "tableau-server"}))}
	for marked, want := range map[model.Property]string{0: "", model.Enabled: "  ENABLED = TRUE;"} {
		got := ""
		for _, line := range explain.Preview(statements, marked) {
			if line.Marked {
				got += line.String()
			}
		}
		if got != want {
			t.Errorf("marked %q, want %q", got, want)
		}
	}
}

func TestWhatARunFoundWhenItReadBack(t *testing.T) {
	record := &account.Record{
		Plan: &account.Plan{Want: Integration(Typed{model.Name: "a"})}, Action: account.Alter,
		Mismatches: []model.Change{{Property: model.Enabled, From: model.Bool(false), To: model.Bool(true)}},
	}
	Contains(t, report.Plain(explain.Outcome("", record)...), "Altered A.", "reports ENABLED as FALSE, not TRUE.")
}

func TestAClientWithAKeyIsNotSaidToBeDown(t *testing.T) {
	in := Integration(Typed{model.Name: "a", model.Client: "custom"})
	in.Set(model.RSAPublicKey, model.Fingerprint("SHA256:abc"))
	Contains(t, explain.Downtime(in, "is"), "is not affected", "!down")
	Contains(t, report.Plain(explain.EndingSessions("", in)...), "If the private key leaked too", "--client-rsa-public-key NEW_KEY_1.pub")
}

func TestAnUndoHasTheOverrideOnlyIfTheEarlierLifetimeNeedsIt(t *testing.T) {
	app := Typed{model.Name: "a", model.Client: "custom", model.ClientType: "confidential", model.RedirectURI: "https://a.example/cb"}
	for earlier, want := range map[string]string{"90d": "!--allow-any-validity", "100d": "--allow-any-validity"} {
		before := Integration(app, Typed{model.RefreshTokenValidity: earlier})
		after := Integration(app, Typed{model.RefreshTokenValidity: "1d"})
		plan := &account.Plan{Live: &account.Integration{Settings: before}, Changes: model.Diff(before, after)}
		plan.Statements = sqlgen.Alter(before.Name(), plan.Changes)
		record := &account.Record{Plan: plan, Action: account.Alter, Effects: []account.Effect{account.Done}}
		Contains(t, report.Plain(explain.Undo("", record)...), "--refresh-token-validity", want)
	}
}
