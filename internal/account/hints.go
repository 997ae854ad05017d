package account

import (
	"context"
	"slices"

	"snowauth/model"
)

// roleLists are the properties that name roles.
var roleLists = []model.Property{model.BlockedRoles, model.AllowedRoles, model.PreAuthorizedRoles}

// addHints finds what Snowflake will probably refuse. A look-up that fails
// gives no hint: Snowflake's answer to the statement decides. Only the
// look-ups that the plan calls for are made.
func (a *Account) addHints(ctx context.Context, plan *Plan) {
	ctx, cancel := context.WithTimeout(ctx, hintTimeout)
	defer cancel()
	if plan.Action.Creates() {
		plan.Sent = plan.Want
	}
	for _, c := range plan.Changes {
		plan.Sent.Set(c.Property, c.To)
	}
	namesRoles := slices.ContainsFunc(roleLists, func(p model.Property) bool { return len(plan.Sent.Roles(p)) > 0 })
	mayLackPrivilege := plan.Action == Create && a.Role != accountAdmin

	if namesRoles || mayLackPrivilege {
		roles, _ := a.query(ctx, hintTimeout, showRoles)
		plan.Names.Roles = column[model.Ident](roles, "name")
		if mayLackPrivilege && len(roles) > 0 {
			plan.LacksPrivilege = a.lacksPrivilege(ctx, roles)
		}
	}
	if !model.IsEmpty(plan.Sent.Value(model.NetworkPolicy)) {
		plan.Names.Policies, _ = a.Policies(ctx)
	}
}

// lacksPrivilege looks for CREATE INTEGRATION on the current role or one it
// inherits. CREATE SECURITY INTEGRATION does not cover OAuth.
func (a *Account) lacksPrivilege(ctx context.Context, roles []Row) bool {
	active := map[model.Ident]bool{a.Role: true}
	for _, role := range roles {
		if role.get("is_current") == "Y" || role.get("is_inherited") == "Y" {
			active[model.Ident(role.get("name"))] = true
		}
	}
	if active[accountAdmin] {
		return false
	}
	grants, err := a.query(ctx, hintTimeout, showAccountGrants)
	if err != nil {
		return false
	}
	return !slices.ContainsFunc(grants, func(grant Row) bool {
		return grant.get("privilege") == "CREATE INTEGRATION" && active[storedName(grant.get("grantee_name"))]
	})
}
