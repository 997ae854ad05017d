package verify

import (
	"cmp"
	"context"
	"errors"

	"snowauth/internal/account"
	"snowauth/model"
)

// maxRoleLookUps bounds the walk down a large hierarchy, which costs a round trip for each role.
const maxRoleLookUps = 200

// enoughAlternatives is how many other roles are worth looking for.
const enoughAlternatives = 3

// A gatherer reads only the facts that those before call for.
type gatherer struct {
	Facts
	account *account.Account
	// stop ends the run, at the first look-up that gets no answer at all.
	stop   context.CancelCauseFunc
	walked int // how many of the held roles have had their grants read
}

func gather(ctx context.Context, a *account.Account, request Request) (*Facts, error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	g := &gatherer{Facts: Facts{Request: request, Host: a.Address.Host}, account: a, stop: stop}

	g.Live, g.Admins, g.Unread = a.Find(ctx, request.Integration)
	if g.Unread != nil && !account.Refused(g.Unread) {
		return nil, g.Unread
	}
	if g.scopeRole() != "" {
		g.readRoles(ctx)
	}
	g.Person, g.PersonErr = a.FindUser(ctx, cmp.Or(request.User, a.User))
	if errors.Is(g.PersonErr, account.ErrNoSuchUser) {
		return &g.Facts, context.Cause(ctx)
	}
	g.answered(g.PersonErr)
	if role := g.role(); role != "" {
		g.readHoldings(ctx, role)
	}
	if g.Live != nil {
		g.readPolicies(ctx)
	}
	return &g.Facts, context.Cause(ctx)
}

// answered reports whether a look-up succeeded.
func (g *gatherer) answered(err error) bool {
	if err != nil && !account.Refused(err) {
		g.stop(err)
	}
	return err == nil
}

func (g *gatherer) readRoles(ctx context.Context) {
	if g.Roles != nil {
		return
	}
	if roles, err := g.account.Roles(ctx); g.answered(err) {
		g.Roles = roles
	}
}

func (g *gatherer) readHoldings(ctx context.Context, role model.Ident) {
	direct, err := g.account.RolesOfUser(ctx, g.Person.Name)
	g.Held.Partial = !g.answered(err)
	for _, held := range append(direct, public) {
		g.Held.add(held, held)
	}
	g.walkUntil(ctx, func() bool { return g.Held.has(role) })
	if !g.Held.has(role) && !g.Held.Partial {
		g.readRoles(ctx)
	}
	if g.Unread == nil && !g.admits(role) {
		g.walkUntil(ctx, func() bool {
			good, _ := g.usableRoles()
			return len(good) >= enoughAlternatives
		})
	}
}

// walkUntil reads grants, breadth first, until enough says so or none are left.
func (g *gatherer) walkUntil(ctx context.Context, enough func() bool) {
	for ; !enough() && g.walked < len(g.Held.Roles); g.walked++ {
		if g.walked == maxRoleLookUps {
			g.Held.Partial = true
			return
		}
		parent := g.Held.Roles[g.walked]
		children, err := g.account.RolesOfRole(ctx, parent)
		if !g.answered(err) {
			g.Held.Partial = true
		}
		for _, child := range children {
			g.Held.add(child, g.Held.Via[parent])
		}
	}
}

func (g *gatherer) readPolicies(ctx context.Context) {
	if model.IsEmpty(g.Live.Settings.Value(model.NetworkPolicy)) {
		policy, err := g.account.AccountPolicy(ctx)
		g.answered(err)
		g.AccountPolicy = lookedUp(policy, err)
	}
	policy, err := g.account.UserPolicy(ctx, g.Person.Name)
	g.answered(err)
	g.UserPolicy = lookedUp(policy, err)
}
