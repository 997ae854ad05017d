package preset

import (
	"slices"
	"strings"

	"snowauth/internal/fault"
	"snowauth/internal/text"
)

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
		fix := "For an application with no preset, use --client custom. This command lists the presets."
		if nearest, ok := text.Meant(id, ids); ok {
			fix = "Did you mean " + nearest + "? " + fix
		}
		return nil, fault.Try(fault.New("there is no preset named "+text.Excerpt(typed), fix), "snowauth apps")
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
