package verify

import (
	"cmp"
	"context"
	"slices"

	"snowauth/internal/account"
	"snowauth/model"
)

// A Candidate is a role that the sign-in has, or could be given.
type Candidate struct {
	Role model.Ident
	// Held says whether the user holds the role, and Via through which directly granted role.
	Held LookUp[bool]
	Via  model.Ident
	// Grantable is set for a role that the user lacks, and that was seen to include no system role.
	Grantable bool
	// Access is read only for an MCP client, and only if there is a server to use.
	Access Access
}

// Access is how near a role is to using an MCP server: the one that it is nearest to.
type Access struct {
	Server account.MCPServer
	// Missing are the objects on which the role was seen to lack a privilege.
	Missing []account.Object
	// Unread is an object whose grants could not be followed, and Err says why.
	Unread account.Object
	Err    error
}

func (a Access) complete() bool { return len(a.Missing) == 0 && a.Err == nil }

func (a Access) lacksServer() bool {
	return slices.ContainsFunc(a.Missing, func(o account.Object) bool { return o.Kind == account.Server })
}

// nearerThan prefers a server that may work, then one that was granted, then one that needs fewer grants.
func (a Access) nearerThan(b Access) bool {
	if len(a.Missing) > 0 && len(b.Missing) > 0 && a.lacksServer() != b.lacksServer() {
		return b.lacksServer()
	}
	return len(a.Missing) < len(b.Missing)
}

// works reports whether a sign-in with the role was seen to need no change in the account.
func (f *Facts) works(c Candidate) bool {
	return c.Held.Value && f.admits(c.Role) && c.Access.complete()
}

// readCandidates reads the sign-in's own role, and looks for a better one if that would not work.
func (h *hierarchy) readCandidates(ctx context.Context) {
	f := h.facts
	h.readCurrent(ctx)
	if f.Unread == nil && (!f.works(f.Current) || f.lacksDefaultRole()) {
		h.readOthers(ctx)
	}
	f.UserRoles = h.userRoles()
}

func (h *hierarchy) readCurrent(ctx context.Context) {
	role := h.facts.role()
	if role == "" {
		return
	}
	if h.via(role) == "" {
		h.readRoles(ctx) // The name may be misspelt.
	}
	h.facts.Current = h.readCandidate(ctx, role)
}

// readOthers stops at the first ordinary role that works, or when the budget is spent.
func (h *hierarchy) readOthers(ctx context.Context) {
	f := h.facts
	tried := map[model.Ident]bool{f.role(): true}
	try := func(roles model.Idents) (found bool) {
		for _, role := range roles {
			if tried[role] || !f.admits(role) || isSystemRole(role) {
				continue
			}
			tried[role] = true
			candidate := h.readCandidate(ctx, role)
			f.Others = append(f.Others, candidate)
			if f.works(candidate) {
				return true
			}
		}
		return false
	}
	var serverRoles model.Idents
	for _, server := range f.openServers() {
		serverRoles = append(serverRoles, h.grantees[server.object()].Value...)
	}
	heldServerRoles := slices.DeleteFunc(slices.Clone(serverRoles), func(role model.Ident) bool { return h.via(role) == "" })
	// The likeliest roles go first, because the budget may not last.
	likely := slices.Concat(f.advertisedRoles(), model.Idents{f.Subject.DefaultRole}, heldServerRoles, h.down.next[theUser], serverRoles, f.Live.Settings.Roles(model.AllowedRoles))
	tried[""] = true // the user may have no default role
	found := try(likely) || try(h.userRoles())
	for !found && h.readMoreUserRoles(ctx) {
		found = try(h.userRoles())
	}
	if found && f.Current.Held.Value {
		return
	}
	h.readGrantable(ctx, &f.Current)
	for i := range f.Others {
		if found || f.Current.Grantable || h.readGrantable(ctx, &f.Others[i]) {
			return
		}
	}
}

func (h *hierarchy) readCandidate(ctx context.Context, role model.Ident) Candidate {
	c := Candidate{Role: role}
	if h.via(role) == "" && h.facts.isMissing(role) {
		return c
	}
	c.Held = h.holds(ctx, model.Idents{theUser}, model.Idents{role})
	c.Via = h.via(role)
	if h.facts.Live == nil || !h.facts.blocks(role) {
		c.Access = h.accessOf(ctx, c)
	}
	return c
}

// readGrantable keeps the advice from giving away a system role inside an ordinary one.
func (h *hierarchy) readGrantable(ctx context.Context, c *Candidate) bool {
	lacked := c.Held.Known && !c.Held.Value
	if !lacked || isSystemRole(c.Role) || !h.facts.admits(c.Role) || c.Access.Err != nil {
		return false
	}
	includes := h.holds(ctx, model.Idents{c.Role}, adminRoles())
	c.Grantable = includes.Known && !includes.Value
	return c.Grantable
}

// accessOf works the user's access out once, because with secondary roles every role that they hold has the same.
func (h *hierarchy) accessOf(ctx context.Context, c Candidate) Access {
	switch {
	case !h.facts.secondaryRolesOn() || h.facts.Subject.NoSecondaryRoles:
		return h.readAccess(ctx, c.Role, public)
	case !c.Held.Value:
		return h.readAccess(ctx, c.Role, public, theUser)
	case h.userAccess == nil:
		h.userAccess = new(h.readAccess(ctx, c.Role, public, theUser))
	}
	return *h.userAccess
}

// readAccess stops at the first server that the active roles can use.
func (h *hierarchy) readAccess(ctx context.Context, active ...model.Ident) Access {
	f := h.facts
	var nearest Access
	for i := range f.Servers.Value {
		server := &f.Servers.Value[i]
		access := Access{Server: server.MCPServer, Unread: server.object(), Err: errSkipped}
		if i < maxServers {
			if h.readParameters(ctx, server); server.external() {
				continue
			}
			access = h.accessTo(ctx, server.MCPServer, active)
		}
		if access.complete() {
			return access
		}
		if nearest.Server.Name == "" || access.nearerThan(nearest) {
			nearest = access
		}
	}
	return nearest
}

func (h *hierarchy) accessTo(ctx context.Context, server account.MCPServer, active model.Idents) Access {
	access := Access{Server: server}
	for _, object := range h.facts.objectsToUse(server) {
		grantees := h.granteesOf(ctx, object)
		granted := h.holds(ctx, active, grantees.Value)
		err := cmp.Or(grantees.Err, granted.Err)
		switch {
		case granted.Value:
		case err != nil:
			access.Unread = object
			access.Err = err
		default:
			access.Missing = append(access.Missing, object)
		}
	}
	return access
}
