package account

import (
	"errors"
	"slices"

	"snowauth/model"
	"snowauth/sqlgen"
)

// An Effect is what became of a statement.
type Effect uint8

// The effects. NotYet and Unknown come from a second look, after an answer that settled nothing.
const (
	NotSent Effect = iota
	Done
	Rejected
	NotYet // it had not taken effect, though it still might
	Unknown
)

// ErrImpossible is the Cause in the record of an Impossible plan.
var ErrImpossible = errors.New("ALTER cannot make the integration match")

// A Record is what became of a plan. Every closing text and exit code is derived from it.
type Record struct {
	Plan *Plan
	// Effects has an entry for each of the plan's statements.
	Effects []Effect
	// Cause is why the plan did not run to its end, or nil if it did.
	Cause error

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

// Complete reports whether the plan ran to its end.
func (r *Record) Complete() bool { return r.Cause == nil }

// Has reports whether any statement had this effect.
func (r *Record) Has(effect Effect) bool { return slices.Contains(r.Effects, effect) }

// Unsettled reports whether a statement may have run, or may still run.
func (r *Record) Unsettled() bool { return r.Has(Unknown) || r.Has(NotYet) }

// ChangedNothing reports whether the account is known to be as it was.
func (r *Record) ChangedNothing() bool { return !r.Has(Done) && !r.Unsettled() }

// Ran returns the statements that took effect. They are always the plan's first.
func (r *Record) Ran() []sqlgen.Statement { return r.Plan.Statements[:r.countDone()] }

// Replaced returns the client secrets that were replaced.
func (r *Record) Replaced() []SecretNumber {
	if r.Action != Refresh {
		return nil
	}
	return r.Plan.Refreshes[:r.countDone()]
}

func (r *Record) countDone() int {
	if i := slices.IndexFunc(r.Effects, func(e Effect) bool { return e != Done }); i >= 0 {
		return i
	}
	return len(r.Effects)
}

// Stale returns how the integration had changed since it was shown, if that stopped the plan.
func (r *Record) Stale() *StaleError {
	stale, _ := errors.AsType[*StaleError](r.Cause)
	return stale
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
