package account

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"snowauth/internal/fault"
	"snowauth/internal/text"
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
	Nothing    // the account matches already
	LeaveAlone // the name is taken, and IF NOT EXISTS was given
	Impossible // ALTER cannot do it; Plan.Obstacle says why
)

// ReplacingCosts is said wherever replacing is offered.
const ReplacingCosts = "Replacing issues a new client id and secret: the application is cut off until it has them, and everyone signs in again."

// NothingChanged ends the report of a run that left the account as it was.
const NothingChanged = "Nothing was changed."

// A Plan is how to make the account match what was stated.
type Plan struct {
	Action     Action
	Want       model.Integration
	Statements []sqlgen.Statement
	Warnings   []model.Problem

	// These are set when the integration exists.
	Live     *Integration
	Changes  []model.Change
	Obstacle error

	// Partner is another integration that holds this partner's only place.
	Partner model.Ident

	seen       bool            // the list of integrations could be read
	uncompared bool            // something stated could be neither read nor set
	missing    []model.Problem // the Warnings on roles and policies, which hold for replacing too
}

// Plan looks at the account and changes nothing. It never plans to replace,
// whatever want says: that takes Plan.Replacing.
func (a *Account) Plan(ctx context.Context, want model.Integration) (*Plan, error) {
	mayReplace := want.Is(model.OrReplace)
	want.Set(model.OrReplace, nil)
	listings, err := a.List(ctx)
	if err != nil && !Refused(err) {
		return nil, fault.After(err, NothingChanged)
	}
	plan := &Plan{Want: want, seen: err == nil}
	switch listing, exists := named(listings, want.Name()); {
	case !exists:
		if a.planCreate(plan, listings); mayReplace {
			plan.warn(model.OrReplace, "No OAuth integration of that name was seen, so a plain CREATE goes instead of OR REPLACE.", "If one exists, work as the role that owns it.")
		}
	case want.Is(model.IfNotExists):
		plan.Action = LeaveAlone
		if !listing.managed() {
			plan.warn(model.Name, otherType(listing, "").Error()+".", "Choose another name to make the OAuth integration.")
		}
		return plan, nil
	case !listing.managed():
		return nil, fault.After(otherType(listing, "All kinds of integration share their names, so choose another."), NothingChanged)
	default:
		if err := a.compare(ctx, plan, listing, mayReplace); err != nil {
			return nil, fault.After(err, NothingChanged)
		}
	}
	a.addHints(ctx, plan)
	return plan, ctx.Err()
}

// Replacing returns the plan that drops the integration and makes it anew. If
// none was seen, the plain CREATE stands: OR REPLACE could hit another kind.
func (p *Plan) Replacing() *Plan {
	if p.Live == nil {
		return p
	}
	want := p.Want
	want.Set(model.OrReplace, model.Bool(true))
	replace := &Plan{Action: Replace, Want: p.Want, Live: p.Live, seen: true, Statements: []sqlgen.Statement{sqlgen.Create(want)}}
	replace.Warnings = slices.Clone(p.missing)
	if lost := p.Unstated(); len(lost) > 0 {
		replace.warn(model.OrReplace, "These settings are not in the new statement, and go back to their defaults: "+Keywords(lost)+".", "To keep them, set them too.")
	}
	return replace
}

// Unstated lists the live settings, other than defaults, that Want says nothing about.
func (p *Plan) Unstated() []model.Property {
	return slices.DeleteFunc(model.Clauses(), func(c model.Property) bool {
		return p.Live == nil || !c.Alterable() || p.Want.Stated(c) != nil || model.Equal(p.Live.Settings.Value(c), c.Default())
	})
}

// Keywords lists properties in a sentence.
func Keywords(properties []model.Property) string {
	keywords := make([]string, len(properties))
	for i, p := range properties {
		keywords[i] = p.Keyword()
	}
	return strings.Join(keywords, ", ")
}

func (p *Plan) warn(property model.Property, message, fix string) {
	p.Warnings = append(p.Warnings, model.Problem{Severity: model.Warning, Property: property, Message: message, Fix: fix})
}

func (a *Account) planCreate(p *Plan, listings []Listing) {
	p.Action, p.Statements = Create, []sqlgen.Statement{sqlgen.Create(p.Want)}
	client := p.Want.Client()
	for _, l := range listings {
		if l.OAuthClient() == client && client != model.Custom && client != "" {
			p.Partner = l.Name
			p.warn(model.Client, fmt.Sprintf("The account already has %s for %s, and Snowflake allows only one (error 390950).", l.Name, client),
				"Change that one instead: "+a.command("edit", l.Name))
			return
		}
	}
}

