package ui

import (
	"testing"

	"snowauth/internal/account"
	"snowauth/internal/testkit"
	"snowauth/model"
)

func TestAConfirmationSaysWhoIsCutOff(t *testing.T) {
	const approved = "3 users have given DEMO_APP consent"
	server := testkit.Server(t)
	edit := func(change typed) *script { return play(t, on(server, editing("DEMO_APP", change))) }
	edit(typed{model.Comment: "c"}).answer("r").sees("Make this change", "!note:")
	edit(typed{model.AlternateRedirectURIs: "https://b.example/cb"}).answer("r").sees("overwrites the whole list", approved)
	edit(typed{model.Enabled: "false"}).answer("r").sees("Make this change", approved)
	edit(typed{model.RedirectURI: "https://new.example.com/cb"}).sees("removes the redirect URI").answer("r").sees("removes the redirect URI", approved)

	s := play(t, on(server, given(portal, typed{model.Name: "demo_app", model.ClientType: "public"})))
	s.answer("r").sees("!note:").answer("x").sees("to replace it", approved)
}

func TestAnEditKnowsTheApplication(t *testing.T) {
	s := play(t, on(testkit.Server(t), editing("DEMO_DBT")))
	s.sees("dbt does not work with single-use").answer(fixStep).sees("OAUTH_SINGLE_USE_REFRESH_TOKENS_REQUIRED = FALSE", "!warning:")
}

func TestTheBuiltInIntegrationIsNeverChanged(t *testing.T) {
	server := testkit.Server(t)
	play(t, on(server, editing(account.LocalApplication))).leaves("never changes or replaces it")
	play(t, on(server, given(portal, typed{model.Name: string(account.LocalApplication)}))).answer("r").sees("*Review", "never changes or replaces it")
}

func TestTheSettingsSayWhatIsKnownToBeWrong(t *testing.T) {
	server := testkit.Server(t)
	play(t, on(server, editing("DEMO_APP"))).sees("These are the current settings", "!warning:")
	s := play(t, on(server, editing("DEMO_DBT")))
	s.sees("These are the current settings", "dbt does not work with single-use", "The setting is under More.")
	s.change(model.SingleUseRefreshTokens.Flag(), "false").answer("e").sees("These are the current settings", "!warning:")
}

func TestAHostedApplicationIsToldOfTheAccountsPolicy(t *testing.T) {
	server := testkit.Server(t)
	testkit.NoError(t, server.Exec("ALTER ACCOUNT SET NETWORK_POLICY = OFFICE_ONLY"))
	play(t, on(server, app("claude", typed{model.Name: "c"}))).answer("r").sees("Run this statement?", "OFFICE_ONLY")
	play(t, on(server, app("cdata", typed{model.Name: "c"}))).answer("r").sees("Run this statement?", "!OFFICE_ONLY")
}

func TestReviewWarnsOfAnMCPClientsSecondaryRoles(t *testing.T) {
	s := play(t, app("claude", typed{model.Name: "c", model.UseSecondaryRoles: "implicit", model.SingleUseRefreshTokens: "true"}))
	s.sees("MCP client gets", "works only once").answer("f").sees("OAUTH_USE_SECONDARY_ROLES = NONE", "![f ")
}
