//go:build unix

package stories

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/base64"
	"encoding/pem"
	"regexp"
	"strings"
	"syscall"
	"testing"

	. "snowauth/internal/testkit"
)

const firstQuestion, redirectQuestion, review = "Which application", "What is the application's redirect URI", "What next?"

var portal = []string{"--name", "portal", "--client", "custom", "--client-type", "confidential", "--redirect-uri", "https://portal.example.com/cb"}

func with(args []string, more ...string) []string { return append(args[:len(args):len(args)], more...) }

func TestTableauTakesAFewEnters(t *testing.T) {
	term := newStory(t).run().see(firstQuestion)
	term.press(down, enter).see("which do you have?").skipTo(review).see("!PKCE").press("p")
	if got := term.exits(0); got != "CREATE SECURITY INTEGRATION TABLEAU_CLOUD_OAUTH\n  TYPE = OAUTH\n  OAUTH_CLIENT = TABLEAU_SERVER\n  ENABLED = TRUE;\n" {
		t.Errorf("stdout is %q", got)
	}
	term.see("CREATE INTEGRATION privilege", "DESC SECURITY INTEGRATION TABLEAU_CLOUD_OAUTH;")
}

func TestMistakesShowAtOnceWithTheirFix(t *testing.T) {
	s := newStory(t)
	s.width, s.height = 120, 35
	term := s.run().see(firstQuestion)
	term.press(anotherApp, "sales portal").see("✗ sales portal is not a valid name", "ctrl+f use SALES_PORTAL")
	term.press(enter, back, enter).see("> sales portal", "✗")
	term.press(ctrlF).see("store it as SALES_PORTAL", "▸ CREATE SECURITY INTEGRATION SALES_PORTAL")
	term.skipTo(redirectQuestion).press(paste("http://portal.example.com/cb?tenant=7\n")).see("has a query", "▸ OAUTH_REDIRECT_URI = …")
	term.press(ctrlF, enter).see("Allow a redirect URI that is not https?", "▸ No, change")
	term.press(enter).see(redirectQuestion).press(paste("https://portal.example.com/cb")).skipTo("How often")
	term.press("365d", enter).see("outside Snowflake's range", "override").press(ctrlF).skipTo(review).press("p")
	Contains(t, term.exits(0), "'https://portal.example.com/cb'", "= 31536000", "!NON_TLS")
}

func TestKeysTypedAheadLandInOrder(t *testing.T) {
	term := newStory(t).run(portal...).see(review)
	term.press("e", down, enter, ctrlU, "a", enter, "e", down, down, enter, "n", enter, "e", down, down, down, enter, ctrlU, "myapp://cb", enter, "y", enter,
		back, down, enter, "雪 it's", enter, enter, "p")
	Contains(t, term.exits(0), "INTEGRATION A\n", "'PUBLIC'", "'myapp://cb'", "NON_TLS_REDIRECT_URI = TRUE", "'雪 it''s'")
}

func TestChangingAnEarlierAnswer(t *testing.T) {
	term := newStory(t).run().see(firstQuestion)
	term.press(anotherApp).see("be called?").skipTo(redirectQuestion).press("https://a.example/cb").skipTo("Require PKCE?").press("y")
	term.skipTo("How often").press("1d").skipTo(review).see("PKCE = TRUE")
	term.press("e", enter, "tableau desktop", enter).see("TABLEAU_DESKTOP", "= 86400", review, "!PKCE", "!a.example")
	term.press("e", enter, anotherApp).see("'https://a.example/cb'", "PKCE = TRUE", "= 86400", review)
}

func TestARedirectURIStaysWithItsApplication(t *testing.T) {
	term := newStory(t).run("--app", "dbt", "--app-host", "ab1.us1.dbt.com", "--name", "d").see(review)
	term.press("e", enter, "hex", enter).see("app.hex.tech", "!dbt.com")
	term.press("e", enter, "dbt", enter).see("'https://ab1.us1.dbt.com/complete/snowflake'", review)
}

