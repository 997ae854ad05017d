package report

import (
	"cmp"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/preset"
	"snowauth/model"
	"snowauth/sqlgen"
)

// Changes sets old and new side by side.
func Changes(changes []model.Change) Block {
	rows := [][]string{{"Setting", "Now", "New"}}
	for _, c := range changes {
		rows = append(rows, []string{c.Property.Label(), account.Display(c.From), account.Display(c.To)})
	}
	return Block{Tone: Heading, Rows: rows}
}

// Kept lists the settings that a plan leaves as they are because nothing was said of them.
func Kept(plan *account.Plan) []Block {
	var details []string
	for _, p := range plan.Unstated() {
		details = append(details, p.Keyword()+": "+account.Display(plan.Live.Settings.Value(p)))
	}
	if details == nil {
		return nil
	}
	return []Block{{Text: "Not stated, so left as it is:", Details: details}, Gap}
}

// Settings lists every setting that the account reported.
func Settings(in model.Integration) Block {
	var rows [][]string
	for _, p := range model.Clauses() {
		if v := in.Stated(p); v != nil {
			rows = append(rows, []string{p.Keyword(), account.Display(v)})
		}
	}
	return Block{Rows: rows}
}

// SignInPeriod says how often people sign in again.
func SignInPeriod(in *model.Integration) string {
	return "People sign in again every " + strings.TrimPrefix(in.SignInPeriod().String(), "1 ") + "."
}

// UsesSecret reports whether the application must be given a client secret.
func UsesSecret(in model.Integration) bool {
	return !in.IsTableau() && in.Value(model.ClientType) != model.Public
}

// HandOver says what the application needs, and where it goes. secret is what
// to show in the secret's place: itself, a mask, or how to get it.
func HandOver(live *account.Integration, app *preset.App, secret string) []Block {
	if live.Settings.IsTableau() {
		return []Block{
			Say(Prose, "Tableau needs no client id or secret. In Tableau:"),
			Say(Item, "Connect to Snowflake, and give your account's host as the server."),
			Say(Item, `Under Authentication, choose "Sign in using OAuth".`),
			Say(Item, "Use an ordinary role. ACCOUNTADMIN and the other admin roles are blocked."),
		}
	}
	if !UsesSecret(live.Settings) {
		secret = "(a public client uses none)"
	}
	const unread = "(cannot be read)"
	role := "People get their default role, which must not be an admin role. To give them another, add session:role:NAME to the scope."
	if live.UsualScope() != live.Scope("") {
		role = "The scope names one of the allowed roles; any other of them works too."
	}
	return []Block{
		{Rows: [][]string{
			{"Client id", cmp.Or(live.ClientID, unread)},
			{"Client secret", secret},
			{"Authorization endpoint", cmp.Or(live.AuthorizeURL, unread)},
			{"Token endpoint", cmp.Or(live.TokenURL, unread)},
			{"Scope", cmp.Or(live.UsualScope(), "(none needed)")},
		}},
		Gap,
		Say(Prose, cmp.Or(app.HandOver, "These go in the application's settings for Snowflake or OAuth.")),
		Say(Prose, role),
	}
}

// NextSteps says what to do with a CREATE that has not been run.
func NextSteps(in model.Integration, app *preset.App) []Block {
	blocks := []Block{
		Say(Prose, "Run it as ACCOUNTADMIN, or as a role with the CREATE INTEGRATION privilege."),
		Say(Prose, "Then, for its settings and endpoints:"),
		Say(Code, sqlgen.Describe(in.Name())),
	}
	if in.IsTableau() {
		return append(blocks, Say(Prose, `Tableau needs no id or secret: choose "Sign in using OAuth" there.`))
	}
	blocks = append(blocks, Say(Prose, "And for the client id and secret:"), Say(Code, sqlgen.Secrets(in.Name())))
	if app.HandOver != "" {
		blocks = append(blocks, Say(Prose, app.HandOver))
	}
	return blocks
}
