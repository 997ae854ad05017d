//go:build unix

package stories

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"snowauth/internal/practice/practicetest"
	. "snowauth/internal/testkit"
)

// connected is a story with saved connections to a practice account.
func connected(t *testing.T, scene ...string) (*story, *practicetest.Server) {
	s, server := newStory(t), Server(t, scene...)
	SaveConnections(t, s.home, server)
	return s, server
}

func sent(server *practicetest.Server) string { return strings.Join(server.Statements(), "\n") }

func TestFromTheFirstKeyToAProvenSignIn(t *testing.T) {
	s := newStory(t)
	s.clipboard()
	term := s.run("--demo").see(firstQuestion, "practice account")
	term.press(anotherApp, "portal").see("be called?").skipTo(redirectQuestion).press(paste("https://portal.example.com/cb")).skipTo("Which roles can")
	term.press(down, enter, "fin").see("▸ [ ] FINANCE").press(tab, enter).see("Continue with these roles").skipTo(review).see("('FINANCE')")
	term.press("r").see("Run this statement?", "user DEMO_USER with role ACCOUNTADMIN", "practice account").press("y")
	term.see("Created PORTAL", "Client secret ********", "/oauth/authorize", "/oauth/token-request", "Scope refresh_token")
	term.press("c").see("Copied the client secret")
	secret := s.read("clipboard")
	Contains(t, term.output(), "!"+secret[:10])
	term.press("s").see(secret).press("v").see("Yes: DEMO_USER").press("t").see("Sign in at this URL").press(enter)
	term.see("signed in as user DEMO_USER with role ANALYST", "refresh token gave").press("q").exits(0)
	term.see("Created PORTAL", "!"+secret)
	if litter, _ := os.ReadDir(filepath.Join(s.home, "tmp")); len(litter) > 0 {
		t.Errorf("left behind: %v", litter)
	}
}

// clipboard installs one that writes to the file clipboard.
func (s *story) clipboard() { s.tool(`/bin/cat > "$HOME/clipboard"`, "xclip", "pbcopy") }

// browser installs a browser, and returns how to have it load the page that it is next asked to open.
func (s *story) browser() (load func()) {
	s.tool(`echo noise; printf %s "$1" > "$HOME/opening"; /bin/mv "$HOME/opening" "$HOME/opened"`, "xdg-open", "open")
	return func() {
		request, err := http.NewRequestWithContext(s.Context(), http.MethodGet, s.opened(), nil)
		NoError(s, err)
		response, err := http.DefaultClient.Do(request)
		NoError(s, err)
		NoError(s, response.Body.Close())
	}
}

// opened waits for the browser to be given an address, and returns it.
func (s *story) opened() string {
	s.Helper()
	path := filepath.Join(s.home, "opened")
	s.latest.until("the browser open", func() bool {
		_, err := os.Stat(path)
		return err == nil
	})
	address := s.read("opened")
	NoError(s, os.Remove(path))
	return address
}

// loopbackApp has DEMO_CLI return to a port that is free.
func loopbackApp(t *testing.T) (s *story, callback string) {
	callback = fmt.Sprintf("http://127.0.0.1:%d/cb", ClosedPort(t))
	s, _ = connected(t, "ALTER SECURITY INTEGRATION DEMO_CLI SET OAUTH_REDIRECT_URI = '"+callback+"'")
	return s, callback
}

func TestSingleSignOn(t *testing.T) {
	s, server := newStory(t), Server(t)
	load := s.browser()
	term := s.run(portal...).see(review).press("r", "http://"+server.Settings().Authority(), enter, "demo_user", enter, enter, enter)
	term.see("Finish signing in in your browser")
	load()
	term.see("Save this connection").press("n").see("Run this statement?").press("n", "q")
	Contains(t, term.exits(0)+term.output(), "!noise")
}

