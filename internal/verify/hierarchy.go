package verify

import (
	"context"
	"slices"

	"snowauth/internal/account"
	"snowauth/model"
)

// maxSteps bounds one search, which costs a round trip for each role that it reads.
const maxSteps = 60

// downCost is how many steps up are worth one step down. Up lists a role's
// few holders; down lists its every privilege, which can be more than SHOW returns.
const downCost = 4

// A hierarchy finds out which roles a user, or a role, holds.
type hierarchy struct {
	*gatherer
	Holdings
	user model.Ident // "" when it is a role's
	// read counts the held roles whose own grants have been read.
	read int
	// rootsErr is why the user's own grants were not read, and downErr why a held role's were not.
	rootsErr, downErr error
}

func (g *gatherer) hierarchyOfUser(ctx context.Context, user model.Ident) *hierarchy {
	direct := lookUp(g, func() (model.Idents, error) { return g.account.RolesOfUser(ctx, user) })
	h := g.hierarchyOf(direct.Value...)
	h.user = user
	h.rootsErr = direct.Err
	h.downErr = direct.Err
	return h
}

func (g *gatherer) hierarchyOf(roots ...model.Ident) *hierarchy {
	h := &hierarchy{gatherer: g}
	for _, role := range append(roots, public) {
		h.add(role, role)
	}
	return h
}

// holds walks up from role, and down from the held roles only where that is
// far shorter. The answer is no once either walk has ended with nothing missed.
func (h *hierarchy) holds(ctx context.Context, role model.Ident) LookUp[bool] {
	above := model.Idents{role}
	climbed := 0
	upErr := h.rootsErr // a role that cannot see a user's grants may not see them among the holders
	for range maxSteps {
		if i := slices.IndexFunc(above, h.has); i >= 0 {
			h.add(role, h.Via[above[i]])
			return known(true)
		}
		up, down := len(above)-climbed, len(h.Roles)-h.read
		switch {
		case up == 0 && upErr == nil, down == 0 && h.downErr == nil:
			return known(false)
		case up == 0 && (down == 0 || h.downErr != nil):
			return LookUp[bool]{Err: upErr}
		case up == 0, down > 0 && up > downCost*down:
			h.stepDown(ctx)
		default:
			holders := h.holdersOf(ctx, above[climbed])
			if slices.Contains(holders.Value.Users, h.user) {
				h.add(above[climbed], above[climbed])
			}
			if holders.Err != nil {
				upErr = holders.Err
			}
			above = withNew(above, holders.Value.Roles)
			climbed++
		}
	}
	return LookUp[bool]{Err: errTooLarge}
}

// stepDown reads the grants of one more held role, if there is one.
func (h *hierarchy) stepDown(ctx context.Context) {
	if h.read == len(h.Roles) {
		return
	}
	parent := h.Roles[h.read]
	h.read++
	children := lookUp(h.gatherer, func() (model.Idents, error) { return h.account.RolesOfRole(ctx, parent) })
	if children.Err != nil {
		h.downErr = children.Err
	}
	for _, child := range children.Value {
		h.add(child, h.Via[parent])
	}
}

// holdersOf asks once for each role, however many searches pass it.
func (g *gatherer) holdersOf(ctx context.Context, role model.Ident) LookUp[account.Holders] {
	holders, asked := g.holders[role]
	if !asked {
		holders = lookUp(g, func() (account.Holders, error) { return g.account.HoldersOf(ctx, role) })
		g.holders[role] = holders
	}
	return holders
}

func withNew(list, more model.Idents) model.Idents {
	for _, role := range more {
		if !slices.Contains(list, role) {
			list = append(list, role)
		}
	}
	return list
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
