package verify

import (
	"net/url"
	"slices"
	"strings"

	"snowauth/internal/knownerror"
	"snowauth/internal/text"
	"snowauth/model"
)

func (j *judge) checkRedirect() {
	sent, base := j.SignIn.query.Get("redirect_uri"), j.SignIn.redirectURI()
	registered := j.Live.Settings.RedirectURIs()
	switch {
	case j.Live.Settings.IsTableau():
	case j.Live.BuiltIn():
		j.checkLocalRedirect(sent)
	case len(registered) == 0:
		j.unreported(idRedirect, "The redirect URI")
	case sent == "":
		j.fail(idRedirect, "The URL has no redirect_uri (error 390307).").fix("The application must send " + string(registered[0]) + ".")
	case slices.Contains(registered, base) || slices.Contains(registered, model.URI(sent)):
		j.pass(idRedirect, "The redirect URI is registered.")
	case slices.Contains(j.presumedAlternates(), base) && !j.errorBlamesRedirect():
		j.unchecked(idRedirect, "Whether the redirect URI is registered. The preset for %s sets it as an alternate redirect URI, and Snowflake does not report those.", j.Match.App.Name)
	default:
		j.failRedirect(base, registered)
	}
}

func (f *Facts) alternatesUnknown() bool {
	return f.Live.Settings.Client() == model.Custom && !f.knows(model.AlternateRedirectURIs)
}

// presumedAlternates are the alternate redirect URIs that the application's preset sets, if the real ones are not known.
func (f *Facts) presumedAlternates() model.URIs {
	if !f.Match.Sure || !f.alternatesUnknown() {
		return nil
	}
	registered := f.Live.Settings.RedirectURIs()
	return slices.DeleteFunc(slices.Clone(f.Match.App.DefaultRedirects), func(uri model.URI) bool { return slices.Contains(registered, uri) })
}

func (f *Facts) errorBlamesRedirect() bool {
	return f.Reported != nil && slices.ContainsFunc(f.Reported.Causes, func(c Cause) bool { return slices.Contains(c.Checks, knownerror.CheckID(idRedirect)) })
}

func (j *judge) checkLocalRedirect(sent string) {
	if u, err := url.Parse(sent); err == nil && u.Scheme == "http" && u.Hostname() == "127.0.0.1" {
		j.pass(idRedirect, "The redirect URI is on 127.0.0.1.")
		return
	}
	j.fail(idRedirect, "The redirect URI is %s, and the built-in integration accepts only http://127.0.0.1, on any port and path (error 390307).", given(sent)).
		fix("Have the application use 127.0.0.1, even in place of localhost. Or create an integration for the application.")
}

func (j *judge) failRedirect(sent model.URI, registered model.URIs) {
	settings := j.Live.Settings
	nearest := slices.MinFunc(registered, func(a, b model.URI) int { return len(differences(sent, a)) - len(differences(sent, b)) })
	mismatch := j.fail(idRedirect, "The redirect URI does not match (error 390307). It differs in %s.", text.List(differences(sent, nearest), "and"))
	mismatch.Details = []string{"sent:       " + string(sent), "registered: " + string(nearest)}
	if j.alternatesUnknown() {
		mismatch.Doubt = "It may be an alternate redirect URI, which Snowflake does not report."
		j.routine(idAlternates, "Snowflake did not report the alternate redirect URIs, so the one that was sent may be registered already.")
	}

	var want model.Integration
	alternates := slices.Concat(registered[1:], j.presumedAlternates())
	alternates = slices.DeleteFunc(alternates, func(uri model.URI) bool { return uri == sent })
	want.Set(model.AlternateRedirectURIs, append(slices.Clone(alternates), sent))
	sideEffect := "Any sign-in can be sent to the new URI."
	if !sent.UsesTLS() && !settings.Is(model.AllowNonTLSRedirectURI) {
		want.Set(model.AllowNonTLSRedirectURI, model.Bool(true))
		sideEffect = "Any sign-in can be sent to the new URI, and redirect URIs without TLS become allowed."
	}
	// Only a custom client can have a second URI, and so keep the one in use.
	if !isSafeToRegister(sent) || model.HasErrors(model.NewProblems(settings, want)) {
		mismatch.fix("Have the application send the registered URI. If that one is wrong, change it.")
		if !j.Offline {
			mismatch.Command = j.Via.Command("edit", j.Integration)
		}
		return
	}
	before := settings
	if j.alternatesUnknown() {
		sideEffect += " Both statements overwrite the alternate redirect URIs, so add any others to them."
		before.Set(model.AlternateRedirectURIs, alternates)
	}
	mismatch.fix("Have the application send the registered URI. Or, if you trust the one that was sent, add it.").try(j.alter(before, want, sideEffect))
}

// isSafeToRegister is false for an http URI on another computer, which would send sign-ins unencrypted over the network.
func isSafeToRegister(uri model.URI) bool {
	u, err := url.Parse(string(uri))
	return err == nil && (u.Scheme != "http" || text.IsLoopback(u.Hostname()))
}

// differences names what sets two unequal URIs apart.
func differences(sent, registered model.URI) []string {
	if decoded, _ := url.QueryUnescape(string(sent)); decoded == string(registered) {
		return []string{"being URL-encoded twice"}
	}
	a, errA := url.Parse(string(sent))
	b, errB := url.Parse(string(registered))
	if errA != nil || errB != nil {
		return []string{"not being a valid URL"}
	}
	hostA, hostB := strings.ToLower(a.Hostname()), strings.ToLower(b.Hostname())
	pathA, pathB := strings.TrimSuffix(a.EscapedPath(), "/"), strings.TrimSuffix(b.EscapedPath(), "/")
	bothLoopback := text.IsLoopback(hostA) && text.IsLoopback(hostB)
	samePath := strings.EqualFold(pathA, pathB)
	hostCase := hostA == hostB && a.Hostname() != b.Hostname()
	pathCase := samePath && pathA != pathB

	var found []string
	for _, d := range []struct {
		differs bool
		what    string
	}{
		{differs: a.Scheme != b.Scheme, what: "the scheme (" + a.Scheme + " against " + b.Scheme + ")"},
		{differs: hostA != hostB && bothLoopback, what: "the name for loopback (" + hostA + " against " + hostB + ")"},
		{differs: hostA != hostB && !bothLoopback, what: "the host"},
		{differs: a.Port() != b.Port(), what: "the port"},
		{differs: !samePath, what: "the path"},
		{differs: hostCase || pathCase, what: "upper and lower case"},
		{differs: samePath && strings.HasSuffix(a.Path, "/") != strings.HasSuffix(b.Path, "/"), what: "a trailing slash"},
		{differs: a.Fragment != b.Fragment, what: "a fragment"},
	} {
		if d.differs {
			found = append(found, d.what)
		}
	}
	if found == nil {
		return []string{"spelling"}
	}
	return found
}
