package verify

import (
	"cmp"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/model"
)

// This file works out from the facts which role a sign-in gets, and which roles the integration admits.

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

func (f *Facts) lacksDefaultRole() bool {
	return f.PersonErr == nil && f.askedRole() == "" && f.Person.DefaultRole == ""
}
