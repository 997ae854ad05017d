package account

import (
	"context"

	"snowauth/model"
)

// An AuthenticationPolicy limits how a user may log in. A list that was not read is nil; one without limits is ALL.
type AuthenticationPolicy struct {
	// Name is qualified, as SQL.
	Name                               string
	Methods, Integrations, ClientTypes []string
}

// AuthenticationPolicyOf returns the policy in force for a user, or nil if there
// is none but the built-in one. A policy that cannot be described has only its name.
func (a *Account) AuthenticationPolicyOf(ctx context.Context, user model.Ident) (*AuthenticationPolicy, error) {
	rows, err := a.query(ctx, hintTimeout, showAuthenticationPolicies(user))
	if err != nil || len(rows) == 0 {
		return nil, err
	}
	row := rows[0]
	isBuiltIn := row.get("set_on") == "SYSTEM" || row.get("database_name") == ""
	if isBuiltIn {
		return nil, nil
	}
	name := qualified(model.Ident(row.get("database_name")), model.Ident(row.get("schema_name")), model.Ident(row.get("name")))
	rows, _ = a.query(ctx, hintTimeout, describeAuthenticationPolicy(name)) // the name is worth having alone
	values := propertyValues(rows)
	return &AuthenticationPolicy{
		Name:         name,
		Methods:      bracketedList(values["authentication_methods"]),
		Integrations: bracketedList(values["security_integrations"]),
		ClientTypes:  bracketedList(values["client_types"]),
	}, nil
}
