package ui

import (
	"fmt"

	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/internal/words"
	"snowauth/model"
)

// explain says in plain words what the integration does.
func explain(in *model.Integration, app *preset.App) []report.Block {
	var blocks []report.Block
	say := func(when bool, format string, args ...any) {
		if when {
			blocks = append(blocks, report.Say(report.Item, fmt.Sprintf(format, args...)))
		}
	}
	name := app.Name
	if app == preset.Other {
		name = "the application"
	}
	uris := in.RedirectURIs()
	say(!in.Is(model.Enabled), "It is disabled: nobody can sign in until it is enabled.")
	say(len(uris) == 0, "People sign in to Snowflake from %s as themselves.", name)
	say(len(uris) > 0, "People sign in to Snowflake as themselves, and return to %s at %s.", name, text.List(uris[:min(len(uris), 3)], "or"))
	say(in.Client() == model.Custom, "%s", proof(in))
	say(true, "%s", signInPeriod(in))
	say(true, "They may use %s.", usableRoles(in))
	say(in.Value(model.UseSecondaryRoles) == model.Implicit, "Their default secondary roles are active too.")
	say(len(in.Roles(model.PreAuthorizedRoles)) > 0, "Nobody is asked for consent to use %s.", text.List(in.Roles(model.PreAuthorizedRoles), "or"))
	say(!model.IsEmpty(in.Value(model.NetworkPolicy)), "The application's servers must pass the network policy %s.", in.Value(model.NetworkPolicy))
	say(in.Is(model.IfNotExists), "If the name is taken, nothing happens.")
	return blocks
}

func proof(in *model.Integration) string {
	sentence := "The application proves who it is with a client secret"
	if in.Value(model.ClientType) == model.Public {
		sentence = "The application has no client secret"
	}
	if in.Is(model.EnforcePKCE) {
		return sentence + ", and must use PKCE."
	}
	return sentence + ". PKCE is not required."
}

func signInPeriod(in *model.Integration) string {
	if in.Client() == model.TableauDesktop && in.Is(model.IssueRefreshTokens) && model.IsEmpty(in.Stated(model.RefreshTokenValidity)) {
		return "People sign in again every 90 days or every 10 hours: Snowflake's pages disagree on Tableau Desktop's default."
	}
	return words.SignInPeriod(in)
}

func usableRoles(in *model.Integration) string {
	if allowed := in.Roles(model.AllowedRoles).Unprivileged(); len(allowed) > 0 {
		return "only the role " + text.List(allowed, "or")
	} else if len(in.Roles(model.AllowedRoles)) > 0 {
		return "no role at all"
	}
	return "any role except " + text.List(append(in.Roles(model.BlockedRoles).Unprivileged(), "the admin roles"), "and")
}
