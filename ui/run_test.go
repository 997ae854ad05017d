package ui

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/base64"
	"os"
	"strings"
	"testing"

	"snowauth/internal/handover"
	"snowauth/internal/practice/practicetest"
	"snowauth/internal/testkit"
	"snowauth/model"
)

const createPortal = `CREATE SECURITY INTEGRATION PORTAL TYPE = OAUTH OAUTH_CLIENT = CUSTOM OAUTH_CLIENT_TYPE = 'CONFIDENTIAL'
	OAUTH_REDIRECT_URI = 'https://portal.example.com/cb' ENABLED = TRUE OAUTH_ENFORCE_PKCE = TRUE`

func TestLeavingWithoutRunning(t *testing.T) {
	play(t, given(portal)).answer("p").leaves("stdout: CREATE SECURITY", "Run the statement in Snowsight as ACCOUNTADMIN", "!last attempt", "error: <nil>")
	play(t, given(portal)).answer("c").sees("Copied the statement: CREATE").answer("q").leaves("CREATE SECURITY", "stdout: \n")
	play(t, given(portal)).answer("t", "c").sees("Copied the resource").answer(back, "t", "p").leaves("stdout: resource", "!Snowsight")
	play(t, Config{}).leaves("!snowauth", "context canceled")
}

func TestSaveNeverOverwritesUnasked(t *testing.T) {
	t.Chdir(t.TempDir())
	holds := func(want string) {
		t.Helper()
		content, err := os.ReadFile("portal.sql")
		testkit.NoError(t, err)
		testkit.Contains(t, string(content), want)
	}
	testkit.NoError(t, os.WriteFile("portal.sql", []byte("mine"), 0o600))
	s := play(t, given(portal)).answer("s", enter).sees("portal.sql exists").answer(enter).sees("which file?").answer(enter, back)
	holds("mine")
	s.answer("absent/a.sql").sees("Could not save absent/a.sql").answer("s").sees(`answer="absent/a.sql"`)
	s.answer(".").sees("not a regular file").answer("s", "", "true").sees("Saved to portal.sql.")
	holds("CREATE")
	s.answer("s", "new.sql", "q").leaves("Saved to portal.sql.", "snowauth --from new.sql")
}

func TestTheHandOverStaysInTheScrollback(t *testing.T) {
	s := play(t, on(testkit.Server(t), given(portal))).answer("r")
	s.sees("Run this statement?", "CREATE SECURITY", `fallback="n"`, "[o use another", "![x ", "![e ", "!Changing is recommended").answer("n").sees("*Review", "!error:")
	s.answer("r", "y").sees("Created PORTAL.", "********", "[s reveal secret]", "[i copy client ID]", "!warning:")
	s.answer("s").sees("!********", "[s hide secret]").answer("i").sees("Copied the client ID")
	s.answer("q").leaves("Created PORTAL.", "Client ID", "(not shown)", "Token endpoint", "snowauth verify PORTAL --connection work", "error: <nil>")
}

func TestAHandOverWithPartsMissing(t *testing.T) {
	refusing := func(prefix string) *script {
		server := testkit.Server(t)
		s := play(t, on(server, given(portal))).answer("r")
		server.Inject(practicetest.Fault{Kind: practicetest.Refuse, Prefix: prefix, Code: "003001", Message: "Insufficient privileges"})
		return s.answer("y")
	}
	refusing("SELECT SYSTEM$").sees("Created", "warning:", "(could not be read)", "![s ", "[v Check a sign-in]")
	refusing("DESC").sees("could not be read back", "Client secret", "![v ").leaves("Created", "!Token endpoint")
	play(t, on(testkit.Server(t), app("tableau-desktop", typed{model.Name: "t"}))).answer("r", "y").sees("needs no client ID", "![i ", "![s ").answer("v").sees("![t ")
}

