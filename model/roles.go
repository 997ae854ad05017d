package model

import "snowauth/internal/text"

func (r *review) checkRoles() {
	if r.Client() == Custom {
		r.checkPreAuthorized()
	}
	if get[Choice](r.Integration, UseSecondaryRoles) == Implicit {
		r.checkSecondaryRoles()
	}
	r.checkAdminRoles()
	if blocked := r.Roles(BlockedRoles); len(blocked) > 0 {
		isBlocked := blocked.member()
		r.checkOverlap(AllowedRoles, "allowed", isBlocked)
		r.checkOverlap(PreAuthorizedRoles, "pre-authorized", isBlocked)
	}
	for _, p := range [...]Property{PreAuthorizedRoles, BlockedRoles, AllowedRoles} {
		if odd := r.Roles(p).only(func(id Ident) bool { return !id.Ordinary() }); len(odd) > 0 {
			r.add(Warning, p, "Snowflake does not document how a case-sensitive role such as "+text.Excerpt(odd[0].String())+" goes in this list.",
				"After running, compare the list with DESC SECURITY INTEGRATION.")
		}
	}
}

func (r *review) checkSecondaryRoles() {
	if len(r.Roles(AllowedRoles)) > 0 {
		r.add(Error, AllowedRoles, "Snowflake refuses a list of allowed roles while secondary roles are IMPLICIT.",
			"Set secondary roles to NONE. Removing the list instead would allow every role that is not blocked.").against(UseSecondaryRoles).suggest(UseSecondaryRoles, None)
	}
	if ordinary := r.Roles(BlockedRoles).Unprivileged(); len(ordinary) > 0 {
		r.add(Warning, UseSecondaryRoles, "Blocking covers only the role that users sign in with, so with secondary roles, users still get the privileges of "+names(ordinary)+".",
			"Set secondary roles to NONE if blocked roles must never be used.").against(BlockedRoles)
	}
}

func (r *review) checkAdminRoles() {
	blocked, allowed := r.Roles(BlockedRoles), r.Roles(AllowedRoles)
	if admins := blocked.only(Ident.Privileged); len(admins) > 0 {
		r.add(Warning, BlockedRoles, "Snowflake blocks "+names(admins)+" already. Listing admin roles here can fail with error 003629.",
			"Name only ordinary roles. The admin roles stay blocked, unless the account has set OAUTH_ADD_PRIVILEGED_ROLES_TO_BLOCKED_LIST to FALSE.").suggest(BlockedRoles, blocked.Unprivileged())
	}
	if admins := allowed.only(Ident.Privileged); len(admins) > 0 {
		problem := r.add(Warning, AllowedRoles, "Snowflake blocks "+names(admins)+" even when the list allows it.", "Allow ordinary roles instead.")
		problem.suggestAllowed(allowed.Unprivileged())
	}
}

func (r *review) checkPreAuthorized() {
	const p = PreAuthorizedRoles
	roles, allowed := r.Roles(p), r.Roles(AllowedRoles)
	if len(roles) == 0 {
		return
	}
	if get[Choice](r.Integration, ClientType) == Public {
		r.add(Error, p, "Only a confidential client can have pre-authorized roles.", "Remove the list, or make the client CONFIDENTIAL.").
			suggest(p, Cleared{})
	}
	if admins := roles.only(Ident.Privileged); len(admins) > 0 {
		r.add(Error, p, "Snowflake does not let "+names(admins)+" be pre-authorized.", "Take the admin roles out of the list.").
			suggest(p, roles.Unprivileged())
	}
	outside := roles.without(allowed.member())
	if len(allowed) > 0 && len(outside) > 0 {
		r.add(Warning, p, "Nobody can sign in with "+names(outside)+": pre-authorized, but not among the allowed roles.",
			"Do not pre-authorize the role. Allow it only if every user who holds it may use it here.").against(AllowedRoles)
	}
}

func (r *review) checkOverlap(p Property, adjective string, isBlocked func(Ident) bool) {
	both := r.Roles(p).only(isBlocked)
	if len(both) == 0 {
		return
	}
	problem := r.add(Error, p, names(both)+" cannot be both blocked and "+adjective+".", "Keep the role in the blocked list only.").against(BlockedRoles)
	rest := r.Roles(p).without(isBlocked)
	if p == AllowedRoles {
		problem.suggestAllowed(rest)
	} else {
		problem.suggest(p, rest)
	}
}

// suggestAllowed never suggests an empty list, which would allow every role.
func (pr *Problem) suggestAllowed(roles Idents) {
	if len(roles) > 0 {
		pr.suggest(AllowedRoles, roles)
	}
}

func names(list Idents) string { return text.List(list, "and") }
