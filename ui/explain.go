package ui

import (
	"snowauth/internal/preset"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/internal/words"
	"snowauth/model"
)

// explain says in plain words what the integration does.
func explain(in *model.Integration, app *preset.App) []report.Block {
	var blocks []report.Block
	say := func(sentence string) { blocks = append(blocks, report.Say(report.Item, sentence)) }
	if !in.Is(model.Enabled) {
		say("It is disabled: nobody can sign in until it is enabled.")
	}
	say(journey(in, app))
	if in.Client() == model.Custom {
		say(proof(in))
	}
	say(signInPeriod(in))
	say("They may use " + usableRoles(in) + ".")
	if in.Value(model.UseSecondaryRoles) == model.Implicit {
		say("Their default secondary roles are active too.")
	}
	if roles := in.Roles(model.PreAuthorizedRoles); len(roles) > 0 {
		say("Nobody is asked for consent to use " + text.List(roles, "or") + ".")
	}
	if policy := in.Value(model.NetworkPolicy); !model.IsEmpty(policy) {
		say(connectsFrom(app) + " must pass the network policy " + policy.String() + ".")
	}
	if preset.HasSingleUseTokens(*in) {
		say(preset.SingleUseNote)
	}
	if in.Is(model.IfNotExists) {
		say("If the name is taken, nothing happens.")
	}
	return blocks
}

func connectsFrom(app *preset.App) string {
	if app.Desktop {
		return "Each user's computer"
	}
	return "The application's servers"
}

func journey(in *model.Integration, app *preset.App) string {
	name := words.AppName(app)
	uris := in.RedirectURIs()
	if len(uris) == 0 {
		return "People sign in to Snowflake from " + name + " as themselves."
	}
	return "People sign in to Snowflake as themselves, and return to " + name + " at " + text.List(uris[:min(len(uris), 3)], "or") + "."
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
	byDefault := in.Is(model.IssueRefreshTokens) && model.IsEmpty(in.Stated(model.RefreshTokenValidity))
	if byDefault && in.Client() == model.TableauDesktop {
		return "People sign in again every 90 days or every 10 hours: Snowflake's pages disagree on Tableau Desktop's default."
	}
	return words.SignInPeriod(in)
}

func usableRoles(in *model.Integration) string {
	allowed := in.Roles(model.AllowedRoles)
	switch {
	case len(allowed.Unprivileged()) > 0:
		return "only the role " + text.List(allowed.Unprivileged(), "or")
	case len(allowed) > 0:
		return "no role at all"
	}
	blocked := append(in.Roles(model.BlockedRoles).Unprivileged(), "the admin roles")
	return "any role except " + text.List(blocked, "and")
}
