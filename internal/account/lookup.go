package account

import (
	"context"
	"slices"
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

func (a *Account) parameter(ctx context.Context, key string, at level) (string, error) {
	rows, err := a.query(ctx, glanceTimeout, showParameter(key, at))
	if i := slices.IndexFunc(rows, func(r Row) bool { return strings.EqualFold(r.get("key"), key) }); i >= 0 {
		return rows[i].get("value"), nil
	}
	return "", err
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
