package cli

import (
	"snowauth/internal/account"
	"snowauth/internal/explain"
	"snowauth/internal/fault"
	"snowauth/internal/handover"
	"snowauth/internal/report"
	"snowauth/internal/terraform"
	"snowauth/model"
	"snowauth/sqlgen"
)

// printCode prints what would make the integration again, under a comment on what it lacks.
func (e *env) printCode(live *account.Integration, format format) error {
	stated, unread := live.Stated()
	for _, p := range unread {
		if stated.Requires(p) {
			return fault.New("DESC did not return "+p.Keyword()+", which is required", "Leave out --format to see what it did return.")
		}
	}
	if format == formatTerraform {
		return e.printImport(terraform.ImportOf(live))
	}
	var remark []report.Line
	if unread != nil {
		remark = append(remark, handover.CommentLine("Snowflake does not report these settings. Add any that you have set:"))
	}
	for _, p := range unread {
		remark = append(remark, handover.CommentLine("  "+p.Keyword()))
	}
	return e.printBlocks(report.Block{Source: append(remark, explain.SQL(sqlgen.Create(stated)).Source...)})
}

func (e *env) printImport(imported terraform.Import) error {
	e.say(explain.Problems(imported.Problems)...)
	if model.HasErrors(imported.Problems) {
		return fault.ErrReported
	}
	return e.printBlocks(report.Block{Source: imported.Code})
}
