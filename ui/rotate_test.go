package ui

import (
	"strings"
	"testing"

	"snowauth/internal/practice/practicetest"
	"snowauth/internal/testkit"
)

// rotating opens edit on DEMO_APP at the question of why the secret is replaced.
func rotating(t *testing.T) (*script, *practicetest.Server) {
	server := testkit.Server(t)
	return play(t, on(server, editing("DEMO_APP"))).answer("e", clientSecretStep), server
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
	s.answer("s").sees(newFirst).answer("y").sees("Both client secrets").answer("q").leaves("Both client secrets", "!"+newFirst)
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
	s.answer("planned", "y").sees("003001", "Keep the application on secret 2")
}

func TestALeakedSecretNeedsTheNameTyped(t *testing.T) {
	s, server := rotating(t)
	s.answer("leaked").sees("will be down").tries("", "error:").tries("y", "error:")
	wantRefreshed(t, server, "")
	s.answer("demo_app").sees("Replaced both client secrets", "does not document", "REMOVE DELEGATED AUTHORIZATIONS")
	wantRefreshed(t, server, "SECRET;SECRET_2;")
}

func TestAPublicClientHasNoSecretStep(t *testing.T) {
	play(t, on(testkit.Server(t), editing("DEMO_CLI"))).answer("e").sees("Roles", "!"+clientSecretStep)
}