func TestANameThatIsTaken(t *testing.T) {
	server := testkit.Server(t, createPortal)
	run := func(extra typed) *script { return play(t, on(server, given(portal, extra))).answer("r") }
	run(nil).sees("PORTAL already matches")
	run(typed{model.OrReplace: "true"}).sees("already exists, with these same settings", "[y yes, keep it][x replace it]", "!Changing is recommended")
	run(typed{model.IfNotExists: "true", model.Comment: "c"}).sees("leaves it alone")
	run(typed{model.ClientType: "public"}).sees("ALTER cannot make these changes", "error:", "![y ", "[x replace it]")

	s := run(typed{model.Comment: "c"}).sees("Change the settings that differ?", "Changing is recommended", "ALTER SECURITY", "Unchanged", "[y yes, alter it]")
	s.answer("x").sees("CREATE OR REPLACE").tries("", "not the integration's name").tries("portals", "error:")
	s.answer(back).sees("Change the settings that differ?").answer("x", "portal").sees("Replaced PORTAL.")
	run(typed{model.Comment: "d"}).answer("y").sees("Altered PORTAL.")
}

func TestANameThatProvesTakenHasNothingToHandOver(t *testing.T) {
	server := testkit.Server(t, "GRANT CREATE INTEGRATION ON ACCOUNT TO ROLE ANALYST")
	config := on(server, given(portal, typed{model.Name: "corp_sso", model.IfNotExists: "true"}))
	config.Connection.Role = "ANALYST"
	play(t, config).answer("r", "y").sees("*Review", "leaves it alone", "![v ")
}

func TestAPartnersSecondIntegration(t *testing.T) {
	server := testkit.Server(t, "CREATE SECURITY INTEGRATION TD TYPE = OAUTH OAUTH_CLIENT = TABLEAU_DESKTOP ENABLED = TRUE")
	s := play(t, on(server, app("tableau-desktop", typed{model.Name: "t", model.Comment: "c"})))
	s.answer("r").sees("[e edit TD]").answer("e").sees("Now editing TD", "ALTER SECURITY INTEGRATION TD SET", "COMMENT = 'c'")
}

func TestEditing(t *testing.T) {
	server := testkit.Server(t, createPortal)
	s := play(t, on(server, editing("PORTAL"))).answer(back).sees("not changed any setting of PORTAL", "![r ", `fallback="e"`, "!App ")
	s.change("roles", enter).change("enforce-pkce", enter).sees("not changed any setting").leaves("snowauth edit PORTAL --connection work\n")

	s = play(t, on(server, editing("PORTAL"))).change("enforce-pkce", "false").sees("SET\n  OAUTH_ENFORCE_PKCE = FALSE;", "Setting", "![t ")
	s.answer("s").sees(`fallback="alter_portal.sql"`).answer(back, "r").sees("Make this change to PORTAL?", "![x ", "!Changing is recommended")
	s.answer("n", "q").leaves("the role that owns", "!last attempt")

	play(t, on(server, editing("PORTAL", typed{model.ClientType: "public"}))).sees("ALTER cannot make this change").answer("f").sees("not changed any setting")
	play(t, on(server, editing("ABSENT"))).leaves("does not exist", "!snowauth")

	s = play(t, on(server, editing("PORTAL", typed{model.Comment: "c"})))
	testkit.NoError(t, server.Exec("DROP SECURITY INTEGRATION PORTAL"))
	s.answer("r").sees("PORTAL is no longer there")
}

func TestEditingWhatCannotBeRead(t *testing.T) {
	server := testkit.Server(t, createPortal)
	server.Inject(practicetest.Fault{Kind: practicetest.OddRows, Prefix: "DESC", Drop: []string{"OAUTH_ENFORCE_PKCE", "NETWORK_POLICY"}})
	s := play(t, on(server, editing("PORTAL"))).answer(back).edit("enforce-pkce").sees("Leave it as it is", `answer=""`).answer(enter).sees("not changed any setting")
	s.edit("network-policy").sees("does not report the current").answer(enter, "comment").sees("!does not report the current").skipTo(review).sees("not changed any setting")
}

