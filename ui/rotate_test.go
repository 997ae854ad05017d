package ui

import (
	"strings"
	"testing"

	"snowauth/internal/fault"
	"snowauth/internal/practice/practicetest"
	"snowauth/internal/testkit"
	"snowauth/model"
)

// rotating opens edit on DEMO_APP at the question of why the secret is replaced.
func rotating(t *testing.T) (*script, *practicetest.Server) {
	server := testkit.Server(t)
	return playPiped(t, on(server, editing("DEMO_APP"))).answer("e", clientSecretStep), server
}

// refreshed lists the secrets that were refreshed, in order.
func refreshed(server *practicetest.Server) string {
	var secrets []string
	for _, statement := range server.Statements() {
		if _, secret, found := strings.Cut(statement, "REFRESH\n  OAUTH_CLIENT_"); found {
			secrets = append(secrets, secret)
		}
	}
	return strings.Join(secrets, "")
}

func wantRefreshed(t *testing.T, server *practicetest.Server, want string) {
	t.Helper()
	if got := refreshed(server); got != want {
		t.Errorf("refreshed %q, want %q", got, want)
	}
}

func TestAPlannedRotationMovesTheApplicationBeforeEachRefresh(t *testing.T) {
	s, server := rotating(t)
	secrets := func() (first, second string) {
		both, err := testkit.Connect(t, server.Settings()).Secrets(t.Context(), "DEMO_APP")
		testkit.NoError(t, err)
		return string(both.First), string(both.Second)
	}
	_, oldSecond := secrets()
	s.answer("planned").sees("Step 1", `fallback="n"`, "!"+oldSecond).answer("c").sees(oldSecond)
	wantRefreshed(t, server, "")
	s.answer("y").sees("Step 2")
	wantRefreshed(t, server, "SECRET;")
	newFirst, _ := secrets()
	s.answer("s").sees(newFirst).answer("y").sees("is finished").leaves("is finished", "--show-secret", "!"+newFirst, "error: <nil>")
	wantRefreshed(t, server, "SECRET;SECRET_2;")
}

func TestAStoppedRotationSaysWhereItStands(t *testing.T) {
	s, server := rotating(t)
	s.answer("planned", "n").sees("No client secret of DEMO_APP was replaced")
	wantRefreshed(t, server, "")

	s, server = rotating(t)
	s.answer("planned", "y").leaves("half done", "snowauth apply --name DEMO_APP --connection work --rotate-secret 2")
	wantRefreshed(t, server, "SECRET;")

	s, server = rotating(t)
	server.Inject(practicetest.Fault{Kind: practicetest.Refuse, Prefix: "ALTER", Code: "003001", Message: "Insufficient privileges"})
	s.answer("planned", "y").sees("003001", "did not replace client secret 1").answer("q").leaves("003001", fault.ErrReported.Error())
}

func TestALeakedSecretNeedsTheNameTyped(t *testing.T) {
	s, server := rotating(t)
	s.answer("leaked").sees("will be down").tries("", "error:").tries("y", "error:")
	wantRefreshed(t, server, "")
	s.answer("demo_app").sees("Replaced both client secrets", "does not document", "REMOVE DELEGATED AUTHORIZATIONS")
	wantRefreshed(t, server, "SECRET;SECRET_2;")
}

func TestAPublicClientHasNoSecretStep(t *testing.T) {
	play(t, on(testkit.Server(t), editing("DEMO_CLI"))).sees("Roles", "!"+clientSecretStep)
}

// rotatingInPerson is rotating for a person, on any integration.
func rotatingInPerson(t *testing.T, server *practicetest.Server, name model.Ident) *script {
	return play(t, on(server, editing(name))).answer(clientSecretStep)
}

func TestAKeyPressedTwiceReplacesNoSecret(t *testing.T) {
	server := testkit.Server(t)
	s := rotatingInPerson(t, server, "DEMO_APP").answer(plannedChange).sees("Until then, y does nothing")
	s.answer("y", "y").sees("Step 1", "have not copied or revealed")
	wantRefreshed(t, server, "")
	s.answer("c", "y", "y").sees("Step 2", "have not copied or revealed")
	wantRefreshed(t, server, "SECRET;")
	s.answer("s", "y").sees("is finished")
}

func TestAnApplicationThatIsHardToMoveMovesOnce(t *testing.T) {
	server := testkit.Server(t)
	s := rotatingInPerson(t, server, "DEMO_CLAUDE").sees("cannot edit a secret", "!no downtime")
	s.answer(plannedChange, "1").sees("Do not move the application yet").answer("s", "y", "s", "y").sees("Keep the application on secret 2")
	wantRefreshed(t, server, "SECRET_2;SECRET;")
}

func TestARotationCanBeFinishedLater(t *testing.T) {
	server := testkit.Server(t, strings.Replace(createPortal, "'https://portal.example.com/cb'", "'http://localhost:8080/cb' OAUTH_ALLOW_NON_TLS_REDIRECT_URI = TRUE", 1))
	s := rotatingInPerson(t, server, "PORTAL").sees("Each user's computer has its own copy")
	s.answer(finishing, "1").sees("on every user's computer").answer("s", "y").sees("is finished")
	wantRefreshed(t, server, "SECRET_2;")
}

func TestEachIntegrationKeepsItsOwnRotation(t *testing.T) {
	config := on(testkit.Server(t), Config{PickToEdit: true})
	s := play(t, config).answer("DEMO_APP", clientSecretStep, plannedChange, "s", "y", "n", back, back)
	s.answer("DEMO_CLAUDE", clientSecretStep, leak, "DEMO_CLAUDE", "q")
	s.leaves("rotation of DEMO_APP is half done", "Replaced both client secrets of DEMO_CLAUDE", "OAUTH_ISSUE_REFRESH_TOKENS = FALSE")
}

func TestAHalfDoneLeakRotationFails(t *testing.T) {
	s, server := rotating(t)
	server.Inject(practicetest.Fault{Kind: practicetest.Refuse, Prefix: "ALTER", Skips: 1, Code: "003001", Message: "Insufficient privileges"})
	s.answer(leak, "DEMO_APP", "q").leaves("Insufficient privileges", "Client secret 1 of DEMO_APP was replaced", "--rotate-secret 2", "--show-secret", fault.ErrReported.Error())
}

func TestALaterSuccessDoesNotHideAnUnknownOutcome(t *testing.T) {
	s, server := rotating(t)
	server.Inject(practicetest.Fault{Kind: practicetest.Expire, Prefix: "ALTER", Times: 1})
	s.answer(leak, "DEMO_APP").sees("outcome is unknown")
	s.wizard.connector.dial(server.Settings(), prefetchNothing)
	s.answer(back).change("comment", "new").answer("r", "y", "q").leaves("outcome is unknown", "Altered DEMO_APP", fault.ErrReported.Error())
}
