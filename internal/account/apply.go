package account

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"snowauth/internal/fault"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
)

// ErrUnknownOutcome marks a failure after which nobody knows whether the statement ran.
var ErrUnknownOutcome = errors.New("the outcome is unknown")

// A Result is what was seen to happen.
type Result struct {
	Summary string
	// Live is the integration as read back, or nil if it could not be.
	Live     *Integration
	Warnings []model.Problem
}

// Apply runs the plan and reads the integration back. An error says what did
// and did not happen. No statement is ever sent twice.
func (a *Account) Apply(ctx context.Context, plan *Plan) (*Result, error) {
	name := plan.Want.Name()
	leftAlone := &Result{Summary: fmt.Sprintf("%s already exists, and IF NOT EXISTS leaves it alone. %s", name, NothingChanged)}
	switch plan.Action {
	case Impossible:
		return nil, fault.After(plan.Obstacle, NothingChanged)
	case LeaveAlone:
		return leftAlone, nil
	case Nothing:
		matches := "already matches"
		if plan.uncompared {
			matches = "matches as far as it can be read"
		}
		return &Result{Summary: fmt.Sprintf("%s %s. %s", name, matches, NothingChanged), Live: plan.Live}, nil
	case Create, Alter, Replace:
	}
	result := &Result{Summary: fmt.Sprintf("%s %s.", [...]string{Create: "Created", Alter: "Altered", Replace: "Replaced"}[plan.Action], name)}
	for i, statement := range plan.Statements {
		rows, err := a.query(ctx, statementTimeout, statement.String())
		switch {
		case codeOf(err) != 0:
			return nil, fault.After(err, plan.ranOnly(i))
		case err != nil:
			if err := a.lookAgain(ctx, plan, i, err); err != nil {
				return nil, err
			}
			result.Summary += " The reply never came, but a second look shows that it took effect."
			ctx = context.WithoutCancel(ctx) // having got this far, finish
		case plan.Want.Is(model.IfNotExists) && len(rows) > 0 && strings.HasSuffix(rows[0].get("status"), "already exists, statement succeeded."):
			return leftAlone, nil
		}
	}
	a.readBack(ctx, plan, result)
	return result, nil
}

// ranOnly says what happened when just the first n statements ran.
func (p *Plan) ranOnly(n int) string {
	if n == 0 {
		return NothingChanged
	}
	var done []model.Property
	for _, statement := range p.Statements[:n] {
		done = append(done, properties(statement)...)
	}
	return fmt.Sprintf("%d of %d statements ran, which changed %s. The rest was not changed.", n, len(p.Statements), Keywords(done))
}

func properties(alter sqlgen.Statement) []model.Property {
	var all []model.Property
	for _, line := range alter[1:] {
		all = append(all, line.Property)
	}
	return all
}

// lookAgain settles whether statement i ran although no answer came. It
// returns nil if it did.
func (a *Account) lookAgain(ctx context.Context, plan *Plan, i int, cause error) error {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), glanceTimeout)
	defer cancel()
	if errors.Is(cause, context.Canceled) {
		cause = fmt.Errorf("the statement was %w", cancelled{})
	}
	name := plan.Want.Name()
	switch ran, known := a.tookEffect(ctx, plan, i); {
	case !known:
		// The cause is not wrapped: an unknown outcome is a failure even after ctrl+c.
		err := fmt.Errorf("%s, and %w: the statement may or may not have run", cause.Error(), ErrUnknownOutcome)
		if i > 0 {
			err = fault.After(err, text.Count(i, "statement")+" before it did run.")
		}
		return fault.Wrap(err, "Look before you run it again: "+a.command("show", name))
	case !ran:
		err := fault.After(cause, "At a second look it had not taken effect. "+strings.TrimSuffix(plan.ranOnly(i), ".")+" by then.")
		return fault.Wrap(err, strings.TrimSpace(fault.Fix(cause)+" In case Snowflake finishes it late, look first: "+a.command("show", name)))
	}
	return nil
}

// cancelled is context.Canceled in this program's spelling.
type cancelled struct{}

func (cancelled) Error() string { return "cancelled" }
func (cancelled) Unwrap() error { return context.Canceled }

func (a *Account) tookEffect(ctx context.Context, plan *Plan, i int) (ran, known bool) {
	name := plan.Want.Name()
	if plan.Action == Create {
		listings, err := a.List(ctx)
		_, exists := named(listings, name)
		return exists, err == nil && (plan.seen || !exists)
	}
	now, err := a.describe(ctx, name, plan.Live.Settings.Client())
	if err != nil {
		return false, false
	}
	if plan.Action == Replace {
		return now.ClientID != plan.Live.ClientID, now.ClientID != "" && plan.Live.ClientID != ""
	}
	// A statement is all or nothing, so one property that can be read settles it.
	for _, c := range plan.Changes {
		if c.From != nil && now.Settings.Stated(c.Property) != nil && slices.Contains(properties(plan.Statements[i]), c.Property) {
			if c.Property == model.BlockedRoles {
				return !model.Equal(now.AllBlocked, plan.Live.AllBlocked), true
			}
			return model.Equal(now.Settings.Stated(c.Property), c.To), true
		}
	}
	return false, false
}

func (a *Account) readBack(ctx context.Context, plan *Plan, result *Result) {
	ctx, cancel := context.WithTimeout(ctx, glanceTimeout)
	defer cancel()
	warn := func(p model.Property, message, fix string) {
		result.Warnings = append(result.Warnings, model.Problem{Severity: model.Warning, Property: p, Message: message, Fix: fix})
	}
	name, client := plan.Want.Name(), plan.Want.Client()
	if plan.Action == Alter {
		client = plan.Live.Settings.Client()
	}
	live, err := a.describe(ctx, name, client)
	if err != nil {
		warn(0, "The statement ran, but the integration could not be read back: "+err.Error(), "For its client id and endpoints, run: "+sqlgen.Describe(name))
		return
	}
	result.Live = live
	for _, c := range differences(live, plan.Want, AdminsBlocked) {
		if c.From != nil {
			warn(c.Property, fmt.Sprintf("%s reads back as %s, not %s.", c.Property.Keyword(), Display(c.From), Display(c.To)), "Check that this is what you meant.")
		}
	}
}
