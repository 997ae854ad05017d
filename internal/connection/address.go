package connection

import (
	"net/url"
	"strconv"
	"strings"

	"snowauth/internal/fault"
)

const (
	domain      = ".snowflakecomputing.com"
	chinaDomain = ".snowflakecomputing.cn"
)

// ParseAddress reads an account identifier, an account URL or a Snowsight URL.
func ParseAddress(typed string) (Address, error) {
	bad := fault.New("that is not a Snowflake account", "Give its identifier (myorg-myaccount), or paste the address from your browser while in Snowsight.")
	typed = strings.ToLower(strings.TrimSpace(typed))
	isURL := strings.Contains(typed, "/")
	if !strings.Contains(typed, "://") {
		typed = "https://" + typed
	}
	u, err := url.Parse(typed)
	if err != nil || !isWebURL(u) {
		return Address{}, bad
	}
	port, _ := strconv.Atoi(u.Port()) // none gives zero
	host := u.Hostname()
	switch {
	case IsLoopback(host):
		return Address{Account: "local", Host: host, Port: port, Plain: u.Scheme == "http"}, nil
	case host == "app.snowflake.com" || host == "app.snowflake.cn":
		host = snowsightAccount(u.Path)
	case isURL && !IsSnowflakeHost(host):
		return Address{}, bad
	}
	if !isHostName(host) {
		return Address{}, bad
	}
	address := accountAddress(host)
	address.Port = port
	return address, nil
}

// isWebURL refuses a user before the host, which can make one host read as another.
func isWebURL(u *url.URL) bool {
	return u.User == nil && (u.Scheme == "https" || u.Scheme == "http")
}

// IsSnowflakeHost reports whether host is under one of Snowflake's account domains.
func IsSnowflakeHost(host string) bool {
	host = strings.ToLower(host)
	return strings.HasSuffix(host, domain) || strings.HasSuffix(host, chinaDomain)
}

// snowsightAccount reads /<org>/<account>/ or the older /<region>/<locator>/.
func snowsightAccount(path string) string {
	parts := strings.Split(strings.Trim(path, "/"), "/")
	switch {
	case len(parts) < 2:
		return ""
	case strings.ContainsAny(parts[0], "-."): // an organization has only letters and digits
		return parts[1] + "." + parts[0]
	}
	return parts[0] + "-" + parts[1]
}

// accountAddress takes an identifier, with or without its domain.
func accountAddress(id string) Address {
	id = strings.ToLower(id)
	if !IsSnowflakeHost(id) {
		first, rest, dotted := strings.Cut(id, ".")
		namesRegion := rest == "privatelink" || strings.ContainsAny(rest, "-.")
		switch {
		case rest == "us-west-2" || rest == "us-west-2.aws": // the one region with no name in its hosts
			id = first + domain
		case strings.HasPrefix(rest, "cn-"):
			id += chinaDomain
		case dotted && !namesRegion: // SQL's org.account
			id = first + "-" + rest + domain
		default:
			id += domain
		}
	}
	account, _, _ := strings.Cut(id, ".")
	// Certificates do not cover underscores, and Snowflake answers to either spelling.
	return Address{Account: account, Host: strings.ReplaceAll(id, "_", "-")}
}
