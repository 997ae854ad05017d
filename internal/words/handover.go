package words

import (
	"cmp"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/handover"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
)

// HandOver says what the application needs, and where it goes. secret is what
// to show in the secret's place: itself, a mask, or how to get it.
func HandOver(sheet *handover.Sheet, secret string) []report.Block {
	blocks := []report.Block{{Rows: valueRows(sheet, secret)}, report.Gap}
	for _, step := range steps(sheet) {
		blocks = append(blocks, report.Say(report.Item, step))
	}
	for _, listing := range Listings(sheet) {
		blocks = append(blocks, report.Gap, report.Say(report.Prose, listing.Intro), code(listing.Text))
	}
	return blocks
}

func valueRows(sheet *handover.Sheet, secret string) [][]string {
	var rows [][]string
	for _, row := range sheet.Rows() {
		rows = append(rows, []string{row.Label, shownValue(sheet, row, secret)})
	}
	return rows
}

func shownValue(sheet *handover.Sheet, row handover.Row, secret string) string {
	if row.Item == preset.ClientSecret && account.UsesSecret(sheet.Live.Settings) {
		return secret
	}
	return cmp.Or(row.Value, nothingToEnter[row.Item], unreadable)
}

// nothingToEnter stands for the values that an integration may do without.
var nothingToEnter = map[preset.Item]string{
	preset.ClientSecret: "(a public client uses none)",
	preset.Scope:        "(none needed)",
	preset.Role:         "(each person's own)",
}

// steps say where the values go, and what each person needs.
func steps(sheet *handover.Sheet) []string {
	app := sheet.App
	if sheet.Live.Settings.IsTableau() {
		return []string{
			"Tableau needs no client id or secret. Connect to Snowflake, and give it this server.",
			`Under Authentication, choose "Sign in using OAuth".`,
			"Use an ordinary role. ACCOUNTADMIN and the other admin roles are blocked.",
		}
	}
	all := []string{cmp.Or(app.HandOver, "These go in the application's settings for Snowflake or OAuth."), roleStep(sheet)}
	if app.MCP {
		all = append(all, "Each person needs a default warehouse, or their session does not start.")
	}
	if app.MCP && len(sheet.Servers) == 0 {
		all = append(all, "An MCP server must exist, and snowauth knows of none. SHOW MCP SERVERS IN ACCOUNT lists them, and CREATE MCP SERVER makes one.")
	}
	return all
}

func roleStep(sheet *handover.Sheet) string {
	allowed := sheet.Live.Settings.Roles(model.AllowedRoles).Unprivileged()
	usable := "an ordinary role, not an admin one"
	if len(allowed) > 0 {
		usable = "an allowed one: " + text.List(allowed, "or")
	}
	hasScope := asksFor(sheet.App.Asks(sheet.Live.Settings), preset.Scope)
	switch {
	case sheet.App.DefaultRoleOnly:
		return sheet.App.Name + " cannot name a role, so each person's default role must be " + usable + "."
	case hasScope && len(allowed) > 0:
		return "The scope names one of the allowed roles; any other of them works too."
	case hasScope:
		return "People get their default role, which must not be an admin role. To give them another, add session:role:NAME to the scope."
	}
	return "People get their default role unless " + sheet.App.Name + " asks for another. It must be " + usable + "."
}

// A Listing is several lines to copy as one.
type Listing struct{ Name, Intro, Text string }

// Listings gives an MCP client's grants and configuration.
func Listings(sheet *handover.Sheet) []Listing {
	var listings []Listing
	if grants := sheet.Grants(); grants != nil {
		intro := "The role needs these grants, and USAGE or SELECT on what the server's tools use. snowauth runs none of them."
		if len(sheet.Servers) > 1 {
			intro += " They are for the first server."
		}
		listings = append(listings, Listing{Name: "Grants", Intro: intro, Text: strings.Join(grants, "\n")})
	}
	if snippet := sheet.Snippet(); snippet != "" {
		listings = append(listings, Listing{Name: "Configuration", Intro: strings.TrimRight(sheet.App.Snippet.Place, ".:") + ":", Text: snippet})
	}
	return listings
}

// code shows lines as they are, set in from the prose.
func code(listing string) report.Block {
	var block report.Block
	for line := range strings.SplitSeq(strings.TrimSuffix(listing, "\n"), "\n") {
		block.Source = append(block.Source, report.Line{Spans: []report.Span{{Text: "  "}, {Ink: report.Property, Text: line}}})
	}
	return block
}
