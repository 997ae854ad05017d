package account

import (
	"context"
	"fmt"
	"slices"

	"snowauth/internal/text"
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
	if plan.Live == nil {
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

// maxMissing bounds the warnings, each of which searches every role for its nearest.
const maxMissing = 10

// Missing warns of the roles and the policy in an integration that the account does not seem to have.
func (n Names) Missing(in model.Integration) []model.Problem {
	var problems []model.Problem
	if len(n.Roles) > 0 {
		for _, p := range roleLists {
			problems = append(problems, missing(p, in.Roles(p), n.Roles)...)
		}
	}
	policy, _ := in.Value(model.NetworkPolicy).(model.Ident)
	if policy != "" && n.Policies != nil {
		problems = append(problems, missing(model.NetworkPolicy, model.Idents{policy}, n.Policies)...)
	}
	return problems
}

// missing warns of the roles or policies that are not among those that exist.
func missing(p model.Property, names, existing model.Idents) []model.Problem {
	noun := "role"
	if p == model.NetworkPolicy {
		noun = "network policy"
	}
	var problems []model.Problem
	for i, name := range names {
		if len(problems) == maxMissing {
			break
		}
		if slices.Contains(existing, name) {
			continue
		}
		problem := model.Problem{
			Severity: model.Warning, Property: p,
			Message: fmt.Sprintf("The %s %s does not exist, or your role cannot see it.", noun, name),
			Fix:     "Check the spelling. If the name is right, create it in Snowflake first.",
		}
		nearest, ok := text.Nearest(name, existing)
		if ok && !nearest.Privileged() && !slices.Contains(names, nearest) {
			problem.Fix = "Did you mean " + text.Safe(nearest.String()) + "?"
			problem.Suggestion = &model.Suggestion{Property: p, Value: nearest}
			if p != model.NetworkPolicy {
				problem.Suggestion.Value = slices.Replace(slices.Clone(names), i, i+1, nearest)
			}
		}
		problems = append(problems, problem)
	}
	return problems
}
