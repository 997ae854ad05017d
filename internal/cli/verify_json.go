package cli

import (
	"strings"

	"snowauth/internal/verify"
	"snowauth/model"
)

// A verifyJSON is the output of verify --format json.
type verifyJSON struct {
	Integration     model.Ident    `json:"integration"`
	User            model.Ident    `json:"user"`
	Role            model.Ident    `json:"role"`
	Verdict         verify.Verdict `json:"verdict"`
	Checks          []checkJSON    `json:"checks"`
	Error           *errorJSON     `json:"error,omitempty"`
	LoginHistorySQL string         `json:"login_history_sql"`
}

// An errorJSON is a reported error. Its ID is "unknown" if snowauth does not know it.
type errorJSON struct {
	ID      string      `json:"id"`
	Message string      `json:"message"`
	Causes  []causeJSON `json:"causes"`
}

type causeJSON struct {
	Cause     string `json:"cause"`
	Confirm   string `json:"confirm"`
	Fix       string `json:"fix"`
	Evidence  string `json:"evidence"`
	Confirmed bool   `json:"confirmed"`
	RuledOut  bool   `json:"ruled_out"`
}

type checkJSON struct {
	ID         verify.ID      `json:"id"`
	Outcome    verify.Outcome `json:"outcome"`
	Message    string         `json:"message"`
	Fix        string         `json:"fix"`
	SQL        string         `json:"sql"`
	SideEffect string         `json:"side_effect"`
	Undo       string         `json:"undo"`
}

func newVerifyJSON(result *verify.Result) verifyJSON {
	v := verifyJSON{Integration: result.Integration, User: result.User, Role: result.Role, Verdict: result.Verdict(), Checks: newChecksJSON(result.Findings)}
	v.LoginHistorySQL = verify.LoginHistory(result.User)
	if result.Reported != nil {
		v.Error = newErrorJSON(result)
	}
	return v
}

func newChecksJSON(findings []verify.Finding) []checkJSON {
	checks := []checkJSON{}
	for _, f := range findings {
		message := strings.Join(append([]string{f.Message}, f.Details...), "\n")
		checks = append(checks, checkJSON{ID: f.ID, Outcome: f.Outcome, Message: message, Fix: overLines(f.Fix, f.Command), SQL: f.SQL, SideEffect: f.SideEffect, Undo: f.Undo})
	}
	return checks
}

func newErrorJSON(result *verify.Result) *errorJSON {
	explanation := result.Reported
	e := &errorJSON{ID: "unknown", Causes: []causeJSON{}}
	if entry := explanation.Entry; entry != nil {
		e.ID = entry.ID
		e.Message = entry.Title()
	}
	for _, c := range explanation.Causes {
		confirm := overLines(c.Confirm, result.Spell(c.ConfirmWith))
		if result.HasRun(c.ConfirmWith) {
			confirm = "See the checks."
		}
		e.Causes = append(e.Causes, causeJSON{
			Cause: c.Text, Confirm: confirm, Fix: overLines(c.Fix, result.Spell(c.FixWith)),
			Evidence: c.Evidence, Confirmed: c.Confirmed, RuledOut: c.RuledOut,
		})
	}
	return e
}

// overLines puts a command on a line of its own, under its advice. Either may be empty.
func overLines(advice, command string) string { return strings.Trim(advice+"\n"+command, "\n") }
