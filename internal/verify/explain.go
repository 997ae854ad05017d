package verify

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"snowauth/internal/knownerror"
	"snowauth/internal/preset"
	"snowauth/model"
	"snowauth/sqlgen"
)

// An Explanation is what is known about an error that a user reported. Of the user's
// text, which may contain a token, it holds only the name of a blocked role.
type Explanation struct {
	// Entry is nil for an error that snowauth does not know.
	Entry *knownerror.Entry
	// Causes has the most likely one first.
	Causes []Cause

	blockedRole model.Ident
	// isURL says that the report was only the URL of a sign-in or a server, and had no message.
	isURL bool
}

// A Cause is one reason for an error, with what the checks found out about it.
type Cause struct {
	knownerror.Cause
	// Evidence is the finding that points to this cause, or "".
	Evidence string
	// Confirmed is false when the evidence only makes the cause likely.
	Confirmed bool
	// RuledOut says that the checks speak against the cause, for the user and the role that they checked.
	RuledOut bool
}

func (e *Explanation) isConfirmed() bool {
	return e != nil && len(e.Causes) > 0 && e.Causes[0].Confirmed
}

// Client is the kind of application that showed the error, or "".
func (e *Explanation) Client() knownerror.Client {
	if e == nil || e.Entry == nil {
		return ""
	}
	return e.Entry.From
}

// Explain looks for a known error in a message, a number, a JSON body or a log.
func Explain(report string) *Explanation {
	e := &Explanation{Entry: knownerror.Find(report)}
	if e.Entry == nil {
		return e
	}
	for _, cause := range e.Entry.Causes {
		e.Causes = append(e.Causes, Cause{Cause: cause})
	}
	if e.Entry.ID == "role_blocked" {
		e.blockedRole = blockedRoleIn(report)
	}
	return e
}

// blockedRoleIn returns the last role that the report says was blocked, or "".
// Its pattern is compiled here, because that takes a millisecond which every start would pay.
func blockedRoleIn(report string) model.Ident {
	all := regexp.MustCompile(`role ([A-Z_][A-Z0-9_$]{0,254}) requested has been`).FindAllStringSubmatch(report, -1)
	if all == nil {
		return ""
	}
	return model.Ident(all[len(all)-1][1])
}

// concernsChecks is false for an error that has nothing to do with a Snowflake OAuth sign-in.
func (e *Explanation) concernsChecks() bool {
	return e == nil || e.Entry == nil || e.Entry.Stage != knownerror.OtherSignIn && e.Entry.Stage != knownerror.Statement
}

// LooksLikeMessage reports whether text that is neither a name nor a URL is meant as an error message.
func LooksLikeMessage(typed string) bool {
	const fewestWords = 4
	typed = strings.TrimSpace(typed)
	_, notNumber := strconv.Atoi(typed)
	isSentence := len(strings.Fields(typed)) >= fewestWords
	return knownerror.Find(typed) != nil || notNumber == nil || isSentence || strings.HasPrefix(typed, "{")
}

// rankCauses puts first the causes that the findings point to, and last those that they rule out.
func (j *judge) rankCauses() *Explanation {
	if j.Reported == nil {
		return nil
	}
	var confirmed, likely, open, ruledOut []Cause
	for _, cause := range j.Reported.Causes {
		j.weigh(&cause)
		switch {
		case cause.Confirmed:
			confirmed = append(confirmed, cause)
		case cause.Evidence != "":
			likely = append(likely, cause)
		case cause.RuledOut:
			ruledOut = append(ruledOut, cause)
		default:
			open = append(open, cause)
		}
	}
	ranked := *j.Reported
	ranked.Causes = slices.Concat(confirmed, likely, open, ruledOut)
	return &ranked
}

// weigh sets what the findings say of a cause, and marks those that confirm it.
func (j *judge) weigh(cause *Cause) {
	if slices.Contains(cause.Checks, knownerror.NetworkPolicyCheck) {
		j.weighPolicy(cause)
		return
	}
	for _, f := range j.findings {
		switch {
		case !slices.Contains(cause.Checks, f.checkID()):
		case f.failed() || f.warns() || f.way == noDefault:
			j.markConfirming(f)
			cause.Confirmed = true
			cause.Evidence = f.Message
			if !j.Reported.Entry.Vague { // Snowflake's own message settles the doubt.
				f.Doubt = ""
			}
		case !cause.Confirmed && f.Outcome == Note && f.Shown != OnRequest:
			cause.Evidence = f.Message
		}
	}
	cause.RuledOut = cause.Evidence == "" && j.rulesOut(cause.Cause)
}

// markConfirming also marks the findings that belong with this one: the role's problems share one fix.
func (j *judge) markConfirming(finding *Finding) {
	isAboutRole := slices.Contains(j.roleProblems, finding)
	for _, f := range j.findings {
		if f == finding || isAboutRole && slices.Contains(j.roleProblems, f) || finding.way == disabled && f.ID == idLeftConsent {
			f.confirms = true
		}
	}
}

func (f *Finding) checkID() knownerror.CheckID {
	if f.way == "" {
		return knownerror.CheckID(f.ID)
	}
	return knownerror.CheckID(string(f.ID) + "/" + f.way)
}

// weighPolicy never confirms the cause, because snowauth cannot know where the application connects from.
func (j *judge) weighPolicy(cause *Cause) {
	policy := j.applicationPolicy()
	if policy == "" {
		cause.RuledOut = j.AccountPolicy.Known && len(j.Reported.Causes) > 1 // The only cause may be a user's own policy.
		return
	}
	cause.Evidence = "The network policy " + policy.String() + " applies to this application."
	cause.Confirm = "Compare the policy with the addresses that the application connects from."
	cause.ConfirmWith = "DESC NETWORK POLICY " + sqlgen.Ident(policy) + ";"
}

func (j *judge) rulesOut(cause knownerror.Cause) bool {
	if cause.InScope && !j.canNameARole() && j.SignIn == nil {
		return true
	}
	return len(cause.Checks) > 0 && !cause.Past && !slices.ContainsFunc(cause.Checks, func(id knownerror.CheckID) bool { return !j.clears(id) })
}

// clears reports whether a check was made, and found nothing.
func (j *judge) clears(check knownerror.CheckID) bool {
	id, way, _ := strings.Cut(string(check), "/")
	switch {
	case way == singleUse:
		return j.Live != nil && j.knows(model.SingleUseRefreshTokens) && !preset.HasSingleUseTokens(j.Live.Settings)
	case way == required && j.Live != nil && !j.Live.BuiltIn() && j.knows(model.EnforcePKCE) && !j.Live.Settings.Is(model.EnforcePKCE):
		return true
	case ID(id) == idUnderscore: // This check only ever leaves a note.
		return j.HasURL()
	}
	return slices.ContainsFunc(j.findings, func(f *Finding) bool { return f.ID == ID(id) && f.Outcome == Passed })
}
