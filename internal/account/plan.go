package account

import (
	"context"
	"slices"

	"snowauth/internal/fault"
	"snowauth/model"
	"snowauth/sqlgen"
)

// An Action is what a plan would do.
type Action uint8

// The actions.
const (
	Create Action = iota
	Alter
	Replace
	Refresh    // replace client secrets
	Nothing    // the account matches already
	LeaveAlone // the name is taken, and IF NOT EXISTS was given
	Impossible // ALTER cannot do it: there is a permanent change or a Conflict
)

// Creates reports whether the action gives an integration a new client ID.
func (a Action) Creates() bool { return a == Create || a == Replace }

// A Request is what the answers ask of an account.
type Request struct {
	Want model.Integration
	// AsTyped, if set, is tried when no integration has Want's name. See FindEither.
	AsTyped model.Ident
	// OnlyIfNew lists what Want states for a new integration alone. An existing one keeps its own value.
	OnlyIfNew []model.Property
	// Replace asks to drop an existing integration and make it anew. OR REPLACE in Want is not enough.
	Replace bool
	// Hosted says that the application connects from its vendor's servers.
	Hosted bool
	// MCP says that it is a client of an MCP server.
	MCP bool
	// Exact makes Want the whole truth: what it does not state returns to its default.
	Exact bool
}

// A Plan is how to make the account match what was stated, and what was found on the way.
type Plan struct {
	Action Action
	Want   model.Integration
	// MCP and Exact are the request's.
	MCP, Exact bool
	Statements []sqlgen.Statement

	// Refreshes has the secret that each statement of a Refresh replaces.
	Refreshes []SecretNumber
	// Secrets are those that a Refresh expects to find. They are empty if they could not be read.
	Secrets Secrets
	Purpose Purpose

	// Live and Changes are set when the integration exists.
	Live    *Integration
	Changes []model.Change
	// Kept lists the properties of Request.OnlyIfNew that would have changed.
	Kept []model.Property
	// Conflict is the first error that the changes would bring to the live settings.
	Conflict *model.Problem
	// Unread is why the live settings were refused.
	Unread error
	// Uncompared were stated, and can be neither read nor set.
	Uncompared []model.Property
	// MayUnblockAdmins is set when the blocked list changes, and AdminRolesParameter could not be read.
	MayUnblockAdmins bool

	// Partner is another integration that holds this partner's only place.
	Partner model.Ident
	// NothingToReplace is set when OR REPLACE was stated, and the name was not seen.
	NothingToReplace bool
	// OtherType says that the name which is left alone is not an OAuth integration's.
	OtherType error

	// Sent is what the statements set, and Names what the account has of the kinds that they name.
	Sent           model.Integration
	Names          Names
	LacksPrivilege bool
	// Consents are read only if the plan can cut users off. ConsentsErr is why they could not be.
	Consents    Consents
	ConsentsErr error
	// AccountPolicy is the account's network policy, if it will apply to the application.
	AccountPolicy model.Ident

	listed bool // the list of integrations could be read
}

// ErrBuiltIn is the answer to any wish to change the built-in integration.
var ErrBuiltIn = fault.New(string(LocalApplication)+" is built into Snowflake, and snowauth never changes or replaces it",
	"Every local program in the account shares it. For settings of your own, make an integration under another name. SECURITYADMIN can change its few settings by hand, with ALTER SECURITY INTEGRATION.")

// Plan looks at the account and changes nothing.
func (a *Account) Plan(ctx context.Context, request Request) (*Plan, error) {
	listings, err := a.List(ctx)
	if Unanswered(err) {
		return nil, err
	}
	want := request.Want
	plan := &Plan{Want: want, MCP: request.MCP, Exact: request.Exact, listed: err == nil}
	plan.Want.Set(model.OrReplace, nil)

	listing, exists := namedEither(listings, want.Name(), request.AsTyped)
	if exists {
		plan.Want.Set(model.Name, listing.Name)
	}
	leftAlone := exists && want.Is(model.IfNotExists)
	switch {
	case want.Name() == LocalApplication && !leftAlone:
		return nil, ErrBuiltIn
	case !exists: // The CREATE is plain, because OR REPLACE could hit an integration that was not seen.
		plan.Action = Create
		plan.Statements = []sqlgen.Statement{sqlgen.Create(plan.Want)}
		plan.Partner = partnerHolding(listings, want.Client())
		plan.NothingToReplace = request.Replace || want.Is(model.OrReplace)
	case leftAlone:
		plan.Action = LeaveAlone
		plan.OtherType = listing.unmanaged()
		return plan, nil
	case listing.unmanaged() != nil:
		return nil, fault.Wrap(listing.unmanaged(), "All kinds of integration share their names, so choose another.")
	default:
		if err := a.planForExisting(ctx, plan, listing, request); err != nil {
			return nil, err
		}
	}
	a.addHints(ctx, plan)
	a.addEffects(ctx, plan, request.Hosted)
	return plan, ctx.Err()
}

