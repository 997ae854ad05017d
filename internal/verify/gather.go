package verify

import (
	"cmp"
	"context"
	"errors"

	"snowauth/internal/account"
	"snowauth/model"
)

const (
	// maxUnanswered is how many look-ups in a row may go unanswered before the rest are given up.
	maxUnanswered = 2
	// maxStatements is what one check may cost, the login's own look-up included. An MCP client costs more.
	maxStatements    = 20
	maxMCPStatements = 25
	loginStatements  = 1
	// statementsPerServer reads one more server's parameters, and the grants on it, its schema and its database.
	statementsPerServer = 4
	// maxServers is how many MCP servers are looked at.
	maxServers = 10
)

// A directory answers the look-ups about users and roles. It is the account, or for a team a memory of it.
type directory interface {
	FindUser(context.Context, model.Ident) (account.User, error)
	AuthenticationPolicyOf(context.Context, model.Ident) (*account.AuthenticationPolicy, error)
	UserPolicy(context.Context, model.Ident) (model.Ident, error)
	RolesOfUser(context.Context, model.Ident) (model.Idents, error)

	Roles(context.Context) (model.Idents, error)
	RolesOfRole(context.Context, model.Ident) (model.Idents, error)
	HoldersOf(context.Context, model.Ident) (account.Holders, error)

	MCPServers(context.Context) ([]account.MCPServer, error)
	ParametersOf(context.Context, account.MCPServer) (account.ServerParameters, error)
	RolesThatMayUse(context.Context, account.Object) (model.Idents, error)
}

// A gatherer reads the facts in order, and skips a look-up that earlier facts have made pointless.
type gatherer struct {
	facts   *Facts
	account directory
	// statementsLeft is how many more look-ups the search for roles may spend.
	statementsLeft func() int
	grantees       map[account.Object]LookUp[model.Idents]

	unansweredInARow int
	lastUnanswered   error
}

// lookUp reads one fact. A failure costs only that fact.
func lookUp[T any](g *gatherer, read func() (T, error)) LookUp[T] {
	if g.unansweredInARow >= maxUnanswered {
		return LookUp[T]{Err: g.lastUnanswered}
	}
	value, err := read()
	if unanswered(err) {
		g.unansweredInARow++
		g.lastUnanswered = err
	} else {
		g.unansweredInARow = 0
	}
	return LookUp[T]{Value: value, Known: err == nil, Err: err}
}

func newGatherer(f *Facts, from directory) *gatherer {
	return &gatherer{facts: f, account: from, grantees: map[account.Object]LookUp[model.Idents]{}}
}

func gather(ctx context.Context, a *account.Account, request Request) (*Facts, error) {
	sentBefore := a.Sent()
	g, err := gatherIntegration(ctx, a, request)
	if err != nil {
		return nil, err
	}
	g.statementsLeft = func() int { return g.facts.mostStatements() - loginStatements - (a.Sent() - sentBefore) }
	g.readUser(ctx, cmp.Or(request.User, a.User))
	if g.facts.needsRole() { // Roles come last, because searching them spends whatever is left of the statements.
		g.readHierarchy(ctx).readCandidates(ctx)
	}
	if account.Expired(g.lastUnanswered) {
		return nil, g.lastUnanswered
	}
	return g.facts, ctx.Err()
}

// gatherIntegration reads the facts that are the same for every user.
func gatherIntegration(ctx context.Context, a *account.Account, request Request) (*gatherer, error) {
	f := &Facts{Request: request, Host: a.Address.Host, Locator: a.Name, Practice: a.Practice}
	g := newGatherer(f, a)
	f.Unread = errNoIntegration
	if request.Integration != "" {
		f.Live, f.Admins, f.Unread = a.FindEither(ctx, request.Integration, request.AsTyped)
	}
	if errors.Is(f.Unread, account.ErrNotOAuth) || account.Expired(f.Unread) {
		return nil, f.Unread
	}
	f.recognise()
	if f.SignIn != nil && f.Live != nil || f.Server != nil {
		g.readForURL(ctx, a)
	}
	if f.Live != nil {
		f.Integration = f.Live.Settings.Name()
		g.readApplicationPolicy(ctx, a)
		f.Consents = lookUp(g, func() (account.Consents, error) { return a.Consents(ctx, f.Integration) })
	}
	return g, nil
}

