//go:build unix

package stories

import (
	"testing"

	. "snowauth/internal/testkit"
)

func TestTheCopiedRouteGoesToTheEnd(t *testing.T) {
	s := newStory(t)
	s.clipboard()
	term := s.run(portal...).see(review).press("c").see("Copied the statement", "Run the statement in Snowsight")
	Contains(t, s.read("clipboard"), "!USE ROLE")
	term.press("w").see("USE ROLE ACCOUNTADMIN").press("s", enter).see("Saved to portal_worksheet.sql")
	term.press("c").see("Copied the Snowsight script", "Run all", "verify --from portal_worksheet.sql").press("p")
	if printed := term.exits(0); printed != s.read("clipboard") || printed != s.read("portal_worksheet.sql") {
		t.Errorf("copied, saved and printed differ:\n%s", printed)
	}
	address := "https://org-acct.snowflakecomputing.com/oauth/authorize?client_id=x&response_type=code&redirect_uri=https://portal.example.com/cb/"
	Contains(t, s.run("verify", "--from", "portal_worksheet.sql", "--url", address).exits(1), "a trailing slash")
}

func TestClaudeEndsWithItsServer(t *testing.T) {
	s, _ := connected(t)
	s.clipboard()
	term := s.run("-c", "default").see(firstQuestion).press("claude", enter).see("be called?").skipTo("Which roles can").see("▸ Allowed roles")
	term.press(enter, "finance", enter, enter).see("▸ Continue").skipTo(review).press("r").see("Run this").press("y")
	term.see("Created CLAUDE_OAUTH", "AGENTS/mcp-servers/", "default role must be FINANCE", "!session:role")

	term.press("a").see("Which value").press(enter).see("Copied")
	Contains(t, s.read("clipboard"), "/api/v2/databases/ANALYTICS/schemas/AGENTS/mcp-servers/SALES_MCP", "!\n")
	term.press("a", up, enter).see(`Copied "Grants"`)
	Contains(t, s.read("clipboard"), "SALES_MCP TO ROLE FINANCE;\n")
	term.press("c").see("Copied the client secret").press("n", enter).see("Saved to claude_oauth_note.md")
	Contains(t, s.read("claude_oauth_note.md"), "SALES_MCP`", "every 90 days", "show CLAUDE_OAUTH --connection default --show-secret", "!"+s.read("clipboard"))
}
