package words

import (
	"fmt"

	"snowauth/internal/report"
	"snowauth/internal/verify"
)

var tones = map[verify.Outcome]report.Tone{
	verify.Passed: report.Passed, verify.Failed: report.Failed, verify.Unchecked: report.Unchecked, verify.Note: report.Note,
}

// Findings says a checklist.
func Findings(findings []verify.Finding) []report.Block {
	var blocks []report.Block
	for _, f := range findings {
		blocks = append(blocks, report.Block{Tone: tones[f.Outcome], Text: f.Message, Details: f.Details, Fix: f.Fix, Try: f.SQL})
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
