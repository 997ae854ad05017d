package words

import (
	"snowauth/internal/report"
	"snowauth/internal/verify"
	"snowauth/model"
)

// Settings lists every setting that the account reported.
func Settings(in model.Integration) report.Block {
	var rows [][]string
	for _, p := range model.Clauses() {
		v := in.Stated(p)
		switch {
		case v == nil:
		case p == model.AllowedRoles && model.IsEmpty(v):
			rows = append(rows, []string{p.Keyword(), "(not set: any role that is not blocked)"})
		default:
			rows = append(rows, []string{p.Keyword(), Display(v)})
		}
	}
	return report.Block{Rows: rows}
}

// SignInPeriod says how often people sign in again.
func SignInPeriod(in *model.Integration) string {
	return verify.SignInAgain(in.SignInPeriod())
}
