//go:build unix

package stories

import (
	"regexp"
	"strings"
	"testing"

	"snowauth/internal/practice/practicetest"
	. "snowauth/internal/testkit"
)

// byPassword answers from the user on, by password and MFA code.
func (t *terminal) byPassword(server *practicetest.Server) *terminal {
	t.Helper()
	t.see("your Snowflake user").press("demo_user", enter, enter, up, enter).see("Password for demo_user")
	return t.press(paste(string(server.Settings().Password)), enter, "123456", enter).see("Save this connection")
}

func typedAddress(server *practicetest.Server) string {
	return "http://" + server.Settings().Authority()
}

func TestASuggestedCommandReachesTheAccountThatWasTyped(t *testing.T) {
	s, _ := connected(t) // the default connection is to another account
	s.width = 120
	server := Server(t)
	term := s.run(portal...).see(review).press("r").see("Another account").press(up, enter, typedAddress(server), enter)
	term.press("demo_user", enter, enter, up, enter, "hunter2", enter, enter).see("390100", "How do you sign in?", "▸ Password")
	term.press(enter, paste(string(server.Settings().Password)), enter, enter).see("Save this connection").press("n")
	term.see("Run this statement?").press("y").see("Created PORTAL").press("q").exits(0)
	Contains(t, term.output(), "!hunter2", "!"+string(server.Settings().Password), "!level=")

	command := regexp.MustCompile(`snowauth show .*`).FindString(term.screen())
	Contains(t, s.shell(command).see("> "+typedAddress(server)).press(enter).byPassword(server).press("n").exits(0), "portal.example.com", "+/=")
}

func TestACommandWithNoConnectionAsksAndSavesIt(t *testing.T) {
	s, server := newStory(t), Server(t)
	term := s.run("apply", "--name", "td", "--client", "tableau-desktop", "--verbose").see("Which Snowflake account")
	term.press(typedAddress(server), enter).byPassword(server).press("y").see("Saved the connection as", "SHOW INTEGRATIONS", "Run this?")
	term.press("y", enter).exits(0)
	command := regexp.MustCompile(`snowauth verify TD --connection \S+`).FindString(term.screen())
	s.shell(command).see("Password for demo_user")
	Contains(t, s.read(".config/snowflake/connections.toml"), "username_password_mfa", "!"+string(server.Settings().Password), "!123456", "![default]")

	s.run("show").see("Which account?", "demo_user at").press(back).exits(130)
}

func TestWithoutSingleSignOnThereIsSnowflakesOwnPage(t *testing.T) {
	s, server := newStory(t), Server(t, "ALTER ACCOUNT SET SSO_LOGIN_PAGE = FALSE")
	load := s.browser()
	term := s.run(portal...).see(review).press("r", typedAddress(server), enter, "demo_user", enter, "analyst", enter, enter)
	term.see("390190", "How do you sign in?", "None of these works").press(up, enter).see(review, "No login is needed")
	term.press("r", enter, enter, enter).see("How do you sign in?", "!390190").press(down, enter).see("in your browser")
	load()
	term.see("Signed in to")
}

func TestSnowsightsSnippetFillsTheAnswersIn(t *testing.T) {
	const snippet = `[connections.my_example_connection]
account = "ORG-ACCT"
user = "JO@EXAMPLE.COM"
authenticator = "externalbrowser"
role = "SYSADMIN"
warehouse = "<none selected>"
database = "<none selected>"
schema = "<none selected>"
`
	// Nothing is dialled: each run stops at the last question.
	for _, keys := range []string{paste(snippet) + enter, strings.ReplaceAll(snippet, "\n", enter)} {
		term := newSetting(t).run("show").see("Config File").press(keys).see("> JO@EXAMPLE.COM")
		term.press(back).see("> org-acct").press(enter, enter).see("> SYSADMIN").press(ctrlC).exits(130)
	}
	s := newSetting(t)
	s.env = append(s.env, "ACCESSIBLE=1")
	s.run("show").see("Config File").press(snippet).see("default: JO@EXAMPLE.COM").press(ctrlC).exits(130)
}

func TestTheWizardOffersTheEnvironmentAndLogsAfterwards(t *testing.T) {
	s, server := newStory(t), Server(t)
	s.height = 60
	s.env = append(s.env, "SNOWFLAKE_ACCOUNT="+typedAddress(server), "SNOWFLAKE_USER=admin_user", "SNOWFLAKE_PASSWORD="+string(server.Settings().Password))
	term := s.run(with(portal, "--verbose")...).see(review).press("r").see("from environment variables").press(enter)
	term.see("Run this statement?").press("y").see("Created PORTAL", "q quit")
	Contains(t, term.output(), "!query id")
	term.press("q").exits(0)
	term.see("query id", "CREATE SECURITY INTEGRATION PORTAL")
}
