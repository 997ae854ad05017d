// Package snowhost takes the host name of a Snowflake account apart. Start at Parse.
package snowhost

import "strings"

// The domains that accounts are under.
const (
	Domain      = ".snowflakecomputing.com"
	ChinaDomain = ".snowflakecomputing.cn"
)

// A Host is <org>-<account> or <locator>.<region>.<cloud>, then perhaps privatelink, and then a domain.
// Its parts are in lower case.
type Host struct {
	// ID is everything before the domain, which is the account identifier that clients take.
	ID string
	// Domain starts with ".snowflakecomputing.". It is "" for any other name, whose ID is then the whole name.
	Domain string
	// Account is the first label, with hyphens for underscores. Snowflake answers to either spelling.
	Account string
	// Region is "" for a host that names none, and for us-west-2, which only private hosts name.
	Region  string
	Private bool
}

// Parse accepts any name. IsSnowflake says whether it is an account's.
func Parse(name string) Host {
	name = strings.ToLower(name)
	h := Host{ID: name}
	if i := strings.Index(name, ".snowflakecomputing."); i >= 0 {
		h.ID, h.Domain = name[:i], name[i:]
	}
	public, private := strings.CutSuffix(strings.ReplaceAll(h.ID, "_", "-"), ".privatelink")
	h.Private = private
	account, rest, _ := strings.Cut(public, ".")
	h.Account = account
	if region, _, _ := strings.Cut(rest, "."); region != "us-west-2" {
		h.Region = region
	}
	return h
}

// IsSnowflake reports whether the host is under one of Snowflake's account domains.
func (h Host) IsSnowflake() bool { return h.Domain == Domain || h.Domain == ChinaDomain }

// IsLocator reports whether the host names the account by its locator, and not as <org>-<account>.
func (h Host) IsLocator() bool { return !strings.Contains(h.Account, "-") }

// IsPublicOrganization reports whether the host has the form that Snowflake recommends: <org>-<account> and the domain.
func (h Host) IsPublicOrganization() bool {
	return h.IsSnowflake() && !h.IsLocator() && !strings.Contains(h.ID, ".")
}
