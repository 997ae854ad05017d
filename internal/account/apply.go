package account

import (
	"context"
	"errors"
	"slices"
	"strings"

	"snowauth/model"
	"snowauth/sqlgen"
)

var (
	// ErrUnknownOutcome marks a failure after which nobody knows whether the statement ran.
	ErrUnknownOutcome = errors.New("the outcome is unknown")
	// ErrImpossible is Apply's answer to an Impossible plan.
	ErrImpossible = errors.New("ALTER cannot make the integration match")
)

// Applied is what was seen to happen when a plan ran.
type Applied struct {
	Plan *Plan
	// Action is the plan's, or LeaveAlone if Snowflake found the name taken.
	Action Action
	// ReplyLost is set when only a second look showed that a statement ran.
	ReplyLost bool

	// Live is the integration as read back. Without it, Unread may say why.
	Live   *Integration
	Unread error
	// Mismatches are what reads back otherwise than it was sent.
	Mismatches []model.Change
}

// An Effect is what became of a statement.
type Effect uint8

// The effects. All but Rejected come from a second look, after no answer.
const (
	Rejected Effect = iota
	NotYet          // it had not taken effect, though it still might
	Unknown
	tookEffect
)

// An ApplyError is the error of a plan that did not run to its end.
type ApplyError struct {
	Cause error
	// Ran counts the statements that did run, and Effect is what became of the next.
	Ran    int
	Effect Effect
}

func (e *ApplyError) Error() string { return e.Cause.Error() }
func (e *ApplyError) Unwrap() error { return e.Cause }

// Apply runs the plan and reads the integration back. Its error is an *ApplyError or
// ErrImpossible. No statement is ever sent twice.
func (a *Account) Apply(ctx context.Context, plan *Plan) (*Applied, error) {
	result := &Applied{Plan: plan, Action: plan.Action}
	switch plan.Action {
	case Impossible:
		return nil, ErrImpossible
	case LeaveAlone, Nothing:
		result.Live = plan.Live
		return result, nil
	}
	var secretsBefore Secrets
	if plan.Action == Refresh {
		secretsBefore, _ = a.Secrets(ctx, plan.Want.Name()) // They are needed only if the reply is lost.
		if err := ctx.Err(); err != nil {
			return nil, &ApplyError{Cause: err, Effect: Rejected}
		}
	}
	for i, statement := range plan.Statements {
		rows, err := a.query(ctx, statementTimeout, statement.String())
		switch {
		case codeOf(err) != 0:
			return nil, &ApplyError{Cause: err, Ran: i, Effect: Rejected}
		case err != nil:
			ctx = context.WithoutCancel(ctx) // The statement may have run, so even ctrl+c must wait to find out.
			if effect := a.checkEffect(ctx, plan, i, secretsBefore); effect != tookEffect {
				return nil, &ApplyError{Cause: err, Ran: i, Effect: effect}
			}
			result.ReplyLost = true
		case plan.Want.Is(model.IfNotExists) && saysItExists(rows):
			result.Action = LeaveAlone
			return result, nil
		}
	}
	if plan.Action == Refresh {
		result.Live = plan.Live
	} else {
		a.readBack(ctx, result)
	}
	return result, nil
}

func saysItExists(rows []Row) bool {
	return len(rows) > 0 && strings.HasSuffix(rows[0].get("status"), "already exists, statement succeeded.")
}

// Altered lists the properties that ALTER statements change.
func Altered(statements ...sqlgen.Statement) []model.Property {
	var all []model.Property
	for _, statement := range statements {
		for _, line := range statement[1:] {
			all = append(all, line.Property)
		}
	}
	return all
}

// checkEffect settles whether the plan's i-th statement ran although no answer came.
func (a *Account) checkEffect(ctx context.Context, plan *Plan, i int, secretsBefore Secrets) Effect {
	ctx, cancel := context.WithTimeout(ctx, hintTimeout)
	defer cancel()
	name := plan.Want.Name()
	if plan.Action == Refresh {
		return a.effectOfRefresh(ctx, name, plan.Refreshes[i], secretsBefore)
	}
	if plan.Action == Create {
		listings, err := a.List(ctx)
		_, exists := named(listings, name)
		mayBeOlder := exists && !plan.listed
		if err != nil || mayBeOlder {
			return Unknown
		}
		return effectOf(exists)
	}
	before := plan.Live
	now, err := a.describe(ctx, name, before.Settings.Client())
	switch {
	case err != nil:
		return Unknown
	case plan.Action == Alter:
		return effectOfAlter(plan, plan.Statements[i], now)
	case now.ClientID == "" || before.ClientID == "":
		return Unknown
	}
	return effectOf(now.ClientID != before.ClientID)
}

// effectOfAlter looks at one property that can be read, since a statement is all or nothing.
func effectOfAlter(plan *Plan, statement sqlgen.Statement, now *Integration) Effect {
	altered := Altered(statement)
	for _, c := range plan.Changes {
		readable := c.From != nil && now.Settings.Stated(c.Property) != nil
		if !readable || !slices.Contains(altered, c.Property) {
			continue
		}
		if c.Property == model.BlockedRoles {
			return effectOf(!model.Equal(now.AllBlocked, plan.Live.AllBlocked))
		}
		return effectOf(model.Equal(now.Settings.Stated(c.Property), c.To))
	}
	return Unknown
}

func effectOf(effectSeen bool) Effect {
	if effectSeen {
		return tookEffect
	}
	return NotYet
}

func (a *Account) readBack(ctx context.Context, result *Applied) {
	ctx, cancel := context.WithTimeout(ctx, hintTimeout)
	defer cancel()
	plan := result.Plan
	client := plan.Want.Client()
	if plan.Action == Alter {
		client = plan.Live.Settings.Client()
	}
	live, err := a.describe(ctx, plan.Want.Name(), client)
	if err != nil {
		result.Unread = err
		return
	}
	result.Live = live
	for _, c := range differences(live, plan.Want, AdminsBlocked) {
		if c.From != nil {
			result.Mismatches = append(result.Mismatches, c)
		}
	}
}