func TestAnErrorNeverStopsGoingBack(t *testing.T) {
	term := newStory(t).run(portal...).see(review)
	term.press("e").see("What do you want").choose("Name").press(" two", enter).see("✗ PORTAL two").press(back).see("INTEGRATION PORTAL TYPE", review)
}

func TestAPresetAsksOnlyForTheHost(t *testing.T) {
	term := newStory(t).run().see(firstQuestion)
	term.press("sigma", enter).see("uses External OAuth").press(ctrlU, "dbt", enter).see("be called?").skipTo("host of your dbt")
	term.press(paste("https://ab1.us1.dbt.com/deploy/1"), enter).see("> https://ab1.us1.dbt.com/complete/snowflake", "enter that URL here")
	term.skipTo(review).press("t").see("snowflake_oauth_integration_for_custom_clients").press("p")
	Contains(t, term.exits(0), `"DBT_OAUTH"`, "= 7776000", "!pkce")
}

func TestPastingKeys(t *testing.T) {
	const lastQuestion = "▸ No, go to Review"
	key, err := rsa.GenerateKey(rand.Reader, 2048)
	NoError(t, err)
	public, err := x509.MarshalPKIXPublicKey(&key.PublicKey)
	NoError(t, err)
	publicPEM := string(pem.EncodeToMemory(&pem.Block{Type: "PUBLIC KEY", Bytes: public}))
	privatePEM := string(pem.EncodeToMemory(&pem.Block{Type: "RSA PRIVATE KEY", Bytes: x509.MarshalPKCS1PrivateKey(key)}))

	term := newStory(t).run(portal...).see(review)
	term.press(back).see(lastQuestion).choose("Public key").see("application's public key")
	term.press(paste(privatePEM)).see("That is a private key").press(paste(publicPEM)).see("RSA key SHA256:")
	// Without bracketed paste, each line end arrives as an Enter.
	term.press(enter).see(lastQuestion).choose("Second public key").see("second public key").press(strings.ReplaceAll(publicPEM, "\n", enter), enter, "p")
	if got := term.exits(0); strings.Count(got, "'"+base64.StdEncoding.EncodeToString(public)+"'") != 2 {
		t.Errorf("want the key twice in:\n%s", got)
	}
	comment := newSetting(t).run(portal...).see(review).press(back).see(lastQuestion).choose("Comment").press(paste(privatePEM)).see("does not belong here")
	comment.press(paste(privatePEM), ctrlC).exits(130)
	lines := strings.Split(privatePEM, "\n")
	Contains(t, term.output()+comment.output(), "!"+lines[len(lines)-4][40:], "!END RSA")
}

func TestCancellingPrintsTheCommandThatResumes(t *testing.T) {
	s := newStory(t)
	s.width = 300
	term := s.run().see(firstQuestion)
	term.press("hex", enter, `"it's $x"`).see("be called?").skipTo("host of your Hex").press("hex.example.com").skipTo("Which roles can").press(down, enter, "a, b").see("> a, b").press(ctrlC).exits(130)
	command := regexp.MustCompile(`snowauth --.*`).FindString(term.screen())
	Contains(t, s.shell(command).see("Which roles can").skipTo(review).press("p").exits(0), `"it's $x"`, "hex.example.com/snowflake-oauth-success", "('A', 'B')", "PKCE = TRUE")
}

func TestAFileOnStdinOpensAtItsPlaceholder(t *testing.T) {
	s := newStory(t)
	s.write("vendor.sql", "create security integration a type=oauth oauth_client=tableau_desktop;\n"+
		"create security integration b type=oauth oauth_client=looker oauth_redirect_uri=‘https://<host>/r’ comment='two\\nlines';")
	term := s.shell("snowauth --from - < vendor.sql").see("Which of these statements").press(down, enter).see("placeholder <host>")
	term.press(paste("https://bi.example.com/r")).skipTo(review).see("Repaired. Curly quotes").press("p")
	Contains(t, term.exits(0), "INTEGRATION B\n", "'https://bi.example.com/r'", `'two\nlines'`)
}

