package account

import (
	"context"
	"strings"

	"snowauth/model"
)

// Names are what an account has for an integration to name. A list that was not read is nil.
type Names struct{ Roles, Policies model.Idents }

// Roles returns the roles that the session can see.
func (a *Account) Roles(ctx context.Context) (model.Idents, error) {
	rows, err := a.query(ctx, lookTimeout, showRoles)
	return nameColumn(rows), err
}

// Policies returns the network policies that the session can see.
func (a *Account) Policies(ctx context.Context) (model.Idents, error) {
	rows, err := a.query(ctx, lookTimeout, showNetworkPolicies)
	if err != nil {
		return nil, err
	}
	return nameColumn(rows), nil
}

func nameColumn(rows []Row) model.Idents {
	names := make(model.Idents, len(rows))
	for i, row := range rows {
		names[i] = model.Ident(row.get("name"))
	}
	return names
}

// RedirectHosts returns the hosts of Client Redirect, in lower case.
func (a *Account) RedirectHosts(ctx context.Context) ([]string, error) {
	rows, err := a.query(ctx, glanceTimeout, showConnections)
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
	rows, err := a.query(ctx, glanceTimeout, showManagedRules)
	var names []string
	for _, row := range rows {
		names = append(names, row.get("name"))
	}
	return names, err
}

func (a *Account) parameter(ctx context.Context, key string, at level) (string, error) {
	row, err := a.parameterRow(ctx, key, at)
	return row.get("value"), err
}

// parameterRow is empty for a parameter that the account does not have.
func (a *Account) parameterRow(ctx context.Context, key string, at level) (Row, error) {
	rows, err := a.query(ctx, glanceTimeout, showParameter(key, at))
	row, _ := rowWith(rows, "key", key)
	return row, err
}

// AdminRoles is what the account does about privileged roles.
type AdminRoles uint8

// Snowflake blocks them unless AdminRolesParameter is FALSE.
const (
	AdminsUnknown AdminRoles = iota
	AdminsBlocked
	AdminsAllowed
)

// AdminRolesParameter is the account parameter behind AdminRoles.
const AdminRolesParameter = "OAUTH_ADD_PRIVILEGED_ROLES_TO_BLOCKED_LIST"

// resolveBlocked puts the privileged roles back in the blocked list when it
// was an administrator, not Snowflake, who put them there.
func (a *Account) resolveBlocked(ctx context.Context, in *Integration) AdminRoles {
	value, _ := a.parameter(ctx, AdminRolesParameter, accountLevel) // a failure leaves it unknown
	switch strings.ToLower(value) {
	case "true":
		return AdminsBlocked
	case "false":
		if in.AllBlocked != nil {
			in.Settings.Set(model.BlockedRoles, in.AllBlocked)
		}
		return AdminsAllowed
	}
	return AdminsUnknown
}
