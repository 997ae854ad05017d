package verify

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"snowauth/internal/knownerror"
	"snowauth/internal/report"
	"snowauth/model"
	"snowauth/sqlgen"
)

// An Explanation is what is known about an error that a user reported. It never
// holds the user's text, which may contain a token.
type Explanation struct {
	// Entry is nil for an error that snowauth does not know.
	Entry *knownerror.Entry
	// Causes has the most likely one first.
	Causes []Cause
}

// A Cause is one reason for an error, with what the checks found out about it.
type Cause struct {
	knownerror.Cause
	// Evidence is the finding that points to this cause, or "".
	Evidence string
	// Confirmed is false when the evidence only makes the cause likely.
	Confirmed bool
}

// Explain looks for a known error in a message, a number, a JSON body or a log.
func Explain(report string) *Explanation {
	e := &Explanation{Entry: knownerror.Find(report)}
	if e.Entry != nil {
		for _, cause := range e.Entry.Causes {
			e.Causes = append(e.Causes, Cause{Cause: cause})
		}
	}
	return e
}

// LooksLikeMessage reports whether text that is neither a name nor a URL is meant as an error message.
func LooksLikeMessage(typed string) bool {
	const fewestWords = 4
	typed = strings.TrimSpace(typed)
	_, notNumber := strconv.Atoi(typed)
	isSentence := len(strings.Fields(typed)) >= fewestWords
	return knownerror.Find(typed) != nil || notNumber == nil || isSentence || strings.HasPrefix(typed, "{")
}

// rankCauses puts first the causes that the findings point to.
func (j *judge) rankCauses() *Explanation {
	if j.Reported == nil {
		return nil
	}
	var confirmed, likely, others []Cause
	for _, cause := range j.Reported.Causes {
		failure := slices.IndexFunc(j.result.Findings, func(f Finding) bool {
			return f.Outcome == Failed && slices.Contains(cause.Checks, knownerror.CheckID(f.ID))
		})
		blamesPolicy := slices.Contains(cause.Checks, knownerror.NetworkPolicyCheck)
		switch {
		case failure >= 0:
			cause.Evidence = j.result.Findings[failure].Message
			cause.Confirmed = true
			confirmed = append(confirmed, cause)
		case blamesPolicy && j.applicationPolicy() != "":
			cause.Evidence = "The network policy " + j.applicationPolicy().String() + " applies to this application."
			cause.Confirm = "Run DESC NETWORK POLICY " + sqlgen.Ident(j.applicationPolicy()) + "; and compare the result with the IP addresses that the application connects from."
			likely = append(likely, cause)
		case blamesPolicy && j.AccountPolicy.Known && len(j.Reported.Causes) > 1: // there is no policy to blame
		default:
			others = append(others, cause)
		}
	}
	return &Explanation{Entry: j.Reported.Entry, Causes: slices.Concat(confirmed, likely, others)}
}

// ExplanationBlocks lists the causes of the reported error, or says what to do about an unknown one.
func (r *Result) ExplanationBlocks() []report.Block {
	switch {
	case r.Reported == nil:
		return nil
	case r.Reported.Entry != nil:
		return r.Reported.Blocks()
	case r.Count(Failed) > 0: // the failed checks are the best explanation
		return nil
	}
	blocks := []report.Block{report.Say(report.Heading, "snowauth does not know this error message.")}
	if r.Findings == nil {
		blocks = append(blocks,
			report.Paragraph("To check the integration, the user and the role:"),
			report.Command("snowauth verify NAME --user USER"),
			report.Paragraph("If the error is on a Snowflake page in the browser, that page's URL often shows the cause:"),
			report.Command("snowauth verify --url 'URL OF THE ERROR PAGE'"))
	}
	return append(blocks,
		report.Paragraph("To see Snowflake's own record of the user's logins, run this in Snowsight:"),
		report.Command(LoginHistory(r.User)))
}

// Blocks lists the causes of a known error.
func (e *Explanation) Blocks() []report.Block {
	blocks := []report.Block{report.Say(report.Heading, "Error: "+e.Entry.Title())}
	if len(e.Causes) > 1 {
		blocks = append(blocks, report.Paragraph("The possible causes, the most likely first:"))
	}
	for i, cause := range e.Causes {
		block := report.Block{Text: fmt.Sprintf("%d. %s", i+1, cause.Text), Notes: []string{"To confirm: " + cause.Confirm, "To fix: " + cause.Fix}}
		switch {
		case cause.Confirmed:
			block.Notes[0] = "Confirmed: " + cause.Evidence
		case cause.Evidence != "":
			block.Notes = slices.Insert(block.Notes, 0, "Found: "+cause.Evidence)
		}
		blocks = append(blocks, report.Gap, block)
	}
	return blocks
}

// LoginHistory is the query for a user's logins of the last seven days. With no user it has a placeholder.
func LoginHistory(user model.Ident) string {
	name := "<user>"
	if user != "" {
		name = sqlgen.Ident(user)
	}
	return "SELECT EVENT_TIMESTAMP, IS_SUCCESS, ERROR_CODE, ERROR_MESSAGE, CLIENT_IP " +
		"FROM TABLE(SNOWFLAKE.INFORMATION_SCHEMA.LOGIN_HISTORY_BY_USER(USER_NAME => " + sqlgen.Literal(name) + ")) ORDER BY 1 DESC;"
}

// IfItStillFails says what to try after a Yes. verifyCommand is the command that checks this integration.
func IfItStillFails(user model.Ident, verifyCommand string) []report.Block {
	return []report.Block{
		report.Paragraph("If the sign-in still fails, give snowauth the error message or the URL of the error page:"),
		report.Command(verifyCommand + " --error 'MESSAGE OR URL'"),
		report.Paragraph("Or run this in Snowsight, to see the logins of " + user.String() + " in the last 7 days. An application that a network policy blocks may leave no row."),
		report.Command(LoginHistory(user)),
	}
}
