package ui

import (
	"fmt"
	"testing"

	"snowauth/internal/account"
	"snowauth/internal/testkit"
	"snowauth/model"
)

type typed = testkit.Typed

func TestWhatIfTheNameIsTaken(t *testing.T) {
	for answer, wanted := range map[string][]string{
		"":              {"stop with an error", "CREATE SECURITY INTEGRATION PORTAL", "!the statement changes nothing"},
		"OR REPLACE":    {"OR REPLACE", "CREATE OR REPLACE SECURITY INTEGRATION PORTAL", "If you choose Run it now"},
		"IF NOT EXISTS": {"IF NOT EXISTS", "CREATE SECURITY INTEGRATION IF NOT EXISTS PORTAL", "the statement changes nothing"},
	} {
		s := play(t, given(portal)).edit("or-replace").answer(answer).sees("If the name is taken (" + wanted[0] + ")")
		s.skipTo(review).sees(wanted[1:]...).edit("or-replace").sees(fmt.Sprintf("answer=%q", answer))
	}
	play(t, given(portal, typed{model.OrReplace: "true", model.IfNotExists: "true"})).sees("already taken?")
}

// This is the one test that knows the whole order. Every other reaches a question by its name.
func TestTheOrderOfTheQuestions(t *testing.T) {
	s := play(t, Config{}).sees("*App", "Which application", `answer=""`, "!error:")
	s.tries("sigma", "error:").tries("tableau", ">  OAUTH_CLIENT = TABLEAU_SERVER").answer("other")
	s.sees("App *Name Type Redirect PKCE Tokens Roles More Review", `fallback="MY_APP`)
	s.tries("portal", "store it as PORTAL", "forget=false", "!offer").tries("my app", "offer: use MY_APP", `note=""`).fixes("my app")
	s.sees(`answer="CONFIDENTIAL"`).answer(enter)
	s.sees("Vendors also call it", "error:").answer("https://a.example/cb")
	s.sees("Require PKCE?", `answer="false"`).answer("true")
	s.sees("stay signed in?", `answer="true"`).answer(enter)
	s.sees("How often", "!Snowflake's default").tries("30d", "again every 30 days", ">  OAUTH_REFRESH_TOKEN_VALIDITY = 2592000").answer("30d")
	s.sees("Any role, except the four", "(any)", "(none)", "(no, only the sign-in role)").answer(model.BlockedRoles.Flag(), "finance")
	s.sees("Continue with these roles", "(FINANCE)").answer(enter)
	s.sees("No, go to Review", "(yes)", "(no)", "!TLS").tries("comment", "CREATE").answer("")
	s.sees("*Review", "INTEGRATION MY_APP", "!OAUTH_ISSUE_REFRESH_TOKENS", "ENABLED = TRUE", "return to the application at https://a.example/cb",
		"with a client secret, and must use PKCE", "any role except FINANCE and the four that Snowflake blocks", "!chose these settings", "!secondary", "!disabled",
		`fallback="p"`, "[t terraform]", "[esc back]", "![f ")
	s.leaves("snowauth --name MY_APP --client CUSTOM", "--allowed-roles=", "!--or-replace", "context canceled")
}

func TestOnlyTheRolesMenuAnswersForTheRoles(t *testing.T) {
	play(t, given(portal)).edit("roles").skipTo(review).leaves("--allowed-roles=", "--blocked-roles=")
	play(t, given(portal)).edit("more").skipTo(review).leaves("!--allowed-roles", "!--blocked-roles")
}

