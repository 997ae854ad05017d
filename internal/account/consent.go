package account

import (
	"cmp"
	"context"
	"slices"

	"snowauth/model"
	"snowauth/sqlgen"
)

// A Consent lets an integration's application use one role of one user.
type Consent struct {
	User model.Ident `json:"user"`
	Role model.Ident `json:"role"`
}

// Consents are sorted by user, and then by role.
type Consents []Consent

// Users lists each user once.
func (all Consents) Users() model.Idents {
	var users model.Idents
	for _, c := range all {
		users = append(users, c.User)
	}
	return slices.Compact(users)
}

// RolesOf lists the roles that a user has given consent for.
func (all Consents) RolesOf(user model.Ident) model.Idents {
	var roles model.Idents
	for _, c := range all {
		if c.User == user {
			roles = append(roles, c.Role)
		}
	}
	return roles
}

// Consents lists an integration's consents, and is never nil without an error. It requires
// ACCOUNTADMIN. A pre-authorized role asks for no consent, so an empty list proves nothing.
func (a *Account) Consents(ctx context.Context, integration model.Ident) (Consents, error) {
	rows, err := a.query(ctx, hintTimeout, showConsents(integration))
	if err != nil {
		return nil, err
	}
	all := Consents{}
	for _, row := range rows {
		all = append(all, Consent{User: storedName(row.get("user_name")), Role: storedName(row.get("role_name"))})
	}
	slices.SortFunc(all, func(a, b Consent) int { return cmp.Or(cmp.Compare(a.User, b.User), cmp.Compare(a.Role, b.Role)) })
	return slices.Compact(all), nil
}

// RevokeConsent writes the statement that revokes a user's consents and tokens. user is spelt as SQL. snowauth only prints it.
func RevokeConsent(user string, integration model.Ident) string {
	return "ALTER USER " + user + " REMOVE DELEGATED AUTHORIZATIONS FROM SECURITY INTEGRATION " + sqlgen.Ident(integration) + ";"
}
