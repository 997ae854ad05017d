package verify

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"snowauth/internal/account"
	"snowauth/model"
)

// downCost is how many steps up are worth one step down. A step up lists the few holders
// of a role. A step down lists its every privilege, which can be more than SHOW returns.
const downCost = 2

// theUser stands for the user in a hierarchy. No role has this name.
const theUser model.Ident = ""

// A hierarchy is the part of the account's role grants that has been read so far.
// All searches share it, so no role is read twice.
type hierarchy struct {
	*gatherer
	// down leads from a role, or the user, to the roles granted to it. up leads the other way.
	down, up direction
	// userAccess is what all the user's roles together give, once that has been read.
	userAccess *Access
}

// A direction is the known grants, seen from one end.
type direction struct {
	next map[model.Ident]model.Idents
	// read has the roles that were looked up in this direction, each with the look-up's error.
	read map[model.Ident]error
}

func newDirection() direction {
	return direction{next: map[model.Ident]model.Idents{}, read: map[model.Ident]error{}}
}

// reach returns the roles, and all that they are known to lead to, nearest first.
func (d direction) reach(roles ...model.Ident) model.Idents {
	var reached model.Idents
	seen := map[model.Ident]bool{}
	for queue := slices.Clone(roles); len(queue) > 0; queue = queue[1:] {
		if role := queue[0]; !seen[role] {
			seen[role] = true
			reached = append(reached, role)
			queue = append(queue, d.next[role]...)
		}
	}
	return reached
}

// unread returns the roles that are still to be looked up, and the error of any that could not be.
func (d direction) unread(roles model.Idents) (unread model.Idents, failure error) {
	for _, role := range roles {
		err, isRead := d.read[role]
		if !isRead {
			unread = append(unread, role)
		} else if err != nil {
			failure = err
		}
	}
	return unread, failure
}

func (g *gatherer) readHierarchy(ctx context.Context) *hierarchy {
	h := &hierarchy{gatherer: g, down: newDirection(), up: newDirection()}
	direct := lookUp(g, func() (model.Idents, error) { return g.account.RolesOfUser(ctx, g.facts.Subject.Name) })
	for _, role := range append(direct.Value, public) {
		h.link(theUser, role)
	}
	h.down.read[theUser] = direct.Err
	h.up.read[theUser] = nil
	h.up.read[public] = nil // Snowflake lists no holders of PUBLIC
	return h
}

func (h *hierarchy) link(holder, role model.Ident) {
	if !slices.Contains(h.up.next[role], holder) {
		h.down.next[holder] = append(h.down.next[holder], role)
		h.up.next[role] = append(h.up.next[role], holder)
	}
}

// holds reports whether one of the holders is, or inherits, one of the wanted roles. It reads
// from whichever end has less left to read. The answer is no once either end has been read whole.
func (h *hierarchy) holds(ctx context.Context, holders, wanted model.Idents) LookUp[bool] {
	for {
		above := h.up.reach(wanted...)
		if slices.ContainsFunc(above, func(role model.Ident) bool { return slices.Contains(holders, role) }) {
			return known(true)
		}
		up, upErr := h.up.unread(above)
		down, downErr := h.down.unread(h.down.reach(holders...))
		if slices.Contains(holders, theUser) && !errors.Is(h.down.read[theUser], errNotPerUser) {
			// A role that cannot read a user's grants may not see the user among a role's holders.
			upErr = cmp.Or(upErr, h.down.read[theUser])
		}
		if len(up) == 0 && upErr == nil || len(down) == 0 && downErr == nil {
			return known(false)
		}
		if len(up) == 0 && downErr != nil {
			return LookUp[bool]{Err: upErr}
		}
		left, read := up, h.readHolders
		if len(up) == 0 || downErr == nil && len(up) > downCost*len(down) {
			left, read = down, h.readGranted
		}
		if h.statementsLeft() <= 0 {
			return LookUp[bool]{Err: errTooLarge}
		}
		read(ctx, left[0])
	}
}

func (h *hierarchy) readHolders(ctx context.Context, role model.Ident) {
	holders := lookUp(h.gatherer, func() (account.Holders, error) { return h.account.HoldersOf(ctx, role) })
	h.up.read[role] = holders.Err
	for _, holder := range holders.Value.Roles {
		h.link(holder, role)
	}
	if slices.Contains(holders.Value.Users, h.facts.Subject.Name) {
		h.link(theUser, role)
	}
}

func (h *hierarchy) readGranted(ctx context.Context, holder model.Ident) {
	granted := lookUp(h.gatherer, func() (model.Idents, error) { return h.account.RolesOfRole(ctx, holder) })
	h.down.read[holder] = granted.Err
	for _, role := range granted.Value {
		h.link(holder, role)
	}
}

// userRoles returns the roles that the user is known to hold, the directly granted ones first.
func (h *hierarchy) userRoles() model.Idents { return h.down.reach(theUser)[1:] }

// readMoreUserRoles reads the grants of one more of the user's roles. It reports whether it could.
func (h *hierarchy) readMoreUserRoles(ctx context.Context) bool {
	unread, _ := h.down.unread(h.userRoles())
	if len(unread) == 0 || h.statementsLeft() <= 0 {
		return false
	}
	h.readGranted(ctx, unread[0])
	return true
}

// via returns the directly granted role through which the user holds role, or "".
func (h *hierarchy) via(role model.Ident) model.Ident {
	for _, holder := range h.up.reach(role) {
		if slices.Contains(h.up.next[holder], theUser) {
			return holder
		}
	}
	return ""
}

func setOf(roles model.Idents) map[model.Ident]bool {
	set := make(map[model.Ident]bool, len(roles))
	for _, role := range roles {
		set[role] = true
	}
	return set
}
