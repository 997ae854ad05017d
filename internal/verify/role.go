package verify

import (
	"cmp"
	"fmt"
	"slices"

	"snowauth/internal/account"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/internal/words"
	"snowauth/model"
	"snowauth/sqlgen"
)

const public model.Ident = "PUBLIC"

// maxRoleLookUps bounds the walk down a large hierarchy, which costs a round trip for each role.
const maxRoleLookUps = 200

// A hierarchy is the roles that a user holds, read only as far as is needed.
type hierarchy struct {
	*checker
	held model.Idents
	via  map[model.Ident]model.Ident // the directly granted role that each comes through
	next int                         // in held, the first whose grants are unread
	gaps bool                        // some grants could not be read
}

func (c *checker) hierarchyOf(user model.Ident) *hierarchy {
	direct, err := c.account.RolesOfUser(c.ctx, user)
	h := &hierarchy{checker: c, via: map[model.Ident]model.Ident{}, gaps: !c.answered(err)}
	for _, role := range append(direct, public) {
		h.hold(role, role)
	}
	return h
}

func (h *hierarchy) hold(role, via model.Ident) {
	if h.via[role] == "" {
		h.held, h.via[role] = append(h.held, role), via
	}
}

// walk reads grants, breadth first, until enough says so or none are left.
func (h *hierarchy) walk(enough func() bool) {
	for ; !enough() && h.next < len(h.held); h.next++ {
		if h.next == maxRoleLookUps {
			h.gaps = true
			return
		}
		parent := h.held[h.next]
		children, err := h.account.RolesOfRole(h.ctx, parent)
		h.gaps = !h.answered(err) || h.gaps
		for _, child := range children {
			h.hold(child, h.via[parent])
		}
	}
}

func (c *checker) checkRole(user person) {
	role, which := c.Role, "role"
	if role == "" && !user.read {
		c.add(report.Block{Tone: report.Unchecked, Text: fmt.Sprintf("The default role of %s.", user.Name), Fix: manageGrants + "user. Or name a role with --as-role."})
		return
	} else if role == "" {
		role, which = cmp.Or(user.DefaultRole, public), "default role"
	}
	failures := c.count(report.Failed)
	h := c.hierarchyOf(user.Name)
	h.walk(func() bool { return h.via[role] != "" })
	switch via := h.via[role]; {
	case via == role:
		c.pass("The %s %s is granted to %s.", which, role, user.Name)
	case via != "":
		c.pass("The %s %s is granted to %s, through %s.", which, role, user.Name, via)
	case h.gaps:
		c.add(report.Block{Tone: report.Unchecked, Text: fmt.Sprintf("Whether the %s %s is granted to %s.", which, role, user.Name), Fix: manageGrants + "user and their roles."})
	default:
		c.failUngranted(user.Name, role, which)
	}
	if c.Live == nil {
		return
	}
	c.checkLists(role)
	if c.count(report.Failed) > failures && !c.unread {
		c.suggestRoles(h, user.Name)
	}
}

func (c *checker) failUngranted(user, role model.Ident, which string) {
	if all, err := c.account.Roles(c.ctx); c.answered(err) && len(all) > 0 && !slices.Contains(all, role) {
		missing := words.Missing(model.AllowedRoles, model.Idents{role}, all)[0]
		c.fail(missing.Message, missing.Fix, "")
		return
	}
	fix, grant := "Grant it, or use another role.", "GRANT ROLE "+sqlgen.Ident(role)+" TO USER "+sqlgen.Ident(user)+";"
	if role.Privileged() {
		fix, grant = "Use an ordinary role.", ""
	}
	c.fail(fmt.Sprintf("The %s %s is not granted to %s.", which, role, user), fix, grant)
}

func (c *checker) blocksAsAdmin(role model.Ident) bool {
	return role.Privileged() && (c.admins == account.AdminsBlocked ||
		c.admins == account.AdminsUnknown && (c.Live.AllBlocked == nil || slices.Contains(c.Live.AllBlocked, role)))
}

func (c *checker) admits(role model.Ident) bool {
	allowed := c.Live.Settings.Roles(model.AllowedRoles)
	return !c.blocksAsAdmin(role) && !slices.Contains(c.Live.AllBlocked, role) && (len(allowed) == 0 || slices.Contains(allowed, role))
}

func (c *checker) checkLists(role model.Ident) {
	settings := &c.Live.Settings
	blocked, allowed := settings.Roles(model.BlockedRoles), settings.Roles(model.AllowedRoles)
	switch {
	case c.blocksAsAdmin(role):
		c.fail(fmt.Sprintf("%s is a privileged role, which Snowflake blocks from every OAuth sign-in.", role), "Sign in with an ordinary role.", "")
		return
	case slices.Contains(blocked, role):
		c.fail(fmt.Sprintf("%s is in the integration's blocked list.", role), "Use another role, or unblock it.",
			c.alter(model.Change{Property: model.BlockedRoles, To: without(blocked, role)}))
		if c.admins == account.AdminsUnknown {
			c.note("If %s is FALSE, that ALTER unblocks the admin roles too. The parameter could not be read.", account.AdminRolesParameter)
		}
	case !c.knows(model.BlockedRoles):
		c.unknown(fmt.Sprintf("Whether %s is blocked", role))
	default:
		c.pass("%s is not blocked.", role)
	}
	switch {
	case !c.knows(model.AllowedRoles):
		c.unknown("Whether only some roles are allowed")
	case slices.Contains(allowed, role):
		c.pass("%s is in the allowed list.", role)
	case len(allowed) > 0:
		c.fail(fmt.Sprintf("%s is not in the integration's allowed list: %s.", role, text.List(allowed, "and")), "Use one of those, or allow it too.",
			c.alter(model.Change{Property: model.AllowedRoles, To: append(slices.Clone(allowed), role)}))
	}
}

// lastResorts would work, but give too little or too much to recommend.
var lastResorts = model.Idents{public, "SYSADMIN", "USERADMIN"}

func (c *checker) suggestRoles(h *hierarchy, user model.Ident) {
	var good, poor model.Idents
	h.walk(func() bool {
		good, poor = nil, nil
		for _, role := range h.held {
			if c.admits(role) && slices.Contains(lastResorts, role) {
				poor = append(poor, role)
			} else if c.admits(role) {
				good = append(good, role)
			}
		}
		return len(good) >= 3
	})
	if good == nil {
		good = poor
	}
	if good == nil {
		c.note("No role was found that %s could use with this integration.", user)
		return
	}
	c.Alternative = good[0]
	c.add(report.Block{
		Tone: report.Note, Text: fmt.Sprintf("%s could sign in with %s.", user, text.List(good, "or")),
		Fix: "Have the application ask for the scope " + account.RoleScope(good[0]) + ", or make that role the default.",
		Try: "ALTER USER " + sqlgen.Ident(user) + " SET DEFAULT_ROLE = " + sqlgen.Ident(good[0]) + ";",
	})
}
