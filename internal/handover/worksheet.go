package handover

import (
	"cmp"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/explain"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/snowhost"
	"snowauth/internal/sqlread"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
)

// worksheetWidth fits the wizard's page at 80 columns.
const worksheetWidth = 78

// Worksheet is a script to paste into Snowsight and run whole. It makes the
// integration, and its last result is what the application asks for.
func Worksheet(in model.Integration, app *preset.App) []report.Line {
	gap := []report.Line{{}}
	sheet := Unconnected(in, app)
	asks := app.Asks(in)
	return slices.Concat(
		comment("Paste all of this into a SQL file in Snowsight, and choose Run all. The last result has the values that the application asks for."),
		comment("Test the sign-in with an ordinary role. Snowflake blocks ACCOUNTADMIN and SECURITYADMIN from OAuth."),
		[]report.Line{sqlLine(keyword("USE ROLE "), identifier("ACCOUNTADMIN"), punctuation(";"))},
		gap, roleNotes(sheet), explain.SQL(sqlgen.Create(in)).Source,
		gap, valueNotes(sheet, asks), valuesQuery(sheet, asks),
	)
}

// valueNotes says where the values go, and what else a sign-in needs.
func valueNotes(sheet *Sheet, asks []preset.Ask) []report.Line {
	var lines []report.Line
	for _, step := range steps(sheet) {
		lines = append(lines, comment(step)...)
	}
	if asksFor(asks, preset.AccountURL, preset.Server, preset.AuthorizeURL, preset.TokenURL, preset.MCPServerURL) {
		lines = append(lines, comment(hostNote(sheet))...)
	}
	for _, listing := range sheet.Listings() {
		if listing.Name != grantsName {
			lines = slices.Concat(lines, []report.Line{CommentLine("")}, commentedOut(listing))
		}
	}
	return lines
}

// roleNotes come before the CREATE, which fails if an allowed role does not exist.
func roleNotes(sheet *Sheet) []report.Line {
	for _, listing := range sheet.Listings() {
		if listing.Name == grantsName {
			listing.Intro = "Do this first: Snowflake refuses an allowed role that does not exist. " + listing.Intro
			return append(commentedOut(listing), CommentLine(""))
		}
	}
	return nil
}

func commentedOut(listing Listing) []report.Line {
	lines := comment(listing.Intro)
	for line := range strings.SplitSeq(listing.Text, "\n") {
		lines = append(lines, CommentLine("  "+line))
	}
	return lines
}

// hostNote says when the public host, which the worksheet computes, is not the one to use.
func hostNote(sheet *Sheet) string {
	const fromSnowsight = ": then take the host from Account details in Snowsight."
	const lead = "Use the host in the result as it is. "
	switch {
	case sheet.App.Desktop:
		return lead + "The exceptions are China, and private connectivity" + fromSnowsight
	case sheet.Live.Settings.Is(model.UsePrivateLink):
		return lead + "It is the public one: only browsers go to the private host. The exception is China" + fromSnowsight
	case sheet.App.Hosted:
		return lead + "It is right even with private connectivity, because the servers of " + sheet.App.Name + " cannot reach a private host. The exception is China" + fromSnowsight
	}
	return lead + "The exceptions are China, and an application in your own network that uses private connectivity" + fromSnowsight
}

func asksFor(asks []preset.Ask, items ...preset.Item) bool {
	return slices.ContainsFunc(asks, func(ask preset.Ask) bool { return slices.Contains(items, ask.Item) })
}

