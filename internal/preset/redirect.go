package preset

import (
	"cmp"
	"fmt"
	"net/url"
	"strings"

	"snowauth/internal/fault"
	"snowauth/internal/text"
	"snowauth/model"
)

const (
	hostMark  = "{host}"
	localhost = "localhost:"
)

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
		return "", fault.New(text.Excerpt(typed)+" is not a host", fmt.Sprintf("Give one like %s, or paste the URL of any %s page.", cmp.Or(a.HostExample, a.HostDefault), a.Name))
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
		return "", fault.New(text.Excerpt(typed)+" is not a port on localhost", a.Name+" listens on each user's own computer. Give a free port, like "+a.HostDefault+".")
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
