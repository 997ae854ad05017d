package verify

import (
	"errors"
	"fmt"
	"slices"

	"snowauth/internal/account"
	"snowauth/internal/explain"
	"snowauth/internal/fault"
	"snowauth/model"
)

// A judge collects the findings on one set of facts.
type judge struct {
	*Facts
	findings []*Finding
	// roleProblems are the findings that another role, or a grant, would fix.
	roleProblems []*Finding
	alternative  model.Ident
}

// Judge turns facts into a checklist.
func Judge(facts *Facts) *Result {
	j := &judge{Facts: facts}
	j.checkAll()
	result := &Result{
		Integration: facts.Integration, User: facts.Subject.Name, Role: facts.role(),
		Live: facts.Live, Asked: facts.askedRole(), Alternative: j.alternative, Reported: j.rankCauses(),
		request: facts.Request, unread: facts.Unread != nil,
	}
	for _, finding := range j.findings {
		result.Findings = append(result.Findings, *finding)
	}
	return result
}

func (j *judge) checkAll() {
	j.checkIntegration()
	if j.Live != nil {
		j.checkApplication()
	}
	switch {
	case j.Server != nil:
		j.checkHost()
		j.checkServerPath()
	case j.Live == nil:
	case j.SignIn != nil:
		j.checkSignInURL()
	default:
		j.noteOwnHost()
	}
	j.checkUser()
	if j.noSuchUser() {
		return
	}
	j.checkRole()
	j.checkWarehouse()
	j.noteAuthenticationPolicy()
	if j.Live != nil {
		j.noteSecondaryRoles()
		j.notePolicies()
		j.notePeriod()
	}
	if j.Consents.Known {
		j.routine(idConsents, "%s", explain.ConsentSummary(j.Integration, j.Consents.Value))
	}
}

func (j *judge) add(id ID, outcome Outcome, format string, args ...any) *Finding {
	finding := &Finding{ID: id, Outcome: outcome, Message: fmt.Sprintf(format, args...)}
	j.findings = append(j.findings, finding)
	return finding
}

// hasFailed reports whether a check has failed so far.
func (j *judge) hasFailed(id ID) bool {
	return slices.ContainsFunc(j.findings, func(f *Finding) bool { return f.ID == id && f.failed() })
}

func (j *judge) pass(id ID, format string, args ...any) { j.add(id, Passed, format, args...) }

func (j *judge) fail(id ID, format string, args ...any) *Finding {
	return j.add(id, Failed, format, args...)
}

func (j *judge) note(id ID, format string, args ...any) *Finding {
	return j.add(id, Note, format, args...)
}

// routine is for a note that is true of most accounts, or that only adds to another finding.
func (j *judge) routine(id ID, format string, args ...any) {
	j.note(id, format, args...).Shown = OnRequest
}

func (j *judge) unchecked(id ID, format string, args ...any) *Finding {
	return j.add(id, Unchecked, format, args...)
}

// unread is for a check whose look-up failed. ifRefused is the fix if the role lacked a privilege.
func (j *judge) unread(id ID, what string, err error, ifRefused string) {
	fix := ifRefused
	switch {
	case j.Offline:
		j.unchecked(id, "%s.", what).Shown = OnRequest // The verdict says once that there is no connection.
		return
	case errors.Is(err, errTooLarge):
		fix = "There are too many roles to follow. Try a real sign-in to find out."
	case errors.Is(err, errSkipped):
		fix = fmt.Sprintf("snowauth looked at the first %d servers only. SHOW GRANTS ON MCP SERVER lists the roles that may use your server.", maxServers)
	case errors.Is(err, account.ErrOtherGrantees):
		fix = "A database role or a user also has a grant on it, and snowauth does not follow those. Try a real sign-in to find out."
	case unanswered(err):
		fix = "Snowflake did not answer in time. Run the check again."
	}
	j.unchecked(id, "%s.", what).fix(fix)
}

// unreported is for a check that needs a row which DESC left out.
func (j *judge) unreported(id ID, what string) {
	if j.Offline {
		j.unchecked(id, "%s: the statement does not show this.", what).Shown = OnRequest
		return
	}
	j.unchecked(id, "%s: Snowflake did not report the setting.", what).fix("DESC usually reports this to the role that owns the integration. Try a real sign-in to find out.")
}

func (f *Finding) fix(fix string) *Finding {
	f.Fix = fix
	return f
}

func (f *Finding) because(reason string) *Finding {
	f.Reason = reason
	return f
}

func (f *Finding) in(way string) *Finding {
	f.way = way
	return f
}

func (j *judge) checkIntegration() {
	switch {
	case errors.Is(j.Unread, errNoIntegration):
		j.unchecked(idSettings, "The integration, because none was named.").fix("Put its NAME after verify. This command lists the names.").Command = "snowauth show" + string(j.Via)
	case unanswered(j.Unread):
		j.unread(idSettings, "The settings of "+j.Integration.String(), j.Unread, "")
	case j.Unread != nil:
		j.unchecked(idSettings, "The settings of %s. %v", j.Integration, j.Unread).fix(fault.Fix(j.Unread))
	}
	switch {
	case j.Live == nil:
	case j.Live.Settings.Is(model.Enabled):
		j.pass(idEnabled, "The integration %s is enabled.", j.Integration)
	default:
		j.fail(idEnabled, "The integration %s is disabled.", j.Integration).fix("Enable the integration, unless it was turned off on purpose.").
			try(j.set(model.Enabled, model.Bool(true), "All users of the application can sign in again."))
	}
}
