package preset

import (
	"net/url"
	"slices"
	"strings"

	"snowauth/internal/text"
	"snowauth/model"
)

// A breakage is a setting that an application does not work with.
type breakage struct {
	Flag, Value, Message, Fix string
	Certain                   bool
}

// applies reports whether the integration has the setting.
func (b breakage) applies(in model.Integration) bool {
	p := property(b.Flag)
	return slices.Contains(in.Roles(p), model.Ident(b.Value)) || model.Equal(in.Value(p), p.Parse(b.Value))
}

// suggestion is nil for a blocked role, because whoever blocked the role meant to.
func (b breakage) suggestion() *model.Suggestion {
	p := property(b.Flag)
	if p == model.BlockedRoles {
		return nil
	}
	return &model.Suggestion{Property: p, Value: p.Default()}
}

// secondaryRoles applies to every MCP client.
var secondaryRoles = breakage{
	Flag: model.UseSecondaryRoles.Flag(), Value: string(model.Implicit),
	Message: "Secondary roles are IMPLICIT, so an MCP client gets the privileges of each user's other roles too, not only those of the role that it signs in with.",
	Fix:     "Set secondary roles to NONE, as Snowflake advises for MCP. Every session of this integration then has one role; IMPLICIT undoes the change.",
}

// SingleUseNote is what single-use refresh tokens require of any application.
const SingleUseNote = "Each refresh token works only once. The application must store every new refresh token, or its users have to sign in again."

// HasSingleUseTokens reports whether SingleUseNote applies.
func HasSingleUseTokens(in model.Integration) bool {
	return in.Is(model.SingleUseRefreshTokens) && in.Is(model.IssueRefreshTokens)
}

// problems lists the settings that do not suit the applications, once each.
// One is an Error only if both the match and the failure are certain.
func problems(in model.Integration, apps []Match) []model.Problem {
	var found []model.Problem
	seen := map[breakage]bool{}
	for _, m := range apps {
		breaks := m.App.Breaks
		if m.App.MCP {
			breaks = append(slices.Clone(breaks), secondaryRoles)
		}
		for _, b := range breaks {
			if b.applies(in) && !seen[b] {
				seen[b] = true
				found = append(found, m.problem(b))
			}
		}
	}
	return found
}

func (m Match) problem(b breakage) model.Problem {
	problem := model.Problem{Severity: model.Warning, Property: property(b.Flag), Message: b.Message, Fix: b.Fix, Suggestion: b.suggestion()}
	switch {
	case !m.Sure:
		problem.Message = "If this is " + m.App.Name + ", as its redirect URI suggests: " + b.Message
	case b.Certain:
		problem.Severity = model.Error
	}
	return problem
}

// withSingleUseNote adds SingleUseNote, unless a problem already says more about the setting.
func withSingleUseNote(in model.Integration, found []model.Problem) []model.Problem {
	said := slices.ContainsFunc(found, func(p model.Problem) bool { return p.Property == model.SingleUseRefreshTokens })
	if said || !HasSingleUseTokens(in) {
		return found
	}
	return append(found, model.Problem{
		Severity: model.Warning, Property: model.SingleUseRefreshTokens, Message: SingleUseNote,
		Fix: "If users are signed out soon after they sign in, ask the vendor whether the application supports single-use refresh tokens.",
	})
}

// Breaks lists the settings that can make the application fail, or give it too much.
func (m Match) Breaks(in model.Integration) []model.Problem {
	return withSingleUseNote(in, problems(in, []Match{m}))
}

// Breaks is Match.Breaks for every application that is recognised: with
// alternate redirect URIs, one integration can serve several.
func Breaks(in model.Integration) []model.Problem {
	return withSingleUseNote(in, problems(in, matches(in)))
}

// Problems warns of the settings that do not suit this application, or any
// other that is recognised from them. None is an Error: Snowflake accepts them.
func (a *App) Problems(in model.Integration) []model.Problem {
	warnings := problems(in, append([]Match{{App: a, Sure: true}}, matches(in)...))
	for i := range warnings {
		warnings[i].Severity = model.Warning
	}
	if a == Other && lacksPath(in) && Recognise(in).App == Other {
		warnings = append(warnings, model.Problem{
			Severity: model.Warning, Property: model.RedirectURI,
			Message: "A redirect URI usually has a path, such as /oauth/callback. This one looks like the application's home page.",
			Fix:     "Copy the exact callback URL from the application's settings.",
		})
	}
	return warnings
}

// lacksPath is false for loopback, where a program often listens on the bare port.
func lacksPath(in model.Integration) bool {
	uri, _ := in.Value(model.RedirectURI).(model.URI)
	u, err := url.Parse(string(uri))
	return err == nil && text.IsWebURL(u) && u.Host != "" && strings.Trim(u.Path, "/") == "" && !uri.IsLoopback()
}
