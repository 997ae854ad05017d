package account

import (
	"context"
	"strings"

	"snowauth/model"
)

// Names are what an account has for an integration to name. A list that was not read is nil.
type Names struct{ Roles, Policies model.Idents }

// Roles returns the roles that the session can see.
func (a *Account) Roles(ctx context.Context) (model.Idents, error) { return a.names(ctx, showRoles) }

// Policies returns the network policies that the session can see.
func (a *Account) Policies(ctx context.Context) (model.Idents, error) {
	return a.names(ctx, showNetworkPolicies)
}

func (a *Account) names(ctx context.Context, statement string) (model.Idents, error) {
	rows, err := a.query(ctx, lookupTimeout, statement)
	if err != nil {
		return nil, err
	}
	return column[model.Ident](rows, "name"), nil
}

// RedirectHosts returns the hosts of Client Redirect, in lower case.
func (a *Account) RedirectHosts(ctx context.Context) ([]string, error) {
	rows, err := a.query(ctx, hintTimeout, showConnections)
	var hosts []string
	for _, row := range rows {
		if host := strings.ToLower(row.get("connection_url")); host != "" {
			hosts = append(hosts, host)
		}
	}
	return hosts, err
}

// ManagedRules returns the bare names of the network rules that Snowflake keeps in SNOWFLAKE.NETWORK_SECURITY.
func (a *Account) ManagedRules(ctx context.Context) ([]string, error) {
	rows, err := a.query(ctx, hintTimeout, showManagedRules)
	return column[string](rows, "name"), err
}
