package handover_test

import (
	"testing"

	"snowauth/internal/handover"
	"snowauth/internal/preset"
	. "snowauth/internal/testkit"
	"snowauth/model"
)

func TestANoteKeepsNamesAsText(t *testing.T) {
	in := Integration(Typed{model.Name: "\"a`b\"", model.Client: "custom", model.ClientType: "confidential", model.AllowedRoles: `"<b>[x](y)"`})
	note := handover.Note(handover.Unconnected(in, &preset.App{ID: "mine", Name: "Mine", DefaultRoleOnly: true}), in, "")
	Contains(t, note, "through `` \"a`b\" ``\n", `must be \<b\>\[x\](y).`, "- Client secret: (see below)", "--app mine --show-secret")
	tableau := handover.Note(handover.Unconnected(Integration(Typed{model.Name: "t", model.Client: "tableau-server"}), preset.Other), model.Integration{}, "")
	Contains(t, tableau, "- Server: ", "!The client secret", "!--app")
}

func TestTheNoteTellsADeveloperWhatTheCodeNeeds(t *testing.T) {
	live := Integration(Typed{
		model.Name: "app", model.Client: "custom", model.RedirectURI: "https://a.example/cb",
		model.EnforcePKCE: "true", model.RefreshTokenValidity: "30d",
	})
	sent := Integration(Typed{model.AlternateRedirectURIs: "https://b.example/cb"})
	note := handover.Note(handover.Unconnected(live, preset.Other), sent, "")
	Contains(t, note, "`https://a.example/cb`", "`https://b.example/cb`", "PKCE: required", "does not report how long an access token lasts here. The default is 10 minutes", "refresh token lasts 30 days", "`authenticator` to `oauth`")
}
