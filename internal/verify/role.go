package verify

import (
	"fmt"
	"slices"

	"snowauth/internal/account"
	"snowauth/internal/text"
	"snowauth/model"
)

func (j *judge) checkRole() {
	j.noteRoleIgnored()
	role := j.role()
	advertised, hasAdvertised := j.workingAdvertisedRole()
	switch {
	case j.picksRole():
		j.checkRoleSelection()
	case j.Offline && role == "":
		j.unread(idRole, "The user's default role, which must not be an admin role", nil, "")
	case role == "":
		j.unread(idRole, "The default role of "+j.Subject.Name.String(), j.SubjectErr, manageGrants+"user."+j.orNameARole())
	case hasAdvertised:
		j.alternative = advertised
		j.leaveRoleOpen(role, advertised)
	default:
		j.checkGrant(role)
		if j.Live != nil && !j.isMissing(role) {
			j.checkLists(role)
		}
	}
	roleWorks := role != "" && j.Current.Held.Value && (j.Live == nil || j.admits(role))
	if j.checkServers() && roleWorks && !hasAdvertised {
		j.checkAccess(j.Current)
	}
	if len(j.roleProblems) == 0 {
		return
	}
	if j.Unread == nil && !j.Offline {
		j.adviseRole()
		j.noteRoleSelection()
		return
	}
	switch first := j.roleProblems[0]; {
	case first.Fix != "":
	case j.canNameARole():
		first.fix("Sign in with an ordinary role that the user holds, and that the integration allows.")
	default:
		first.fix("Give the user an ordinary default role that the integration allows.")
	}
}

func (j *judge) leaveRoleOpen(role, advertised model.Ident) {
	finding := j.unchecked(idRole, "Which role %s asks for. The default role %s would fail. %s would work, and the MCP server offers it in OAUTH_SCOPES_SUPPORTED.", j.Match.App.Name, role, advertised)
	if j.canNameARole() {
		finding.fix("If the application has a field for the scope, enter " + account.RoleScope(advertised) + ". Try a real sign-in to find out.")
	} else {
		finding.fix("Try a real sign-in to find out. If it fails, make " + advertised.String() + " the user's default role.")
	}
}

// roleProblem leaves the finding's fix to adviseRole.
func (j *judge) roleProblem(finding *Finding) *Finding {
	j.roleProblems = append(j.roleProblems, finding)
	return finding
}

// failRole is for a failure that another role, or a grant, would fix.
func (j *judge) failRole(id ID, format string, args ...any) *Finding {
	return j.roleProblem(j.fail(id, format, args...))
}

// theRole gives "the default role R", or "the role R" if the sign-in names it.
func (j *judge) theRole() string {
	if j.askedRole() == "" {
		return "the default role " + text.Excerpt(j.role().String())
	}
	return "the role " + text.Excerpt(j.role().String())
}

// workingAdvertisedRole finds a role that the MCP client may ask for in place of a default role that would fail.
func (f *Facts) workingAdvertisedRole() (model.Ident, bool) {
	advertised := f.advertisedRoles()
	for _, c := range f.Others {
		if slices.Contains(advertised, c.Role) && f.works(c) {
			return c.Role, true
		}
	}
	return "", false
}

func (j *judge) orNameARole() string {
	if j.SignIn != nil || j.defaultRoleOnly() {
		return ""
	}
	return " Or name a role with --as-role."
}

func (j *judge) noteRoleIgnored() {
	asked := j.askedRole()
	switch {
	case j.Role == "" || j.Role == j.role():
	case asked != "":
		j.note(idRole, "The URL asks for the role %s, so snowauth checks that role and not %s.", asked, j.Role).Shown = Always
	case j.SignIn != nil:
		j.note(idRole, "The URL names no role, so the sign-in does not use %s.", j.Role).Shown = Always
	default:
		j.note(idRole, "%s cannot choose a role, so the default role is checked rather than %s.", j.Match.App.Name, j.Role).Shown = Always
	}
}

