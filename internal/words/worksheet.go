package words

import (
	"cmp"
	"slices"

	"snowauth/internal/account"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/script"
	"snowauth/internal/text"
	"snowauth/internal/verify"
	"snowauth/model"
	"snowauth/sqlgen"
)

const worksheetWidth = 80

// someServer stands for an MCP server that only the reader can name.
var someServer = account.MCPServer{Database: "MY_DB", Schema: "MY_SCHEMA", Name: "MY_SERVER"}

// Worksheet is a script to paste into Snowsight and run whole. It makes the
// integration, and its last result is what the application asks for.
func Worksheet(in model.Integration, app *preset.App) []report.Line {
	gap := []report.Line{{}}
	asks := app.Asks(in)
	return slices.Concat(
		comment("Paste all of this into a SQL file in Snowsight, and choose Run all. The last result has the values that the application asks for."),
		[]report.Line{sqlLine(keyword("USE ROLE "), identifier("ACCOUNTADMIN"), punctuation(";"))},
		gap, SQL(sqlgen.Create(in)).Source,
		gap, valueNotes(in, app, asks), valuesQuery(in, app, asks),
	)
}

// valueNotes says where the values go, and what else a sign-in needs.
func valueNotes(in model.Integration, app *preset.App, asks []preset.Ask) []report.Line {
	where := cmp.Or(app.HandOver, "These go in the application's settings for Snowflake or OAuth.")
	if in.IsTableau() {
		where = `In Tableau, connect to Snowflake with this server, and choose "Sign in using OAuth". It needs no client id or secret.`
	}
	notes := [][]report.Line{
		comment(where),
		comment("Sign in with an ordinary role: ACCOUNTADMIN and the other admin roles are blocked."),
	}
	if app.DefaultRoleOnly {
		notes = append(notes, comment(app.Name+" cannot name a role, so each person's default role must be one that this integration allows."))
	}
	if asksFor(asks, preset.MCPServerURL) {
		notes = append(notes, serverNotes(in))
	}
	if asksFor(asks, preset.AccountURL, preset.Server, preset.AuthorizeURL, preset.TokenURL, preset.MCPServerURL) {
		notes = append(notes, comment("The host below is wrong for an account in China, and is not the one for private connectivity. For those, take it from Account details in Snowsight."))
	}
	lines := notes[0]
	for _, note := range notes[1:] {
		lines = slices.Concat(lines, []report.Line{commentLine("")}, note)
	}
	return lines
}

func serverNotes(in model.Integration) []report.Line {
	lines := comment("An MCP server must exist, and this script makes none. SHOW MCP SERVERS IN ACCOUNT lists them. " +
		"Put its names in place of MY_DB, MY_SCHEMA and MY_SERVER in the URL. Each person needs a default warehouse. " +
		"The role needs USAGE on that warehouse, access to what the server's tools use, and:")
	for _, grant := range verify.ServerGrants(someServer, sqlgen.Ident(cmp.Or(firstAllowedRole(in), "MY_ROLE"))) {
		lines = append(lines, commentLine("  "+grant))
	}
	return lines
}

func asksFor(asks []preset.Ask, items ...preset.Item) bool {
	return slices.ContainsFunc(asks, func(ask preset.Ask) bool { return slices.Contains(items, ask.Item) })
}

func firstAllowedRole(in model.Integration) model.Ident {
	if allowed := in.Roles(model.AllowedRoles).Unprivileged(); len(allowed) > 0 {
		return allowed[0]
	}
	return ""
}

