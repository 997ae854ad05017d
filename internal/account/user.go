package account

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"snowauth/model"
)

// ErrNoSuchUser is returned for a user who was seen not to exist.
var ErrNoSuchUser = errors.New("no such user")

// ErrLoginNamesHidden is returned when no user has the name, and it may be a login name that the role cannot see.
var ErrLoginNamesHidden = errors.New("no user has that name, and this role cannot see login names")

// A User is what decides whether someone can sign in.
type User struct {
	Name      model.Ident
	LoginName string
	// Locked is Snowflake's own lock. LockedOut is the one that failed logins bring, and that ends by itself.
	Disabled, Locked, LockedOut, Expired bool
	// Service is set for the types that cannot log in at a page.
	Service bool
	// ConfinedTo is the user's ALLOWED_INTERFACES, if they were seen to be kept to some of Snowflake's interfaces.
	ConfinedTo []string
	// NoSecondaryRoles is set when DEFAULT_SECONDARY_ROLES is empty, in place of the usual ALL.
	NoSecondaryRoles       bool
	DefaultRole, Warehouse model.Ident
}

// FindUser reads a user by name, or else by login name. The name's case is forgiven if no user has it exactly.
func (a *Account) FindUser(ctx context.Context, name model.Ident) (User, error) {
	rows, err := a.query(ctx, hintTimeout, showUsersLike(name))
	if Unanswered(err) {
		return User{Name: name}, err
	}
	row, listed := rowWith(rows, "name", string(name))
	switch {
	case listed:
		return a.listedUser(ctx, row)
	case err != nil || name == a.User:
		return a.describedUser(ctx, name)
	}
	row, err = a.rowWithLoginName(ctx, string(name))
	if err == nil {
		return a.listedUser(ctx, row)
	}
	if errors.Is(err, ErrLoginNamesHidden) {
		self, _ := a.describedUser(ctx, a.User) // a failure leaves no login name to match
		if strings.EqualFold(self.LoginName, string(name)) {
			return self, nil
		}
	}
	return User{Name: name}, err
}

// isDetailed reports whether a row of SHOW USERS has more than the name, which takes a privilege.
func isDetailed(user Row) bool { return user.get("disabled") != "" }

// listedUser completes a row of SHOW USERS.
func (a *Account) listedUser(ctx context.Context, row Row) (User, error) {
	name := model.Ident(row.get("name"))
	described, err := a.describedUser(ctx, name)
	if !isDetailed(row) {
		return described, err
	}
	user := newUser(name, row.get)
	user.ConfinedTo = described.ConfinedTo // Only DESC reports this. If DESC failed, the rest is still valid.
	return user, nil
}

// describedUser takes OWNERSHIP of the user, but anyone may describe themselves.
func (a *Account) describedUser(ctx context.Context, name model.Ident) (User, error) {
	rows, err := a.query(ctx, hintTimeout, describeUser(name))
	values := propertyValues(rows)
	return newUser(name, func(key string) string { return values[key] }), err
}

// A ListedUser is a user as the list of all users gives them, which is without ConfinedTo. Without a privilege, it is only the name.
type ListedUser struct {
	User
	Detailed bool
}

// Users lists every user.
func (a *Account) Users(ctx context.Context) ([]ListedUser, error) {
	var users []ListedUser
	err := a.eachPageOfUsers(ctx, func(rows []Row) bool {
		for _, row := range rows {
			users = append(users, ListedUser{User: newUser(model.Ident(row.get("name")), row.get), Detailed: isDetailed(row)})
		}
		return true
	})
	// A page may start with the last user of the one before.
	return slices.CompactFunc(users, func(a, b ListedUser) bool { return a.Name == b.Name }), err
}

func (a *Account) eachPageOfUsers(ctx context.Context, visit func([]Row) (more bool)) error {
	for from := ""; ; {
		rows, err := a.query(ctx, hintTimeout, showUsersFrom(from))
		if err != nil || !visit(rows) || len(rows) < usersPerPage {
			return err
		}
		last := rows[len(rows)-1].get("name")
		if last == from {
			return errors.New("SHOW USERS gave the same page twice")
		}
		from = last
	}
}

// rowWithLoginName goes through every user, because LIKE looks only at names.
func (a *Account) rowWithLoginName(ctx context.Context, loginName string) (row Row, err error) {
	found, notFound := false, ErrNoSuchUser
	err = a.eachPageOfUsers(ctx, func(rows []Row) bool {
		row, found = rowWith(rows, "login_name", loginName)
		if slices.ContainsFunc(rows, func(r Row) bool { return !isDetailed(r) }) {
			notFound = ErrLoginNamesHidden
		}
		return !found
	})
	if err == nil && !found {
		err = notFound
	}
	return row, err
}

func newUser(name model.Ident, get func(string) string) User {
	number := func(key string) float64 {
		n, _ := strconv.ParseFloat(get(key), 64) // NULL means what zero does
		return n
	}
	userType := strings.ToUpper(get("type"))
	interfaces := bracketedList(get("allowed_interfaces"))
	if len(interfaces) == 0 || slices.Contains(interfaces, "ALL") {
		interfaces = nil
	}
	return User{
		Name: name, LoginName: get("login_name"),
		DefaultRole: storedName(get("default_role")), Warehouse: storedName(get("default_warehouse")),
		NoSecondaryRoles: get("default_secondary_roles") == "[]",
		Disabled:         strings.EqualFold(get("disabled"), "true"),
		Locked:           strings.EqualFold(get("snowflake_lock"), "true"),
		LockedOut:        number("mins_to_unlock") > 0,
		Expired:          number("days_to_expiry") < 0,
		Service:          userType == "SERVICE" || userType == "SERVICE_AGENT",
		ConfinedTo:       interfaces,
	}
}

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
	rows, _ = a.query(ctx, hintTimeout, describeAuthenticationPolicy(name)) // If this fails, the policy's name is still useful.
	values := propertyValues(rows)
	return &AuthenticationPolicy{
		Name:         name,
		Methods:      bracketedList(values["authentication_methods"]),
		Integrations: bracketedList(values["security_integrations"]),
		ClientTypes:  bracketedList(values["client_types"]),
	}, nil
}
