package verify_test

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"snowauth/internal/preset"
	. "snowauth/internal/testkit"
	"snowauth/internal/verify"
	"snowauth/model"
)

// serverFor makes the MCP server D.S.M, and lets one role use it.
func serverFor(role string) []string {
	scene := []string{"CREATE MCP SERVER D.S.M"}
	for _, object := range []string{"DATABASE D", "SCHEMA D.S", "MCP SERVER D.S.M", "WAREHOUSE W"} {
		scene = append(scene, "GRANT USAGE ON "+object+" TO ROLE "+role)
	}
	return append([]string{"CREATE WAREHOUSE W"}, scene...)
}

// mcpScene has one MCP server, which FINANCE may use, an MCP client's integration APP, and the user U.
func mcpScene(app sampleApp, defaultRole string, more ...string) []string {
	return slices.Concat([]string{"DROP MCP SERVER ANALYTICS.AGENTS.SALES_MCP", app.createIntegration("")}, serverFor("FINANCE"), []string{
		"CREATE USER U DEFAULT_WAREHOUSE = W DEFAULT_ROLE = " + defaultRole,
		"GRANT ROLE " + defaultRole + " TO USER U",
	}, more)
}

func suggestedSQL(result *verify.Result) string {
	var statements []string
	for _, finding := range result.Findings {
		if finding.SQL != "" && finding.Outcome == verify.Failed {
			statements = append(statements, finding.SQL)
		}
	}
	return strings.Join(statements, "\n")
}

// With IF NOT EXISTS, the fix would widen a role that is only hidden, and the undo would drop it.
func TestTheUndoDropsOnlyARoleThatTheFixMade(t *testing.T) {
	_, a := Account(t, "DROP MCP SERVER ANALYTICS.AGENTS.SALES_MCP", "CREATE MCP SERVER D.S.M", sampleApps[1].createIntegration(""),
		"CREATE USER U DEFAULT_WAREHOUSE = COMPUTE_WH DEFAULT_ROLE = UNSEEN")
	result, said := run(t, a, verify.Request{Integration: "APP", User: "U"})
	Contains(t, suggestedSQL(result), "CREATE ROLE UNSEEN;", "GRANT USAGE ON MCP SERVER D.S.M TO ROLE UNSEEN;", "GRANT ROLE UNSEEN TO USER U;", "SET DEFAULT_ROLE = UNSEEN;")
	Contains(t, said, "To undo: DROP ROLE UNSEEN;")
}