func TestCopy(t *testing.T) {
	s := newStory(t)
	s.clipboard()
	term := s.run(portal...).see(review).press("c").see("Copied the statement").press("p")
	statement := term.exits(0)
	if got := s.read("clipboard"); got != statement || term.osc52 != "" {
		t.Errorf("the clipboard holds %q", got)
	}

	s.env = append(s.env, "SSH_TTY=elsewhere")
	term = s.run(portal...).see(review).press("c").see("Sent the statement", "!Copied").press("q")
	if term.exits(0); term.osc52 != statement {
		t.Errorf("the terminal was sent %q", term.osc52)
	}
}

func TestSaveNeverOverwritesUnasked(t *testing.T) {
	s := newStory(t)
	s.write("portal.sql", "precious")
	term := s.run(portal...).see(review)
	term.press("s", "nowhere/x.sql", enter).see("Could not save nowhere/x.sql", review)
	term.press("s").see("> nowhere/x.sql").press(ctrlU, enter).see("portal.sql exists", "▸ No").press(enter, "other.sql", enter).see("Saved to other.sql")
	Contains(t, s.read("portal.sql"), "precious")
	term.press("s", enter, "y", enter).see("Saved to portal.sql").press("q").exits(0)
	if again := s.run("--from", "portal.sql").see(review).press("p").exits(0); again != s.read("other.sql") {
		t.Errorf("the saved file opens as %q", again)
	}
}

func TestResizingAndSignals(t *testing.T) {
	s := newStory(t)
	s.env = append(s.env, "NO_COLOR=1")
	term := s.run().see(firstQuestion, "▸ Tableau Desktop").press(enter, "kept").see("> kept")
	term.resize(30, 5)
	term.see("too small")
	term.resize(120, 35)
	term.see("> kept", "CREATE SECURITY INTEGRATION KEPT")
	NoError(t, term.cmd.Process.Signal(syscall.SIGTERM))
	term.exits(130)
	term.see("--name KEPT")
	if colour := regexp.MustCompile(`\x1b\[(\d+;)*(3[0-8]|9[0-7])(;\d+)*m`).FindString(term.output()); colour != "" {
		t.Errorf("NO_COLOR, and yet %q", colour)
	}
}

func TestLineModeOnATerminal(t *testing.T) {
	for _, variable := range []string{"ACCESSIBLE=1", "TERM=dumb"} {
		s := newSetting(t)
		s.env = append(s.env, variable)
		term := s.run().see("Answer (default: Tableau Desktop):").press(enter).see("be called?")
		Contains(t, term.output(), "!\x1b")
		term.press(ctrlC).exits(130)
	}
}

func TestAPastedPageIsWhatFromWouldRead(t *testing.T) {
	const page = "Connect Claude\r\rRun this, as it's needed:\r```sql\rcreate security integration c type = oauth oauth_client = custom\r" +
		"oauth_client_type = 'CONFIDENTIAL' oauth_redirect_uri = 'https://claude.ai/api/mcp/auth_callback' allowed_roles_list = ('<role>');\r" +
		"alter security integration c set comment = 'later';\r```\r"
	term := newStory(t).run().see(firstQuestion, "paste it here")
	term.press(paste("Just prose,\ron two lines.")).see("has no CREATE", firstQuestion)
	term.press(paste("hex")).see("> hex").press(paste(page)).see("<role> is a placeholder")
	term.press(ctrlU, "analyst", enter).see("▸ Continue with these roles").press(enter).see("ALTER on line 7", "a add the ALTER", "!COMMENT =")
	term.press("a").see("COMMENT = 'later'", "!a add the ALTER").press("w", "p")
	Contains(t, term.exits(0), "('ANALYST')", "/mcp-servers/", "!PKCE")
}

func TestTheLineModeTakesAnUnknownApplicationFromAPerson(t *testing.T) {
	newStory(t).run("--accessible").see(firstQuestion).press("flask", enter).see("Another application.", "default: FLASK_OAUTH")
}