// valuesQuery has one column for each thing that is asked for.
func valuesQuery(in model.Integration, app *preset.App, asks []preset.Ask) []report.Line {
	lines := []report.Line{
		sqlLine(keyword("WITH "), identifier(script.ValuesTable), keyword(" AS"), punctuation(" (")),
		sqlLine(keyword("  SELECT")),
	}
	if asksFor(asks, preset.ClientID, preset.ClientSecret) {
		lines = append(lines, sqlLine(punctuation("    PARSE_JSON(SYSTEM$SHOW_OAUTH_CLIENT_SECRETS("), literal(string(in.Name())),
			punctuation("))"), keyword(" AS "), punctuation("client,")))
	}
	lines = append(lines,
		sqlLine(punctuation("    LOWER(REPLACE(CURRENT_ORGANIZATION_NAME() || "), literal("-"), punctuation(" || CURRENT_ACCOUNT_NAME(),")),
		sqlLine(punctuation("      "), literal("_"), punctuation(", "), literal("-"), punctuation("))"), keyword(" AS "), punctuation("account_id")),
		sqlLine(punctuation(")")),
		sqlLine(keyword("SELECT")),
	)
	for i, ask := range asks {
		column := resultColumn(valueOf(ask.Item, in, app), ask.Label)
		if i < len(asks)-1 {
			last := &column[len(column)-1]
			last.Spans = append(last.Spans, punctuation(","))
		}
		lines = append(lines, column...)
	}
	return append(lines, sqlLine(keyword("FROM "), identifier(script.ValuesTable), punctuation(";")))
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
func valueOf(item preset.Item, in model.Integration, app *preset.App) []report.Span {
	const domain = ".snowflakecomputing.com"
	accountID := punctuation("account_id")
	address := func(path string) []report.Span {
		return []report.Span{literal("https://"), accountID, literal(domain + path)}
	}
	var fixed string
	switch item {
	case preset.ClientID:
		return []report.Span{punctuation(`client:"OAUTH_CLIENT_ID"::STRING`)}
	case preset.ClientSecret:
		if account.UsesSecret(in) {
			return []report.Span{punctuation(`client:"OAUTH_CLIENT_SECRET"::STRING`)}
		}
		fixed = "(a public client uses none)"
	case preset.Account:
		return []report.Span{accountID}
	case preset.Server:
		return []report.Span{accountID, literal(domain)}
	case preset.AccountURL:
		return address("")
	case preset.AuthorizeURL:
		return address("/oauth/authorize")
	case preset.TokenURL:
		return address("/oauth/token-request")
	case preset.MCPServerURL:
		return append(address(""), literal("/api/v2/databases/MY_DB/schemas/MY_SCHEMA/mcp-servers/MY_SERVER"))
	case preset.Scope:
		planned := account.Integration{Settings: in}
		fixed = cmp.Or(planned.UsualScope(), "(none needed)")
		if app.DefaultRoleOnly {
			fixed = "(" + app.Name + " sends its own)"
		}
	case preset.Role:
		fixed = cmp.Or(string(firstAllowedRole(in)), "(each person's own)")
	case preset.RedirectURI:
		fixed = "(none)"
		if uris := in.RedirectURIs(); len(uris) > 0 {
			fixed = string(uris[0])
		}
	}
	return []report.Span{literal(fixed)}
}

func comment(paragraph string) []report.Line {
	var lines []report.Line
	for _, line := range report.Wrap(paragraph, worksheetWidth-len("-- ")) {
		lines = append(lines, commentLine(line))
	}
	return lines
}

// commentLine spells out every line break in s, since one would end the comment.
func commentLine(s string) report.Line {
	if s != "" {
		s = " " + text.Safe(s)
	}
	return sqlLine(report.Span{Ink: report.Comment, Text: "--" + s})
}

func sqlLine(spans ...report.Span) report.Line { return report.Line{Spans: spans} }

func keyword(s string) report.Span     { return report.Span{Ink: report.Keyword, Text: s} }
func identifier(s string) report.Span  { return report.Span{Ink: report.Identifier, Text: s} }
func punctuation(s string) report.Span { return report.Span{Ink: report.Punctuation, Text: s} }
func literal(s string) report.Span     { return report.Span{Ink: report.String, Text: sqlgen.Literal(s)} }
