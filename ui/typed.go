package ui

import (
	"regexp"
	"slices"
	"strings"

	"snowauth/internal/text"
	"snowauth/model"
)

var (
	// betweenURIs finds the spaces or commas before a further URI.
	betweenURIs = regexp.MustCompile(`[\s,]+([A-Za-z][\w+.-]*://)`)
	// typedName finds one name of a list: in quotes, or up to a space or a comma.
	typedName = regexp.MustCompile(`(?:"[^"]*")+|'[^']*'|[^\s,]+`)
)

// parseTyped is Parse, except that spaces separate a list's items as commas do.
func parseTyped(p model.Property, typed string) model.Value {
	v := p.Parse(typed)
	switch p.Default().(type) {
	case model.URIs:
		if !strings.Contains(typed, "'") { // A URI in quotes is whole, whatever it holds.
			return p.Parse(betweenURIs.ReplaceAllString(typed, ",$1"))
		}
	case model.Idents:
		if _, invalid := v.(model.Invalid); !invalid {
			return v
		}
		names := typedName.FindAllString(typed, -1)
		spaced, valid := p.Parse(strings.Join(names, ",")).(model.Idents)
		// Words such as "all but finance" are no list of roles.
		if valid && !slices.ContainsFunc(names, text.IsProse) {
			return spaced
		}
	}
	return v
}

// answerRedirect records a redirect URI. Where the client can have alternates, any further
// URIs become those. An empty answer takes the preset's default redirect URIs, if it has any.
func (d *draft) answerRedirect(answer string) {
	in := d.result()
	answer = strings.TrimSpace(answer)
	if d.offersDefaultURIs() {
		d.base = d.app.Settings()
		if answer == "" {
			d.base = d.app.SettingsWithoutURI()
			d.given.Set(model.RedirectURI, nil)
			d.answers.Set(model.RedirectURI, nil)
			return
		}
	}
	if at := betweenURIs.FindStringIndex(answer); at != nil && in.Client() == model.Custom {
		others, _ := parseTyped(model.AlternateRedirectURIs, answer[at[0]:]).(model.URIs)
		if d.editing() { // The field does not show the live alternates, so it cannot take them away.
			others = rebased(model.URIs{}, others, d.base.Value(model.AlternateRedirectURIs))
		}
		d.answer(model.AlternateRedirectURIs, others)
		d.alternatesTyped = true
		answer = answer[:at[0]]
	}
	d.answer(model.RedirectURI, model.RedirectURI.Parse(answer))
}

// typedURIs are the redirect URIs that the Redirect step is about.
func (d *draft) typedURIs() model.URIs {
	in := d.result()
	if d.alternatesTyped {
		return in.RedirectURIs()
	}
	if uri, _ := in.Value(model.RedirectURI).(model.URI); uri != "" {
		return model.URIs{uri}
	}
	return nil
}

func (d *draft) offersDefaultURIs() bool { return d.fromPreset() && d.app.DefaultRedirects != nil }
