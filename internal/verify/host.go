package verify

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/snowhost"
	"snowauth/internal/text"
	"snowauth/model"
)

// An ownership says whether a host is the account's.
type ownership uint8

const (
	ownerUnknown ownership = iota
	ours
	foreign
)

// knownHosts are those that the account was reached at, or has named.
func (f *Facts) knownHosts() []string {
	hosts := append([]string{f.Host}, f.RedirectHosts.Value...)
	if f.Live == nil {
		return hosts
	}
	for _, endpoint := range append([]string{f.Live.AuthorizeURL}, f.Live.OtherAuthorizeURLs...) {
		if u, err := url.Parse(endpoint); err == nil {
			hosts = append(hosts, u.Hostname())
		}
	}
	return hosts
}

func (f *Facts) hostOwnership() ownership {
	name := f.sentURL().Hostname()
	hosts := f.knownHosts()
	if slices.Contains(hosts, strings.ToLower(name)) {
		return ours
	}
	sent := snowhost.Parse(name)
	if !sent.IsSnowflake() {
		return foreign
	}
	sameForm := false // The account is known under another name of this form.
	for _, known := range hosts {
		h := snowhost.Parse(known)
		if !h.IsSnowflake() {
			continue
		}
		if h.Account == sent.Account && h.Region == sent.Region {
			return ours
		}
		sameForm = sameForm || h.IsLocator() == sent.IsLocator()
	}
	if sent.IsLocator() {
		otherLocator := f.Locator != "" && !strings.EqualFold(f.Locator, sent.Account)
		if sameForm || otherLocator {
			return foreign
		}
		return ownerUnknown
	}
	// Client Redirect's hosts look like any account's of the organization.
	if sameForm && f.RedirectHosts.Known {
		return foreign
	}
	return ownerUnknown
}

// mcpURLFix is for an MCP client, which finds the endpoints by itself.
const mcpURLFix = "Give the client the MCP server's whole URL, which ends in /mcp-servers/NAME, and not just the account's host."

func (j *judge) endpointFix() string {
	if j.Server != nil {
		return "Give the client the MCP server's URL, with https and this account's host."
	}
	if j.Match.App.MCP {
		return mcpURLFix
	}
	return "Give the application the authorization endpoint " + cmp.Or(j.Live.AuthorizeURL, "that DESC SECURITY INTEGRATION shows") + "."
}

func (j *judge) checkHost() {
	u := j.sentURL()
	name := text.Excerpt(u.Hostname())
	owner := j.hostOwnership()
	switch {
	case owner == foreign:
		j.fail(idHost, "The host %s is not this account's.", name).fix(j.endpointFix())
	case u.Scheme != "https" && !text.IsLoopback(u.Hostname()):
		j.fail(idHost, "The URL is not https.").fix(j.endpointFix())
	case owner == ownerUnknown:
		j.unchecked(idHost, "Whether the host %s is this account's.", name).fix("Compare it with the account's URL in Snowsight, under Account details.")
	default:
		j.pass(idHost, "The host is this account's.")
	}
	if owner != foreign {
		j.noteUnderscore(u.Hostname())
		j.checkPrivateHost(u.Hostname())
	}
}

func (j *judge) checkPath() {
	path := j.SignIn.url.Path
	if path == account.AuthorizePath {
		j.pass(idPath, "The path is %s.", account.AuthorizePath)
	} else {
		j.fail(idPath, "The path is %s, not %s.", given(path), account.AuthorizePath).fix(j.endpointFix())
	}
}

// noteOwnHost looks at the host that an application would be given.
func (j *judge) noteOwnHost() {
	u, err := url.Parse(j.Live.AuthorizeURL)
	if err != nil {
		return
	}
	j.noteUnderscore(u.Hostname())
	if snowhost.Parse(u.Hostname()).Private || snowhost.Parse(j.Host).Private {
		j.note(idPrivateHost, "This account is reached over private connectivity, which an application hosted elsewhere cannot use without a private link of its own.").fix(j.privateHostFix())
	}
}

func (j *judge) noteUnderscore(name string) {
	if strings.Contains(name, "_") {
		j.note(idUnderscore, "The host has an underscore, which some applications and certificates reject.").
			fix("Give the application " + strings.ReplaceAll(name, "_", "-") + ".")
	}
}

const privateFix = "Give a hosted application the public host, without privatelink. To send only browsers to the private one, turn USE_PRIVATELINK_FOR_AUTHORIZATION_ENDPOINT on."

func (f *Facts) mayHavePrivateLink() bool { return f.Match.Sure && f.Match.App.PrivateLink }

// usesPrivateLink reports whether the application was given a private host, which its vendor can link to.
func (f *Facts) usesPrivateLink() bool {
	return f.mayHavePrivateLink() && f.HasURL() && snowhost.Parse(f.sentURL().Hostname()).Private
}

func (f *Facts) privateHostFix() string {
	if f.mayHavePrivateLink() {
		return "With the vendor's private link, keep the private host. Any network policy must then allow the vendor's VPC endpoint ID. Without one, use the public host."
	}
	return privateFix
}

func (j *judge) checkPrivateHost(name string) {
	hosted := j.Match.Sure && j.Match.App.Hosted
	switch {
	case !snowhost.Parse(name).Private:
	case j.usesPrivateLink():
		j.note(idPrivateHost, "The host is a private one, which is right only if %s has a private link to your account.", j.Match.App.Name).fix(j.privateHostFix())
	case j.Live != nil && j.Live.Settings.Is(model.UsePrivateLink):
		j.note(idPrivateHost, "The host is a private one, to which the integration sends browsers. A hosted application must still be given the public one.")
	case hosted && j.Live != nil && j.knows(model.UsePrivateLink):
		j.fail(idPrivateHost, "%s was given a private host, which its servers cannot reach unless its vendor has a private link to your account.", j.Match.App.Name).
			fix(privateFix)
	default:
		j.note(idPrivateHost, "The host is a private one, which only your own network can reach.").fix(privateFix)
	}
}