func (j *judge) checkRoleSelection() {
	const picks = "Role selection is on, so the default role does not decide"
	if working := j.workingRoles(); len(working) > 0 {
		j.pass(idRole, picks+": %s can pick %s.", j.Subject.Name, text.List(working, "or"))
		return
	}
	j.unchecked(idRole, "Whether the user has a role to pick. "+picks+".").fix("The user needs a role that is granted to them, and that the integration allows.")
}

// noteRoleSelection is needed because DESC leaves the setting out even when it is on.
func (j *judge) noteRoleSelection() {
	mayBeOn := j.Live.Settings.Client() == model.Custom && !j.knows(model.EnableRoleSelection)
	if mayBeOn && j.leavesRoleOpen() && j.alternative != "" {
		j.routine(idRole, "If role selection (OAUTH_ENABLE_ROLE_SELECTION) is on, %s can pick %s while signing in, and the default role does not matter. Snowflake does not report that setting.", j.Subject.Name, j.alternative)
	}
}

func (j *judge) checkGrant(role model.Ident) {
	user := j.Subject.Name
	which := "role"
	if j.askedRole() == "" {
		which = "default role"
	}
	held, via := j.Current.Held, j.Current.Via
	switch {
	case j.Offline:
		j.unread(idGranted, "Whether the role "+role.String()+" is granted to the user", nil, "")
	case j.lacksDefaultRole():
		j.roleProblem(j.unchecked(idRole, "Which role %s gets: the user has no default role, and Snowflake does not say that it falls back on PUBLIC.", user)).
			because("the user has no default role").in(noDefault)
	case via == role:
		j.pass(idGranted, "The %s %s is granted to %s.", which, role, user)
	case via != "":
		j.pass(idGranted, "The %s %s is granted to %s, through %s.", which, role, user, via)
	case j.isMissing(role):
		finding := j.failRole(idGranted, "The role %s does not exist, or your role cannot see it.", text.Excerpt(string(role))).because(j.theRole() + " does not exist")
		if nearest, ok := text.Nearest(role, j.Roles); ok {
			finding.fix("Did you mean " + nearest.String() + "?")
		}
	case !held.Known:
		j.unread(idGranted, fmt.Sprintf("Whether the %s %s is granted to %s", which, role, user), held.Err, manageGrants+"user and their roles.")
	default:
		j.failRole(idGranted, "The %s %s is not granted to %s.", which, role, user).because(j.theRole() + " is not granted to them")
	}
}

func (j *judge) checkLists(role model.Ident) {
	switch {
	case j.blocksAsAdmin(role):
		j.failRole(idBlocked, "%s is a privileged role, which Snowflake blocks from every OAuth sign-in.", role).because(j.theRole() + " is blocked")
	case j.Live.BuiltIn() && role.Privileged():
		j.unchecked(idRole, "Whether the built-in integration accepts the admin role %s: Snowflake does not document this.", role).fix("An ordinary role works.")
	case j.Live.BuiltIn(): // The built-in integration has no role lists.
	case j.lacksDefaultRole() && !j.admits(public):
		j.failRole(idAllowed, "%s has no default role, and the integration does not allow PUBLIC.", j.Subject.Name).because("the user has no default role")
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
			fix("If blocked roles must never be used, turn secondary roles off.").try(j.set(model.UseSecondaryRoles, model.None, "Every user of the application loses the privileges of their other roles."))
	}
}

func (j *judge) checkBlocked(role model.Ident) {
	switch {
	case slices.Contains(j.Live.Settings.Roles(model.BlockedRoles), role):
		j.failRole(idBlocked, "%s is in the integration's blocked list.", role).because(j.theRole() + " is blocked")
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
		j.failRole(idAllowed, "%s is not in the integration's allowed list: %s.", role, text.List(allowed, "and")).because(j.theRole() + " is not allowed")
	default:
		j.pass(idAllowed, "The integration allows every role that it does not block.")
	}
}
