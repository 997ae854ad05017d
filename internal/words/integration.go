package words

import (
	"cmp"

	"snowauth/internal/account"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/verify"
	"snowauth/model"
	"snowauth/sqlgen"
)

// Settings lists every setting that the account reported.
func Settings(in model.Integration) report.Block {
	var rows [][]string
	for _, p := range model.Clauses() {
		if v := in.Stated(p); v != nil {
			rows = append(rows, []string{p.Keyword(), Display(v)})
		}
	}
	return report.Block{Rows: rows}
}

// SignInPeriod says how often people sign in again.
func SignInPeriod(in *model.Integration) string {
	return verify.SignInAgain(in.SignInPeriod())
}

// HandOver says what the application needs, and where it goes. secret is what
// to show in the secret's place: itself, a mask, or how to get it.
func HandOver(live *account.Integration, app *preset.App, secret string) []report.Block {
	if live.Settings.IsTableau() {
		return []report.Block{
			report.Say(report.Prose, "Tableau needs no client id or secret. In Tableau:"),
			report.Say(report.Item, "Connect to Snowflake, and give your account's host as the server."),
			report.Say(report.Item, `Under Authentication, choose "Sign in using OAuth".`),
			report.Say(report.Item, "Use an ordinary role. ACCOUNTADMIN and the other admin roles are blocked."),
		}
	}
	if !account.UsesSecret(live.Settings) {
		secret = "(a public client uses none)"
	}
	role := "People get their default role, which must not be an admin role. To give them another, add session:role:NAME to the scope."
	scope := cmp.Or(live.UsualScope(), "(none needed)")
	switch {
	case app.DefaultRoleOnly:
		scope = "(" + app.Name + " sends its own)"
		role = app.Name + " cannot name a role. Each person's default role must be one that this integration allows, and not an admin role."
	case live.UsualScope() != live.Scope(""):
		role = "The scope names one of the allowed roles; any other of them works too."
	}
	return []report.Block{
		{Rows: [][]string{
			{"Client id", cmp.Or(live.ClientID, unreadable)},
			{"Client secret", secret},
			{"Authorization endpoint", cmp.Or(live.AuthorizeURL, unreadable)},
			{"Token endpoint", cmp.Or(live.TokenURL, unreadable)},
			{"Scope", scope},
		}},
		report.Gap,
		report.Say(report.Prose, cmp.Or(app.HandOver, "These go in the application's settings for Snowflake or OAuth.")),
		report.Say(report.Prose, role),
	}
}

// NextSteps says what to do with a CREATE that has not been run.
func NextSteps(in model.Integration, app *preset.App) []report.Block {
	blocks := []report.Block{
		report.Say(report.Prose, "Run it as ACCOUNTADMIN, or as a role with the CREATE INTEGRATION privilege."),
		report.Say(report.Prose, "Then, for its settings and endpoints:"),
		report.Say(report.Code, sqlgen.Describe(in.Name())),
	}
	if in.IsTableau() {
		return append(blocks, report.Say(report.Prose, `Tableau needs no id or secret: choose "Sign in using OAuth" there.`))
	}
	blocks = append(blocks, report.Say(report.Prose, "And for the client id and secret:"), report.Say(report.Code, sqlgen.Secrets(in.Name())))
	if app.HandOver != "" {
		blocks = append(blocks, report.Say(report.Prose, app.HandOver))
	}
	return blocks
}
