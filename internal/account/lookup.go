package account

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"snowauth/internal/text"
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

// MissingRoles lists the allowed roles that the account does not seem to have.
func (n Names) MissingRoles(in model.Integration) model.Idents {
	return slices.DeleteFunc(slices.Clone(in.Roles(model.AllowedRoles).Unprivileged()), func(role model.Ident) bool { return len(n.Roles) == 0 || slices.Contains(n.Roles, role) })
}
