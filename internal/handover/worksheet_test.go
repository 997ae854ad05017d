package handover_test

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"snowauth/internal/account"
	"snowauth/internal/handover"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/snowflake"
	"snowauth/internal/sqlread"
	. "snowauth/internal/testkit"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
)

// runWorksheet runs each statement through the driver, and returns the last one's row.
func runWorksheet(t *testing.T, session account.Session, worksheet string) account.Row {
	t.Helper()
	var rows []account.Row
	for statement := range strings.SplitSeq(worksheet, "\n\n") {
		var err error
		if rows, err = session.Query(t.Context(), statement); err != nil {
			t.Fatalf("%v in\n%s", err, statement)
		}
	}
	return rows[0]
}

// awkward strings together what could end a string, a name, a comment or a statement.
func awkward(random *rand.Rand, more ...string) string {
	pieces := append([]string{"'", `"`, `\`, "$$", ";", "--", "/*", "*/", "//", " ", "é", "x"}, more...)
	s := "a"
	for range 1 + random.IntN(6) {
		s += pieces[random.IntN(len(pieces))]
	}
	return s + "z"
}

func TestEveryWorksheetPassesReadsBackAndRuns(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 12))
	server := Server(t)
	session, err := snowflake.Login(t.Context(), server.Settings())
	NoError(t, err)
	t.Cleanup(func() { _ = session.Close() })
	breaks := []string{"\n", "\r", "\r\n", "\v", "\f", "\u0085", "\u2028", "\u2029"}
	for _, known := range append([]*preset.App{preset.Other}, preset.All()...) {
		if known.External || len(known.Variants) > 0 {
			continue
		}
		for round := range 4 {
			app := *known
			app.HandOver += awkward(random, breaks...)
			in := app.Settings()
			role := model.Ident(awkward(random) + app.ID + strconv.Itoa(round))
			in.Set(model.Name, model.Ident(awkward(random)))
			in.Set(model.Comment, model.Text(awkward(random, breaks...)))
			if in.Value(model.UseSecondaryRoles) == model.UseSecondaryRoles.Default() {
				NoError(t, server.Exec("CREATE ROLE "+role.Quoted()))
				in.Set(model.AllowedRoles, model.Idents{role})
			}
			if in.Requires(model.RedirectURI) && in.Stated(model.RedirectURI) == nil {
				in.Set(model.RedirectURI, model.URI("https://app.example.com/it's;--$$"))
			}
			if in.Requires(model.ClientType) && in.Stated(model.ClientType) == nil {
				in.Set(model.ClientType, model.Public)
			}
			worksheet := report.Text(handover.Worksheet(in, &app))
			readsBack(t, worksheet, sqlgen.Script(sqlgen.Create(in)))
			if row := runWorksheet(t, session, worksheet); len(row.Cells) != len(app.Asks(in)) || slices.Contains(row.Cells, "") {
				t.Errorf("got %q from\n%s", row, worksheet)
			}
			NoError(t, server.Exec("DROP SECURITY INTEGRATION "+sqlgen.Ident(in.Name())))
		}
	}
}

func readsBack(t *testing.T, worksheet, statement string) {
	t.Helper()
	Contains(t, worksheet, statement)
	if strings.ContainsFunc(strings.ReplaceAll(worksheet, "\n", ""), text.IsControl) {
		t.Errorf("a control character in %q", worksheet)
	}
	checked, alone := sqlread.Check(worksheet, sqlread.Options{}), sqlread.Check(statement, sqlread.Options{})
	failed := slices.ContainsFunc(checked.List, func(f sqlread.Diagnostic) bool { return f.Severity == model.Error })
	if failed || len(checked.List) != len(alone.List) {
		t.Errorf("check found %v in\n%s", checked.List, worksheet)
	}
	file := sqlread.Read(worksheet, "")
	remarksMore := len(file.List) > len(sqlread.Read(statement, "").List) // a name with $ in it draws a warning in both
	if remarksMore || file.OtherStatements > 0 || len(file.Integrations) != 1 || sqlgen.Script(sqlgen.Create(file.Integrations[0])) != statement {
		t.Errorf("read %+v from\n%s", file, worksheet)
	}
}

func TestAWorksheetEndsWithTheRealValues(t *testing.T) {
	server, a := Account(t, "CREATE ROLE SHEET_READER")
	settings := server.Settings()
	settings.Role = "PUBLIC" // which may create nothing, so the USE ROLE must work
	session, err := snowflake.Login(t.Context(), settings)
	NoError(t, err)
	t.Cleanup(func() { _ = session.Close() })
	app := &preset.App{MCP: true}
	for _, item := range []preset.Item{
		preset.ClientID, preset.ClientSecret, preset.AccountURL, preset.Server, preset.Account, preset.AuthorizeURL,
		preset.TokenURL, preset.Scope, preset.Role, preset.RedirectURI, preset.MCPServerURL,
	} {
		app.Fields = append(app.Fields, preset.Ask{Item: item, Label: `the "` + string(item)})
	}
	in := Integration(Typed{
		model.Name: `"it's"`, model.Client: "custom", model.ClientType: "confidential",
		model.RedirectURI: "https://a.example/cb", model.AllowedRoles: "sheet_reader",
	})
	worksheet := report.Text(handover.Worksheet(in, app))
	row := runWorksheet(t, session, worksheet)

	live, _, err := a.Find(t.Context(), in.Name())
	NoError(t, err)
	secrets, err := a.Secrets(t.Context(), in.Name())
	NoError(t, err)
	const host = "demo-practice.snowflakecomputing.com"
	want := []string{
		live.ClientID, string(secrets.First), "https://" + host, host, "demo-practice", "https://" + host + "/oauth/authorize",
		"https://" + host + "/oauth/token-request", "refresh_token session:role:SHEET_READER", "SHEET_READER", "https://a.example/cb",
		"https://" + host + "/api/v2/databases/<database>/schemas/<schema>/mcp-servers/<name>",
	}
	if !slices.Equal(row.Cells, want) || row.Columns[1] != `the "client-secret` {
		t.Errorf("got %q, want %q", row, want)
	}
	for line := range strings.SplitSeq(worksheet, "\n") {
		if len(line) > 80 {
			t.Errorf("too long: %s", line)
		}
	}
	Contains(t, worksheet, "TO ROLE SHEET_READER;", "default warehouse", "China")

	withUnderscore := strings.Replace(worksheet[strings.LastIndex(worksheet, "\n\n")+2:], "CURRENT_ACCOUNT_NAME()", "'MY_ACCOUNT'", 1)
	Contains(t, runWorksheet(t, session, withUnderscore).Cells[3], "demo-my-account.")

	in.Set(model.ClientType, model.Public)
	Contains(t, report.Text(handover.Worksheet(in, app)), `!"OAUTH_CLIENT_SECRET"`, "uses none")
}

func TestTheQueryFitsTheWizardsPage(t *testing.T) {
	in := Integration(Typed{model.Name: "t", model.Client: "tableau_server"})
	for _, line := range handover.Worksheet(in, preset.For(in)) {
		if len(line.String()) > 78 {
			t.Errorf("too long: %s", line)
		}
	}
}