func TestVerdictAndAdvice(t *testing.T) {
	claude, chatGPT := sampleApps[1], sampleApps[2]
	const holdsFinance = "GRANT ROLE FINANCE TO USER U"
	const advertisesFinance = "ALTER SCHEMA D.S SET OAUTH_SCOPES_SUPPORTED = 'session:role:FINANCE'"
	const serverOnly = "GRANT USAGE ON MCP SERVER D.S.M TO ROLE ANALYST"
	for name, tc := range map[string]struct {
		scene   []string
		request verify.Request
		verdict verify.Verdict
		sql     string
		says    []string
	}{
		"a blocked system role that the user lacks": {
			request: verify.Request{Integration: "DEMO_APP", User: "REPORT_USER", Role: "SYSADMIN"},
			verdict: verify.No, says: []string{"Use the role REPORTER"},
		},
		"only another of the user's roles has the server": {
			scene: mcpScene(claude, "ANALYST", holdsFinance), verdict: verify.No,
			sql:  "ALTER USER U SET DEFAULT_ROLE = FINANCE;",
			says: []string{"Side effect: Every login of U", "To undo: ALTER USER U SET DEFAULT_ROLE = ANALYST;"},
		},
		"the user holds only ACCOUNTADMIN": {
			scene: mcpScene(claude, "ACCOUNTADMIN"), verdict: verify.No,
			sql: "GRANT ROLE FINANCE TO USER U;\nALTER USER U SET DEFAULT_ROLE = FINANCE;",
		},
		"the role has the server, and nothing around it": {
			scene: mcpScene(claude, "ANALYST", serverOnly), verdict: verify.No,
			sql: "GRANT USAGE ON DATABASE D TO ROLE ANALYST;\nGRANT USAGE ON SCHEMA D.S TO ROLE ANALYST;\nGRANT USAGE ON WAREHOUSE W TO ROLE ANALYST;",
		},
		"the server that the role was granted wins over one that needs fewer grants": {
			scene: mcpScene(claude, "ANALYST", serverOnly, "CREATE MCP SERVER A.S.NEAR",
				"GRANT USAGE ON DATABASE A TO ROLE ANALYST", "GRANT USAGE ON SCHEMA A.S TO ROLE ANALYST", "GRANT USAGE ON WAREHOUSE W TO ROLE ANALYST"),
			verdict: verify.No, sql: "GRANT USAGE ON DATABASE D TO ROLE ANALYST;\nGRANT USAGE ON SCHEMA D.S TO ROLE ANALYST;",
		},
		"of two servers that the role was granted, the one that needs fewer grants wins": {
			scene: mcpScene(claude, "ANALYST", serverOnly, "CREATE MCP SERVER E.S.NEAR", "GRANT USAGE ON MCP SERVER E.S.NEAR TO ROLE ANALYST",
				"GRANT USAGE ON DATABASE E TO ROLE ANALYST", "GRANT USAGE ON WAREHOUSE W TO ROLE ANALYST"),
			verdict: verify.No, sql: "GRANT USAGE ON SCHEMA E.S TO ROLE ANALYST;",
		},
		"PUBLIC and an inherited role have the rest": {
			scene: mcpScene(claude, "ANALYST", serverOnly, "GRANT USAGE ON DATABASE D TO ROLE PUBLIC",
				"GRANT USAGE ON SCHEMA D.S TO ROLE REPORTER", "GRANT USAGE ON WAREHOUSE W TO ROLE PUBLIC"),
			verdict: verify.Yes,
		},
		"the server offers a role that would work": {
			scene: mcpScene(chatGPT, "ACCOUNTADMIN", holdsFinance, advertisesFinance), verdict: verify.Unknown,
			says: []string{"FINANCE would work"},
		},
		"Claude ignores the role that the server offers": {
			scene: mcpScene(claude, "ACCOUNTADMIN", holdsFinance, advertisesFinance), verdict: verify.No,
			sql: "ALTER USER U SET DEFAULT_ROLE = FINANCE;",
		},
		"role selection may be on": {
			request: verify.Request{Integration: "DEMO_APP", User: "ADMIN_USER"}, verdict: verify.No,
			sql: "ALTER USER ADMIN_USER SET DEFAULT_ROLE = DATA_ENGINEER;", says: []string{"note: If role selection"},
		},
		"role selection cannot change a role that was named": {
			request: verify.Request{Integration: "DEMO_APP", User: "ADMIN_USER", Role: "ACCOUNTADMIN"}, verdict: verify.No,
			says: []string{"![note role.choice]"},
		},
		"the application needs another kind of integration": {
			request: verify.Request{Integration: "DEMO_APP", App: preset.ByID("tableau-desktop")},
			verdict: verify.No, says: []string{"needs another kind of integration"},
		},
		"a desktop program under the account's network policy": {
			scene: []string{
				"ALTER ACCOUNT SET NETWORK_POLICY = OFFICE_ONLY",
				"CREATE SECURITY INTEGRATION TD TYPE = OAUTH OAUTH_CLIENT = TABLEAU_DESKTOP ENABLED = TRUE",
			},
			request: verify.Request{Integration: "TD"}, verdict: verify.Yes,
			says: []string{"connects from each user's computer", "!NETWORK_POLICY"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			server, a := Account(t, tc.scene...)
			request := cmp.Or(tc.request, verify.Request{Integration: "APP", User: model.Ident("U")})
			result, said := run(t, a, request)
			if result.Verdict() != tc.verdict || suggestedSQL(result) != tc.sql {
				t.Errorf("want the verdict %s and the SQL %q, got %s:\n%s", tc.verdict, tc.sql, result.Verdict(), said)
			}
			Contains(t, said, tc.says...)
			if !runFixes(t, server, result) {
				return
			}
			if result, said = run(t, a, request); result.Verdict() != verify.Yes {
				t.Errorf("after the fix:\n%s", said)
			}
		})
	}
}
