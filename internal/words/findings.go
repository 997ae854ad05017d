package words

import (
	"cmp"
	"fmt"
	"strings"

	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/internal/verify"
)

var tones = map[verify.Outcome]report.Tone{
	verify.Passed: report.Passed, verify.Failed: report.Failed, verify.Unchecked: report.Unchecked, verify.Note: report.Note,
}

// Findings says a checklist.
func Findings(findings []verify.Finding) []report.Block {
	var blocks []report.Block
	for _, f := range findings {
		block := report.Block{Tone: tones[f.Outcome], Text: f.Message, Details: f.Details, Fix: f.Fix, Try: f.SQL}
		if f.SideEffect != "" {
			block.Notes = append(block.Notes, "Side effect: "+f.SideEffect)
		}
		if f.Undo != "" {
			block.Notes = append(block.Notes, "To undo: "+f.Undo)
		}
		blocks = append(blocks, block)
	}
	return blocks
}

// Tally counts the checks.
func Tally(result *verify.Result) string {
	tally := fmt.Sprintf("%d passed, %d failed", result.Count(verify.Passed), result.Count(verify.Failed))
	if n := result.Count(verify.Unchecked); n > 0 {
		tally += fmt.Sprintf(", %d could not be checked", n)
	}
	return tally + "."
}

// Verdict gives the one answer.
func Verdict(result *verify.Result) report.Block {
	who := cmp.Or(result.User.String(), "the user")
	switch result.Verdict() {
	case verify.Yes:
		return report.Say(report.Done, "Yes: "+who+" can sign in, as far as snowauth can check.")
	case verify.No:
		problems := strings.TrimPrefix(text.Count(result.Count(verify.Failed), "problem"), "1 ")
		return report.Say(report.Denied, "No: "+who+" cannot sign in. Fix the "+problems+" that the checks found.")
	}
	switch {
	case result.Reported != nil && result.ChecksPass():
		return report.Say(report.Heading, "Cannot tell: the checks found no problem, but the error shows that a sign-in failed. See the advice above the checks.")
	case result.User == "":
		return report.Say(report.Heading, "Cannot tell: no problem was found, but users and roles can only be checked with a connection to the account.")
	}
	return report.Say(report.Heading, "Cannot tell whether "+who+" can sign in. See the checks that could not be made.")
}
