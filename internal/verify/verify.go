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
	"snowauth/internal/cmdline"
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

	// Via and File say how the account or the statement was named, for the commands that the result suggests.
	Via  cmdline.Via
	File string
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

// Shown says when the short answer has a finding.
type Shown uint8

// The ways to be shown.
const (
	UnlessGraver Shown = iota // A graver finding takes its place.
	OnRequest                 // It is routine.
	Always
)

// A Finding is one line of the checklist.
type Finding struct {
	ID      ID
	Outcome Outcome
	Message string
	// Details are lines to compare, such as two URIs.
	Details []string
	Fix     string
	// SQL would carry out the fix, one statement a line. A finding without any may have a Command instead.
	SQL, Command string
	// SideEffect is what else the SQL changes, and Undo the SQL that takes it back.
	SideEffect, Undo string
	// AskFor is the role that the application must ask for after the SQL has run, or "".
	AskFor model.Ident

	// Reason is the finding as a clause of the verdict. Symptom says what users notice, if they can sign in at first.
	Reason, Symptom string
	// Doubt is a sentence on why a failure may be none.
	Doubt string
	// Matters marks a note that is a problem, although it does not stop the sign-in.
	Matters bool
	Shown   Shown

	// way tells apart the findings of one check that explain different errors.
	way string
	// confirms says that the finding explains the reported error, or belongs with one that does.
	confirms bool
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

	request Request
	unread  bool // the integration's settings were refused
}

// Run goes through the checklist.
func Run(ctx context.Context, a *account.Account, request Request) (*Result, error) {
	facts, err := gather(ctx, a, request)
	if err != nil {
		return nil, err
	}
	return Judge(facts), nil
}

// unnamed stands for the name of a statement that has none.
const unnamed model.Ident = "<name>"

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
	request.Integration = cmp.Or(stated.Name(), unnamed)
	facts := &Facts{Request: request, Offline: true, Live: live, Admins: account.AdminsBlocked, SubjectErr: errOffline}
	facts.recognise()
	return Judge(facts)
}

// Unconnected judges what the request alone shows, with neither an account nor a statement. It never says Yes.
func Unconnected(request Request) *Result {
	if !request.HasURL() {
		j := &judge{Facts: &Facts{Request: request}}
		j.recognise()
		return &Result{Integration: request.Integration, Reported: j.rankCauses(), request: request}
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
