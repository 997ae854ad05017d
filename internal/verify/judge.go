package verify

import (
	"errors"
	"fmt"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/fault"
	"snowauth/model"
	"snowauth/sqlgen"
)

// A judge collects the findings on one set of facts.
type judge struct {
	*Facts
	result Result
}

// Judge turns facts into a checklist.
func Judge(facts *Facts) *Result {
	j := &judge{Facts: facts, result: Result{Live: facts.Live, Asked: facts.askedRole(), unread: facts.Unread != nil}}
	j.checkIntegration()
	if j.Address != nil && j.Live != nil {
		j.checkAddress()
	}
	j.checkUser()
	if errors.Is(j.PersonErr, account.ErrNoSuchUser) {
		return &j.result
	}
	j.checkRole()
	if j.Live != nil {
		j.notePolicies()
		j.notePeriod()
	}
	j.noteWarehouse()
	return &j.result
}

// add returns the new finding, to be completed before the next add.
func (j *judge) add(id ID, outcome Outcome, format string, args ...any) *Finding {
	j.result.Findings = append(j.result.Findings, Finding{ID: id, Outcome: outcome, Message: fmt.Sprintf(format, args...)})
	return &j.result.Findings[len(j.result.Findings)-1]
}

func (j *judge) pass(id ID, format string, args ...any) { j.add(id, Passed, format, args...) }

func (j *judge) fail(id ID, format string, args ...any) *Finding {
	return j.add(id, Failed, format, args...)
}

func (j *judge) note(id ID, format string, args ...any) *Finding {
	return j.add(id, Note, format, args...)
}

func (j *judge) unchecked(id ID, format string, args ...any) *Finding {
	return j.add(id, Unchecked, format, args...)
}

// unreported is for a check that needs a row which DESC left out.
func (j *judge) unreported(id ID, what string) {
	j.unchecked(id, "%s: DESC did not say.", what).fix("With OWNERSHIP of the integration it usually does. A real sign-in settles it.")
}

func (f *Finding) fix(fix string) *Finding {
	f.Fix = fix
	return f
}

func (f *Finding) try(sql string) { f.SQL = sql }

// alter gives the statements for the changes, on one line.
func (j *judge) alter(changes ...model.Change) string {
	var parts []string
	for _, statement := range sqlgen.Alter(j.Integration, changes) {
		for _, line := range statement {
			parts = append(parts, strings.TrimSpace(line.String()))
		}
	}
	return strings.Join(parts, " ")
}

func (j *judge) set(p model.Property, v model.Value) string {
	return j.alter(model.Change{Property: p, To: v})
}

func (j *judge) checkIntegration() {
	if j.Unread != nil {
		j.unchecked(idSettings, "The settings of %s. %v", j.Integration, j.Unread).fix(fault.Fix(j.Unread))
	}
	switch {
	case j.Live == nil:
	case j.Live.Settings.Is(model.Enabled):
		j.pass(idEnabled, "The integration %s is enabled.", j.Integration)
	default:
		j.fail(idEnabled, "The integration %s is disabled.", j.Integration).fix("Enable it.").try(j.set(model.Enabled, model.Bool(true)))
	}
}

func (j *judge) notePeriod() {
	settings := &j.Live.Settings
	validityKnown := j.knows(model.RefreshTokenValidity) || !settings.Is(model.IssueRefreshTokens)
	if j.knows(model.IssueRefreshTokens) && validityKnown {
		j.note(idPeriod, "%s", SignInAgain(settings.SignInPeriod()))
	}
}

// SignInAgain says how often people sign in.
func SignInAgain(period model.Seconds) string {
	return "People sign in again every " + strings.TrimPrefix(period.String(), "1 ") + "."
}
