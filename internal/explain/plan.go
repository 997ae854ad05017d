package explain

import (
	"cmp"
	"fmt"
	"slices"

	"snowauth/internal/account"
	"snowauth/internal/cmdline"
	"snowauth/internal/fault"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
)

// ReplacingCosts is said wherever replacing is offered.
const ReplacingCosts = "Replacing the integration creates a new client ID and secret. The application is down until it has them, and every user must sign in again."

// Proposal says who would run a plan, what to know first, and what it changes. The statements come after it.
// warnings are the caller's wording of PlanWarnings, and of any others.
func Proposal(a *account.Account, plan *account.Plan, warnings ...report.Block) []report.Block {
	if plan.Action == account.Refresh {
		warnings = append(warnings, refreshWarnings(plan)...)
	}
	blocks := report.Join([]report.Block{Connected(a)}, append(warnings, whoIsAffected(plan)...), missingRoleOf(plan))
	if len(plan.Changes) > 0 {
		blocks = report.Section(blocks, Changes(plan.Changes))
	}
	return blocks
}

// Connected says who would run a plan, and where.
func Connected(a *account.Account) report.Block {
	return report.Paragraph(fmt.Sprintf("Connected to account %s as user %s with role %s.", a.Name, a.User, cmp.Or(a.Role, "(default)")))
}

// Changes sets old and new side by side.
func Changes(changes []model.Change) report.Block {
	rows := [][]string{{"Setting", "Now", "New"}}
	for _, c := range changes {
		rows = append(rows, []string{c.Property.Label(), DisplayOf(c.Property, c.From), DisplayOf(c.Property, c.To)})
	}
	return report.Block{Kind: report.Heading, Rows: rows}
}

// Unchanged lists the settings that a plan leaves as they are because nothing was said of them.
func Unchanged(plan *account.Plan) []report.Block {
	listed, title := plan.Unstated(), "Unchanged:"
	if plan.Exact && plan.Live != nil {
		_, unread := plan.Live.Stated()
		title = "--exact leaves these as they are:"
		listed = slices.DeleteFunc(model.Clauses(), func(p model.Property) bool {
			return plan.Want.Stated(p) != nil || !slices.Contains(listed, p) && !slices.Contains(unread, p)
		})
	}
	var details []string
	for _, p := range listed {
		details = append(details, p.Keyword()+": "+Display(plan.Live.Settings.Stated(p)))
	}
	if details == nil {
		return nil
	}
	return []report.Block{{Text: title, Details: details}}
}

// Obstacle says why a plan is Impossible. It is nil for any other plan.
func Obstacle(plan *account.Plan) error {
	if c, found := plan.PermanentChange(); found {
		return fault.New(fmt.Sprintf("ALTER cannot change %s from %s to %s", c.Property.Keyword(), Display(c.From), Display(c.To)),
			"Keep the current value, use another name, or replace the integration (--or-replace). "+ReplacingCosts)
	}
	if p := plan.Conflict; p != nil {
		return fault.New(fmt.Sprintf("%s conflicts with the current settings of %s: %s", p.Property.Keyword(), plan.Want.Name(), p.Message), p.Fix)
	}
	return nil
}

// PlanWarnings says what to know before a plan runs in this account.
func PlanWarnings(a *account.Account, plan *account.Plan) []model.Problem {
	var w warnings
	if plan.Live != nil {
		w = ChangeWarnings(plan.Live.Settings, plan.Changes)
	}
	if plan.Partner != "" {
		w.addWithCommand(model.Client, fmt.Sprintf("The account already has %s for %s, and Snowflake allows only one (error 390950).", plan.Partner, plan.Want.Client()),
			"Change the existing integration instead.", cmdline.RouteOf(a).Via().Command("edit", plan.Partner))
	}
	if plan.NothingToReplace {
		w.add(model.OrReplace, "snowauth sees no OAuth integration with this name, so it will run CREATE without OR REPLACE.", "If the integration exists, use the role that owns it.")
	}
	if plan.OtherType != nil {
		w.add(model.Name, plan.OtherType.Error()+".", "Choose another name to make the OAuth integration.")
	}
	w = append(w, uncomparedWarnings(plan)...)
	if plan.LacksPrivilege {
		fix, grant := account.PrivilegeFix(a.Role)
		w.addWithCommand(0, fmt.Sprintf("Role %s does not seem to have the CREATE INTEGRATION privilege.", a.Role), fix, grant)
	}
	if plan.AccountPolicy != "" {
		w.add(model.NetworkPolicy, fmt.Sprintf("The account's network policy %s will apply to this application, which connects from its vendor's servers. "+
			"If the policy does not allow their IP addresses, signing in fails with invalid_client.", plan.AccountPolicy),
			"Give the integration a network policy of its own, with the IP addresses that the vendor publishes. That policy replaces the account's for this application only.")
	}
	w = append(w, plan.Names.Missing(plan.Sent)...)
	if lost := plan.Unstated(); plan.Action == account.Replace && len(lost) > 0 {
		w.add(model.OrReplace, "These settings are not in the new statement, and go back to their defaults: "+Keywords(lost)+".", "To keep these settings, add them to the statement.")
	}
	return w
}

