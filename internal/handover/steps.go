package handover

import (
	"cmp"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/explain"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
)

// Blocks says what the application needs, and where it goes. secret is what
// to show in the secret's place: itself, a mask, or how to get it.
func (s *Sheet) Blocks(secret string) []report.Block {
	blocks := []report.Block{s.Table(secret), report.Gap}
	for _, step := range steps(s) {
		blocks = append(blocks, report.Say(report.Item, step))
	}
	for _, listing := range s.Listings() {
		blocks = append(blocks, report.Gap, report.Paragraph(listing.Intro), code(listing.Text))
	}
	return blocks
}

// Table is the values alone.
func (s *Sheet) Table(secret string) report.Block {
	var table report.Block
	for _, field := range s.Fields() {
		table.Rows = append(table.Rows, []string{field.Label, shownValue(s, field, secret)})
	}
	return table
}

// Since says what the application must change, now that its integration is no longer as it was before.
func (s *Sheet) Since(before *account.Integration) []report.Block {
	earlier := *s
	earlier.Live = before
	var changed []report.Block
	say := func(label, value string) {
		changed = append(changed, report.Paragraph("In "+AppName(s.App)+", "+label+" must now be:"), report.Command(value))
	}
	for _, ask := range s.App.Asks(s.Live.Settings) {
		if value := s.Value(ask.Item); value != earlier.Value(ask.Item) && ask.Item != preset.RedirectURI {
			say("the field "+ask.Label, cmp.Or(value, nothingToEnter[ask.Item]))
		}
	}
	if uri := s.Value(preset.RedirectURI); uri != earlier.Value(preset.RedirectURI) {
		say("the redirect URI", uri)
	}
	if changed == nil {
		return []report.Block{report.Paragraph("The values in the settings of " + AppName(s.App) + " stay as they are.")}
	}
	return changed
}

func shownValue(sheet *Sheet, field Field, secret string) string {
	if field.Item == preset.ClientSecret && account.UsesSecret(sheet.Live.Settings) {
		return secret
	}
	return cmp.Or(field.Value, nothingToEnter[field.Item], explain.Unreported)
}

// nothingToEnter stands for the values that an integration may do without.
var nothingToEnter = map[preset.Item]string{
	preset.ClientSecret: "(a public client uses none)",
	preset.Scope:        "(none needed)",
	preset.Role:         "(a role of your choice)",
}

// steps say where the values go, and what each user needs.
func steps(sheet *Sheet) []string {
	app, in := sheet.App, sheet.Live.Settings
	all := []string{cmp.Or(app.HandOver, "Enter these values in the application's settings for Snowflake or OAuth.")}
	if in.IsTableau() {
		app = preset.For(in) // A Tableau client gets Tableau's steps, even if --app named another.
		all = []string{
			"Tableau needs no client ID or secret. In Tableau, connect to Snowflake, and enter this server.",
			`Under Authentication, choose "Sign in using OAuth".`,
			app.HandOver,
		}
	}
	all = append(all, roleStep(app, in))
	if preset.HasSingleUseTokens(in) {
		all = append(all, preset.SingleUseNote)
	}
	if app.MCP {
		all = append(all, "Each user needs a default warehouse, or their session will not start.")
	}
	if app.MCP && len(sheet.Servers) == 0 {
		all = append(all, "The application needs an MCP server in your account. In its URL, replace <database>, <schema> and <name> with values from SHOW MCP SERVERS IN ACCOUNT. CREATE MCP SERVER makes a new one.")
	}
	return all
}

// roleStep is the one step that says which role users get.
func roleStep(app *preset.App, in model.Integration) string {
	allowed := in.Roles(model.AllowedRoles).Unprivileged()
	usable := "one that is not blocked. Snowflake blocks " + text.List(model.PrivilegedRoles(), "and")
	if blocked := in.Roles(model.BlockedRoles).Unprivileged(); len(blocked) > 0 {
		usable += ", and this integration blocks " + text.List(blocked, "and")
	}
	if len(allowed) > 0 {
		usable = text.List(allowed, "or")
	}
	requirement := " The role must be " + usable + "."
	asks := app.Asks(in)
	hasScope := asksFor(asks, preset.Scope)
	switch {
	case app.Role != "":
		return app.Role + requirement
	case app.DefaultRoleOnly:
		return app.Name + " cannot choose a role, so each user's default role must be " + usable + "."
	case asksFor(asks, preset.Role):
		return "Users get the role that you enter in " + app.Name + "." + requirement
	case hasScope && len(allowed) > 0:
		return "Users get the role that the scope names." + requirement
	case app.ScopeNeedsRole:
		return "Users get the role that the scope names, so replace <role> with a role that they hold." + requirement
	case hasScope:
		return "Users get their default role. To use another role, such as ANALYST, add session:role:ANALYST to the scope, which lists what the application asks for." + requirement
	}
	return "Users get their default role, unless " + AppName(app) + " asks for another." + requirement
}

// A Listing is several lines to copy as one.
type Listing struct{ Name, Intro, Text string }

const grantsName = "Grants"

// Listings gives an MCP client's grants and configuration.
func (s *Sheet) Listings() []Listing {
	var listings []Listing
	if grants := s.Grants(); grants != nil {
		intro := grantsIntro(len(s.Servers))
		if s.mayLackRole() {
			intro += " " + explain.DefaultRoleEffect
		}
		listings = append(listings, Listing{Name: grantsName, Intro: intro, Text: strings.Join(grants, "\n")})
	}
	if snippet := s.Snippet(); snippet != "" {
		place := strings.TrimRight(s.App.Snippet.Place, ".:")
		if len(s.Servers) > 1 {
			place += ", with the URL of the MCP server that you want (this is the first)"
		}
		listings = append(listings, Listing{Name: "Configuration", Intro: place + ":", Text: snippet})
	}
	return listings
}

func grantsIntro(servers int) string {
	lead := "For the MCP server that you want to use, the role needs these grants"
	if servers == 1 {
		lead = "snowauth sees one MCP server. If that is the server you want, the role needs these grants"
	}
	return lead + ", and USAGE or SELECT on what the server's tools use. snowauth runs none of them. " +
		"A grant reaches every user who holds the role, in any application; REVOKE ... FROM ROLE undoes it."
}

// code shows lines as they are, set in from the prose.
func code(listing string) report.Block {
	var block report.Block
	for line := range strings.SplitSeq(strings.TrimSuffix(listing, "\n"), "\n") {
		block.Source = append(block.Source, report.Line{Spans: []report.Span{{Text: "  "}, {Style: report.Property, Text: line}}})
	}
	return block
}

// BuiltInRules takes the place of Sheet.Blocks for the built-in integration.
func BuiltInRules(live *account.Integration) []report.Block {
	rows := [][]string{
		{"Client ID", account.LocalClientID},
		{"Client secret", "(none; with Basic authentication, the client ID again)"},
		{"Redirect URI", "http://127.0.0.1, with any port and path; not localhost"},
		{"PKCE", "required"},
	}
	if live.AuthorizeURL != "" {
		rows = append(rows, []string{"Authorization endpoint", live.AuthorizeURL})
	}
	if live.TokenURL != "" {
		rows = append(rows, []string{"Token endpoint", live.TokenURL})
	}
	return []report.Block{
		{Rows: rows},
		report.Gap,
		report.Paragraph("This integration is built into Snowflake, for programs on a user's own computer. It needs no set-up."),
		report.Paragraph("In a Snowflake driver or Snowflake CLI, set authenticator to oauth_authorization_code."),
	}
}
