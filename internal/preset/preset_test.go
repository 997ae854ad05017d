package preset_test

import (
	"regexp"
	"testing"

	"snowauth/internal/preset"
	. "snowauth/internal/testkit"
	"snowauth/model"
	"snowauth/sqlgen"
)

// TestEveryPreset completes each one as a user would, and has the practice account judge the result.
func TestEveryPreset(t *testing.T) {
	usable := 0
	for _, app := range preset.All() {
		if !regexp.MustCompile(`^[a-z][a-z0-9-]*$`).MatchString(app.ID) || preset.ByID(app.ID) != app || app.Name == "" || app.Source == "" {
			t.Errorf("%q needs a plain id of its own, a name and a source", app.ID)
		}
		for _, variant := range app.Variants {
			_, err := preset.Find(variant.App)
			NoError(t, err)
		}
		if app.External || app.Variants != nil {
			continue
		}
		usable++
		in := app.Settings()
		in.Set(model.Name, app.SuggestedName())
		if app.AsksHost() {
			uri, err := app.RedirectFor(app.HostExample + app.HostDefault)
			NoError(t, err)
			in.Set(model.RedirectURI, uri)
		} else if app.Redirect == "" && in.Requires(model.RedirectURI) {
			in.Set(model.RedirectURI, model.URI("https://app.example.com/cb"))
		}
		if problems := append(in.Problems(), app.Problems(in)...); len(problems) > 0 {
			t.Errorf("%s: %+v", app.ID, problems)
		}
		NoError(t, Server(t).Exec(sqlgen.Create(in).String()))
	}
	if usable < 25 {
		t.Errorf("only %d presets", usable)
	}
}

func TestHosts(t *testing.T) {
	app := preset.ByID("lightdash")
	for typed, want := range map[string]string{
		"acme":                              "acme.lightdash.cloud",
		"https://BI.example.com:8443/a?b#c": "bi.example.com:8443",
		"http://localhost:8080":             "http://localhost:8080",
		"<host>":                            "",
		"me@example.com":                    "",
		"ftp://example.com":                 "",
	} {
		uri, err := app.RedirectFor(typed)
		if got := app.HostOf(string(uri)); got != want || (err != nil) != (want == "") {
			t.Errorf("%q gives %q, %v", typed, uri, err)
		}
	}
}

func TestFind(t *testing.T) {
	if app, err := preset.Find(" Tableau_Desktop "); err != nil || app.ID != "tableau-desktop" {
		t.Errorf("got %v, %v", app, err)
	}
	for typed, want := range map[string]string{"loker": "Did you mean looker?", "zzzzzz": "!Did you mean", "tableau": "several things"} {
		_, err := preset.Find(typed)
		Fails(t, err, want)
	}
}

func TestFor(t *testing.T) {
	for _, tc := range []struct {
		typed Typed
		want  *preset.App
	}{
		{typed: Typed{model.Client: "looker"}, want: preset.ByID("looker")},
		{typed: Typed{model.Client: "custom", model.RedirectURI: "https://claude.ai/api/mcp/auth_callback"}, want: preset.ByID("claude")},
		{typed: Typed{model.Client: "custom", model.RedirectURI: "https://a.example/cb"}, want: preset.Other},
		{typed: Typed{model.Client: "custom"}, want: preset.Other},
	} {
		if got := preset.For(Integration(tc.typed)); got != tc.want {
			t.Errorf("%v gives %s, want %s", tc.typed, got.Name, tc.want.Name)
		}
	}
}

func TestARedirectIsStatedOnlyWhenItsHostIsKnown(t *testing.T) {
	for id, want := range map[string]model.Value{
		"cdata":         model.URI("http://localhost:33333"),
		"alteryx-cloud": model.URI("https://us1.alteryxcloud.com/oauth2/callback"),
		"dbt":           nil,
		"cursor":        nil,
	} {
		in := preset.ByID(id).Settings()
		if got := in.Stated(model.RedirectURI); got != want {
			t.Errorf("%s states %v, want %v", id, got, want)
		}
	}
}

func TestSettingsThatBreakAnApplication(t *testing.T) {
	for id, typed := range map[string]Typed{
		"cdata": {model.BlockedRoles: "analyst, sysadmin"},
		"dbt":   {model.SingleUseRefreshTokens: "true"},
	} {
		if problems := preset.ByID(id).Problems(Integration(typed)); len(problems) != 1 {
			t.Errorf("%s: %+v", id, problems)
		}
	}
}

func TestPorts(t *testing.T) {
	app := preset.ByID("claude-code")
	for typed, want := range map[string]string{
		"9000":                           "localhost:9000",
		"LocalHost:9000":                 "localhost:9000",
		"http://localhost:9000/callback": "localhost:9000",
		"localhost":                      "",
		"0":                              "",
		"65536":                          "",
		"example.com:9000":               "",
	} {
		uri, err := app.RedirectFor(typed)
		if got := app.HostOf(string(uri)); got != want || (err != nil) != (want == "") {
			t.Errorf("%q gives %q, %v", typed, uri, err)
		}
	}
}