// valuesQuery has one column for each thing that is asked for.
func valuesQuery(sheet *Sheet, asks []preset.Ask) []report.Line {
	lines := []report.Line{
		sqlLine(keyword("WITH "), identifier(sqlread.ValuesTable), keyword(" AS"), punctuation(" (")),
		sqlLine(keyword("  SELECT")),
	}
	if asksFor(asks, preset.ClientID, preset.ClientSecret) {
		lines = append(lines, sqlLine(punctuation("    PARSE_JSON(SYSTEM$SHOW_OAUTH_CLIENT_SECRETS("), literal(string(sheet.Live.Settings.Name())),
			punctuation("))"), keyword(" AS "), punctuation("client,")))
	}
	lines = append(lines,
		sqlLine(punctuation("    LOWER(REPLACE(")),
		sqlLine(punctuation("      CURRENT_ORGANIZATION_NAME() || "), literal("-"), punctuation(" || CURRENT_ACCOUNT_NAME(),")),
		sqlLine(punctuation("      "), literal("_"), punctuation(", "), literal("-"), punctuation("))"), keyword(" AS "), punctuation("account_id")),
		sqlLine(punctuation(")")),
		sqlLine(keyword("SELECT")),
	)
	for i, ask := range asks {
		column := resultColumn(valueOf(ask.Item, sheet), ask.Label)
		if i < len(asks)-1 {
			last := &column[len(column)-1]
			last.Spans = append(last.Spans, punctuation(","))
		}
		lines = append(lines, column...)
	}
	return append(lines, sqlLine(keyword("FROM "), identifier(sqlread.ValuesTable), punctuation(";")))
}

// resultColumn joins the parts of a value and labels it, breaking the line where it grows too long.
func resultColumn(parts []report.Span, label string) []report.Line {
	lines := []report.Line{sqlLine(punctuation("  "), parts[0])}
	add := func(spans ...report.Span) {
		width := len(lines[len(lines)-1].String() + sqlLine(spans...).String() + ",")
		if width > worksheetWidth {
			lines = append(lines, sqlLine(punctuation("   ")))
		}
		last := &lines[len(lines)-1]
		last.Spans = append(last.Spans, spans...)
	}
	for _, part := range parts[1:] {
		add(punctuation(" || "), part)
	}
	add(keyword(" AS "), identifier(model.Ident(label).Quoted()))
	return lines
}

// valueOf gives the expressions that make an item when they are joined.
func valueOf(item preset.Item, sheet *Sheet) []report.Span {
	accountID := punctuation("account_id")
	address := func(path string) []report.Span {
		return []report.Span{literal("https://"), accountID, literal(snowhost.Domain + path)}
	}
	switch item {
	case preset.ClientID:
		return []report.Span{punctuation(`client:"OAUTH_CLIENT_ID"::STRING`)}
	case preset.ClientSecret:
		if account.UsesSecret(sheet.Live.Settings) {
			return []report.Span{punctuation(`client:"OAUTH_CLIENT_SECRET"::STRING`)}
		}
	case preset.Account:
		return []report.Span{accountID}
	case preset.Server:
		return []report.Span{accountID, literal(snowhost.Domain)}
	case preset.AccountURL:
		return address("")
	case preset.AuthorizeURL:
		return address(account.AuthorizePath)
	case preset.TokenURL:
		return address(account.TokenPath)
	case preset.MCPServerURL:
		return append(address(""), literal(account.MCPServer{}.Path()))
	}
	return []report.Span{literal(cmp.Or(sheet.Value(item), nothingToEnter[item]))}
}

func comment(paragraph string) []report.Line {
	var lines []report.Line
	for _, line := range report.Wrap(paragraph, worksheetWidth-len("-- ")) {
		lines = append(lines, CommentLine(line))
	}
	return lines
}

// CommentLine is one line of SQL comment. It spells out every line break in s, since one would end the comment.
func CommentLine(s string) report.Line {
	if s != "" {
		s = " " + text.Safe(s)
	}
	return sqlLine(report.Span{Style: report.Comment, Text: "--" + s})
}

func sqlLine(spans ...report.Span) report.Line { return report.Line{Spans: spans} }

func keyword(s string) report.Span     { return report.Span{Style: report.Keyword, Text: s} }
func identifier(s string) report.Span  { return report.Span{Style: report.Identifier, Text: s} }
func punctuation(s string) report.Span { return report.Span{Text: s} }
func literal(s string) report.Span {
	return report.Span{Style: report.Literal, Text: sqlgen.Literal(s)}
}
