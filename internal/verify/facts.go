package verify

import (
	"cmp"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/model"
)

// Facts are all that Judge goes by.
type Facts struct {
	Request

	// Live is nil if the integration could not be seen. Unread is why it, or its settings, could not.
	Live   *account.Integration
	Unread error
	Admins account.AdminRoles
	// Host is where the account was reached.
	Host string

	// Person has at least a name. PersonErr is account.ErrNoSuchUser, or why there is no more.
	Person    account.User
	PersonErr error
	// Roles are the account's, or nil if they were not read.
	Roles model.Idents
	Held  Holdings

	AccountPolicy, UserPolicy LookUp[model.Ident]
}

// A LookUp is a value that may not have been read.
type LookUp[T any] struct {
	Value T
	Known bool
}

func lookedUp[T any](value T, err error) LookUp[T] { return LookUp[T]{Value: value, Known: err == nil} }

// Holdings are the roles that a user is known to hold.
type Holdings struct {
	Roles model.Idents
	// Via gives the directly granted role that each comes through.
	Via map[model.Ident]model.Ident
	// Partial is set when some grants could not be read.
	Partial bool
}

func (h *Holdings) add(role, via model.Ident) {
	if h.Via == nil {
		h.Via = map[model.Ident]model.Ident{}
	}
	if !h.has(role) {
		h.Roles = append(h.Roles, role)
		h.Via[role] = via
	}
}

func (h *Holdings) has(role model.Ident) bool { return h.Via[role] != "" }

const public model.Ident = "PUBLIC"

// askedRole is the role that the address or the request names, or "".
func (f *Facts) askedRole() model.Ident { return cmp.Or(f.scopeRole(), f.Role) }

// scopeRole is the role that the address means, or "". Unlike SQL, a scope does not fold case.
func (f *Facts) scopeRole() model.Ident {
	if f.Address == nil || f.Live == nil {
		return ""
	}
	sent := f.Address.scope().role()
	if f.Roles == nil {
		return model.Ident(strings.ToUpper(string(sent)))
	}
	i := slices.IndexFunc(f.Roles, func(role model.Ident) bool { return strings.EqualFold(string(role), string(sent)) })
	if i < 0 || slices.Contains(f.Roles, sent) {
		return sent
	}
	return f.Roles[i]
}

// role is the one that the sign-in would get, or "" if that is not known.
func (f *Facts) role() model.Ident {
	if f.PersonErr != nil {
		return f.askedRole()
	}
	return cmp.Or(f.askedRole(), f.Person.DefaultRole, public)
}

func (f *Facts) blocksAsAdmin(role model.Ident) bool {
	if !role.Privileged() {
		return false
	}
	if f.Admins != account.AdminsUnknown {
		return f.Admins == account.AdminsBlocked
	}
	return f.Live.AllBlocked == nil || slices.Contains(f.Live.AllBlocked, role)
}

// admits reports whether the integration lets a role in.
func (f *Facts) admits(role model.Ident) bool {
	if f.blocksAsAdmin(role) || slices.Contains(f.Live.AllBlocked, role) {
		return false
	}
	allowed := f.Live.Settings.Roles(model.AllowedRoles)
	return len(allowed) == 0 || slices.Contains(allowed, role)
}

// lastResorts would work, but give too little or too much to recommend.
var lastResorts = model.Idents{public, "SYSADMIN", "USERADMIN"}

// usableRoles are those that the user holds and the integration admits.
func (f *Facts) usableRoles() (good, poor model.Idents) {
	for _, role := range f.Held.Roles {
		switch {
		case !f.admits(role):
		case slices.Contains(lastResorts, role):
			poor = append(poor, role)
		default:
			good = append(good, role)
		}
	}
	return good, poor
}

// knows reports whether DESC returned p. A missing row is no evidence of a default.
func (f *Facts) knows(p model.Property) bool { return f.Live.Settings.Stated(p) != nil }
