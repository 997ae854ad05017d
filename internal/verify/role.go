package verify

import (
	"fmt"
	"slices"

	"snowauth/internal/account"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
)

func (j *judge) checkRole() {
	j.noteRoleIgnored()
	role := j.role()
	switch {
	case j.picksRole():
		j.checkRoleSelection()
		return
	case j.Offline && role == "":
		j.unread(idRole, "The user's default role, which must not be an admin role", nil, "")
		return
	case role == "":
		j.unread(idRole, "The default role of "+j.Person.Name.String(), j.PersonErr, manageGrants+"user."+j.orNameARole())
		return
	}
	failures := j.result.Count(Failed)
	j.checkGrant(role)
	if j.Live == nil {
		return
	}
	j.checkLists(role)
	failed := j.result.Count(Failed) > failures
	canSuggest := j.Unread == nil && !j.Offline
	if canSuggest && (failed || j.lacksDefaultRole()) {
		j.suggestRoles()
	}
}

func (j *judge) orNameARole() string {
	if j.Address != nil || j.defaultRoleOnly() {
		return ""
	}
	return " Or name a role with --as-role."
}

func (j *judge) noteRoleIgnored() {
	asked := j.askedRole()
	switch {
	case j.Role == "" || j.Role == j.role():
	case asked != "":
		j.note(idRole, "The address asks for the role %s, so that one is checked rather than %s.", asked, j.Role)
	case j.Address != nil:
		j.note(idRole, "The address names no role, so %s is not what the sign-in gets.", j.Role)
	default:
		j.note(idRole, "%s cannot name a role, so the default role is checked rather than %s.", j.Match.App.Name, j.Role)
	}
}

func (j *judge) checkRoleSelection() {
	const picks = "Role selection is on, so the default role does not decide"
	good, poor := j.usableAmong(j.Held.Roles)
	if usable := slices.Concat(good, poor); len(usable) > 0 {
		j.pass(idRole, picks+": %s can pick %s.", j.Person.Name, text.List(usable, "or"))
		return
	}
	j.unchecked(idRole, "Whether the user has a role to pick. "+picks+".").fix("They need one that is granted to them, and that the integration admits.")
}

func (j *judge) checkGrant(role model.Ident) {
	user := j.Person.Name
	which := "role"
	if j.askedRole() == "" {
		which = "default role"
	}
	// A role that cannot read the user's grants may not see every role either.
	seesAll := j.PersonErr == nil && len(j.Roles) > 0
	via := j.Held.Via[role]
	switch {
	case j.Offline:
		j.unread(idGranted, "Whether the role "+role.String()+" is granted to the user", nil, "")
	case j.lacksDefaultRole():
		j.unchecked(idRole, "Which role %s gets: they have no default role, and Snowflake does not say that it falls back on PUBLIC.", user).
			fix("Give them a default role.")
	case via == role:
		j.pass(idGranted, "The %s %s is granted to %s.", which, role, user)
	case via != "":
		j.pass(idGranted, "The %s %s is granted to %s, through %s.", which, role, user, via)
	case seesAll && !slices.Contains(j.Roles, role):
		missing := j.fail(idGranted, "The role %s does not exist, or your role cannot see it.", text.Excerpt(string(role))).fix("Check the spelling, or create it first.")
		if nearest, ok := text.Nearest(role, j.Roles); ok {
			missing.fix("Did you mean " + nearest.String() + "?")
		}
	case !j.Granted.Known:
		j.unread(idGranted, fmt.Sprintf("Whether the %s %s is granted to %s", which, role, user), j.Granted.Err, manageGrants+"user and their roles.")
	case role.Privileged():
		j.fail(idGranted, "The %s %s is not granted to %s.", which, role, user).fix("Use an ordinary role.")
	default:
		j.fail(idGranted, "The %s %s is not granted to %s.", which, role, user).fix("Grant it, or use another role.").
			try("GRANT ROLE " + sqlgen.Ident(role) + " TO USER " + sqlgen.Ident(user) + ";")
	}
}

func (j *judge) checkLists(role model.Ident) {
	switch {
	case j.blocksAsAdmin(role):
		j.fail(idBlocked, "%s is a privileged role, which Snowflake blocks from every OAuth sign-in.", role).fix("Sign in with an ordinary role.")
	case j.Live.BuiltIn() && role.Privileged():
		j.unchecked(idRole, "Whether the built-in integration takes the admin role %s: Snowflake does not say.", role).fix("An ordinary role works.")
	case j.Live.BuiltIn(): // it has no lists to set
	case j.lacksDefaultRole() && !j.admits(public):
		j.fail(idAllowed, "Even as PUBLIC, the integration would not admit %s.", j.Person.Name).fix("Give them a default role that it admits.")
	case j.lacksDefaultRole():
	default:
		j.checkBlocked(role)
		j.checkAllowed(role)
	}
}

func (j *judge) noteSecondaryRoles() {
	blocked := j.Live.Settings.Roles(model.BlockedRoles)
	if j.secondaryRolesOn() && len(blocked) > 0 {
		j.note(idSecondary, "Secondary roles are IMPLICIT, so whoever holds %s still gets its privileges: blocking covers only the role that they sign in with.", text.List(blocked, "or")).
			fix("If the block must hold, turn secondary roles off.").try(j.set(model.UseSecondaryRoles, model.None))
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
	usable, poor := j.usableAmong(j.Held.Roles)
	if usable == nil {
		usable = poor
	}
	if usable == nil {
		j.note(idAlternative, "No role was found that %s could use with this integration.", j.Person.Name)
		return
	}
	best := usable[0]
	j.result.Alternative = best
	finding := j.note(idAlternative, "%s could sign in with %s.", j.Person.Name, text.List(usable, "or"))
	if own := j.Person.DefaultRole; slices.Contains(usable, own) {
		j.result.Alternative = own
		finding.fix("Have the application ask for the scope " + account.RoleScope(own) + ", or for no role: " + own.String() + " is their default.")
		return
	}
	fix := "Have the application ask for the scope " + account.RoleScope(best) + ", or make that role the default."
	if j.Match.App.DefaultRoleOnly {
		fix = j.Match.App.Name + " cannot name a role, so make that one their default."
	}
	finding.fix(fix).try(j.alterUser("DEFAULT_ROLE = " + sqlgen.Ident(best)))
}