func TestAdviceIsForAFirstPassOnly(t *testing.T) {
	play(t, given(portal)).edit("enforce-pkce").sees(`answer="false"`)
	partial := typed{model.RedirectURI: "?"}
	fromFile := given(portal, partial)
	fromFile.FromFile = true
	play(t, fromFile).set("redirect-uri", "https://a.example/cb").skipTo("enforce-pkce").sees(`answer="false"`)
	play(t, given(portal, partial, typed{model.EnforcePKCE: "false"})).set("redirect-uri", "https://a.example/cb").skipTo("enforce-pkce").sees(`answer="false"`)
	play(t, given(portal, typed{model.ClientType: "odd"})).sees("keep a secret?", "\nerror:")
	play(t, given(typed{model.Client: "odd"})).sees("OAUTH_CLIENT: ").answer("other", back).sees("!OAUTH_CLIENT: ", `answer="other"`)
}

func TestAPresetSettlesItsQuestions(t *testing.T) {
	s := play(t, app("deepnote")).skipTo("redirect-uri").sees("If Deepnote shows")
	s.passes("enforce-pkce", "issue-refresh-tokens", "refresh-token-validity")
	s.sees("DEEPNOTE_OAUTH", "return to Deepnote", "chose these settings for Deepnote: Client type, Redirect URI", "shows a different redirect URI")
	s.backTo("refresh-token-validity").backTo("enforce-pkce").sees(`answer="false"`)
	s.set("issue-refresh-tokens", "false").skipTo("roles")
	s.leaves("snowauth --app deepnote --name DEEPNOTE_OAUTH", "--issue-refresh-tokens=false", "--refresh-token-validity=", "!--client", "!--redirect-uri")

	play(t, app("claude")).set("redirect-uri", enter).skipTo("issue-refresh-tokens")
	play(t, app("deepnote", typed{model.RefreshTokenValidity: "400d"})).set("redirect-uri", enter).skipTo("refresh-token-validity").sees("offer: override the limit")
}

func TestTheHostMakesTheRedirectURI(t *testing.T) {
	s := play(t, app("hex")).skipTo("app-host").sees("host of your Hex?", `answer="" fallback="app.hex.tech"`)
	s.tries("eu.hex.tech", "Redirect URI: https://eu.hex.tech/snowflake-oauth-success").tries("a b", "error:", `note=""`)
	s.answer("eu.hex.tech").sees(`answer="https://eu.hex.tech/`).answer(back).sees(`answer="eu.hex.tech"`)
	s.answer("").sees(`answer="https://app.hex.tech/`)

	play(t, app("looker", typed{model.Name: "l"})).answer("").sees("Vendors also call it", `answer=""`)
	play(t, app("looker", typed{model.Name: "l", model.RedirectURI: "?"})).sees("What is the application's redirect URI")
}

func TestChangingTheApplication(t *testing.T) {
	s := play(t, app("tableau")).sees(`answer="tableau"`).answer(enter).sees("which do you have?").answer(back).sees("Which application")
	s.answer(enter, "tableau-cloud").at("name").sees("!Redirect", "!PKCE").set("name", "").backTo("app").answer("tableau").sees(`answer="tableau-cloud"`)
	s.answer(back, "deepnote").sees(`answer="DEEPNOTE_OAUTH"`).backTo("app").answer(back).at("app")

	s = play(t, given(portal, typed{model.EnforcePKCE: "true"})).answer("e").sees("Application (Another application)", "Name (PORTAL)", "PKCE (yes)", "!Review (")
	s.answer("Application").set("app", "tableau-desktop").sees("INTEGRATION PORTAL", "!portal.example.com", "not for Tableau Desktop: OAUTH_CLIENT_TYPE", "documentation gives both", "!client secret", "from Tableau Desktop as themselves")
	s.change("app", "deepnote").sees("'https://deepnote.com/", "!PKCE = TRUE")
	s.change("app", "other").sees("'https://portal.example.com/cb'", "PKCE = TRUE", "!are left out")
	s.edit("app").answer("dbt").at("app-host").sees("!portal.example.com")
	playPiped(t, given(portal)).change("app", "dbt").sees("'https://portal.example.com/cb'", "not one that dbt platform (dbt Cloud) is known to use")
	play(t, given(portal, typed{model.RedirectURI: "https://a.dbt.com/complete/snowflake"})).change("app", "dbt").sees("a.dbt.com", "!warning:")

	play(t, app("looker", typed{model.Name: "l"})).set("app-host", "l.example").backTo("app").answer("other").skipTo("redirect-uri").sees(`answer=""`)
	play(t, app("deepnote", typed{model.Name: "t", model.Client: "tableau-desktop"})).sees("from Tableau Desktop", "!deepnote")
}

