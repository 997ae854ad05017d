package verify

import (
	"cmp"
	"fmt"
	"strings"

	"snowauth/internal/report"
	"snowauth/internal/text"
)

var blockKinds = map[Outcome]report.Kind{
	Passed: report.Passed, Failed: report.Failed, Unchecked: report.Unchecked, Note: report.Note,
}

// Render gives a block for each finding.
func Render(findings []Finding) []report.Block {
	var blocks []report.Block
	for _, f := range findings {
		block := report.Block{Kind: blockKinds[f.Outcome], Text: f.Message, Details: f.Details, Fix: f.Fix, Try: f.SQL}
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
func (r *Result) Tally() string {
	tally := fmt.Sprintf("%d passed, %d failed", r.Count(Passed), r.Count(Failed))
	if n := r.Count(Unchecked); n > 0 {
		tally += fmt.Sprintf(", %d could not be checked", n)
	}
	return tally + "."
}

// Conclusion says the verdict in a sentence.
func (r *Result) Conclusion() report.Block {
	who := cmp.Or(r.User.String(), "the user")
	switch r.Verdict() {
	case Yes:
		return report.Say(report.Done, "Yes: "+who+" can sign in, as far as snowauth can check.")
	case No:
		problems := strings.TrimPrefix(text.Count(r.Count(Failed), "problem"), "1 ")
		return report.Say(report.Denied, "No: "+who+" cannot sign in. Fix the "+problems+" that the checks found.")
	}
	switch {
	case r.Reported != nil && r.ChecksPass():
		return report.Say(report.Heading, "Cannot tell: the checks found no problem, but the error shows that a sign-in failed. See the advice above the checks.")
	case r.User == "":
		return report.Say(report.Heading, "Cannot tell: no problem was found, but users and roles can only be checked with a connection to the account.")
	}
	return report.Say(report.Heading, "Cannot tell whether "+who+" can sign in. See the checks that could not be made.")
}
