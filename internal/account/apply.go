package account

import (
	"context"
	"slices"
	"strings"

	"snowauth/model"
)

// Apply runs a plan that a person has confirmed. Since they may have taken a while, it
// first reads the integration again, and sends nothing unless that is still as it was shown.
func (a *Account) Apply(ctx context.Context, plan *Plan) *Record {
	if err := a.recheck(ctx, plan); err != nil {
		record := newRecord(plan)
		record.Cause = err
		return record
	}
	return a.ApplyAtOnce(ctx, plan)
}

// ApplyAtOnce runs a plan that was made a moment ago, and reads the integration back.
// No statement is sent twice, and none after ctx has ended.
func (a *Account) ApplyAtOnce(ctx context.Context, plan *Plan) *Record {
	record := newRecord(plan)
	if plan.Action == Impossible {
		record.Cause = ErrImpossible
		return record
	}
	for i := range plan.Statements {
		record.Cause = a.send(ctx, record, i)
		if record.Cause != nil {
			return record
		}
	}
	switch record.Action {
	case Create, Alter, Replace:
		a.readBack(ctx, record)
	default:
		record.Live = plan.Live
	}
	return record
}

func newRecord(plan *Plan) *Record {
	return &Record{Plan: plan, Action: plan.Action, Effects: make([]Effect, len(plan.Statements))}
}

// send records the effect of the plan's i-th statement, and returns an error unless that is Done.
func (a *Account) send(ctx context.Context, record *Record, i int) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	plan := record.Plan
	rows, err := a.query(ctx, statementTimeout, plan.Statements[i].String())
	switch {
	case err == nil:
		record.Effects[i] = Done
		if plan.Want.Is(model.IfNotExists) && saysItExists(rows) {
			record.Action = LeaveAlone
		}
	case provesNotRun(err):
		record.Effects[i] = Rejected
	default:
		record.Effects[i] = a.lookForEffect(ctx, plan, i)
		if record.Effects[i] == Done {
			record.ReplyLost = true
			return nil
		}
	}
	return err
}

func saysItExists(rows []Row) bool {
	return len(rows) > 0 && strings.HasSuffix(rows[0].get("status"), "already exists, statement succeeded.")
}

// afterSending bounds a look at what a statement did. The account may have changed, so even ctrl+c waits for it.
func afterSending(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(context.WithoutCancel(ctx), hintTimeout)
}

// lookForEffect settles whether the plan's i-th statement ran, when its answer did not say.
// What is neither as it was nor as it was sent is Unknown, because someone else may have made it so.
func (a *Account) lookForEffect(ctx context.Context, plan *Plan, i int) Effect {
	ctx, cancel := afterSending(ctx)
	defer cancel()
	switch plan.Action {
	case Refresh:
		return a.effectOfRefresh(ctx, plan, plan.Refreshes[i])
	case Alter:
		return a.effectOfAlter(ctx, plan, Altered(plan.Statements[i]))
	}
	return a.effectOfCreate(ctx, plan)
}

func (a *Account) effectOfCreate(ctx context.Context, plan *Plan) Effect {
	listings, err := a.List(ctx)
	listing, exists := named(listings, plan.Want.Name())
	switch {
	case err != nil:
		return Unknown
	case !exists && plan.Action == Create:
		return NotYet
	case !exists || !plan.listed: // Without the first list, it may be an older integration.
		return Unknown
	}
	now, err := a.describe(ctx, listing.Name, listing.OAuthClient())
	if err != nil {
		return Unknown
	}
	if before := plan.Live; before != nil {
		switch {
		case before.ClientID == "" || now.ClientID == "":
			return Unknown
		case before.ClientID == now.ClientID:
			return NotYet
		}
	}
	if len(mismatches(now, plan.Want)) > 0 {
		return Unknown
	}
	return Done
}

// effectOfAlter looks at the altered properties that can be read. A statement sets all of them or none.
func (a *Account) effectOfAlter(ctx context.Context, plan *Plan, altered []model.Property) Effect {
	before := plan.Live
	now, err := a.describe(ctx, plan.Want.Name(), before.Settings.Client())
	if err != nil || now.isRemakeOf(before) {
		return Unknown
	}
	readable := slices.DeleteFunc(altered, func(p model.Property) bool { return before.reported(p) == nil || now.reported(p) == nil })
	hasChanged := func(p model.Property) bool { return !model.Equal(before.reported(p), now.reported(p)) }
	isNotAsSent := func(c model.Change) bool { return slices.Contains(readable, c.Property) }
	switch {
	case len(readable) == 0:
		return Unknown
	case !slices.ContainsFunc(readable, hasChanged):
		return NotYet
	case slices.ContainsFunc(mismatches(now, plan.Want), isNotAsSent):
		return Unknown
	}
	return Done
}

func (a *Account) readBack(ctx context.Context, record *Record) {
	ctx, cancel := afterSending(ctx)
	defer cancel()
	plan := record.Plan
	client := plan.Want.Client()
	if plan.Action == Alter {
		client = plan.Live.Settings.Client()
	}
	live, err := a.describe(ctx, plan.Want.Name(), client)
	if err != nil {
		record.Unread = err
		return
	}
	record.Live = live
	record.Mismatches = mismatches(live, plan.Want)
}

// mismatches lists what the account reports otherwise than want states it.
func mismatches(live *Integration, want model.Integration) []model.Change {
	return slices.DeleteFunc(differences(live, want, AdminsBlocked), func(c model.Change) bool { return c.From == nil })
}
