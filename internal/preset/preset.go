// Package preset knows what applications ask of their integration. The facts
// are data, in assets/apps.toml. Start at All, App.Settings and Recognise.
package preset

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"sync"

	"github.com/BurntSushi/toml"

	"snowauth/assets"
	"snowauth/internal/fault"
	"snowauth/internal/text"
	"snowauth/model"
)

// An App is one entry of apps.toml, whose header explains the fields.
type App struct {
	ID, Name, Source, Note string
	Aliases                []string
	Top, Later, External   bool
	Flags                  map[string]string `toml:"settings"`
	Redirect               string
	HostExample            string `toml:"host_example"`
	HostDefault            string `toml:"host_default"`
	HostSuffix             string `toml:"host_suffix"`
	HandOver               string `toml:"hand_over"`
	Fields                 []Ask  `toml:"asks"`
	Snippet                Snippet
	Breaks                 []breakage
	Variants               []struct{ App, Label string }

	Callbacks, Domains []string
	CommonPath         bool `toml:"common_path"`
	Hosted, MCP        bool
	DefaultRoleOnly    bool   `toml:"default_role_only"`
	NetworkRules       string `toml:"network_rules"`
}

// Other stands for an application that has no preset.
var Other = &App{Name: "Another application", Top: true, Note: "Your own application, or one that is not in this list. You will need its redirect URI."}

const (
	hostMark  = "{host}"
	localhost = "localhost:"
)

// All returns the presets: the top ones first, then the rest by name.
func All() []*App { return all() }

var all = sync.OnceValue(func() []*App {
	apps := decode(assets.Apps)
	order := func(a *App) string {
		if a.Top {
			return ""
		}
		return strings.ToLower(a.Name)
	}
	slices.SortStableFunc(apps, func(a, b *App) int { return cmp.Compare(order(a), order(b)) })
	return apps
})

func decode(entries string) []*App {
	var file struct{ App []*App }
	meta, err := toml.Decode(entries, &file)
	if err != nil || len(meta.Undecoded()) > 0 {
		panic(fmt.Sprint("apps.toml: ", err, meta.Undecoded())) // it is built in, so every test would show this
	}
	return file.App
}

// ByID returns the entry with this id, or nil.
func ByID(id string) *App {
	if i := slices.IndexFunc(All(), func(a *App) bool { return a.ID == id }); i >= 0 {
		return All()[i]
	}
	return nil
}

// byName returns the entry that has this id, name or alias, however it is spelled, or nil.
func byName(typed string) *App {
	folded := text.Fold(typed)
	for _, app := range All() {
		for _, name := range append([]string{app.ID, app.Name}, app.Aliases...) {
			if text.Fold(name) == folded {
				return app
			}
		}
	}
	return nil
}

// Find returns the entry that a person means, with an error for any entry that states no integration.
func Find(typed string) (*App, error) {
	app := byName(typed)
	switch {
	case app == nil:
		id := strings.NewReplacer("_", "-", " ", "-").Replace(strings.TrimSpace(typed))
		var ids []string
		for _, a := range All() {
			ids = append(ids, a.ID)
		}
		fix := "snowauth apps lists the presets. For any other application, use --client custom."
		if nearest, ok := text.Meant(id, ids); ok {
			fix = "Did you mean " + nearest + "? " + fix
		}
		return nil, fault.New("there is no preset named "+text.Excerpt(typed), fix)
	case app.External:
		return nil, fault.New(app.Name+" uses External OAuth, a different kind of integration that snowauth does not make", "Follow its guide: "+app.Source)
	case len(app.Variants) > 0:
		var ways []string
		for _, v := range app.Variants {
			ways = append(ways, v.App+" ("+v.Label+")")
		}
		return app, fault.New(app.Name+" can mean several things", "Use one of: "+strings.Join(ways, "; ")+".")
	}
	return app, nil
}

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

func property(flag string) model.Property {
	for _, p := range model.Clauses() {
		if p.Flag() == flag {
			return p
		}
	}
	panic("apps.toml: no such flag: " + flag)
}

// SuggestedName is a name for the application's integration.
func (a *App) SuggestedName() model.Ident {
	return model.Ident(strings.ToUpper(strings.ReplaceAll(cmp.Or(a.ID, "my-app"), "-", "_")) + "_OAUTH")
}

// AsksHost reports whether the redirect URI depends on the user's host.
func (a *App) AsksHost() bool { return strings.Contains(a.Redirect, hostMark) }

// AsksPort reports whether that host is always localhost, with a port of the user's choice.
func (a *App) AsksPort() bool { return strings.HasPrefix(a.HostDefault, localhost) }

// RedirectFor makes the redirect URI from a host, or from any URL on that host.
func (a *App) RedirectFor(typed string) (model.URI, error) {
	address := strings.TrimSpace(typed)
	if a.AsksPort() {
		return a.localRedirect(address)
	}
	u, err := url.Parse(text.WithScheme(address))
	if err != nil || !namesWebHost(u) {
		return "", fault.New(text.Excerpt(typed)+" is not a host", fmt.Sprintf("Give one like %s, or paste the address of any %s page.", cmp.Or(a.HostExample, a.HostDefault), a.Name))
	}
	host := strings.ToLower(u.Host)
	if !strings.ContainsAny(host, ".:") {
		host += a.HostSuffix
	}
	_, path, _ := strings.Cut(a.Redirect, hostMark)
	return model.URI(u.Scheme + "://" + host + path), nil
}

// localRedirect is RedirectFor where the user picks only a port.
func (a *App) localRedirect(typed string) (model.URI, error) {
	host, _, _ := strings.Cut(strings.TrimPrefix(strings.ToLower(typed), "http://"), "/")
	port := text.Port(strings.TrimPrefix(host, localhost))
	if port == 0 {
		return "", fault.New(text.Excerpt(typed)+" is not a port on localhost", a.Name+" listens on each person's own machine. Give a free port, like "+a.HostDefault+".")
	}
	return model.URI(strings.Replace(a.Redirect, hostMark, fmt.Sprint(localhost, port), 1)), nil
}

func namesWebHost(u *url.URL) bool {
	hasRealHost := u.Hostname() != "" && text.Placeholder(u.Host) == ""
	return text.IsWebURL(u) && hasRealHost
}

// HostOf undoes RedirectFor. It gives "" for a URI of another shape.
func (a *App) HostOf(uri string) string {
	scheme, path, _ := strings.Cut(a.Redirect, hostMark)
	host := strings.TrimPrefix(strings.TrimSuffix(uri, path), scheme)
	if again, _ := a.RedirectFor(host); again != model.URI(uri) {
		return ""
	}
	return host
}
