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

// askedRole is the role that the sign-in names, or "". A URL decides that, whatever the request says.
func (f *Facts) askedRole() model.Ident {
	switch {
	case f.SignIn != nil && f.Live != nil:
		return f.scopeRole()
	case f.defaultRoleOnly():
		return ""
	case f.Role == "" && f.Reported != nil && f.Reported.blockedRole != f.Subject.DefaultRole:
		return f.Reported.blockedRole
	}
	return f.Role
}

// leavesRoleOpen reports whether the sign-in asks for no role at all, not even for the default one.
func (f *Facts) leavesRoleOpen() bool {
	if f.SignIn != nil {
		return f.askedRole() == "" && !f.SignIn.scope().allRoles
	}
	return f.askedRole() == "" && !f.defaultRoleOnly()
}

// picksRole reports whether the user chooses a role on the consent page.
func (f *Facts) picksRole() bool {
	return f.Live != nil && f.Live.Settings.Is(model.EnableRoleSelection) && f.leavesRoleOpen()
}

// scopeRole is the role that the URL means, or "". Unlike SQL, a scope has no quotes and does not fold case.
func (f *Facts) scopeRole() model.Ident {
	if f.SignIn == nil || f.Live == nil {
		return ""
	}
	sent := f.SignIn.scope().role()
	if slices.Contains(f.Roles, sent) {
		return sent
	}
	if isNullWord(sent) {
		return ""
	}
	meant := strings.Trim(string(sent), quoteMarks)
	for _, role := range f.Roles {
		if strings.EqualFold(string(role), meant) {
			return role
		}
	}
	if f.Roles == nil {
		return model.Ident(strings.ToUpper(meant))
	}
	return model.Ident(meant)
}

const quoteMarks = `"'`

// isMissing reports whether a role was seen not to exist. A role that cannot read the user may not see every role either.
func (f *Facts) isMissing(role model.Ident) bool {
	return f.SubjectErr == nil && len(f.Roles) > 0 && !slices.Contains(f.Roles, role)
}

// isNullWord reports whether a role is what a program writes for a value that was never set.
func isNullWord(role model.Ident) bool {
	return slices.Contains([]string{"undefined", "null", "none", "nil", "<nil>"}, strings.ToLower(string(role)))
}

// role is the one that the sign-in would get, or "" if that is not known.
func (f *Facts) role() model.Ident {
	if f.SubjectErr != nil || f.picksRole() {
		return f.askedRole()
	}
	return cmp.Or(f.askedRole(), f.Subject.DefaultRole, public)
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

func (f *Facts) blocks(role model.Ident) bool {
	return f.blocksAsAdmin(role) || slices.Contains(f.Live.AllBlocked, role)
}

// admits reports whether the integration lets a role in.
func (f *Facts) admits(role model.Ident) bool {
	allowed := f.Live.Settings.Roles(model.AllowedRoles)
	return !f.blocks(role) && (len(allowed) == 0 || slices.Contains(allowed, role))
}

// adminRoles are the roles that Snowflake defines for running an account.
func adminRoles() model.Idents { return append(model.PrivilegedRoles(), "SYSADMIN", "USERADMIN") }

// isSystemRole is true for the roles that give too much to recommend, and for PUBLIC, which every user holds.
func isSystemRole(role model.Ident) bool {
	return role == public || slices.Contains(adminRoles(), role)
}

func (f *Facts) lacksDefaultRole() bool {
	return f.SubjectErr == nil && f.askedRole() == "" && f.Subject.DefaultRole == ""
}
