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