func TestAnAddressWithoutTLS(t *testing.T) {
	s := play(t, given(portal, typed{model.RedirectURI: "http://a.example/cb"})).sees("Allow a redirect URI that is not https?", `answer="false"`, "!error:")
	s.answer(enter).sees("What is the application's redirect URI", "!error:").answer("http://localhost/cb").sees(`answer="true"`)
	s.answer(enter).sees("OAUTH_ALLOW_NON_TLS_REDIRECT_URI = TRUE").backTo("redirect-uri").answer("https://a.example/cb").passes("allow-non-tls-redirect-uri").sees("!NON_TLS")

	s = play(t, given(portal)).edit("alternate-redirect-uris").tries("http://b.example/", "offer: allow redirect URIs that are not https")
	s.fixes("http://b.example/").sees("'http://b.example/'", "NON_TLS_REDIRECT_URI = TRUE")
}

func TestAnswersThatNoLongerApplyAreLeftOut(t *testing.T) {
	s := play(t, given(portal)).change("pre-authorized-roles", "analyst").sees("consent to use ANALYST")
	s.change("client-type", "PUBLIC").sees("!ANALYST", "no client secret", "[f fix]", "Press f to require PKCE", "[esc back]")
	s.answer("f").sees("must use PKCE").edit("roles").sees("!" + model.PreAuthorizedRoles.Label())
	s.skipTo(review).change("refresh-token-validity", "30d").sees("2592000").change("issue-refresh-tokens", "false").sees("!2592000")

	desktop := play(t, app("tableau-desktop", typed{model.Name: "t"})).edit("refresh-token-validity").sees("Snowflake's default")
	desktop.answer("90d").sees("VALIDITY = 7776000", "again every 90 days.")
	play(t, given(portal)).change("refresh-token-validity", "90d").sees("!VALIDITY")
	play(t, given(portal, typed{model.RefreshTokenValidity: "1d"})).edit("issue-refresh-tokens").answer("false").set("refresh-token-validity", "90d").sees("VALIDITY = 7776000")
}

func TestReviewWarnsOfAnAnswerThatContradictsThePreset(t *testing.T) {
	s := play(t, app("hex", typed{model.Name: "h"})).sees("!warning:").change("client-type", "PUBLIC")
	s.sees("Hex expects OAUTH_CLIENT_TYPE = CONFIDENTIAL").answer("f").sees("'CONFIDENTIAL'", "!warning:")
}

func TestGoingBackKeepsAWrongAnswerOnlyIfThereWasNoValidOne(t *testing.T) {
	play(t, given(portal)).edit("name").answer("my app"+back).sees("INTEGRATION PORTAL", "!error:")
	play(t, given(portal)).edit("redirect-uri").answer("http://a.example/cb", back, back).sees("https://portal.example.com/cb", "!error:")
	play(t, given(portal, typed{model.Name: ""})).answer("my app" + back).leaves("--name 'my app'")

	s := play(t, on(testkit.Server(t), editing("DEMO_APP", typed{model.RedirectURI: "?"}))).backTo(review)
	s.at(review).sees("error:").answer("q").leaves("snowauth edit DEMO_APP --redirect-uri '?' --connection work", "error: <nil>")

	play(t, given(portal)).edit("enabled").answer(back).leaves("!--enabled")
	play(t, given(portal, typed{model.Comment: "two\nlines"})).edit("comment").answer(enter).sees(`two\nlines`)
	play(t, given(portal, typed{model.AccessTokenValidity: "soon"})).sees("one access token").answer(back).sees("(✗ soon)", "error:")
}

