package words

import (
	"fmt"
	"slices"

	"snowauth/internal/account"
	"snowauth/internal/text"
	"snowauth/model"
)

// maxMissing bounds the warnings, each of which searches every role for its nearest.
const maxMissing = 10

// MissingNames warns of the roles and the policy in an integration that the account does not seem to have.
func MissingNames(in model.Integration, existing account.Names) []model.Problem {
	var problems []model.Problem
	if len(existing.Roles) > 0 {
		for _, p := range account.RoleLists {
			problems = append(problems, missing(p, in.Roles(p), existing.Roles)...)
		}
	}
	policy, _ := in.Value(model.NetworkPolicy).(model.Ident)
	if policy != "" && existing.Policies != nil {
		problems = append(problems, missing(model.NetworkPolicy, model.Idents{policy}, existing.Policies)...)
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