// uncomparedWarnings says what a plan could not compare.
func uncomparedWarnings(plan *account.Plan) warnings {
	var w warnings
	if plan.Unread != nil {
		w.add(0, "The settings of "+plan.Want.Name().String()+" could not be read. "+plan.Unread.Error(), "Reading or changing an integration requires OWNERSHIP of it.")
	}
	for _, p := range plan.Uncompared {
		w.add(p, p.Keyword()+" was not compared, because Snowflake does not report it.", "ALTER cannot change this setting in any case.")
	}
	if plan.MayUnblockAdmins {
		w.add(model.BlockedRoles, "Could not read "+account.AdminRolesParameter+". If it is FALSE, this list unblocks the admin roles that it leaves out.",
			"Check with: SHOW PARAMETERS LIKE '"+account.AdminRolesParameter+"' IN ACCOUNT;")
	}
	return w
}

// ChangeWarnings says which changes sign people out, let more in, or cannot be compared.
func ChangeWarnings(live model.Integration, changes []model.Change) []model.Problem {
	var w warnings
	for _, uri := range account.LostURIs(live, changes) {
		p := model.AlternateRedirectURIs
		if live.Value(model.RedirectURI) == uri {
			p = model.RedirectURI
		}
		w.add(p, "This change removes the redirect URI "+Display(uri)+". Sign-in fails for any application that still uses that URI.", keepURI(live))
	}
	for _, c := range changes {
		p := c.Property
		switch {
		case c.SignsOut() && p == model.Enabled:
			w.add(p, "Disabling the integration signs everyone out of the application.", "Choose a time when nobody needs the application.")
		case c.SignsOut():
			w.add(p, "Turning refresh tokens off revokes every user's consent, so they must sign in again.", "Tell the users first.")
		case c.From == nil && p == model.AlternateRedirectURIs:
			w.add(p, "Snowflake does not report the alternate redirect URIs, so this change overwrites the whole list.", "Include every alternate redirect URI that is still in use.")
		case c.From == nil:
			w.add(p, "Snowflake does not report "+p.Keyword()+", so snowauth sets it on every run.", "Leave the setting out after the first run.")
		case p == model.AllowedRoles && model.IsEmpty(c.To):
			w.add(p, "Only "+Display(c.From)+" can sign in now. Without the allowed list, any role that is not blocked can.", "Keep the list if you do not want that.")
		case p == model.SingleUseRefreshTokens && c.To == model.Bool(true):
			w.add(p, preset.SingleUseNote, "Check that the application supports single-use refresh tokens.")
		case p == model.BlockedRoles:
			if freed := dropped(c); len(freed) > 0 {
				w.add(p, "This unblocks "+text.List(freed, "and")+".", "Keep a role in the list if nobody should sign in with it.")
			}
		}
	}
	return w
}

func keepURI(live model.Integration) string {
	if model.AlternateRedirectURIs.AppliesTo(live.Client()) {
		return "To keep both, make the old URI an alternate redirect URI: with --alternate-redirect-uris, or under More in the wizard."
	}
	return "Make the change at the same time as the application's URL changes."
}

// dropped returns the roles that a change takes out of a list.
func dropped(c model.Change) model.Idents {
	from, _ := c.From.(model.Idents)
	to, _ := c.To.(model.Idents)
	return slices.DeleteFunc(slices.Clone(from), func(role model.Ident) bool { return slices.Contains(to, role) })
}