func TestAPrivateKeyIsForgotten(t *testing.T) {
	const opening = "-----BEGIN PRIVATE KEY-----\nAAAA\n"
	const key = opening + "-----END PRIVATE KEY-----"
	play(t, given(portal)).edit("client-rsa-public-key").tries(key, "forget=true", "!AAAA").tries(opening, "forget=false").tries("absent.pub", "forget=false")
	play(t, given(portal, typed{model.RSAPublicKey: key})).sees("\nerror:", "public key?", "!AAAA").skipTo(review).sees("!error:")
}

func TestSeveralStatements(t *testing.T) {
	config := Config{Given: []model.Integration{testkit.Integration(), testkit.Integration(portal)}}
	play(t, config).sees("(no name) ()", "PORTAL (CUSTOM)").answer(back, "1").sees("*Review", "INTEGRATION PORTAL")
}

func TestNamesThatTheAccountLacksAreWarnedOf(t *testing.T) {
	roles := model.Idents{"DATA_ANALYST", "ANALYST", "ACCOUNTADMIN", "any", "FINANCE"}
	s := play(t, given(portal, typed{model.BlockedRoles: "finanse"}))
	s.wizard.form.names = func() accountNames {
		return accountNames{Names: account.Names{Roles: roles, Policies: model.Idents{"OFFICE"}}}
	}
	s.edit("network-policy")
	s.answer("office").sees("!warning:").answer("").sees("must be allowed by the network policy OFFICE", "FINANSE does not exist")
	s.edit("roles").sees("offer: set BLOCKED_ROLES_LIST to FINANCE").prompt().Check(withTheseRoles).QuickFix.Apply()
	s.answer(enter).sees("('FINANCE')")
}

func TestAnErrorsFixComesBeforeAWarnings(t *testing.T) {
	warning := model.Problem{Severity: model.Warning, Suggestion: &model.Suggestion{Property: model.Comment}}
	fixable := model.Problem{Severity: model.Error, Suggestion: &model.Suggestion{Property: model.Name}}
	if got := firstSuggestion([]model.Problem{warning, {Severity: model.Error}, fixable}); got != fixable.Suggestion {
		t.Errorf("got %+v", got)
	}
}

func TestNothingIsSaidThatDoesNotApply(t *testing.T) {
	s := play(t, app("tableau-desktop", typed{model.Name: "t"})).answer("e").sees("network policy", "!keys")
	s.answer("Tokens").sees("stay signed in?", "!revokes")
	play(t, on(testkit.Server(t), editing("DEMO_APP"))).sees("keys").answer("Tokens", "false").sees("revokes every user's consent")
}

func TestAnMCPClientsRolesMenuOffersTwoDifferentThings(t *testing.T) {
	s := play(t, app("claude", typed{model.Name: "c"}))
	s.edit("roles").sees("Allowed roles (recommended; none chosen yet)\nContinue without limiting roles")
	s.answer(enter, "analyst").sees("Allowed roles (ANALYST)\nContinue with these roles")
}

func TestEnterAloneGetsPastAnMCPClientsRoles(t *testing.T) {
	s := play(t, app("claude", typed{model.Name: "c"}))
	s.edit("roles").answer(enter).set("allowed-roles", enter).sees("Continue without limiting roles").answer(enter).sees("*Review")
}

func TestSpacesSeparateLikeCommas(t *testing.T) {
	s := play(t, given(portal)).change("blocked-roles", `a b, "c d"`).sees(`('A', 'B', "c d")`)
	s.change("alternate-redirect-uris", "https://a.example/1 https://a.example/2").sees("'https://a.example/1', 'https://a.example/2'")
	s.edit("allowed-roles").tries("all but finance", "error:")
}
