package account

import (
	"context"
	"slices"

	"snowauth/model"
)

// LostURIs lists the live redirect URIs that the changes take away. One that
// only moves between the redirect URI and the alternates is not lost.
func LostURIs(live model.Integration, changes []model.Change) model.URIs {
	after := live
	for _, c := range changes {
		after.Set(c.Property, c.To)
	}
	kept := after.RedirectURIs()
	return slices.DeleteFunc(slices.Clone(live.RedirectURIs()), func(uri model.URI) bool { return slices.Contains(kept, uri) })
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
	return losesURI || overwritesAlternates || slices.ContainsFunc(p.Changes, model.Change.SignsOut)
}

// addEffects finds out how many users the plan could cut off. For a hosted application, it also looks
// for an account policy that could shut out the vendor's servers. A look-up that fails gives no hint.
func (a *Account) addEffects(ctx context.Context, plan *Plan, hosted bool) {
	if plan.cutsUsersOff() {
		if users, err := a.Consents(ctx, plan.Want.Name()); err == nil {
			plan.Consents = &users
		}
	}
	if hosted && plan.Action.Creates() && model.IsEmpty(plan.Want.Value(model.NetworkPolicy)) {
		plan.AccountPolicy, _ = a.AccountPolicy(ctx)
	}
}

// Consents counts the users who have consented to an integration. It takes
// ACCOUNTADMIN. A pre-authorized role asks for no consent, so 0 proves nothing.
func (a *Account) Consents(ctx context.Context, integration model.Ident) (int, error) {
	rows, err := a.query(ctx, hintTimeout, showConsents(integration))
	users := map[string]bool{}
	for _, row := range rows {
		users[row.get("user_name")] = true
	}
	return len(users), err
}
