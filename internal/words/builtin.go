package words

import (
	"snowauth/internal/account"
	"snowauth/internal/fault"
	"snowauth/internal/report"
)

const builtIn = string(account.LocalApplication) + " is built into Snowflake"

// The answers to what cannot be done with the built-in integration.
var (
	ErrBuiltInCode = fault.New(builtIn+", so no statement or resource makes it",
		"Leave out --format to see its settings. For one of your own, run snowauth.")
	ErrBuiltInSecret = fault.New(builtIn+", and has no secret of its own",
		"Leave out --show-secret to see what an application needs.")
)

// BuiltInRules is HandOver for the built-in integration.
func BuiltInRules(live *account.Integration) []report.Block {
	rows := [][]string{
		{"Client ID", account.LocalClientID},
		{"Client secret", "(none; with Basic authentication, the client ID again)"},
		{"Redirect URI", "http://127.0.0.1, with any port and path; not localhost"},
		{"PKCE", "required"},
	}
	if live.AuthorizeURL != "" {
		rows = append(rows, []string{"Authorization endpoint", live.AuthorizeURL})
	}
	if live.TokenURL != "" {
		rows = append(rows, []string{"Token endpoint", live.TokenURL})
	}
	return []report.Block{
		{Rows: rows},
		report.Gap,
		report.Say(report.Prose, "This integration is built into Snowflake, for programs on a user's own computer. It needs no set-up."),
		report.Say(report.Prose, "In a Snowflake driver or Snowflake CLI, set authenticator to oauth_authorization_code."),
	}
}