func TestConnectingByAuthorizationCode(t *testing.T) {
	s, callback := loopbackApp(t)
	load := s.browser()
	var shown struct {
		ID string `json:"client_id"`
	}
	NoError(t, json.Unmarshal([]byte(s.run("show", "demo_cli", "--format", "json").exits(0)), &shown))
	s.env = append(s.env, "SNOWFLAKE_AUTHENTICATOR=OAUTH_AUTHORIZATION_CODE", "SNOWFLAKE_OAUTH_CLIENT_ID="+shown.ID, "SNOWFLAKE_OAUTH_REDIRECT_URI="+callback)
	term := s.run("show", "-c", "bare", "--role", "REPORTER").see("OAuth client secret").press("unused", enter).see("in your browser")
	load()
	term.exits(0)
	term.see("Role REPORTER sees no OAuth integration")
}

func TestATrialSignInThroughTheBrowser(t *testing.T) {
	s, callback := loopbackApp(t)
	load := s.browser()
	term := s.run("verify", "demo_cli", "--sign-in").see("listening on "+callback, "3 minutes")
	load()
	Contains(t, term.exits(0), "signed in as user DEMO_USER with role ANALYST", "Yes: DEMO_USER")

	term = s.run("verify", "demo_app", "--sign-in").see("Paste that page's whole URL")
	s.opened() // not loaded: it would leave for the application's site
	term.press(ctrlC).exits(130)
}

func TestSavedConnectionsAreOfferedAndUsedOnce(t *testing.T) {
	s, server := connected(t)
	term := s.run(portal...).see(review).press("r").see("▸ default", "bare", "Another account")
	term.press(down, enter).see("Password for DEMO_USER").press(string(server.Settings().Password), enter)
	term.see("Run this statement?").press("n").see(review).press("r").see("Run this statement?").press("y").see("Created PORTAL")
	if n := len(server.Logins()); n != 1 {
		t.Errorf("%d logins", n)
	}
}

func TestAnExistingNameIsAlteredUnlessItsNameIsTyped(t *testing.T) {
	s, server := connected(t)
	args := with(portal, "--name", "demo_app", "--or-replace", "--connection", "default")
	term := s.run(args...).see("Copy only the statement").press("r").see("Now https://app.example.com/oauth/callback New https://portal.example.com/cb", "Changing is recommended").press("y").see("Altered DEMO_APP")
	Contains(t, sent(server), "ALTER SECURITY INTEGRATION DEMO_APP SET", "!CREATE")
	term.press("q").exits(0)

	term = s.run(args...).see("Copy only the statement").press("r").see("with these same settings").press("x").see("Type DEMO_APP", "new client ID")
	term.press("yes", enter).see("not the integration's name").press(ctrlU, "demo_app", enter).see("Replaced DEMO_APP")
}

func TestAPartnerThatHasItsIntegrationCanBeEditedInstead(t *testing.T) {
	s, server := connected(t, "CREATE SECURITY INTEGRATION OLD_TD TYPE = OAUTH OAUTH_CLIENT = TABLEAU_DESKTOP COMMENT = 'kept\\x1b[2J'")
	term := s.run("--name", "td", "--client", "tableau-desktop", "--blocked-roles", "finance", "-c", "default").see(review)
	term.press("r").see("already has OLD_TD").press("y").see("390950", review)
	term.press("r").see("e edit OLD_TD").press("e").see("ALTER SECURITY INTEGRATION OLD_TD SET")
	term.press(back).see(`kept\x1b[2J`).press(enter, "r").see("Make this change").press("y").see("Altered OLD_TD")
	Contains(t, sent(server), "SET\n  BLOCKED_ROLES_LIST = ('FINANCE');")
}

func TestTenThousandRoles(t *testing.T) {
	s, server := connected(t)
	for i := range 10_000 {
		NoError(t, server.Exec(fmt.Sprintf("CREATE ROLE TEAM_%04d", i)))
	}
	term := s.run("edit", "demo_cli").see("settings of DEMO_CLI").choose("Roles").see("Which roles can").choose("Blocked roles").press("m_999").see("▸ [ ] TEAM_9990")
	term.press(down, enter, "typed_by_me", enter, enter, enter).see(review, "TYPED_BY_ME does not exist").press("p")
	if got := term.exits(0); got != "ALTER SECURITY INTEGRATION DEMO_CLI SET\n  BLOCKED_ROLES_LIST = ('TEAM_9991', 'TYPED_BY_ME');\n" {
		t.Errorf("stdout is %q", got)
	}
}

