// Package preset knows what applications ask of their integration. The facts
// are data, in assets/apps.toml. Start at All, App.Settings and Recognise.
package preset

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/BurntSushi/toml"

	"snowauth/assets"
	"snowauth/model"
)

// An App is one entry of apps.toml, whose header explains the fields.
type App struct {
	ID, Name, Source, Note string
	Aliases, Keywords      []string
	Top, Later, External   bool
	Flags                  map[string]string `toml:"settings"`
	Redirect               string
	FindRedirect           string     `toml:"find_redirect"`
	DefaultRedirects       model.URIs `toml:"default_redirects"`
	HostExample            string     `toml:"host_example"`
	HostDefault            string     `toml:"host_default"`
	HostSuffix             string     `toml:"host_suffix"`
	HandOver               string     `toml:"hand_over"`
	Role                   string
	ScopeNeedsRole         bool  `toml:"scope_needs_role"`
	Fields                 []Ask `toml:"asks"`
	Snippet                Snippet
	Breaks                 []breakage
	Variants               []struct{ App, Label string }

	Callbacks, Domains []string
	CommonPath         bool `toml:"common_path"`
	Hosted, Desktop    bool
	MCP                bool
	FixedSecret        bool   `toml:"fixed_secret"`
	DefaultRoleOnly    bool   `toml:"default_role_only"`
	PrivateLink        bool   `toml:"private_link"`
	NetworkRules       string `toml:"network_rules"`
}

// Other stands for an application that has no preset.
var Other = &App{Name: "Another application", Top: true, Note: "Your own application, or one that is not in this list. You will need its redirect URI."}

// All returns the presets: the top ones first, then the rest by name.
func All() []*App { return all() }

var all = sync.OnceValue(func() []*App {
	var file struct{ App []*App }
	meta, err := toml.Decode(assets.Apps, &file)
	if err != nil || len(meta.Undecoded()) > 0 {
		panic(fmt.Sprint("apps.toml: ", err, meta.Undecoded())) // The file is built in, so every test would show this.
	}
	apps := file.App
	order := func(a *App) string {
		if a.Top {
			return ""
		}
		return strings.ToLower(a.Name)
	}
	slices.SortStableFunc(apps, func(a, b *App) int { return cmp.Compare(order(a), order(b)) })
	return apps
})

// Settings returns what the preset states without being told a host.
func (a *App) Settings() model.Integration {
	var in model.Integration
	in.Set(model.Client, model.Custom)
	for flag, value := range a.Flags {
		p := property(flag)
		in.Set(p, p.Parse(value))
	}
	lacksHost := a.AsksHost() && a.HostDefault == ""
	if a.Redirect != "" && !lacksHost {
		in.Set(model.RedirectURI, model.URI(strings.Replace(a.Redirect, hostMark, a.HostDefault, 1)))
	}
	return in
}

// SettingsWithoutURI is Settings for a user who gives no redirect URI. It adds the default redirect URIs, if there are any.
func (a *App) SettingsWithoutURI() model.Integration {
	in := a.Settings()
	if len(a.DefaultRedirects) == 0 {
		return in
	}
	in.Set(model.RedirectURI, a.DefaultRedirects[0])
	in.Set(model.AlternateRedirectURIs, a.DefaultRedirects[1:])
	if slices.ContainsFunc(a.DefaultRedirects, func(uri model.URI) bool { return !uri.UsesTLS() }) {
		in.Set(model.AllowNonTLSRedirectURI, model.Bool(true))
	}
	return in
}

// DefaultsUnder lists the properties that SettingsWithoutURI adds, and that stated leaves to it.
// An existing integration keeps its own, because its users may depend on them.
func (a *App) DefaultsUnder(stated model.Integration) []model.Property {
	if a.DefaultRedirects == nil || stated.Stated(model.RedirectURI) != nil {
		return nil
	}
	added := []model.Property{model.RedirectURI, model.AlternateRedirectURIs, model.AllowNonTLSRedirectURI}
	return slices.DeleteFunc(added, func(p model.Property) bool { return stated.Stated(p) != nil })
}

func property(flag string) model.Property {
	for _, p := range model.Clauses() {
		if p.Flag() == flag {
			return p
		}
	}
	panic("apps.toml: no such flag: " + flag)
}

// Group returns the entry that has this one among its variants, or nil.
func (a *App) Group() *App {
	for _, group := range All() {
		for _, variant := range group.Variants {
			if variant.App == a.ID {
				return group
			}
		}
	}
	return nil
}

// SuggestedName is a name for the application's integration.
func (a *App) SuggestedName() model.Ident {
	return model.Ident(strings.ToUpper(strings.ReplaceAll(cmp.Or(a.ID, "my-app"), "-", "_")) + "_OAUTH")
}
