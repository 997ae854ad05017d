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
	mark, code := "--", sqlgen.Script(sqlgen.Create(stated))
	if format == formatTerraform {
		if problems := terraform.Problems(stated); model.HasErrors(problems) {
			e.say(words.Problems(problems)...)
			return errReported
		}
		mark, code = "#", terraform.Import(stated)
	}
	var b strings.Builder
	if unread != nil {
		b.WriteString(mark + " These cannot be read back. Add the ones that are set:\n")
	}
	for _, p := range unread {
		b.WriteString(mark + "   " + p.Keyword() + "\n")
	}
	return e.print(b.String() + code)
}
