package verify

import (
	"cmp"
	"slices"

	"snowauth/internal/report"
	"snowauth/internal/text"
)

// A Verdict is the one answer.
type Verdict string

// The verdicts.
const (
	Yes     Verdict = "yes" // as far as can be checked
	No      Verdict = "no"
	Unknown Verdict = "unknown"
)

// essential are the checks without which there is no yes.
var essential = []ID{idSettings, idUser, idRole, idGranted, idServer, idWarehouse}

func (f Finding) failed() bool { return f.Outcome == Failed }

func (f Finding) leavesOpen() bool { return f.Outcome == Unchecked && slices.Contains(essential, f.ID) }

// warns is true for a note that the verdict must mention.
func (f Finding) warns() bool { return f.Outcome == Note && f.Reason != "" }

func (f Finding) isProblem() bool { return f.failed() || f.leavesOpen() || f.Matters }

// where returns the findings that keep accepts.
func (r *Result) where(keep func(Finding) bool) []Finding {
	return slices.DeleteFunc(slices.Clone(r.Findings), func(f Finding) bool { return !keep(f) })
}

// Problems returns the findings that stand in the way of a plain Yes.
func (r *Result) Problems() []Finding { return r.where(Finding.isProblem) }

// Verdict says whether the sign-in will work.
func (r *Result) Verdict() Verdict {
	switch {
	case slices.ContainsFunc(r.Findings, Finding.failed):
		return No
	case slices.ContainsFunc(r.Findings, Finding.leavesOpen), r.Reported != nil: // With an error, a sign-in did fail, whatever the checks say.
		return Unknown
	}
	return Yes
}

// ChecksPass reports whether the integration was read, and no check failed. It decides the exit
// code, so a verdict of Unknown exits 0 if only a user or a role could not be checked.
func (r *Result) ChecksPass() bool {
	return !r.unread && r.Count(Failed) == 0 && r.Count(Passed) > 0
}

// Conclusion says the verdict and its reason, in a sentence.
func (r *Result) Conclusion() report.Block {
	who := cmp.Or(r.User.String(), "the user")
	if r.Reported.isConfirmed() { // The verdict is about the error, whatever else is wrong.
		cause := Result{Findings: r.where(func(f Finding) bool { return f.confirms })}
		if cause.Verdict() == No {
			return report.Say(report.Denied, cause.whyNot(who))
		}
		return report.Say(report.Denied, "The checks find that "+cause.Findings[0].reason()+".")
	}
	warnings, open := r.where(Finding.warns), r.where(Finding.leavesOpen)
	switch verdict := r.Verdict(); {
	case verdict == No:
		return report.Say(report.Denied, r.whyNot(who))
	case verdict == Yes && len(warnings) > 0:
		return report.Say(report.Done, "Yes, but "+warnings[0].Reason+".")
	case verdict == Yes:
		return report.Say(report.Done, "Yes: "+who+" can sign in, as far as snowauth can check.")
	case r.User == "":
		return report.Say(report.Heading, "Cannot tell: no problem was found, but users and roles can only be checked with a connection to the account.")
	case len(open) > 0:
		return report.Say(report.Heading, "Cannot tell whether "+who+" can sign in, because "+cmp.Or(open[0].Reason, unknowns[open[0].ID])+".")
	}
	return report.Say(report.Heading, "Cannot tell: the checks found no problem, but the error shows that something failed.")
}

func (r *Result) whyNot(who string) string {
	const mostReasons = 2
	sure := r.where(func(f Finding) bool { return f.failed() && f.Doubt == "" && f.Fix != solvedAbove })
	if len(sure) == 0 {
		first := r.where(Finding.failed)[0]
		return "Probably not: " + first.reason() + ". " + first.Doubt
	}
	outcome := who + " cannot sign in"
	if len(sure) == 1 {
		outcome = cmp.Or(sure[0].Symptom, outcome)
	}
	because := sure[0].reason()
	if len(sure) > mostReasons {
		because += ", and " + text.Count(len(sure)-1, "more check") + " failed"
	} else if len(sure) > 1 && sure[1].reason() != because {
		because += ", and " + sure[1].reason()
	}
	return "No: " + outcome + ", because " + because + "."
}

func (f Finding) reason() string { return cmp.Or(f.Reason, failures[f.ID], "a check failed") }

// failures has the reason for a check that fails, unless its finding gives a closer one.
var failures = map[ID]string{
	idEnabled:      "the integration is disabled",
	idApplication:  "the integration does not suit the application",
	idPrivateHost:  "the application was given a private host",
	idHost:         "the application was given a wrong account URL",
	idPath:         "the URL has a wrong path",
	idClientID:     "the application sends a wrong client ID",
	idResponseType: "the application sends a wrong response type",
	idRedirect:     "the redirect URI does not match",
	idPKCE:         "the application does not use PKCE as required",
	idState:        "the application sends too long a state",
	idScope:        "the application sends a scope that Snowflake refuses",
	idWarehouse:    "the user has no default warehouse to work with",
	idServer:       "the role cannot use the MCP server",
	idServerOAuth:  "the MCP server does not accept Snowflake OAuth",
	TrialCode:      "the trial sign-in failed in the browser",
	TrialToken:     "the trial sign-in got no token",
	TrialLogin:     "Snowflake refused the trial sign-in's token",
	TrialRefresh:   "the trial sign-in's token could not be refreshed",
}

// unknowns has the reason for each essential check that could not be made.
var unknowns = map[ID]string{
	idSettings:  "the integration was not read",
	idUser:      "the user could not be read",
	idRole:      "it is not known which role the sign-in gets",
	idGranted:   "the user's roles could not be read",
	idServer:    "access to an MCP server could not be checked",
	idWarehouse: "the default warehouse could not be checked",
}
