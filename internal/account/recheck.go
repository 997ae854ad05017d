package account

import (
	"context"
	"slices"

	"snowauth/model"
)

// A StaleError says that an integration is no longer what a plan showed. One of the fields after Name says how.
type StaleError struct {
	Name model.Ident

	Gone bool
	// Type is that of the integration which has taken the name.
	Type string
	// Remade says that it was dropped and made again.
	Remade bool
	// Changes go from what was shown to what is there now.
	Changes []model.Change
	// Secrets are those that someone else has replaced.
	Secrets []SecretNumber
}

func (e *StaleError) Error() string { return e.Name.String() + " changed while snowauth was waiting" }

// recheck returns a *StaleError if the plan is out of date, and another error if it cannot tell.
// Snowflake has no lock, so this only shortens the time in which someone else can come between.
func (a *Account) recheck(ctx context.Context, plan *Plan) error {
	if len(plan.Statements) == 0 {
		return nil
	}
	listings, err := a.List(ctx)
	if Refused(err) && plan.Action == Create { // A plain CREATE cannot harm what it does not see.
		return nil
	}
	if err != nil {
		return err
	}
	name := plan.Want.Name()
	listing, exists := named(listings, name)
	switch {
	case !exists && plan.Live == nil:
		return nil
	case !exists:
		return &StaleError{Name: name, Gone: true}
	case plan.Live == nil || listing.OAuthClient() != plan.Live.Settings.Client():
		return &StaleError{Name: name, Type: listing.Type}
	}
	if err := a.recheckSettings(ctx, plan, listing); err != nil {
		return err
	}
	return a.recheckSecrets(ctx, plan)
}

func (a *Account) recheckSettings(ctx context.Context, plan *Plan, listing Listing) error {
	shown := plan.Live
	now, err := a.describe(ctx, listing.Name, listing.OAuthClient())
	if Refused(err) && plan.Unread != nil { // The plan has said that the settings cannot be read.
		return nil
	}
	if err != nil {
		return err
	}
	if now.isRemakeOf(shown) {
		return &StaleError{Name: listing.Name, Remade: true}
	}
	var changes []model.Change
	for _, p := range model.Clauses() {
		before, after := shown.reported(p), now.reported(p)
		if before != nil && after != nil && !model.Equal(before, after) {
			changes = append(changes, withoutMergedRoles(model.Change{Property: p, From: before, To: after}))
		}
	}
	if changes != nil {
		return &StaleError{Name: listing.Name, Changes: changes}
	}
	return nil
}

// withoutMergedRoles leaves out the privileged roles that are in the blocked list both before and after.
func withoutMergedRoles(c model.Change) model.Change {
	if c.Property != model.BlockedRoles {
		return c
	}
	from, _ := c.From.(model.Idents)
	to, _ := c.To.(model.Idents)
	isMerged := func(role model.Ident) bool {
		return role.Privileged() && slices.Contains(from, role) && slices.Contains(to, role)
	}
	c.From = slices.DeleteFunc(slices.Clone(from), isMerged)
	c.To = slices.DeleteFunc(slices.Clone(to), isMerged)
	return c
}

func (a *Account) recheckSecrets(ctx context.Context, plan *Plan) error {
	if plan.Secrets == (Secrets{}) {
		return nil
	}
	now, err := a.Secrets(ctx, plan.Want.Name())
	if err != nil {
		return err
	}
	replaced := slices.DeleteFunc(BothSecrets(), func(n SecretNumber) bool { return now.Get(n) == plan.Secrets.Get(n) })
	if len(replaced) > 0 {
		return &StaleError{Name: plan.Want.Name(), Secrets: replaced}
	}
	return nil
}
