package verify

import (
	"fmt"
	"slices"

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
		block := report.Block{Kind: blockKinds[f.Outcome], Text: f.Message, Details: f.Details, Fix: f.Fix, Try: f.SQL + f.Command}
		if f.SideEffect != "" {
			block.Notes = append(block.Notes, report.Remark{Label: "Side effect: ", Text: f.SideEffect})
		}
		if f.Undo != "" {
			block.Notes = append(block.Notes, report.Remark{Label: "To undo: ", Command: f.Undo})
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

// Answer is the verdict, and only what the reader must act on. toSeeAll is the sentence that leads to Everything, or "".
func (r *Result) Answer(toSeeAll string) []report.Block {
	isShown := r.worthShowing()
	shown := r.where(isShown)
	findings := Render(shown)
	var causes []report.Block
	if !r.Reported.isConfirmed() {
		causes = r.causeBlocks(false)
	}
	if lead := r.lead(); lead != "" && findings != nil {
		findings = slices.Insert(findings, 0, report.Paragraph(lead))
	}
	folded := fold(r.where(func(f Finding) bool { return !isShown(f) }), toSeeAll)
	return report.Join(r.headline(), causes, findings, folded, r.nextSteps(len(shown) == 0))
}

// Everything is the verdict, with every cause and every check.
func (r *Result) Everything() []report.Block {
	var checks []report.Block
	if r.Findings != nil {
		checks = append(Render(r.Findings), report.Paragraph(r.Tally()))
	}
	return report.Join(r.headline(), r.causeBlocks(true), checks, r.nextSteps(true))
}

func (r *Result) headline() []report.Block {
	var blocks []report.Block
	switch {
	case r.Reported == nil:
	case r.Reported.Entry != nil:
		blocks = append(blocks, r.Reported.heading())
	case r.Count(Failed) == 0 && !r.Reported.isURL: // Otherwise the failed checks are the best explanation.
		blocks = append(blocks, report.Say(report.Heading, "snowauth does not know this error message."))
	}
	if r.Findings != nil && r.Reported.concernsChecks() {
		blocks = append(blocks, r.Conclusion())
	}
	return blocks
}

// worthShowing picks the gravest kind of finding that there is, since the lesser ones can wait until those are fixed.
func (r *Result) worthShowing() func(Finding) bool {
	if r.Reported.isConfirmed() || !r.Reported.concernsChecks() {
		return func(f Finding) bool { return f.confirms || f.Shown == Always && !f.Matters }
	}
	kinds := []func(Finding) bool{ // The gravest comes first.
		Finding.failed,
		func(f Finding) bool { return (f.isProblem() || f.warns()) && f.Shown != OnRequest },
		func(f Finding) bool { return f.Outcome != Passed && f.Shown != OnRequest },
	}
	i := slices.IndexFunc(kinds, func(kind func(Finding) bool) bool { return slices.ContainsFunc(r.Findings, kind) })
	return func(f Finding) bool { return f.Shown == Always || i >= 0 && kinds[i](f) }
}

// lead says how the findings bear on a reported error.
func (r *Result) lead() string {
	switch {
	case r.Reported == nil || r.Reported.Entry == nil:
		return ""
	case !r.Reported.isConfirmed():
		return "The checks also found:"
	case r.Reported.Entry.Vague:
		return "The message names no cause, but the checks found one:"
	}
	return "Confirmed as the cause:"
}

// fold counts the findings that are not shown, in one line.
func fold(hidden []Finding, toSeeAll string) []report.Block {
	if len(hidden) == 0 || toSeeAll == "" {
		return nil
	}
	all := Result{Findings: hidden}
	var counts []string
	if n := all.Count(Failed); n > 0 {
		counts = append(counts, text.Count(n, "other failure"))
	}
	if n := all.Count(Passed); n > 0 {
		counts = append(counts, text.Count(n, "passed check"))
	}
	if n := all.Count(Unchecked); n > 0 {
		counts = append(counts, text.Count(n, "open check"))
	}
	if n := all.Count(Note); n > 0 {
		counts = append(counts, text.Count(n, "note"))
	}
	return []report.Block{report.Paragraph("Not shown: " + text.List(counts, "and") + ". " + toSeeAll)}
}
