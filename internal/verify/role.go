package verify

import (
	"slices"

	"snowauth/internal/account"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
)

func (j *judge) checkRole() {
	role := j.role()
	if role == "" {
		j.unchecked(idRole, "The default role of %s.", j.Person.Name).fix(manageGrants + "user. Or name a role with --as-role.")
		return
	}
	failures := j.result.Count(Failed)
	j.checkGrant(role)
	if j.Live == nil {
		return
	}
	if j.blocksAsAdmin(role) {
		j.fail(idBlocked, "%s is a privileged role, which Snowflake blocks from every OAuth sign-in.", role).fix("Sign in with an ordinary role.")
	} else {
		j.checkBlocked(role)
		j.checkAllowed(role)
	}
	if j.result.Count(Failed) > failures && j.Unread == nil {
		j.suggestRoles()
	}
}

func (j *judge) checkGrant(role model.Ident) {
	user := j.Person.Name
	which := "role"
	if j.askedRole() == "" {
		which = "default role"
	}
	via := j.Held.Via[role]
	switch {
	case via == role:
		j.pass(idGranted, "The %s %s is granted to %s.", which, role, user)
	case via != "":
		j.pass(idGranted, "The %s %s is granted to %s, through %s.", which, role, user, via)
	case j.Held.Partial:
		j.unchecked(idGranted, "Whether the %s %s is granted to %s.", which, role, user).fix(manageGrants + "user and their roles.")
	case len(j.Roles) > 0 && !slices.Contains(j.Roles, role):
		missing := j.fail(idGranted, "The role %s does not exist, or your role cannot see it.", role).fix("Check the spelling, or create it first.")
		if nearest, ok := text.Nearest(role, j.Roles); ok {
			missing.fix("Did you mean " + nearest.String() + "?")
		}
	case role.Privileged():
		j.fail(idGranted, "The %s %s is not granted to %s.", which, role, user).fix("Use an ordinary role.")
	default:
		j.fail(idGranted, "The %s %s is not granted to %s.", which, role, user).fix("Grant it, or use another role.").
			try("GRANT ROLE " + sqlgen.Ident(role) + " TO USER " + sqlgen.Ident(user) + ";")
	}
}

func (j *judge) checkBlocked(role model.Ident) {
	blocked := j.Live.Settings.Roles(model.BlockedRoles)
	switch {
	case slices.Contains(blocked, role):
		rest := slices.DeleteFunc(slices.Clone(blocked), func(r model.Ident) bool { return r == role })
		j.fail(idBlocked, "%s is in the integration's blocked list.", role).fix("Use another role, or unblock it.").try(j.set(model.BlockedRoles, rest))
		if j.Admins == account.AdminsUnknown {
			j.note(idBlocked, "If %s is FALSE, that ALTER unblocks the admin roles too. The parameter could not be read.", account.AdminRolesParameter)
		}
	case !j.knows(model.BlockedRoles):
		j.unreported(idBlocked, "Whether "+role.String()+" is blocked")
	default:
		j.pass(idBlocked, "%s is not blocked.", role)
	}
}

func (j *judge) checkAllowed(role model.Ident) {
	allowed := j.Live.Settings.Roles(model.AllowedRoles)
	switch {
	case !j.knows(model.AllowedRoles):
		j.unreported(idAllowed, "Whether only some roles are allowed")
	case slices.Contains(allowed, role):
		j.pass(idAllowed, "%s is in the allowed list.", role)
	case len(allowed) > 0:
		j.fail(idAllowed, "%s is not in the integration's allowed list: %s.", role, text.List(allowed, "and")).
			fix("Use one of those, or allow it too.").try(j.set(model.AllowedRoles, append(slices.Clone(allowed), role)))
	}
}

func (j *judge) suggestRoles() {
	usable, poor := j.usableRoles()
	if usable == nil {
		usable = poor
	}
	if usable == nil {
		j.note(idAlternative, "No role was found that %s could use with this integration.", j.Person.Name)
		return
	}
	best := usable[0]
	j.result.Alternative = best
	j.note(idAlternative, "%s could sign in with %s.", j.Person.Name, text.List(usable, "or")).
		fix("Have the application ask for the scope " + account.RoleScope(best) + ", or make that role the default.").
		try(j.alterUser("DEFAULT_ROLE = " + sqlgen.Ident(best)))
}
