package verify

import (
	"net/url"
	"slices"
	"strings"

	"snowauth/internal/connection"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
)

func (c *checker) checkRedirect(sent string) {
	settings := &c.Live.Settings
	registered := settings.RedirectURIs()
	base, _, _ := strings.Cut(sent, "?") // an application may add a query of its own
	switch {
	case settings.IsTableau():
	case len(registered) == 0:
		c.unknown("The redirect URI")
	case sent == "":
		c.fail("The address has no redirect_uri (error 390307).", "The application must send "+string(registered[0])+".", "")
	case slices.Contains(registered, model.URI(base)) || slices.Contains(registered, model.URI(sent)):
		c.pass("The redirect URI is registered.")
	default:
		c.failRedirect(model.URI(base), registered)
	}
}

func (c *checker) failRedirect(sent model.URI, registered model.URIs) {
	settings := &c.Live.Settings
	nearest := slices.MinFunc(registered, func(a, b model.URI) int { return len(differences(sent, a)) - len(differences(sent, b)) })
	check := report.Block{
		Tone: report.Failed, Text: "The redirect URI does not match (error 390307). It differs in " + text.List(differences(sent, nearest), "and") + ".",
		Details: []string{"sent:       " + string(sent), "registered: " + string(nearest)},
		Fix:     "Have the application send the registered one. If that one is wrong, change it with snowauth edit.",
	}
	var want model.Integration
	want.Set(model.AlternateRedirectURIs, append(slices.Clone(registered[1:]), sent))
	if !sent.UsesTLS() {
		want.Set(model.AllowNonTLSRedirectURI, model.Bool(true))
	}
	// Only a custom client can have a second URI, and so keep the one in use.
	offered := !model.HasErrors(model.NewProblems(*settings, want))
	if offered {
		check.Fix = "Have the application send the registered one. Or, if you trust the other, add it beside the one in use."
		check.Try = c.alter(model.Diff(*settings, want)...)
	}
	c.add(check)
	if settings.Client() == model.Custom && settings.Stated(model.AlternateRedirectURIs) == nil {
		note := "Alternate redirect URIs cannot be read back, so this one may be registered already."
		if offered {
			note += " That ALTER overwrites any alternates: add them to its list first."
		}
		c.note("%s", note)
	}
}

// differences names what sets two unequal URIs apart.
func differences(sent, registered model.URI) []string {
	a, errA := url.Parse(string(sent))
	b, errB := url.Parse(string(registered))
	if decoded, _ := url.QueryUnescape(string(sent)); decoded == string(registered) {
		return []string{"being URL-encoded twice"}
	} else if errA != nil || errB != nil {
		return []string{"not being a valid address"}
	}
	var found []string
	differ := func(when bool, what string) {
		if when && !slices.Contains(found, what) {
			found = append(found, what)
		}
	}
	hostA, hostB := strings.ToLower(a.Hostname()), strings.ToLower(b.Hostname())
	bothLoopback := connection.IsLoopback(hostA) && connection.IsLoopback(hostB)
	pathA, pathB := strings.TrimSuffix(a.EscapedPath(), "/"), strings.TrimSuffix(b.EscapedPath(), "/")
	differ(a.Scheme != b.Scheme, "the scheme ("+a.Scheme+" against "+b.Scheme+")")
	differ(hostA != hostB && bothLoopback, "the name for loopback ("+hostA+" against "+hostB+")")
	differ(hostA != hostB && !bothLoopback, "the host")
	differ(a.Port() != b.Port(), "the port")
	differ(!strings.EqualFold(pathA, pathB), "the path")
	differ(hostA == hostB && a.Hostname() != b.Hostname() || pathA != pathB && strings.EqualFold(pathA, pathB), "upper and lower case")
	differ(strings.HasSuffix(a.Path, "/") != strings.HasSuffix(b.Path, "/") && strings.EqualFold(pathA, pathB), "a trailing slash")
	differ(a.Fragment != b.Fragment, "a fragment")
	differ(found == nil, "spelling")
	return found
}
