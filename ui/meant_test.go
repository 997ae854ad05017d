package ui

import (
	"testing"

	"snowauth/internal/testkit"
	"snowauth/model"
)

func TestTheSearchNamesAnotherApplication(t *testing.T) {
	for search, want := range map[string]string{"our portal": "OUR_PORTAL_OAUTH", "our OAuth": "OUR_OAUTH", "9 lives": "MY_APP_OAUTH", "https://q.example/": "MY_APP_OAUTH"} {
		w := open(t, 80, 24)
		w.Paste(search)
		w.Press("enter")
		if got := w.prompt().Fallback; got != want {
			t.Errorf("%q suggests %q, want %q", search, got, want)
		}
	}
}

func TestANameThatWasSuggestedFollowsTheSearch(t *testing.T) {
	w := open(t, 80, 24)
	w.Paste("our portal")
	w.keys("enter enter").backTo("app")
	w.Paste("our shop")
	w.Press("enter")
	if got := w.prompt().Answer; got != "OUR_SHOP_OAUTH" {
		t.Errorf("the name is %q", got)
	}
}

func TestLocalhostIsCorrectedWithItsSwitch(t *testing.T) {
	s := playPiped(t, given(portal, testkit.Typed{model.RedirectURI: "localhost:3000/callback"}))
	s.sees("offer: use http://localhost:3000/callback").fixes("localhost:3000/callback").at("enforce-pkce").sees("OAUTH_ALLOW_NON_TLS_REDIRECT_URI = TRUE")
}

func TestOffersAreWhatWasMeant(t *testing.T) {
	s := play(t, given(portal, testkit.Typed{model.RefreshTokenValidity: "90"}))
	s.sees("offer: use 90 days").tries("3 months", "offer: use 90 days").tries("1 year", "!offer:")
	play(t, given(portal, testkit.Typed{model.RedirectURI: "/"})).tries("https://a.example/cb.", "warning:", "offer: use https://a.example/cb\n")
}