func (a *Account) compare(ctx context.Context, plan *Plan, listing Listing, mayReplace bool) error {
	live, err := a.describe(ctx, listing.Name, listing.OAuthClient())
	if err != nil && !Refused(err) {
		return err
	}
	admins := AdminsBlocked
	wantBlocked := plan.Want.Roles(model.BlockedRoles)
	if mayReplace || plan.Want.Stated(model.BlockedRoles) != nil && !model.Equal(live.AllBlocked, wantBlocked) {
		admins = a.resolveBlocked(ctx, live)
	}
	plan.Live, plan.Changes = live, differences(live, plan.Want, admins)
	plan.Warnings = ChangeWarnings(plan.Changes)
	if err != nil {
		plan.warn(0, "The settings of "+listing.Name.String()+" could not be read. "+err.Error(), "That takes its ownership, and so does changing it.")
	}
	for _, p := range model.Clauses() {
		if !p.Alterable() && !model.IsEmpty(plan.Want.Stated(p)) && live.Settings.Stated(p) == nil {
			plan.uncompared = true
			plan.warn(p, p.Keyword()+" cannot be read back, so it was not compared.", "ALTER cannot change it either way.")
		}
	}
	if admins == AdminsUnknown && slices.ContainsFunc(plan.Changes, func(c model.Change) bool { return c.Property == model.BlockedRoles }) {
		plan.warn(model.BlockedRoles, "Could not read "+AdminRolesParameter+". If it is FALSE, this list unblocks the admin roles that it leaves out.",
			"Check with: SHOW PARAMETERS LIKE '"+AdminRolesParameter+"' IN ACCOUNT;")
	}

	plan.Obstacle = plan.obstacle()
	switch {
	case plan.Obstacle != nil:
		plan.Action = Impossible
	case len(plan.Changes) == 0:
		plan.Action = Nothing
	default:
		plan.Action, plan.Statements = Alter, sqlgen.Alter(listing.Name, plan.Changes)
	}
	return nil
}

// differences is model.Diff, less the privileged roles that Snowflake blocks whether or not they are named.
func differences(live *Integration, want model.Integration, admins AdminRoles) []model.Change {
	return slices.DeleteFunc(model.Diff(live.Settings, want), func(c model.Change) bool {
		if c.Property != model.BlockedRoles || c.From == nil || admins == AdminsAllowed {
			return false
		}
		blocked := want.Roles(model.BlockedRoles)
		inForce := admins == AdminsBlocked || !slices.ContainsFunc(blocked, func(r model.Ident) bool { return r.Privileged() && !slices.Contains(live.AllBlocked, r) })
		return inForce && model.Equal(c.From, blocked.Unprivileged())
	})
}

func (p *Plan) obstacle() error {
	for _, c := range p.Changes {
		if c.Permanent {
			return fault.New(fmt.Sprintf("ALTER cannot change %s from %s to %s", c.Property.Keyword(), Display(c.From), Display(c.To)),
				"Keep it as it is, use another name, or replace the integration (--or-replace). "+ReplacingCosts)
		}
	}
	for _, problem := range model.NewProblems(p.Live.Settings, p.Want) {
		if problem.Severity == model.Error {
			return fault.New(fmt.Sprintf("%s does not fit what %s has now: %s", problem.Property.Keyword(), p.Want.Name(), problem.Message), problem.Fix)
		}
	}
	return nil
}

// ChangeWarnings says which changes sign people out, let more in, or cannot be compared.
func ChangeWarnings(changes []model.Change) []model.Problem {
	var p Plan
	for _, c := range changes {
		switch {
		case c.SignsOut() && c.Property == model.Enabled:
			p.warn(c.Property, "Disabling the integration signs everyone out of the application.", "Do it when nobody depends on it.")
		case c.SignsOut():
			p.warn(c.Property, "Turning refresh tokens off signs people out: it revokes their consent, and they must sign in again.", "Tell them first.")
		case c.From == nil && c.Property == model.AlternateRedirectURIs:
			p.warn(c.Property, "The alternate URIs cannot be read back, so this overwrites the whole list, on every run.", "Name every alternate that is still in use.")
		case c.From == nil:
			p.warn(c.Property, c.Property.Keyword()+" cannot be read back, so it is set on every run.", "Leave it out once it is set.")
		case c.Property == model.AllowedRoles && model.IsEmpty(c.To):
			p.warn(c.Property, "Only "+Display(c.From)+" can sign in now. Without the allowed list, any role that is not blocked can.", "Keep the list if that is not meant.")
		case c.Property == model.BlockedRoles:
			from, _ := c.From.(model.Idents)
			to, _ := c.To.(model.Idents)
			if freed := slices.DeleteFunc(slices.Clone(from), func(r model.Ident) bool { return slices.Contains(to, r) }); len(freed) > 0 {
				p.warn(c.Property, "This unblocks "+text.List(freed, "and")+".", "Keep a role in the list if nobody should sign in with it.")
			}
		}
	}
	return p.Warnings
}

// Display gives a value for people to read, on one line.
func Display(v model.Value) string {
	if key, ok := v.(model.Key); ok && key != "" {
		v = key.Fingerprint()
	}
	switch b, isBool := v.(model.Bool); {
	case v == nil:
		return "(cannot be read)"
	case model.IsEmpty(v):
		return "(none)"
	case isBool:
		return strings.ToUpper(b.String())
	}
	return text.Safe(v.String())
}
