package explain

import (
	"fmt"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
)

// noConsentProvesNothing goes with every statement that nobody has given consent. used is what may be in use all the same.
func noConsentProvesNothing(used string) string {
	return "That does not prove that nobody uses " + used + ", because a pre-authorized role needs no consent."
}

// ConsentSummary says how many users have given an integration their consent.
func ConsentSummary(integration model.Ident, consents account.Consents) string {
	users := len(consents.Users())
	switch users {
	case 0:
		return fmt.Sprintf("No user has given %s consent. %s", integration, noConsentProvesNothing("it"))
	case 1:
		return fmt.Sprintf("1 user has given %s consent to use their account.", integration)
	}
	return fmt.Sprintf("%d users have given %s consent to use their account.", users, integration)
}

// Consents lists the first users who have given consent, each with their roles.
func Consents(integration model.Ident, consents account.Consents) []report.Block {
	const mostUsers = 10
	blocks := []report.Block{report.Paragraph(ConsentSummary(integration, consents))}
	users := consents.Users()
	if len(users) == 0 {
		return blocks
	}
	rows := [][]string{{"User", "Roles"}}
	for _, user := range users[:min(len(users), mostUsers)] {
		rows = append(rows, []string{user.String(), consents.RolesOf(user).String()})
	}
	blocks = append(blocks, report.Block{Kind: report.Heading, Rows: rows})
	if len(users) > mostUsers {
		blocks = append(blocks, report.Paragraph(fmt.Sprintf("And %d more. --format json lists them all.", len(users)-mostUsers)))
	}
	return append(blocks, report.Paragraph("A pre-authorized role needs no consent, so more users may use the integration."))
}

// whoIsAffected says whom a plan can cut off. It is nil for a plan that cannot.
func whoIsAffected(plan *account.Plan) []report.Block {
	if plan.Consents == nil && plan.ConsentsErr == nil {
		return nil
	}
	name := plan.Want.Name()
	users := "snowauth could not list who has given " + name.String() + " consent, which requires ACCOUNTADMIN."
	if plan.Consents != nil {
		users = ConsentSummary(name, plan.Consents)
	}
	var blocks []report.Block
	if plan.NarrowsRoles() && plan.Consents != nil {
		blocks = append(blocks, shutOut(plan))
	}
	for _, c := range plan.Demands() {
		failure := "If the application does not use PKCE, every new sign-in fails with error 390311."
		if c.Property == model.NetworkPolicy {
			failure = "If " + Display(c.To) + " does not allow the addresses that the application connects from, its token requests fail with invalid_client, and its queries fail too."
		}
		blocks = append(blocks, report.Say(report.Warning, users+" "+failure))
	}
	affectsEveryone := slices.ContainsFunc(plan.Changes, func(c model.Change) bool {
		return c.SignsOut() || c.Property == model.RedirectURI || c.Property == model.AlternateRedirectURIs
	})
	if blocks == nil || affectsEveryone && len(plan.Demands()) == 0 {
		blocks = append(blocks, report.Say(report.Note, users))
	}
	return blocks
}

// shutOut names the users who gave consent with a role that the plan takes away.
func shutOut(plan *account.Plan) report.Block {
	const mostNamed = 5
	lost := slices.DeleteFunc(slices.Clone(plan.Consents), func(c account.Consent) bool { return !plan.ShutsOut(c.Role) })
	users := lost.Users()
	if len(users) == 0 {
		return report.Say(report.Note, "No user has given consent with a role that this change shuts out. "+noConsentProvesNothing("such a role"))
	}
	var named []string
	for _, user := range users[:min(len(users), mostNamed)] {
		named = append(named, text.Excerpt(user.String())+" ("+text.List(lost.RolesOf(user), "and")+")")
	}
	if len(users) > mostNamed {
		named = append(named, fmt.Sprintf("and %d more", len(users)-mostNamed))
	}
	return report.Block{
		Kind: report.Warning, Text: text.Count(len(users), "user") + " gave consent with a role that this change shuts out: " + strings.Join(named, ", ") + ".",
		Fix: "They can no longer sign in with that role. Tell them first, or give them another role.",
	}
}

// CuttingOff says how to shut one user out. user is spelt as SQL. isSelf says that it is the user who will run the statements.
func CuttingOff(user string, integration model.Ident, isSelf bool) []report.Block {
	blocks := []report.Block{
		report.Paragraph("To revoke the user's consent and tokens, run this in Snowsight, as the role that owns the user. Nobody else is affected:"),
		report.Command(account.RevokeConsent(user, integration)),
	}
	if isSelf {
		return append(blocks, report.Paragraph(user+" is your own user. You can sign in and give consent again."))
	}
	return append(blocks,
		report.Paragraph("The user can still sign in and give consent again. So if they have left, disable them too. That stops all their logins, until you set DISABLED = FALSE:"),
		report.Command("ALTER USER "+user+" SET DISABLED = TRUE;"))
}

// DefaultRoleEffect is the side effect of the statements that make a role for an MCP server.
const DefaultRoleEffect = "Repeat the last two statements for each user. Every login of theirs that does not choose a role then starts with this one, also in Snowsight. The change can void their refresh tokens."

// NewMCPRole says how to make a role for an MCP server. role is spelt as SQL.
func NewMCPRole(role string) []report.Block {
	blocks := []report.Block{report.Paragraph("To create the role " + role + " for the MCP server, replace each name in angle brackets, and run these in Snowsight. snowauth runs none of them.")}
	for _, statement := range (account.MCPServer{}).NewRole(role, "<user>") {
		blocks = append(blocks, report.Command(statement))
	}
	return append(blocks, report.Paragraph(DefaultRoleEffect))
}

// MissingMCPRole is NewMCPRole for the first allowed role that the account lacks, or nil.
func MissingMCPRole(names account.Names, in model.Integration) []report.Block {
	if missing := names.MissingRoles(in); len(missing) > 0 {
		return NewMCPRole(sqlgen.Ident(missing[0]))
	}
	return nil
}

func missingRoleOf(plan *account.Plan) []report.Block {
	if plan.MCP || plan.Live != nil && preset.For(plan.Live.Settings).MCP {
		return MissingMCPRole(plan.Names, plan.Sent)
	}
	return nil
}

// SignInAgain says how often users sign in.
func SignInAgain(period model.Seconds) string {
	return "Users sign in again every " + Every(period) + "."
}

// Every words a period to follow "every", as in "every hour".
func Every(period model.Value) string { return strings.TrimPrefix(period.String(), "1 ") }
