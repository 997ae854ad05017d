package verify

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/preset"
	"snowauth/model"
)

// Facts are all that Judge goes by.
type Facts struct {
	Request

	// Live is nil if the integration could not be seen. Unread is why it, or its settings, could not.
	Live   *account.Integration
	Unread error
	Admins account.AdminRoles
	// Offline says that Live is a statement, and that nothing else could be read.
	Offline   bool
	Match     preset.Match
	Approvals LookUp[int]

	// Host is where the account was reached.
	Host, Locator string
	RedirectHosts LookUp[[]string]

	// Person has at least a name. PersonErr is account.ErrNoSuchUser, or why there is no more.
	Person         account.User
	PersonErr      error
	Authentication LookUp[*account.AuthenticationPolicy]

	// Roles are the account's, or nil if they were not read.
	Roles model.Idents
	// Granted says whether the person holds the sign-in's role.
	Granted LookUp[bool]
	Held    Holdings

	Servers                   LookUp[[]Server]
	AccountPolicy, UserPolicy LookUp[model.Ident]
	ManagedRules              []string
}

// A LookUp is a value that may not have been read. Err says why not, if it was tried.
type LookUp[T any] struct {
	Value T
	Known bool
	Err   error
}

func known[T any](value T) LookUp[T] { return LookUp[T]{Value: value, Known: true} }

var (
	errOffline  = errors.New("there is no connection")
	errTooLarge = errors.New("there are too many roles between the two")
)

// unanswered is account.Unanswered for a look-up, some of whose errors are answers.
func unanswered(err error) bool {
	for _, answer := range []error{account.ErrNoSuchUser, account.ErrLoginNamesHidden, account.ErrOtherGrantees} {
		if errors.Is(err, answer) {
			return false
		}
	}
	return account.Unanswered(err)
}

func (f *Facts) noSuchUser() bool { return errors.Is(f.PersonErr, account.ErrNoSuchUser) }

func (f *Facts) recognise() {
	switch {
	case f.App != nil && f.App != preset.Other:
		f.Match = preset.Match{App: f.App, Sure: true}
	case f.Live != nil:
		f.Match = preset.Recognise(f.Live.Settings)
	default:
		f.Match = preset.Match{App: preset.Other}
	}
}

// defaultRoleOnly reports whether the application is known to be unable to name a role.
func (f *Facts) defaultRoleOnly() bool { return f.Match.Sure && f.Match.App.DefaultRoleOnly }

func (f *Facts) secondaryRolesOn() bool {
	return f.Live != nil && f.Live.Settings.Value(model.UseSecondaryRoles) == model.Implicit
}

// Holdings are the roles that a user is known to hold.
type Holdings struct {
	Roles model.Idents
	// Via gives the directly granted role that each comes through.
	Via map[model.Ident]model.Ident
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

// askedRole is the role that the sign-in names, or "". An address decides that, whatever the request says.
func (f *Facts) askedRole() model.Ident {
	switch {
	case f.Address != nil && f.Live != nil:
		return f.scopeRole()
	case f.defaultRoleOnly():
		return ""
	}
	return f.Role
}

// picksRole reports whether the person chooses their role on the consent page.
func (f *Facts) picksRole() bool {
	if f.Live == nil || !f.Live.Settings.Is(model.EnableRoleSelection) || f.askedRole() != "" {
		return false
	}
	if f.Address != nil {
		return !f.Address.scope().allRoles
	}
	return !f.defaultRoleOnly()
}

// scopeRole is the role that the address means, or "". Unlike SQL, a scope does not fold case.
func (f *Facts) scopeRole() model.Ident {
	if f.Address == nil || f.Live == nil {
		return ""
	}
	sent := f.Address.scope().role()
	if isNullWord(sent) && !slices.Contains(f.Roles, sent) {
		return ""
	}
	if f.Roles == nil {
		return model.Ident(strings.ToUpper(string(sent)))
	}
	i := slices.IndexFunc(f.Roles, func(role model.Ident) bool { return strings.EqualFold(string(role), string(sent)) })
	if i < 0 || slices.Contains(f.Roles, sent) {
		return sent
	}
	return f.Roles[i]
}

// isNullWord reports whether a role is what a program writes for a value that was never set.
func isNullWord(role model.Ident) bool {
	return slices.Contains([]string{"undefined", "null", "none", "nil", "<nil>"}, strings.ToLower(string(role)))
}

// role is the one that the sign-in would get, or "" if that is not known.
func (f *Facts) role() model.Ident {
	if f.PersonErr != nil || f.picksRole() {
		return f.askedRole()
	}
	return cmp.Or(f.askedRole(), f.Person.DefaultRole, public)
}

func (f *Facts) blocksAsAdmin(role model.Ident) bool {
	if !role.Privileged() {
		return false
	}
	if f.Live.BuiltIn() { // Snowflake does not say that it blocks them
		return slices.Contains(f.Live.AllBlocked, role)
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

// usableAmong gives the roles that the integration admits.
func (f *Facts) usableAmong(held model.Idents) (good, poor model.Idents) {
	for _, role := range held {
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
