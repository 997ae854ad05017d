package explain

import (
	"fmt"

	"snowauth/internal/account"
	"snowauth/internal/cmdline"
	"snowauth/internal/report"
	"snowauth/model"
	"snowauth/sqlgen"
)

// SecretNames gives, for example, "client secret 1".
func SecretNames(numbers []account.SecretNumber) string {
	if len(numbers) == 1 {
		return fmt.Sprintf("client secret %d", numbers[0])
	}
	return "both client secrets"
}

// refreshWarning says whom a plan to replace client secrets cuts off.
func refreshWarning(plan *account.Plan) report.Block {
	if len(plan.Refreshes) > 1 {
		return report.Say(report.Warning, "The application will be down until you give it a new client secret. The client ID does not change.")
	}
	return report.Block{
		Kind: report.Warning,
		Text: "If the application uses " + SecretNames(plan.Refreshes) + ", it will be down until you give it a working secret. Snowflake cannot show which secret is in use.",
		Fix:  "To avoid downtime, first put the other secret into the application and test it. The client ID does not change.",
	}
}

// EndingSessions says how to shut out whoever has used a leaked secret.
func EndingSessions(name model.Ident) []report.Block {
	integration := "SECURITY INTEGRATION " + sqlgen.Ident(name)
	return []report.Block{
		report.Paragraph("Snowflake does not document whether tokens that were already issued still work. To end every user's sessions, turn the integration off, and then on again:"),
		report.Command("ALTER " + integration + " SET ENABLED = FALSE;"),
		report.Command("ALTER " + integration + " SET ENABLED = TRUE;"),
		report.Paragraph("To revoke one user's consent and tokens, so that they must sign in again:"),
		report.Command("ALTER USER <user> REMOVE DELEGATED AUTHORIZATIONS FROM " + integration + ";"),
	}
}

// AfterRefresh says what to do once a plan has replaced client secrets.
func AfterRefresh(via cmdline.Via, plan *account.Plan) []report.Block {
	name := plan.Want.Name()
	show := report.Command(via.Command("show", name) + " --show-secret")
	if len(plan.Refreshes) == 1 {
		return []report.Block{report.Paragraph("To see the new secret:"), show}
	}
	return append([]report.Block{report.Paragraph("The application is down until it has a new client secret. To see the new secrets:"), show}, EndingSessions(name)...)
}
