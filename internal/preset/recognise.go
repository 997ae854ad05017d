package preset

import (
	"net/url"
	"slices"
	"strings"

	"snowauth/model"
)

// A Match is the application that an integration seems to serve.
type Match struct {
	App *App
	// Sure is false for a guess, which rests on a redirect URI's path alone.
	Sure bool
}

// Recognise finds the application from the partner client or the redirect
// URIs. Its App is Other when nothing fits.
func Recognise(in model.Integration) Match {
	if found := matches(in); len(found) > 0 {
		return found[0]
	}
	return Match{App: Other}
}

// For returns the application that an integration surely serves, or else Other.
func For(in model.Integration) *App {
	if m := Recognise(in); m.Sure {
		return m.App
	}
	return Other
}

// matches lists every application that fits, once each, the sure ones first.
func matches(in model.Integration) []Match {
	if in.Client() != model.Custom {
		return partner(in.Client())
	}
	var sure, guesses []Match
	for _, uri := range in.RedirectURIs() {
		m := recogniseURI(uri)
		switch {
		case m.Sure:
			sure = append(sure, m)
		case m.App != Other:
			guesses = append(guesses, m)
		}
	}
	var found []Match
	for _, m := range append(sure, guesses...) {
		if !slices.ContainsFunc(found, func(earlier Match) bool { return earlier.App == m.App }) {
			found = append(found, m)
		}
	}
	return found
}

func partner(client model.Choice) []Match {
	for _, app := range All() {
		if app.client() == client {
			return []Match{{App: app, Sure: true}}
		}
	}
	return nil
}

func (a *App) client() model.Choice {
	if client, stated := a.Flags[model.Client.Flag()]; stated {
		return model.Client.Parse(client).(model.Choice)
	}
	return model.Custom
}

func recogniseURI(uri model.URI) Match {
	best := Match{App: Other}
	u, err := url.Parse(string(uri))
	if err != nil {
		return best
	}
	address := u.Scheme + "://" + strings.ToLower(u.Host) + strings.TrimSuffix(u.Path, "/")
	for _, app := range All() {
		if app.client() != model.Custom {
			continue
		}
		for _, callback := range app.knownRedirects() {
			_, path, anyHost := strings.Cut(callback, hostMark)
			hasPath := anyHost && strings.HasSuffix(address, path)
			if isCallback(address, callback) || hasPath && app.owns(u.Hostname()) {
				return Match{App: app, Sure: true}
			}
			if hasPath && !app.CommonPath && best.App == Other {
				best.App = app
			}
		}
	}
	return best
}

func (a *App) knownRedirects() []string {
	known := append([]string{a.Redirect}, a.Callbacks...)
	for _, uri := range a.DefaultRedirects {
		known = append(known, string(uri))
	}
	return known
}

func isCallback(address, callback string) bool {
	if start, open := strings.CutSuffix(callback, "*"); open {
		return strings.HasPrefix(address, start)
	}
	return address == strings.TrimSuffix(callback, "/")
}

// owns reports whether the host is one of the vendor's domains, or under one.
func (a *App) owns(host string) bool {
	dotted := "." + strings.ToLower(host)
	return slices.ContainsFunc(a.Domains, func(domain string) bool { return strings.HasSuffix(dotted, "."+domain) })
}
