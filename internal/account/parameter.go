package account

import (
	"context"
	"strings"

	"snowauth/model"
)

// parameter returns "" for a parameter that the account does not have.
func (a *Account) parameter(ctx context.Context, key string, at level) (string, error) {
	rows, err := a.query(ctx, hintTimeout, showParameter(key, at))
	row, _ := rowWith(rows, "key", key)
	return row.get("value"), err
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

// AccountPolicy returns the account's network policy, or "" if it has none.
func (a *Account) AccountPolicy(ctx context.Context) (model.Ident, error) {
	name, err := a.parameter(ctx, "NETWORK_POLICY", accountLevel)
	return storedName(name), err
}

// UserPolicy returns the network policy that a user's browser must pass, or "".
func (a *Account) UserPolicy(ctx context.Context, user model.Ident) (model.Ident, error) {
	name, err := a.parameter(ctx, "NETWORK_POLICY", userLevel(user))
	return storedName(name), err
}
