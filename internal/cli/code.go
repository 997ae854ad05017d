package cli

import (
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/fault"
	"snowauth/internal/terraform"
	"snowauth/internal/words"
	"snowauth/model"
	"snowauth/sqlgen"
)

// printCode prints what would make the integration again, under a comment on what it lacks.
func (e *env) printCode(live *account.Integration, format format) error {
	stated, unread := live.Stated()
	for _, p := range unread {
		if stated.Requires(p) {
			return fault.New("DESC did not return "+p.Keyword()+", which is required", "snowauth show NAME prints what it did return.")
		}
	}
	if format == formatTerraform {
		return e.printImport(terraform.ImportOf(live))
	}
	var b strings.Builder
	if unread != nil {
		b.WriteString("-- These cannot be read back. Add the ones that are set:\n")
	}
	for _, p := range unread {
		b.WriteString("--   " + p.Keyword() + "\n")
	}
	return e.print(b.String() + sqlgen.Script(sqlgen.Create(stated)))
}

func (e *env) printImport(imported terraform.Import) error {
	e.say(words.Problems(imported.Problems)...)
	if model.HasErrors(imported.Problems) {
		return errReported
	}
	return e.print(imported.Code)
}
