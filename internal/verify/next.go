package verify

import (
	"cmp"
	"slices"
	"strings"

	"snowauth/internal/knownerror"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
)

// This file spells what to run next, with the flags that decided this result.

// Spell completes a command from the table of errors. SQL, and a command that needs no account, stay as they are.
func (r *Result) Spell(command string) string {
	name := "NAME"
	if r.request.Integration != "" && r.request.Integration != unnamed {
		name = text.ShellWord(r.request.Integration.String())
	}
	verb, _, _ := strings.Cut(strings.TrimPrefix(command, "snowauth "), " ")
	switch {
	case command == knownerror.VerifyURL && r.request.File != "":
		return "snowauth verify --from " + text.ShellWord(r.request.File) + r.request.RoleAndApp() + " --url 'URL'"
	case command == knownerror.VerifyURL && name == "NAME": // The URL leads to its integration.
		command = strings.Replace(command, " NAME", "", 1)
	case !slices.Contains([]string{"verify", "show", "edit", "apply"}, verb):
		return command
	}
	if verb == "verify" {
		if r.request.User != "" {
			command = strings.TrimSuffix(command, " --user USER") + " --user " + text.ShellWord(cmp.Or(r.User, r.request.User).String())
		}
		command += r.request.RoleAndApp()
	}
	if before, after, found := strings.Cut(command, " NAME"); found {
		command = before + " " + name + after
	}
	return command + string(r.request.Via)
}

// RoleAndApp spells --as-role and --app, if they were given.
func (r *Request) RoleAndApp() string {
	var flags string
	if r.Role != "" {
		flags += " --as-role " + text.ShellWord(r.Role.String())
	}
	if r.App != nil && r.App.ID != "" {
		flags += " --app " + r.App.ID
	}
	return flags
}

// urlFlag repeats the request's URL, unless an application has put a secret in it.
func (r *Request) urlFlag() string {
	switch {
	case !r.HasURL():
		return ""
	case r.SignIn != nil && r.SignIn.query.Has("client_secret"), r.sentURL().User != nil:
		return " --url 'URL'"
	case r.SignIn != nil:
		return " --url " + text.ShellWord(r.SignIn.url.String()+"?"+r.SignIn.query.Encode())
	}
	return " --url " + text.ShellWord(r.Server.url.String())
}

// HasRun reports whether a command from the table of errors would only repeat this check.
func (r *Result) HasRun(command string) bool {
	switch command {
	case knownerror.VerifyName:
		return r.User != ""
	case knownerror.VerifyUser:
		return r.User != "" && r.request.User != ""
	case knownerror.VerifyURL:
		return r.request.HasURL()
	case knownerror.VerifySignIn:
		return slices.ContainsFunc(r.Findings, func(f Finding) bool { return strings.HasPrefix(string(f.ID), "trial.") })
	}
	return false
}

// nextSteps says what to try if the answer is not enough. After a Yes it does so only if there is room.
func (r *Result) nextSteps(hasRoom bool) []report.Block {
	switch {
	case r.Reported == nil && r.Verdict() == Yes && hasRoom:
		return append(r.toGiveTheError(), r.toSeeLogins()...)
	case r.Reported == nil, r.Reported.isConfirmed(), !r.Reported.concernsChecks(), r.Count(Failed) > 0:
		return nil
	case r.Reported.Entry == nil:
		return append(r.toCheckWithoutTheError(), r.toSeeLogins()...)
	}
	blocks := r.toCheckTheCauses()
	if !slices.ContainsFunc(r.Reported.Causes, func(c Cause) bool { return !c.RuledOut }) {
		blocks = append(blocks, r.toSeeLogins()...)
	}
	return blocks
}

func (r *Result) toGiveTheError() []report.Block {
	command := r.Spell(knownerror.VerifyName) + r.request.urlFlag()
	if r.request.HasURL() {
		return []report.Block{report.Paragraph("If the sign-in still fails, give snowauth the error message:"), report.Command(command + " --error 'MESSAGE'")}
	}
	return []report.Block{report.Paragraph("If the sign-in still fails, give snowauth the error, or the error page's URL:"), report.Command(command + " --error 'MESSAGE OR URL'")}
}

func (r *Result) toCheckWithoutTheError() []report.Block {
	var blocks []report.Block
	if r.request.Integration == "" && !r.request.HasURL() {
		blocks = append(blocks, report.Paragraph("To check the integration, the user and the role:"), report.Command(r.Spell(knownerror.VerifyUser)))
	}
	if !r.request.HasURL() {
		blocks = append(blocks, report.Paragraph("If the error is on a Snowflake page, that page's URL often shows the cause:"), report.Command(r.Spell(knownerror.VerifyURL)))
	}
	return blocks
}

// toCheckTheCauses is nil if the checks can say nothing more than they have.
func (r *Result) toCheckTheCauses() []report.Block {
	needs := func(command string) bool {
		return slices.ContainsFunc(r.Reported.Causes, func(c Cause) bool { return c.ConfirmWith == command })
	}
	checkable := slices.ContainsFunc(r.Reported.Causes, func(c Cause) bool { return c.Checks != nil })
	command := r.Spell(knownerror.VerifyUser) + r.request.urlFlag() + " --error " + text.ShellWord(r.Reported.Entry.Message)
	switch {
	case r.User == "" && checkable && (r.request.Integration == "" || r.request.File != ""):
		return []report.Block{report.Paragraph("To check this in your account, for the user who got the error:"), report.Command(command)}
	case r.User != "" && r.request.User == "" && needs(knownerror.VerifyUser):
		return []report.Block{report.Paragraph("If another user got the error, check that user:"), report.Command(command)}
	}
	return nil
}

func (r *Result) toSeeLogins() []report.Block {
	return []report.Block{
		report.Paragraph("To see the user's logins of the last 7 days, run this in Snowsight. An application that a network policy blocks may leave no row."),
		report.Command(LoginHistory(r.User)),
	}
}

// LoginHistory is the query for a user's logins of the last seven days. With no user it has a placeholder.
// Without RESULT_LIMIT, Snowflake keeps only the newest 100 rows.
func LoginHistory(user model.Ident) string {
	name := "<user>"
	if user != "" {
		name = sqlgen.Ident(user)
	}
	return "SELECT EVENT_TIMESTAMP, IS_SUCCESS, ERROR_CODE, ERROR_MESSAGE, CLIENT_IP " +
		"FROM TABLE(SNOWFLAKE.INFORMATION_SCHEMA.LOGIN_HISTORY_BY_USER(USER_NAME => " + sqlgen.Literal(name) + ", RESULT_LIMIT => 10000)) ORDER BY 1 DESC;"
}
