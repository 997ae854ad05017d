package account

import (
	"context"
	"fmt"
	"slices"

	"snowauth/internal/text"
	"snowauth/model"
)

// maxMissing bounds the warnings, each of which searches every role for its nearest.
const maxMissing = 10

// addHints warns of what Snowflake will probably refuse. A look-up that fails
// gives no warning: Snowflake's answer to the statement decides. Only the
// look-ups that the plan calls for are made.
func (a *Account) addHints(ctx context.Context, plan *Plan) {
	ctx, cancel := context.WithTimeout(ctx, glanceTimeout)
	defer cancel()
	sent := plan.Want
	if plan.Live != nil {
		sent = model.Integration{}
		for _, c := range plan.Changes {
			sent.Set(c.Property, c.To)
		}
	}
	lists := []model.Property{model.PreAuthorizedRoles, model.BlockedRoles, model.AllowedRoles}
	namesRoles := slices.ContainsFunc(lists, func(p model.Property) bool { return len(sent.Roles(p)) > 0 })
	mayLack := plan.Action == Create && a.Role != "ACCOUNTADMIN"

	var roles []Row
	if namesRoles || mayLack {
		roles, _ = a.query(ctx, glanceTimeout, "SHOW ROLES")
	}
	if len(roles) > 0 {
		for _, p := range lists {
			plan.missing = append(plan.missing, Missing(p, sent.Roles(p), nameColumn(roles))...)
		}
		if mayLack && a.lacksPrivilege(ctx, roles) {
			plan.warn(0, fmt.Sprintf("Role %s does not seem to have the CREATE INTEGRATION privilege.", a.Role), a.grantAdvice())
		}
	}
	if policy, _ := sent.Stated(model.NetworkPolicy).(model.Ident); policy != "" {
		if policies, err := a.Policies(ctx); err == nil {
			plan.missing = append(plan.missing, Missing(model.NetworkPolicy, model.Idents{policy}, policies)...)
		}
	}
	plan.Warnings = append(plan.Warnings, plan.missing...)
}

// Missing warns of the roles or policies that are not among those that exist.
func Missing(p model.Property, names, existing model.Idents) []model.Problem {
	noun := "role"
	if p == model.NetworkPolicy {
		noun = "network policy"
	}
	var warnings []model.Problem
	for i, name := range names {
		if len(warnings) == maxMissing || slices.Contains(existing, name) {
			continue
		}
		warning := model.Problem{
			Severity: model.Warning, Property: p, Fix: "Check the spelling, or create it first.",
			Message: fmt.Sprintf("The %s %s does not exist, or your role cannot see it.", noun, name),
		}
		if nearest, ok := text.Nearest(name, existing); ok {
			warning.Fix, warning.Suggestion = "Did you mean "+text.Safe(nearest.String())+"?", &model.Suggestion{Property: p, Value: nearest}
			if p != model.NetworkPolicy {
				warning.Suggestion.Value = slices.Replace(slices.Clone(names), i, i+1, nearest)
			}
		}
		warnings = append(warnings, warning)
	}
	return warnings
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
	if active["ACCOUNTADMIN"] {
		return false
	}
	grants, err := a.query(ctx, glanceTimeout, "SHOW GRANTS ON ACCOUNT")
	return err == nil && !slices.ContainsFunc(grants, func(grant Row) bool {
		return grant.get("privilege") == "CREATE INTEGRATION" && active[storedName(grant.get("grantee_name"))]
	})
}