func TestFaultsReturnToReview(t *testing.T) {
	for name, tc := range map[string]struct {
		fault practicetest.Fault
		see   []string
		exit  int
	}{
		"no privilege":     {fault: practicetest.Fault{Kind: practicetest.Refuse, Code: "003001"}, see: []string{"003001", "CREATE INTEGRATION"}},
		"name taken":       {fault: practicetest.Fault{Kind: practicetest.Refuse, Code: "002002"}, see: []string{"002002", "another name"}},
		"needs TLS":        {fault: practicetest.Fault{Kind: practicetest.Refuse, Code: "390316"}, see: []string{"390316", "to TRUE"}},
		"unavailable":      {fault: practicetest.Fault{Kind: practicetest.Unavailable}, see: []string{"503", "had not taken"}, exit: 1},
		"expired":          {fault: practicetest.Fault{Kind: practicetest.Expire}, see: []string{"token has expired"}, exit: 1},
		"every reply lost": {fault: practicetest.Fault{Kind: practicetest.LoseReply, Spreads: true}, see: []string{"The outcome is"}, exit: 1},
	} {
		t.Run(name, func(t *testing.T) {
			s, server := connected(t)
			tc.fault.Prefix = "CREATE"
			server.Inject(tc.fault)
			term := s.run(with(portal, "-c", "default")...).see(review).press("r").see("Run this statement?").press("y")
			term.see(append(tc.see, "'https://portal.example.com/cb'", "Run it now")...).press("q").exits(tc.exit)
			term.see(tc.see[0])
		})
	}
}

func TestCtrlCEndsASlowStatement(t *testing.T) {
	s, server := connected(t)
	var reached atomic.Bool
	server.Inject(practicetest.Fault{Kind: practicetest.Stall, Prefix: "CREATE", Times: 1, Reached: func() { reached.Store(true) }})
	server.Inject(practicetest.Fault{Kind: practicetest.Refuse, Prefix: "SELECT SYSTEM$", Code: "003001"})
	term := s.run(with(portal, "-c", "default")...).see(review).press("r").see("Run this statement?").press("y").see("Running the statement")
	term.until("the statement arrive", reached.Load)
	term.press(ctrlC).see("Cancelled.", "not taken effect", "portal.example.com")
	// A secret that cannot be read does not undo the success.
	term.press("r").see("Run this statement?").press("y").see("Created PORTAL", "Could not read the client secret", "Client ID").press("q").exits(0)
}

func TestNothingWaitsOnTheNetworkBeforeTheFirstFrame(t *testing.T) {
	s, server := connected(t)
	server.Inject(practicetest.Fault{Kind: practicetest.Stall})
	s.run("-c", "default").see(firstQuestion, "connecting…").press(ctrlC).exits(130)
}

func TestApplyAsksOnTheTerminal(t *testing.T) {
	s, server := connected(t)
	s.write("a.sql", "create security integration a type=oauth oauth_client=tableau_server")
	password := string(server.Settings().Password)
	term := s.shell("snowauth apply -c bare --from - < a.sql").see("Password for DEMO_USER:").press(password, enter)
	term.see("role ACCOUNTADMIN", "OAUTH_CLIENT = TABLEAU_SERVER", "Run this?").press(enter).exits(130)
	Contains(t, term.output()+sent(server), "Nothing was changed", "!"+password)
	s.run("show", "-c", "bare").see("Password for").press(ctrlC).exits(130)

	created := s.run("apply", "--from", "a.sql").see("Run this?").press("y", enter).exits(0)
	if !strings.HasPrefix(created, "Created A.") || strings.Count(sent(server), "CREATE") != 1 {
		t.Errorf("stdout is %q, after sending:\n%s", created, sent(server))
	}
}

func TestATakenNameIsSaidAtTheNameStep(t *testing.T) {
	s, _ := connected(t)
	s.run("-c", "default").see(firstQuestion).press(anotherApp, "demo_app").see("DEMO_APP already exists", "change the existing").press("2").see("DEMO_APP2", "!is taken")
}
