package account

import (
	"context"
	"slices"

	"snowauth/model"
)

// LostURIs lists the live redirect URIs that the changes take away. One that
// only moves between the redirect URI and the alternates is not lost.
func LostURIs(live model.Integration, changes []model.Change) model.URIs {
	after := changed(live, changes)
	kept := after.RedirectURIs()
	return slices.DeleteFunc(slices.Clone(live.RedirectURIs()), func(uri model.URI) bool { return slices.Contains(kept, uri) })
}

func changed(in model.Integration, changes []model.Change) model.Integration {
	for _, c := range changes {
		in.Set(c.Property, c.To)
	}
	return in
}

// admits reports whether the integration's own lists let a role in.
func admits(in model.Integration, role model.Ident) bool {
	allowed := in.Roles(model.AllowedRoles)
	return !slices.Contains(in.Roles(model.BlockedRoles), role) && (len(allowed) == 0 || slices.Contains(allowed, role))
}

// NarrowsRoles reports whether an ALTER shuts out a role that can sign in today.
func (p *Plan) NarrowsRoles() bool {
	if p.Action != Alter {
		return false
	}
	before, after := p.Live.Settings, changed(p.Live.Settings, p.Changes)
	startsLimiting := len(before.Roles(model.AllowedRoles)) == 0 && len(after.Roles(model.AllowedRoles)) > 0
	return startsLimiting || slices.ContainsFunc(slices.Concat(after.Roles(model.BlockedRoles).Unprivileged(), before.Roles(model.AllowedRoles)), p.ShutsOut)
}

// ShutsOut reports whether a role can sign in before the plan's changes, and not after them.
func (p *Plan) ShutsOut(role model.Ident) bool {
	const secondaryRoles = "ALL" // Snowflake lists a consent to secondary roles under this name.
	return role != secondaryRoles && admits(p.Live.Settings, role) && !admits(changed(p.Live.Settings, p.Changes), role)
}

// Demands lists the changes that ask something new of the application: PKCE, or an address that a network policy allows.
func (p *Plan) Demands() []model.Change {
	return slices.DeleteFunc(slices.Clone(p.Changes), func(c model.Change) bool {
		requiresPKCE := c.Property == model.EnforcePKCE && c.To == model.Bool(true)
		return !requiresPKCE && (c.Property != model.NetworkPolicy || model.IsEmpty(c.To))
	})
}

// cutsUsersOff reports whether the plan can stop users who use the integration today.
func (p *Plan) cutsUsersOff() bool {
	if p.Action != Alter {
		return p.Action == Replace
	}
	// Alternates that cannot be read back are overwritten whole, so any of them may go.
	overwritesAlternates := slices.ContainsFunc(p.Changes, func(c model.Change) bool {
		return c.Property == model.AlternateRedirectURIs && c.From == nil
	})
	losesURI := len(LostURIs(p.Live.Settings, p.Changes)) > 0
	return losesURI || overwritesAlternates || p.NarrowsRoles() || len(p.Demands()) > 0 || slices.ContainsFunc(p.Changes, model.Change.SignsOut)
}

// addEffects finds out which users the plan could cut off. For a hosted application, it also looks
// for an account policy that could shut out the vendor's servers. A look-up that fails gives no hint.
func (a *Account) addEffects(ctx context.Context, plan *Plan, hosted bool) {
	if plan.cutsUsersOff() {
		plan.Consents, plan.ConsentsErr = a.Consents(ctx, plan.Want.Name())
	}
	if hosted && plan.Action.Creates() && model.IsEmpty(plan.Want.Value(model.NetworkPolicy)) {
		plan.AccountPolicy, _ = a.AccountPolicy(ctx)
	}
}