func TestAFailedRunReturnsToReview(t *testing.T) {
	server := testkit.Server(t)
	server.Inject(practicetest.Fault{Kind: practicetest.Refuse, Prefix: "CREATE", Code: "003001", Message: "Insufficient privileges"})
	failed := func() *script {
		return play(t, on(server, given(portal))).answer("r", "y").sees("*Review", "Nothing was changed")
	}
	failed().answer("q").leaves("for PORTAL did not finish", "error: <nil>")
	failed().leaves("Nothing was changed", "To resume")

	s := play(t, on(server, given(portal)))
	s.interrupt = "Looking at the account"
	s.answer("r").sees("note: Cancelled. Nothing was changed.")
}

func TestVerifyAndARealSignIn(t *testing.T) {
	config := asDemo(on(testkit.Server(t), given(portal)))
	s := play(t, config).answer("r").sees("![o ").answer("y", "v").sees("DEMO_USER can sign in", "[t try a sign-in")
	s.answer("u", back).sees("DEMO_USER can").answer("u", "former_user", enter).sees("No: FORMER_USER", "![t ")
	s.answer("u", "", "analyst").sees("[t try a sign-in as ANALYST]").answer("t").tries("nonsense", "error:")
	s.prompt().Copy = true
	s.advance()
	s.sees("Copied the sign-in URL: http").answer("").sees("A real sign-in", "signed in as user DEMO_USER")
	s.answer(back).sees("Created PORTAL.").leaves("signed in as user DEMO_USER", "no real account was changed")
}

func TestCopyingAndSavingAfterARun(t *testing.T) {
	s := play(t, on(testkit.Server(t), given(portal))).answer("s").sees("*Review", "Save the statement as").answer(back, "r", "y", "a")
	if p := s.prompt(); p.EnterLabel != "copy" || p.Options[0].Detail != "" {
		t.Errorf("Enter does %q, and the value is repeated as %q", p.EnterLabel, p.Options[0].Detail)
	}
	s.answer(back, "n").sees("Save the note as", "!Review")
	if does := s.prompt().EnterLabel; does != "save" {
		t.Errorf("Enter does %q", does)
	}
}

// verifying is on the checklist of an integration just made in the practice account.
func verifying(t *testing.T) *script {
	config := asDemo(on(testkit.Server(t), given(portal)))
	return play(t, config).answer("r", "y").answer("v")
}

func TestWhatWasDoneIsNotStillToDo(t *testing.T) {
	s := verifying(t).sees("!No user has given").answer("a").sees("No user has given").answer("a").sees("!passed:").answer("t", enter)
	s.sees("A real sign-in").answer("a").sees("1 user has given", "!No user has given").answer(back).sees("Created")
}

func TestAFailedCheckStaysInTheScrollback(t *testing.T) {
	const grant = "GRANT ROLE FINANCE TO USER DEMO_USER;"
	verifying(t).answer("u", "", "finance").sees(grant).answer("q").leaves("No: DEMO_USER", "is not granted", grant, "!passed:")
	verifying(t).answer("u", "", "finance", "u", "", "analyst", "q").leaves("!No: ", "!"+grant)
}

func TestThePracticeAccountNamesPeopleToCheck(t *testing.T) {
	s := verifying(t)
	for _, user := range []string{"REPORT_USER", "ADMIN_USER", "FORMER_USER"} {
		s.answer("u").sees(user).answer(user, "", "a").sees("The user "+user, "!No user has the name")
	}
	play(t, on(testkit.Server(t), given(portal))).answer("r", "y", "v", "u").sees("!practice account")
}

func TestAnEditDropsAnAnswerThatNoLongerApplies(t *testing.T) {
	s := play(t, on(testkit.Server(t), editing("DEMO_APP"))).change("refresh-token-validity", "30d").sees("2592000")
	s.change("issue-refresh-tokens", "false").sees("OAUTH_ISSUE_REFRESH_TOKENS = FALSE", "!2592000")
}

