package connection

import (
	"net/url"
	"slices"
	"strings"

	"snowauth/internal/fault"
	"snowauth/internal/snowhost"
	"snowauth/internal/text"
)

// ParseAddress reads an account identifier, an account URL or a Snowsight URL.
func ParseAddress(typed string) (Address, error) {
	bad := fault.New("that is not a Snowflake account", "Give its identifier (myorg-myaccount), or paste the URL from your browser while you are in Snowsight.")
	typed = strings.ToLower(strings.TrimSpace(typed))
	isURL := strings.Contains(typed, "/")
	u, err := url.Parse(text.WithScheme(typed))
	if err != nil || !text.IsWebURL(u) {
		return Address{}, bad
	}
	port := text.Port(u.Port())
	if port == 0 && u.Port() != "" {
		return Address{}, errBadPort
	}
	host := u.Hostname()
	switch {
	case text.IsLoopback(host):
		return Address{Account: "local", Host: host, Port: port, Plain: u.Scheme == "http"}, nil
	case host == "app.snowflake.com" || host == "app.snowflake.cn":
		id, named := snowsightAccount(u.Path)
		if !named {
			return Address{}, errNoAccount
		}
		if strings.HasSuffix(host, ".cn") {
			id += snowhost.ChinaDomain
		}
		host = id
	case namesNoAccount(host):
		return Address{}, errNoAccount
	case snowhost.Parse(host).IsSnowflake():
		host = withoutSnowsightPrefix(host)
	case isURL:
		return Address{}, bad
	}
	if !isHostName(host) {
		return Address{}, bad
	}
	address := accountAddress(host)
	address.Port = port
	return address, nil
}

var errBadPort = fault.New("the port is not a number from 1 to 65535", "Correct it, or leave it out for 443.")

var errNoAccount = fault.New("that is a Snowflake URL, but it does not name an account",
	"Give the account's identifier (myorg-myaccount) or its URL. Snowsight shows both under Account details.")

// namesNoAccount reports whether host is one that Snowflake has for everybody, such as app.<region>.privatelink.
func namesNoAccount(host string) bool {
	if h := snowhost.Parse(host); h.IsSnowflake() {
		return slices.Contains([]string{"app", "www", "privatelink"}, h.Account)
	}
	isUnder := func(parent string) bool { return strings.HasSuffix("."+host, parent) }
	return slices.ContainsFunc([]string{snowhost.Domain, snowhost.ChinaDomain, ".snowflake.com", ".snowflake.cn"}, isUnder)
}

// withoutSnowsightPrefix turns private Snowsight's app-<org>-<account>.privatelink into the account's own host.
func withoutSnowsightPrefix(host string) string {
	own, prefixed := strings.CutPrefix(host, "app-")
	h := snowhost.Parse(own)
	// If a locator is left, then "app" was the organization.
	if prefixed && h.Private && !h.IsLocator() && h.Region == "" {
		return own
	}
	return host
}

// snowsightAccount reads /<org>/<account>/ or the older /<region>/<locator>/.
func snowsightAccount(path string) (id string, named bool) {
	parts := strings.Split(strings.Trim(path, "/"), "/")
	isSharedPage := parts[0] == "marketplace" || strings.HasPrefix(parts[0], "_")
	switch {
	case len(parts) < 2 || isSharedPage:
		return "", false
	case strings.ContainsAny(parts[0], "-."): // an organization has only letters and digits
		return parts[1] + "." + parts[0], true
	}
	return parts[0] + "-" + parts[1], true
}

// accountAddress takes an identifier, with or without its domain.
func accountAddress(id string) Address {
	id = strings.ToLower(id)
	if !snowhost.Parse(id).IsSnowflake() {
		first, rest, dotted := strings.Cut(id, ".")
		namesRegion := rest == "privatelink" || strings.ContainsAny(rest, "-.")
		switch {
		case rest == "us-west-2" || rest == "us-west-2.aws": // the one region with no name in its hosts
			id = first + snowhost.Domain
		case strings.HasPrefix(rest, "cn-"):
			id += snowhost.ChinaDomain
		case dotted && !namesRegion: // SQL's org.account
			id = first + "-" + rest + snowhost.Domain
		default:
			id += snowhost.Domain
		}
	}
	account, _, _ := strings.Cut(id, ".")
	// Certificates do not cover underscores, and Snowflake answers to either spelling.
	return Address{Account: account, Host: strings.ReplaceAll(id, "_", "-")}
}
