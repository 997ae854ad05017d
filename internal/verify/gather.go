package verify

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"snowauth/internal/account"
	"snowauth/model"
)

const (
	// maxSilences is how many look-ups in a row may go unanswered before the rest are given up.
	maxSilences = 2
	// maxAlternativeSteps bounds the look-ups spent on finding a role that would work.
	maxAlternativeSteps = 3
	// maxServers is how many MCP servers are looked at.
	maxServers = 10
)

// A gatherer reads only the facts that those before call for.
type gatherer struct {
	facts   *Facts
	account *account.Account
	holders map[model.Ident]LookUp[account.Holders]

	silences int
	silence  error // the latest
}

// lookUp reads one fact. A failure costs only that fact.
func lookUp[T any](g *gatherer, read func() (T, error)) LookUp[T] {
	if g.silences >= maxSilences {
		return LookUp[T]{Err: g.silence}
	}
	value, err := read()
	if unanswered(err) {
		g.silences++
		g.silence = err
	} else {
		g.silences = 0
	}
	return LookUp[T]{Value: value, Known: err == nil, Err: err}
}

func gather(ctx context.Context, a *account.Account, request Request) (*Facts, error) {
	f := &Facts{Request: request, Host: a.Address.Host, Locator: a.Name, Practice: a.Practice}
	g := &gatherer{facts: f, account: a, holders: map[model.Ident]LookUp[account.Holders]{}}

	f.Live, f.Admins, f.Unread = a.Find(ctx, request.Integration)
	if errors.Is(f.Unread, account.ErrNotOAuth) || account.Expired(f.Unread) {
		return nil, f.Unread
	}
	f.recognise()
	if f.Address != nil && f.Live != nil {
		g.readForAddress(ctx)
	}
	g.readPerson(ctx)
	if f.Live != nil {
		g.readPolicies(ctx)
		f.Approvals = lookUp(g, func() (int, error) { return a.Approvals(ctx, f.Integration) })
	}
	if account.Expired(g.silence) {
		return nil, g.silence
	}
	return f, ctx.Err()
}

func (g *gatherer) readForAddress(ctx context.Context) {
	f := g.facts
	if f.scopeRole() != "" {
		g.readRoles(ctx)
	}
	if f.placeHost() == unplaced {
		f.RedirectHosts = lookUp(g, func() ([]string, error) { return g.account.RedirectHosts(ctx) })
	}
}

func (g *gatherer) readRoles(ctx context.Context) {
	if g.facts.Roles != nil {
		return
	}
	if roles := lookUp(g, func() (model.Idents, error) { return g.account.Roles(ctx) }); roles.Known {
		g.facts.Roles = roles.Value
	}
}

func (g *gatherer) readPerson(ctx context.Context) {
	f := g.facts
	name := cmp.Or(f.User, g.account.User)
	person := lookUp(g, func() (account.User, error) { return g.account.FindUser(ctx, name) })
	f.Person, f.PersonErr = person.Value, person.Err
	f.Person.Name = cmp.Or(f.Person.Name, name)
	if f.noSuchUser() {
		return
	}
	f.Authentication = lookUp(g, func() (*account.AuthenticationPolicy, error) {
		return g.account.AuthenticationPolicyOf(ctx, f.Person.Name)
	})
	var held *hierarchy
	if f.role() != "" || f.picksRole() {
		held = g.hierarchyOfUser(ctx, f.Person.Name)
		g.readGrant(ctx, held)
		f.Held = held.Holdings
	}
	if f.Match.App.MCP {
		g.readServers(ctx, held)
	}
}

func (g *gatherer) readGrant(ctx context.Context, held *hierarchy) {
	f := g.facts
	role := f.role()
	if role != "" {
		f.Granted = held.holds(ctx, role)
		if !f.Granted.Value {
			g.readRoles(ctx) // it may be misspelt
		}
	}
	if f.Unread != nil {
		return
	}
	if f.Granted.Value && f.admits(role) {
		return
	}
	// Look for a role that would work.
	allowed := f.Live.Settings.Roles(model.AllowedRoles)
	for step := range maxAlternativeSteps {
		if good, _ := f.usableAmong(held.Roles); good != nil {
			return
		}
		if len(allowed) == 0 {
			held.stepDown(ctx)
		} else if step < len(allowed) {
			held.holds(ctx, allowed[step])
		}
	}
}

// readServers stops at the first MCP server that would work.
func (g *gatherer) readServers(ctx context.Context, ofUser *hierarchy) {
	f := g.facts
	listed := lookUp(g, func() ([]account.MCPServer, error) { return g.account.MCPServers(ctx) })
	f.Servers = LookUp[[]Server]{Known: listed.Known, Err: listed.Err}
	active := ofUser
	if f.role() != "" && !f.secondaryRolesOn() {
		active = g.hierarchyOf(f.role())
	}
	found := false
	for i, listing := range listed.Value {
		server := Server{MCPServer: listing, Usable: LookUp[bool]{Err: errSkipped}}
		if i < maxServers && !found {
			server.Binding = lookUp(g, func() (account.Binding, error) { return g.account.AuthorizationServerOf(ctx, listing) })
			server.Usable = g.mayUse(ctx, active, listing)
			found = server.works()
		}
		f.Servers.Value = append(f.Servers.Value, server)
	}
}

func (g *gatherer) mayUse(ctx context.Context, active *hierarchy, server account.MCPServer) LookUp[bool] {
	if active == nil {
		return LookUp[bool]{Err: g.facts.PersonErr}
	}
	grantees := lookUp(g, func() (model.Idents, error) { return g.account.RolesThatMayUse(ctx, server) })
	if slices.ContainsFunc(grantees.Value, active.has) {
		return known(true)
	}
	answer := LookUp[bool]{Known: grantees.Known, Err: grantees.Err}
	for _, role := range grantees.Value {
		held := active.holds(ctx, role)
		if held.Value {
			return held
		}
		if !held.Known {
			answer = held
		}
	}
	return answer
}

func (g *gatherer) readPolicies(ctx context.Context) {
	f := g.facts
	if f.ownPolicy() == "" {
		f.AccountPolicy = lookUp(g, func() (model.Ident, error) { return g.account.AccountPolicy(ctx) })
	}
	if f.AccountPolicy.Value != "" && f.Match.Sure && f.Match.App.NetworkRules != "" {
		f.ManagedRules = lookUp(g, func() ([]string, error) { return g.account.ManagedRules(ctx) }).Value
	}
	if !f.noSuchUser() {
		f.UserPolicy = lookUp(g, func() (model.Ident, error) { return g.account.UserPolicy(ctx, f.Person.Name) })
	}
}