func TestAStalePlanReturnsToReviewWithEveryAnswer(t *testing.T) {
	server := testkit.Server(t, createPortal)
	s := play(t, on(server, editing("PORTAL", typed{model.BlockedRoles: "analyst"}))).answer("r")
	testkit.NoError(t, server.Exec("ALTER SECURITY INTEGRATION PORTAL SET BLOCKED_ROLES_LIST = ('FINANCE')"))
	s.answer("y").at(review).sees("someone else changed PORTAL", "('ANALYST')", "This unblocks FINANCE")
	testkit.Contains(t, strings.Join(server.Statements(), "\n"), "!ALTER SECURITY")
}

func TestAPresetsDefaultURIsLeaveTheLiveOnesAlone(t *testing.T) {
	s := play(t, on(testkit.Server(t), app("cursor", typed{model.Name: "demo_app"}))).skipTo(review).sees("cursor.com")
	s.answer("r").sees("!removes the redirect URI", "!cursor.com")
}

func TestAnEditSaysOnlyWhatTheApplicationMustChange(t *testing.T) {
	run := func(change typed) *script {
		return play(t, on(testkit.Server(t), editing("DEMO_APP", change))).answer("r", "y")
	}
	run(typed{model.Comment: "c"}).sees("stay as they are", "!Enter these values").leaves("stay as they are", "!Token endpoint")
	run(typed{model.AllowedRoles: "analyst"}).sees("the field Scope must now be", "!stay as they are")
}

func TestCuttingOffOneUserRunsNothing(t *testing.T) {
	server := testkit.Server(t)
	const revoke = "ALTER USER FORMER_USER REMOVE DELEGATED AUTHORIZATIONS FROM SECURITY INTEGRATION DEMO_APP;"
	s := play(t, on(server, editing("DEMO_APP"))).answer(cutOffStep).sees("DEMO_USER (ANALYST, REPORTER)")
	s.answer("FORMER_USER").sees(revoke, "SET DISABLED = TRUE").answer(back, back).at(stepList).leaves(revoke)
	testkit.Contains(t, strings.Join(server.Statements(), "\n"), "!ALTER USER")
}

func TestNobodyIsToldToDisableThemselves(t *testing.T) {
	s := play(t, on(testkit.Server(t), editing("DEMO_APP"))).answer(cutOffStep)
	testkit.Contains(t, s.prompt().Options[0].Detail, "This is you")
	s.answer(enter).sees("ALTER USER DEMO_USER REMOVE DELEGATED", "your own user", "!SET DISABLED").leaves("!SET DISABLED")
}

func TestTheWizardSaysWhomAChangeShutsOutAndHowToUndoIt(t *testing.T) {
	s := play(t, on(testkit.Server(t), editing("DEMO_APP", typed{model.BlockedRoles: "reporter"}))).answer("r").sees("REPORT_USER (REPORTER)")
	const undo = "snowauth apply --name DEMO_APP --blocked-roles SYSADMIN --connection work"
	s.answer("y").sees(undo).leaves(undo)
}

func TestAnMCPClientsRoleCanBeMade(t *testing.T) {
	s := play(t, app("claude", typed{model.Name: "c"})).edit("roles").answer(newRoleOption).sees("CREATE ROLE", "SET DEFAULT_ROLE")
	s.answer(back).at("roles")
}

func TestAKeyPairTakesThePlaceOfTheSecret(t *testing.T) {
	key, err := rsa.GenerateKey(rand.Reader, 2048)
	testkit.NoError(t, err)
	der, err := x509.MarshalPKIXPublicKey(&key.PublicKey)
	testkit.NoError(t, err)
	s := play(t, on(testkit.Server(t), given(portal))).edit("client-rsa-public-key")
	testkit.Contains(t, strings.Join(s.prompt().Commands, "\n"), "openssl genrsa", "-pubout")
	s.answer(base64.StdEncoding.EncodeToString(der)).skipTo(review).sees("key pair SHA256:", "!with a client secret")
	sheet := s.answer("r", "y").wizard.ending.histories[0].sheet
	testkit.Contains(t, handover.Note(sheet, model.Integration{}, ""), "`SHA256:", "!--show-secret")
}
