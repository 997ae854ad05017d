// Package verify says whether a sign-in will work, and why one did not. It
// only reads: a fix is printed, never run.
//
// Start at Run. gather.go reads the Facts from an account, and Judge turns
// them into findings with no I/O.
package verify

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/fault"
	"snowauth/internal/preset"
	"snowauth/internal/text"
	"snowauth/model"
)

// A Request is what to verify. It needs an Integration or a Server; the rest may be empty.
type Request struct {
	Integration model.Ident
	// AsTyped is tried if no integration has that name.
	AsTyped    model.Ident
	User, Role model.Ident
	// SignIn is the URL of a sign-in that failed. It is never fetched.
	SignIn *SignInURL
	// Server is the URL that an MCP client was given. It is never fetched.
	Server *ServerURL
	// Reported is the error that a sign-in ended with, or nil.
	Reported *Explanation
	// App names the application, in case it cannot be recognised from its redirect URI.
	App *preset.App
}

// An Outcome is what came of one check.
type Outcome string

// The outcomes.
const (
	Passed    Outcome = "passed"
	Failed    Outcome = "failed"
	Unchecked Outcome = "unchecked"
	Note      Outcome = "note"
)

// A Finding is one line of the checklist.
type Finding struct {
	ID      ID
	Outcome Outcome
	Message string
	// Details are lines to compare, such as two URIs.
	Details []string
	Fix     string
	// SQL would carry out the fix, one statement a line.
	SQL string
	// SideEffect is what else the SQL changes, and Undo how to take it back.
	SideEffect, Undo string
	// AskFor is the role that the application must ask for after the SQL has run, or "".
	AskFor model.Ident
	// Matters marks a note that changes what the user should do. Any other note is routine.
	Matters bool
}

// A Result is a checklist.
type Result struct {
	Findings []Finding
	// User and Role are those that were checked. Role is "" if it is not known.
	Integration, User, Role model.Ident
	// Live is nil if the integration could not be seen.
	Live *account.Integration
	// Asked is the role that the request or its URL named, if any.
	Asked model.Ident
	// Alternative is a role that would work, when the one that was checked does not.
	Alternative model.Ident
	// Reported is the request's error, with its causes in the order that the findings suggest.
	Reported *Explanation

	unread bool // the integration's settings were refused
}

// Run goes through the checklist.
func Run(ctx context.Context, a *account.Account, request Request) (*Result, error) {
	facts, err := gather(ctx, a, request)
	if err != nil {
		return nil, err
	}
	return Judge(facts), nil
}

// Offline judges a URL against a statement, with no account to look at.
func Offline(stated model.Integration, request Request) *Result {
	live := &account.Integration{Settings: stated, AllBlocked: stated.Roles(model.BlockedRoles)}
	for _, p := range model.Clauses() {
		v := stated.Value(p)
		if _, isOpen := stated.Stated(p).(model.Invalid); isOpen {
			v = nil
		}
		live.Settings.Set(p, v)
	}
	request.Integration = cmp.Or(stated.Name(), "<name>")
	facts := &Facts{Request: request, Offline: true, Live: live, Admins: account.AdminsBlocked, SubjectErr: errOffline}
	facts.recognise()
	return Judge(facts)
}

// Unconnected judges what the request alone shows, with neither an account nor a statement. It never says Yes.
func Unconnected(request Request) *Result {
	if !request.HasURL() {
		return &Result{Integration: request.Integration, Reported: request.Reported}
	}
	live := &account.Integration{}
	live.Settings.Set(model.Client, model.Custom)
	facts := &Facts{Request: request, Offline: true, Live: live, Admins: account.AdminsBlocked, SubjectErr: errOffline}
	facts.recognise()
	result := Judge(facts)
	// One line stands for all that depends on the account.
	result.Findings = slices.DeleteFunc(result.Findings, func(f Finding) bool { return f.Outcome == Unchecked || f.ID == idEnabled })
	result.Findings = append(result.Findings, Finding{
		ID: idSettings, Outcome: Unchecked, Message: "The integration, the user and their roles: there is no connection to Snowflake.",
		Fix: "Add --account with your account identifier to log in, or --from with the file that has the statement.",
	})
	result.unread = true
	return result
}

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

// Verdict says whether the sign-in will work.
func (r *Result) Verdict() Verdict {
	verdict := Yes
	if r.Reported != nil { // A sign-in did fail, whatever the checks say.
		verdict = Unknown
	}
	for _, f := range r.Findings {
		if f.Outcome == Failed {
			return No
		}
		if f.Outcome == Unchecked && slices.Contains(essential, f.ID) {
			verdict = Unknown
		}
	}
	return verdict
}

// Problems returns the findings that stand in the way of a plain Yes.
func (r *Result) Problems() []Finding {
	return slices.DeleteFunc(slices.Clone(r.Findings), func(f Finding) bool {
		return f.Outcome != Failed && !f.Matters && (f.Outcome != Unchecked || !slices.Contains(essential, f.ID))
	})
}

// Count returns how many findings have this outcome.
func (r *Result) Count(outcome Outcome) int {
	n := 0
	for _, finding := range r.Findings {
		if finding.Outcome == outcome {
			n++
		}
	}
	return n
}

// ChecksPass reports whether nothing failed. An integration that could not be read has not been verified.
func (r *Result) ChecksPass() bool {
	return !r.unread && r.Count(Failed) == 0 && r.Count(Passed) > 0
}

// Ident reads a user or role as typed. One that SQL would refuse, such as an e-mail address, is taken as it stands.
func Ident(typed string) (model.Ident, error) {
	switch v := model.Name.Parse(typed).(type) {
	case model.Ident:
		return v, nil
	case model.Invalid:
		if strings.ContainsFunc(typed, text.IsControl) || len(typed) > 255 {
			return "", fault.New(v.Message, v.Fix)
		}
	}
	return model.Ident(strings.TrimSpace(typed)), nil
}
