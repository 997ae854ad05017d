package verify

import (
	"fmt"
	"slices"

	"snowauth/internal/knownerror"
	"snowauth/internal/report"
	"snowauth/internal/text"
)

// This file lists the causes of a reported error. explain.go ranks them.

func (e *Explanation) heading() report.Block {
	if e.Entry.Stage == knownerror.Symptom {
		return report.Say(report.Heading, "Problem: "+e.Entry.Title())
	}
	return report.Say(report.Heading, "Error: "+e.Entry.Title())
}

// causeBlocks lists the causes that are still open, or all of them.
func (r *Result) causeBlocks(all bool) []report.Block {
	if r.Reported == nil || r.Reported.Entry == nil {
		return nil
	}
	entry := r.Reported.Entry
	listed := slices.DeleteFunc(slices.Clone(r.Reported.Causes), func(c Cause) bool { return c.RuledOut && !all })
	var sections [][]report.Block
	if entry.Vague && entry.Stage != knownerror.Symptom {
		sections = append(sections, []report.Block{report.Paragraph("This message names no cause. These are the things to check:")})
	} else if len(listed) > 1 {
		sections = append(sections, []report.Block{report.Paragraph("The possible causes, the most likely first:")})
	}
	for i, cause := range listed {
		block := report.Block{Text: cause.Text, Notes: r.remarksOn(cause)}
		if len(listed) > 1 {
			block.Text = fmt.Sprintf("%d. %s", i+1, cause.Text)
		}
		sections = append(sections, []report.Block{block})
	}
	if n := len(r.Reported.Causes) - len(listed); n > 0 {
		sections = append(sections, []report.Block{report.Paragraph("The checks rule out " + text.Count(n, "usual cause") + r.whoWasChecked() + ".")})
	}
	return report.Join(sections...)
}

func (r *Result) whoWasChecked() string {
	if r.User == "" || r.Role == "" {
		return ""
	}
	return ", for " + r.User.String() + " with the role " + r.Role.String()
}

func (r *Result) remarksOn(cause Cause) []report.Remark {
	switch {
	case cause.RuledOut:
		return []report.Remark{{Text: "The checks rule this out."}}
	case cause.Confirmed:
		return []report.Remark{{Label: "Confirmed: ", Text: cause.Evidence}}
	}
	var remarks []report.Remark
	if cause.Evidence != "" {
		remarks = append(remarks, report.Remark{Label: "Found: ", Text: cause.Evidence})
	}
	// nextSteps suggests these two once, for all the causes.
	comesLast := cause.ConfirmWith == knownerror.VerifyName || cause.ConfirmWith == knownerror.VerifyUser
	if cause.Confirm+cause.ConfirmWith != "" && !comesLast && !r.HasRun(cause.ConfirmWith) {
		remarks = append(remarks, report.Remark{Label: "To confirm: ", Text: cause.Confirm, Command: r.Spell(cause.ConfirmWith)})
	}
	return append(remarks, report.Remark{Label: "To fix: ", Text: cause.Fix, Command: r.Spell(cause.FixWith)})
}
