package account

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"snowauth/model"
)

// ErrNoSuchUser is returned for a user who was seen not to exist.
var ErrNoSuchUser = errors.New("no such user")

// A User is what decides whether someone can sign in.
type User struct {
	Name             model.Ident
	Disabled, Locked bool
	DefaultRole      model.Ident
	Warehouse        string
}

// FindUser reads a user. The name's case is forgiven if no user has it exactly.
func (a *Account) FindUser(ctx context.Context, name model.Ident) (User, error) {
	rows, err := a.query(ctx, glanceTimeout, showUsersLike(name))
	if unanswered(err) {
		return User{Name: name}, err
	}
	row, listed := rowWith(rows, "name", string(name))
	if listed {
		name = model.Ident(row.get("name"))
	}
	switch {
	case row.get("disabled") != "": // SHOW USERS names every user to everyone, but says more only with a privilege
		return newUser(name, row.get), nil
	case !listed && err == nil && name != a.User:
		return User{Name: name}, ErrNoSuchUser
	}
	// Anyone may describe themselves.
	rows, err = a.query(ctx, glanceTimeout, describeUser(name))
	values := map[string]string{}
	for _, row := range rows {
		if value := cmp.Or(row.get("value"), row.get("property_value")); value != "null" {
			values[strings.ToLower(row.get("property"))] = value
		}
	}
	return newUser(name, func(key string) string { return values[key] }), err
}

// rowWith finds the row that has a value in a column: exactly, or else in another case.
func rowWith(rows []Row, column, value string) (Row, bool) {
	i := slices.IndexFunc(rows, func(r Row) bool { return r.get(column) == value })
	if i < 0 {
		i = slices.IndexFunc(rows, func(r Row) bool { return strings.EqualFold(r.get(column), value) })
	}
	if i < 0 {
		return Row{}, false
	}
	return rows[i], true
}

func newUser(name model.Ident, get func(string) string) User {
	return User{
		Name: name, DefaultRole: storedName(get("default_role")), Warehouse: get("default_warehouse"),
		Disabled: strings.EqualFold(get("disabled"), "true"), Locked: strings.EqualFold(get("snowflake_lock"), "true"),
	}
}

// RolesOfUser returns the roles granted directly to a user. PUBLIC is not among them.
func (a *Account) RolesOfUser(ctx context.Context, user model.Ident) (model.Idents, error) {
	return a.grantedRoles(ctx, showGrantsToUser(user))
}

// RolesOfRole returns the roles granted directly to a role.
func (a *Account) RolesOfRole(ctx context.Context, role model.Ident) (model.Idents, error) {
	return a.grantedRoles(ctx, showGrantsToRole(role))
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