func (a *Account) planForExisting(ctx context.Context, plan *Plan, listing Listing, request Request) error {
	live, err := a.describe(ctx, listing.Name, listing.OAuthClient())
	if Unanswered(err) {
		return err
	}
	plan.Live = live
	plan.Unread = err
	admins := AdminsBlocked
	if dependsOnAdminRoles(request, live) {
		admins = a.resolveBlocked(ctx, live)
	}
	if request.Replace {
		plan.replace()
		return nil
	}
	plan.keep(request.OnlyIfNew)
	for _, p := range plan.Resettable() {
		if request.Exact && !slices.Contains(request.OnlyIfNew, p) {
			plan.Want.Set(p, model.Cleared{})
		}
	}
	plan.compare(admins)
	return nil
}

func (p *Plan) replace() {
	replacing := p.Want
	replacing.Set(model.OrReplace, model.Bool(true))
	p.Action = Replace
	p.Statements = []sqlgen.Statement{sqlgen.Create(replacing)}
}

// keep leaves these properties as the integration has them.
func (p *Plan) keep(properties []model.Property) {
	for _, c := range model.Diff(p.Live.Settings, p.Want) {
		if slices.Contains(properties, c.Property) {
			p.Kept = append(p.Kept, c.Property)
		}
	}
	for _, property := range properties {
		p.Want.Set(property, nil)
	}
}

// dependsOnAdminRoles reports whether the plan is worth a look at AdminRolesParameter.
func dependsOnAdminRoles(request Request, live *Integration) bool {
	if request.Replace || request.Exact {
		return true
	}
	want := request.Want
	return want.Stated(model.BlockedRoles) != nil && !model.Equal(live.AllBlocked, want.Roles(model.BlockedRoles))
}

// partnerHolding returns the integration of a partner, each of which may have only one.
func partnerHolding(listings []Listing, client model.Choice) model.Ident {
	if client == model.Custom || client == "" {
		return ""
	}
	for _, l := range listings {
		if l.OAuthClient() == client {
			return l.Name
		}
	}
	return ""
}

func (p *Plan) compare(admins AdminRoles) {
	live := p.Live
	p.Changes = differences(live, p.Want, admins)
	for _, c := range p.Changes {
		if c.Property == model.BlockedRoles {
			p.MayUnblockAdmins = admins == AdminsUnknown
		}
	}
	for _, clause := range model.Clauses() {
		stated := !model.IsEmpty(p.Want.Stated(clause))
		if stated && !clause.Alterable() && live.Settings.Stated(clause) == nil {
			p.Uncompared = append(p.Uncompared, clause)
		}
	}
	for _, problem := range model.NewProblems(live.Settings, p.Want) {
		if problem.Severity == model.Error {
			p.Conflict = &problem
			break
		}
	}

	_, permanent := p.PermanentChange()
	switch {
	case permanent || p.Conflict != nil:
		p.Action = Impossible
	case len(p.Changes) == 0:
		p.Action = Nothing
	default:
		p.Action = Alter
		p.Statements = sqlgen.Alter(p.Want.Name(), p.Changes)
	}
}

// PermanentChange returns the first change that ALTER cannot make.
func (p *Plan) PermanentChange() (model.Change, bool) {
	for _, c := range p.Changes {
		if c.Permanent {
			return c, true
		}
	}
	return model.Change{}, false
}

// Unstated lists the live settings, other than defaults, that Want says nothing about.
func (p *Plan) Unstated() []model.Property {
	if p.Live == nil {
		return nil
	}
	var unstated []model.Property
	for _, clause := range model.Clauses() {
		isDefault := model.Equal(p.Live.Settings.Value(clause), clause.Default())
		if clause.Alterable() && !isDefault && p.Want.Stated(clause) == nil {
			unstated = append(unstated, clause)
		}
	}
	return unstated
}

// Resettable lists the settings of Unstated that Request.Exact takes back to their defaults. It never enables
// an integration, and leaves a key, which could not be put back, and a setting whose default is not known.
func (p *Plan) Resettable() []model.Property {
	return slices.DeleteFunc(p.Unstated(), func(clause model.Property) bool {
		_, isKey := clause.Default().(model.Key)
		return isKey || clause == model.RedirectURI || !clause.HasSureDefault(p.Live.Settings.Client()) || slices.Contains(p.Kept, clause)
	})
}

// Drifts reports whether the plan would change something that Snowflake reports.
func (p *Plan) Drifts() bool {
	return p.Action.Creates() || slices.ContainsFunc(p.Changes, func(c model.Change) bool { return c.From != nil })
}

// differences is model.Diff, less the privileged roles that Snowflake blocks whether or not they are named.
func differences(live *Integration, want model.Integration, admins AdminRoles) []model.Change {
	changes := model.Diff(live.Settings, want)
	blocked := want.Roles(model.BlockedRoles)
	if !live.blocksAnyway(blocked, admins) {
		return changes
	}
	return slices.DeleteFunc(changes, func(c model.Change) bool {
		return c.Property == model.BlockedRoles && c.From != nil && model.Equal(c.From, blocked.Unprivileged())
	})
}

// blocksAnyway reports whether the privileged roles among these are blocked without being named.
func (in *Integration) blocksAnyway(roles model.Idents, admins AdminRoles) bool {
	if admins != AdminsUnknown {
		return admins == AdminsBlocked
	}
	return !slices.ContainsFunc(roles, func(role model.Ident) bool {
		return role.Privileged() && !slices.Contains(in.AllBlocked, role)
	})
}
