package account

import (
	"context"
	"errors"
	"slices"

	"snowauth/model"
	"snowauth/sqlgen"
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
	rows, err := a.query(ctx, hintTimeout, showGrantsOfRole(role))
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
	rows, err := a.query(ctx, lookupTimeout, statement)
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

// An ObjectKind is a kind of object, as GRANT spells it.
type ObjectKind string

// The kinds of object that an MCP session uses.
const (
	Database  ObjectKind = "DATABASE"
	Schema    ObjectKind = "SCHEMA"
	Server    ObjectKind = "MCP SERVER"
	Warehouse ObjectKind = "WAREHOUSE"
)

// An Object is something that privileges are granted on.
type Object struct {
	Kind ObjectKind
	// Name is qualified, as SQL.
	Name string
}

// WarehouseNamed returns the warehouse with this name.
func WarehouseNamed(name model.Ident) Object {
	return Object{Kind: Warehouse, Name: sqlgen.Ident(name)}
}

// SQL names the object as GRANT does.
func (o Object) SQL() string { return string(o.Kind) + " " + o.Name }

// GrantUsage writes the statement that lets a role, as SQL spells it, use the object. snowauth only prints it.
func (o Object) GrantUsage(role string) string {
	return "GRANT USAGE ON " + o.SQL() + " TO ROLE " + role + ";"
}

// usableWith reports whether a privilege lets an MCP session use the object.
// For the server's database and schema, any privilege is enough.
func (o Object) usableWith(privilege string) bool {
	switch o.Kind {
	case Server:
		return privilege == "USAGE" || privilege == "OWNERSHIP" || privilege == "MODIFY"
	case Warehouse:
		return privilege == "USAGE" || privilege == "OWNERSHIP"
	}
	return true
}

// ErrOtherGrantees says that a list of roles is not all who have a privilege.
var ErrOtherGrantees = errors.New("it is also granted to something other than an account role")

// RolesThatMayUse returns the roles that were directly granted the use of an object.
// If a database role or a user was granted it too, the roles come with ErrOtherGrantees.
func (a *Account) RolesThatMayUse(ctx context.Context, object Object) (model.Idents, error) {
	rows, err := a.query(ctx, hintTimeout, showGrantsOn(object))
	var roles model.Idents
	for _, row := range rows {
		grantee := storedName(row.get("grantee_name"))
		switch {
		case !object.usableWith(row.get("privilege")), row.get("granted_to") == "SHARE":
		case row.get("granted_to") != "ROLE":
			err = ErrOtherGrantees
		case !slices.Contains(roles, grantee):
			roles = append(roles, grantee)
		}
	}
	return roles, err
}
