package verify

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/text"
	"snowauth/model"
)

// A host is a name of an account, taken apart: <org>-<account>, or <locator>.<region>.<cloud>.
type host struct {
	label, region string
	private       bool
}

func parseHost(name string) host {
	name = strings.ReplaceAll(strings.ToLower(name), "_", "-")
	name, _, _ = strings.Cut(name, ".snowflakecomputing.")
	name, private := strings.CutSuffix(name, ".privatelink")
	label, rest, _ := strings.Cut(name, ".")
	region, _, _ := strings.Cut(rest, ".") // the private form has no cloud part
	if region == "us-west-2" {             // and only the private form names this region
		region = ""
	}
	return host{label: label, region: region, private: private}
}

func (h host) isLocator() bool { return !strings.Contains(h.label, "-") }

// A placing is whether a host is the account's.
type placing uint8

const (
	unplaced placing = iota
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

func (f *Facts) placeHost() placing {
	name := f.sentURL().Hostname()
	hosts := f.knownHosts()
	if slices.Contains(hosts, strings.ToLower(name)) {
		return ours
	}
	if !connection.IsSnowflakeHost(name) {
		return foreign
	}
	sent := parseHost(name)
	sameForm := false // the account is known under another name of this form
	for _, known := range slices.DeleteFunc(hosts, func(h string) bool { return !connection.IsSnowflakeHost(h) }) {
		h := parseHost(known)
		if h.label == sent.label && h.region == sent.region {
			return ours
		}
		sameForm = sameForm || h.isLocator() == sent.isLocator()
	}
	if sent.isLocator() {
		otherLocator := f.Locator != "" && !strings.EqualFold(f.Locator, sent.label)
		if sameForm || otherLocator {
			return foreign
		}
		return unplaced
	}
	// Client Redirect's hosts look like any account's of the organization.
	if sameForm && f.RedirectHosts.Known {
		return foreign
	}
	return unplaced
}

// mcpURLFix is for an MCP client, which finds the endpoints by itself.
const mcpURLFix = "Give the client the MCP server's whole URL, which ends in /mcp-servers/NAME, and not just the account's host."

func (j *judge) endpointFix() string {
	if j.Server != nil {
		return "Give the client the MCP server URL that snowauth show prints for its integration."
	}
	if j.Match.App.MCP {
		return mcpURLFix
	}
	return "Give the application the authorization endpoint " + cmp.Or(j.Live.AuthorizeURL, "that DESC SECURITY INTEGRATION shows") + "."
}

func (j *judge) checkHost() {
	u := j.sentURL()
	name := text.Excerpt(u.Hostname())
	placed := j.placeHost()
	switch {
	case placed == foreign:
		j.fail(idHost, "The host %s is not this account's.", name).fix(j.endpointFix())
	case u.Scheme != "https" && !text.IsLoopback(u.Hostname()):
		j.fail(idHost, "The URL is not https.").fix(j.endpointFix())
	case placed == unplaced:
		j.unchecked(idHost, "Whether the host %s is this account's.", name).fix("Compare it with the account's URL in Snowsight, under Account details.")
	default:
		j.pass(idHost, "The host is this account's.")
	}
	if placed != foreign {
		j.noteUnderscore(u.Hostname())
		j.checkPrivateHost(u.Hostname())
	}
}

func (j *judge) checkPath() {
	path := j.Address.url.Path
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
	if parseHost(u.Hostname()).private || parseHost(j.Host).private {
		j.note(idPrivateHost, "This account is reached over private connectivity, which an application hosted elsewhere cannot use.").fix(privateFix)
	}
}

func (j *judge) noteUnderscore(name string) {
	if strings.Contains(name, "_") {
		j.note(idUnderscore, "The host has an underscore, which some applications and certificates reject.").
			fix("Give the application " + strings.ReplaceAll(name, "_", "-") + ".")
	}
}

const privateFix = "Give a hosted application the public host, without privatelink. To send only browsers to the private one, turn USE_PRIVATELINK_FOR_AUTHORIZATION_ENDPOINT on."

func (j *judge) checkPrivateHost(name string) {
	hosted := j.Match.Sure && j.Match.App.Hosted
	switch {
	case !parseHost(name).private:
	case j.Live != nil && j.Live.Settings.Is(model.UsePrivateLink):
		j.note(idPrivateHost, "The host is a private one, to which the integration sends browsers. A hosted application must still be given the public one.")
	case hosted && j.Live != nil && j.knows(model.UsePrivateLink):
		j.fail(idPrivateHost, "%s was given a private host, which its servers cannot reach unless its vendor has a private link to your account.", j.Match.App.Name).
			fix(privateFix)
	default:
		j.note(idPrivateHost, "The host is a private one, which only your own network can reach.").fix(privateFix)
	}
}
