package ui

import (
	"strings"
	"testing"

	"snowauth/internal/preset"
	"snowauth/internal/testkit"
	"snowauth/model"
	"snowauth/ui/internal/screen"
)

func TestReviewSelectsTheRouteThatGivesTheValues(t *testing.T) {
	play(t, given(portal)).sees(`selected="i"`, `fallback="p"`).
		answer(copyScriptKey).sees("Copied the Snowsight script: --", "SYSTEM$SHOW_OAUTH_CLIENT_SECRETS").
		answer("q").leaves("Run all")
	play(t, on(testkit.Server(t), given(portal))).sees(`selected="r"`)
}

func TestNoRunOfEntersChangesAnAccount(t *testing.T) {
	server := testkit.Server(t)
	w := newWizard(t.Context(), on(server, given(portal)))
	w.piped = false
	t.Cleanup(w.connector.close)
	h := show(t, w, 80, 24)
	for range 20 {
		if _, isTask := h.Screen().(*screen.Task); isTask {
			h.Finish()
		}
		h.Press("enter")
	}
	testkit.Contains(t, h.View(), "Run this statement?")
	testkit.Contains(t, strings.Join(server.Statements(), "\n"), "!CREATE")
}

func TestReviewKeepsTheStatementInViewAndCountsHiddenWarnings(t *testing.T) {
	w := open(t, 80, 24, portal, testkit.Typed{
		model.ClientType: "public", model.OrReplace: "true", model.Comment: "c", model.BlockedRoles: "a", model.RefreshTokenValidity: "30d", model.IsAgentic: "true",
	})
	testkit.Contains(t, squeezed(w.View()), "CREATEORREPLACE", "COMMENT='c';", "Whatnext?", "tosee1warning")
}

func TestAFixSitsUnderItsOwnWarning(t *testing.T) {
	text := play(t, given(portal, testkit.Typed{model.ClientType: "public", model.Comment: "R&D", model.RedirectURI: "https://a.example"})).text()
	_, afterFix, _ := strings.Cut(text, "Require PKCE if the application supports it.\n")
	if !strings.HasPrefix(afterFix, "  Press f") || !strings.Contains(afterFix, "usually has a path") {
		t.Errorf("the fix is elsewhere:\n%s", text)
	}
}

func TestSearchesForAnApplication(t *testing.T) {
	for search, wanted := range map[string][]string{
		"mcp":                {"ChatGPT", "Claude", "Cursor", "!Looker"},
		"openai":             {"ChatGPT"},
		"tabelau":            {"Tableau Desktop", "Tableau Cloud or Server", "Another application"},
		"tableau":            {"Tableau Desktop", "Tableau Cloud or Server", "!private link"},
		"service account":    {"key pair", "!Another application"},
		"client credentials": {"key pair", "!Another application"},
	} {
		w := open(t, 80, 24)
		w.Paste(search)
		testkit.Contains(t, w.View(), wanted...)
	}
}

func TestEveryPresetWithoutARedirectURISaysWhereToFindIt(t *testing.T) {
	for _, a := range preset.All() {
		in := a.SettingsWithoutURI()
		needsOne := in.Requires(model.RedirectURI) && in.Stated(model.RedirectURI) == nil && !a.AsksHost() && !a.External && a.Variants == nil
		if needsOne != (a.FindRedirect != "") {
			t.Errorf("%s: find_redirect is %q", a.ID, a.FindRedirect)
		}
	}
	play(t, app("chatgpt", testkit.Typed{model.Name: "c"})).sees("developer mode")
}

func TestFurtherURIsBecomeAlternates(t *testing.T) {
	const two = "https://a.example/cb, http://localhost:3000/cb"
	s := play(t, given(portal, testkit.Typed{model.RedirectURI: ""})).tries("https://a.example/cb https://b.example/cb#x", "error:")
	s.answer(two).sees("not https", `answer="true"`).answer(enter)
	s.sees("OAUTH_REDIRECT_URI = 'https://a.example/cb'", "URIS = ('http://localhost:3000/cb')", "NON_TLS_REDIRECT_URI = TRUE")
	play(t, on(testkit.Server(t), editing("DEMO_APP"))).edit("redirect-uri").answer(two, enter).at(review).sees("URIS = ('http://localhost:3000/cb')", "overwrites the whole list")
}

func TestAResumedRunContinuesAtTheFirstUnansweredQuestion(t *testing.T) {
	play(t, given(portal, testkit.Typed{model.RedirectURI: ""})).set("redirect-uri", "https://a.example/cb").skipTo("issue-refresh-tokens").backTo("redirect-uri").leaves("--resume-at issue-refresh-tokens")
	config := given(portal)
	config.ResumeAt = "enforce-pkce"
	play(t, config).at("enforce-pkce").skipTo(review).sees("PKCE is not required").leaves("!--resume-at")
	playPiped(t, config).skipTo(review).sees("PKCE = TRUE")
	config.ResumeAt = "nonsense"
	play(t, config).leaves("no question named nonsense")
}

func TestEditTurnsAnIntegrationOffFromItsFirstList(t *testing.T) {
	play(t, on(testkit.Server(t), editing("DEMO_APP"))).sees("Turn off").answer(onOffStep).sees("ENABLED = FALSE;")
}
