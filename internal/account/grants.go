package account

import (
	"context"

	"snowauth/model"
)

// RolesOfUser returns the roles granted directly to a user. PUBLIC is not among them.
func (a *Account) RolesOfUser(ctx context.Context, user model.Ident) (model.Idents, error) {
	return a.grantedRoles(ctx, showGrantsToUser(user))
}

// RolesOfRole returns the roles granted directly to a role.
func (a *Account) RolesOfRole(ctx context.Context, role model.Ident) (model.Idents, error) {
	return a.grantedRoles(ctx, showGrantsToRole(role))
}

// Holders are those to whom a role is granted directly.
type Holders struct{ Roles, Users model.Idents }

// HoldersOf returns who holds a role. PUBLIC, which everyone holds, has none.
func (a *Account) HoldersOf(ctx context.Context, role model.Ident) (Holders, error) {
	rows, err := a.query(ctx, glanceTimeout, showGrantsOfRole(role))
	var holders Holders
	for _, row := range rows {
		grantee := storedName(row.get("grantee_name"))
		switch row.get("granted_to") {
		case "ROLE":
			holders.Roles = append(holders.Roles, grantee)
		case "USER":
			holders.Users = append(holders.Users, grantee)
		}
	}
	return holders, err
}

// grantedRoles reads both shapes of SHOW GRANTS: a role column, or USAGE on a ROLE.
func (a *Account) grantedRoles(ctx context.Context, statement string) (model.Idents, error) {
	rows, err := a.query(ctx, lookTimeout, statement)
	var roles model.Idents
	for _, row := range rows {
		if role := row.get("role"); role != "" {
			roles = append(roles, storedName(role))
		} else if row.get("granted_on") == "ROLE" && row.get("privilege") == "USAGE" {
			roles = append(roles, storedName(row.get("name")))
		}
	}
	return roles, err
}
