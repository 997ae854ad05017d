package ui

import (
	"strings"

	"snowauth/internal/explain"
	"snowauth/internal/handover"
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
)

// meaning says in plain words what the integration does.
func meaning(in *model.Integration, app *preset.App) []report.Block {
	var blocks []report.Block
	say := func(sentence string) { blocks = append(blocks, report.Say(report.Item, sentence)) }
	if !in.Is(model.Enabled) {
		say("The integration is disabled. Nobody can sign in until you enable it.")
		return blocks
	}
	say(describeSignIn(in, app))
	if in.Client() == model.Custom {
		say(describeClient(in))
	}
	say(signInPeriod(in))
	say("Users can sign in with " + usableRoles(in) + ".")
	if in.Value(model.UseSecondaryRoles) == model.Implicit {
		say("Each user's default secondary roles are active too.")
	}
	if roles := in.Roles(model.PreAuthorizedRoles); len(roles) > 0 {
		say("Snowflake does not ask users for consent to use " + text.List(roles, "or") + ".")
	}
	if policy := in.Value(model.NetworkPolicy); !model.IsEmpty(policy) {
		say(connectsFrom(app) + " must be allowed by the network policy " + policy.String() + ".")
	}
	if preset.HasSingleUseTokens(*in) {
		say(preset.SingleUseNote)
	}
	if in.Is(model.IfNotExists) {
		say("If an integration with this name exists, the statement changes nothing.")
	}
	return blocks
}

func connectsFrom(app *preset.App) string {
	if app.Desktop {
		return "Each user's computer"
	}
	return "The application's servers"
}

func describeSignIn(in *model.Integration, app *preset.App) string {
	name := handover.AppName(app)
	uris := in.RedirectURIs()
	if len(uris) == 0 {
		return "Users sign in to Snowflake from " + name + " as themselves."
	}
	return "Users sign in to Snowflake as themselves, and return to " + name + " at " + text.List(uris[:min(len(uris), 3)], "or") + "."
}

func describeClient(in *model.Integration) string {
	sentence := "The application proves who it is with a client secret"
	if in.Value(model.ClientType) == model.Public {
		sentence = "The application has no client secret"
	}
	if fingerprints := explain.Fingerprints(*in); fingerprints != nil {
		sentence = "The application proves who it is with the key pair " + strings.Join(fingerprints, " or ")
	}
	if in.Is(model.EnforcePKCE) {
		return sentence + ", and must use PKCE."
	}
	return sentence + ". PKCE is not required."
}

func signInPeriod(in *model.Integration) string {
	byDefault := in.Is(model.IssueRefreshTokens) && model.IsEmpty(in.Stated(model.RefreshTokenValidity))
	if byDefault && in.Client() == model.TableauDesktop {
		return "Users sign in again every 90 days or every 10 hours: Snowflake's documentation gives both as Tableau Desktop's default."
	}
	return explain.SignInAgain(in.SignInPeriod())
}

func usableRoles(in *model.Integration) string {
	allowed := in.Roles(model.AllowedRoles)
	switch {
	case len(allowed.Unprivileged()) > 0:
		return "only the role " + text.List(allowed.Unprivileged(), "or")
	case len(allowed) > 0:
		return "no role at all"
	}
	blocked := append(in.Roles(model.BlockedRoles).Unprivileged(), "the four that Snowflake blocks")
	return "any role except " + text.List(blocked, "and")
}