func (f *Facts) needsRole() bool { return !f.noSuchUser() && (f.role() != "" || f.picksRole()) }

func (g *gatherer) readForURL(ctx context.Context, a *account.Account) {
	f := g.facts
	if f.scopeRole() != "" {
		g.readRoles(ctx)
	}
	if f.hostOwnership() == ownerUnknown {
		f.RedirectHosts = lookUp(g, func() ([]string, error) { return a.RedirectHosts(ctx) })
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

// readUser also reads the MCP servers, since which grants matter depends on the user's warehouse.
func (g *gatherer) readUser(ctx context.Context, name model.Ident) {
	f := g.facts
	user := lookUp(g, func() (account.User, error) { return g.account.FindUser(ctx, name) })
	f.Subject, f.SubjectErr = user.Value, user.Err
	f.Subject.Name = cmp.Or(f.Subject.Name, name)
	if f.noSuchUser() {
		return
	}
	f.Authentication = lookUp(g, func() (*account.AuthenticationPolicy, error) {
		return g.account.AuthenticationPolicyOf(ctx, f.Subject.Name)
	})
	if f.Live != nil {
		f.UserPolicy = lookUp(g, func() (model.Ident, error) { return g.account.UserPolicy(ctx, f.Subject.Name) })
	}
	f.HasConsent = f.Consents.Value.RolesOf(f.Subject.Name) != nil
	if f.Match.App.MCP {
		g.readServers(ctx)
	}
}

func (f *Facts) mostStatements() int {
	if !f.Match.App.MCP {
		return maxStatements
	}
	furtherServers := min(len(f.Servers.Value), maxServers) - 1
	return maxMCPStatements + statementsPerServer*max(0, furtherServers)
}

// readServers lists the MCP servers, and reads the first one that accepts Snowflake OAuth.
// The others are read only if the role cannot use that one.
func (g *gatherer) readServers(ctx context.Context) {
	f := g.facts
	listed := lookUp(g, func() ([]account.MCPServer, error) { return g.account.MCPServers(ctx) })
	f.Servers = LookUp[[]Server]{Known: listed.Known, Err: listed.Err}
	for _, server := range listed.Value {
		if !f.Server.namesAServer() || server == f.Server.server {
			f.Servers.Value = append(f.Servers.Value, Server{MCPServer: server})
		} else {
			f.OtherServers = append(f.OtherServers, server)
		}
	}
	for i := range min(len(f.Servers.Value), maxServers) {
		server := &f.Servers.Value[i]
		if g.readParameters(ctx, server); server.external() {
			continue
		}
		for _, object := range f.objectsToUse(server.MCPServer) {
			g.granteesOf(ctx, object)
		}
		return
	}
}

func (g *gatherer) readParameters(ctx context.Context, server *Server) {
	if tried := server.Parameters.Known || server.Parameters.Err != nil; !tried {
		server.Parameters = lookUp(g, func() (account.ServerParameters, error) { return g.account.ParametersOf(ctx, server.MCPServer) })
	}
}

// granteesOf asks once for each object, however many roles are tried.
func (g *gatherer) granteesOf(ctx context.Context, object account.Object) LookUp[model.Idents] {
	grantees, asked := g.grantees[object]
	if !asked {
		grantees = lookUp(g, func() (model.Idents, error) { return g.account.RolesThatMayUse(ctx, object) })
		g.grantees[object] = grantees
	}
	return grantees
}

func (g *gatherer) readApplicationPolicy(ctx context.Context, a *account.Account) {
	f := g.facts
	if f.ownPolicy() == "" {
		f.AccountPolicy = lookUp(g, func() (model.Ident, error) { return a.AccountPolicy(ctx) })
	}
	if f.AccountPolicy.Value != "" && f.Match.Sure && f.Match.App.NetworkRules != "" {
		f.ManagedRules = lookUp(g, func() ([]string, error) { return a.ManagedRules(ctx) }).Value
	}
}
