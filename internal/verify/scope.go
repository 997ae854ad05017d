package verify

import (
	"net/url"
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
)

// checkScope returns the role that the scope asks for, or "" for the user's default.
func (c *checker) checkScope(scope string) (role model.Ident) {
	failures := c.count(report.Failed)
	var unknown []string
	var roles model.Idents
	for word := range strings.FieldsSeq(scope) {
		name, isRole := strings.CutPrefix(word, "session:role:")
		if encoded, isEncoded := strings.CutPrefix(word, "session:role-encoded:"); isEncoded {
			name, _ = url.PathUnescape(encoded)
			isRole = true
		}
		switch {
		case word == "refresh_token":
			if !c.Live.Settings.Is(model.IssueRefreshTokens) {
				c.note("The scope asks for a refresh token, and the integration issues none.")
			}
		case word == "session:role-any":
			c.checkAnyRole()
		case word == "session:role:all":
			c.note("Despite its name, session:role:all gives only the user's default role.")
		case isRole:
			roles = append(roles, model.Ident(name))
		default:
			unknown = append(unknown, word)
		}
	}
	if unknown != nil {
		c.fail("Snowflake has no scope "+text.List(unknown, "or")+" (error 390308).", "It knows refresh_token and session:role:NAME, with a space between them.", "")
	}
	switch {
	case len(roles) > 1:
		c.fail("The scope names several roles (error 390308).", "Ask for one.", "")
	case len(roles) == 1 && roles[0] == "":
		c.fail("The scope's role is empty (error 390308).", "Enter a role in the application's connection settings.", "")
	case len(roles) == 1:
		role = c.checkCase(roles[0])
	}
	if c.count(report.Failed) == failures && role != "" {
		c.pass("The scope is well formed, and asks for the role %s.", role)
	} else if c.count(report.Failed) == failures {
		c.pass("The scope is well formed, and asks for the user's default role.")
	}
	return role
}

func (c *checker) checkAnyRole() {
	const message = "The scope has session:role-any, which Snowflake refuses unless OAUTH_ANY_ROLE_MODE is on (error 390308)."
	settings := &c.Live.Settings
	switch {
	case settings.Client() != model.Custom:
		c.fail(message, "Take it out of the scope: only a custom client has that mode.", "")
	case !c.knows(model.AnyRoleMode):
		c.unknown("Whether OAUTH_ANY_ROLE_MODE is on, as session:role-any needs")
	case settings.Value(model.AnyRoleMode) == model.AnyRoleMode.Default():
		c.fail(message, "Have the application ask for one role, or turn the mode on (it is in preview).",
			c.alter(model.Change{Property: model.AnyRoleMode, To: model.Choice("ENABLE")}))
	}
}

// checkCase returns the role that was meant. Unlike SQL, a scope does not fold case.
func (c *checker) checkCase(role model.Ident) model.Ident {
	meant := model.Ident(strings.ToUpper(string(role)))
	if all, err := c.account.Roles(c.ctx); c.answered(err) {
		i := slices.IndexFunc(all, func(r model.Ident) bool { return strings.EqualFold(string(r), string(role)) })
		if i < 0 || slices.Contains(all, role) {
			return role
		}
		meant = all[i]
	}
	if meant != role {
		c.fail("The scope's role "+text.Excerpt(string(role))+" is in the wrong case (error 390308).", "Spell it as SHOW ROLES does: "+account.RoleScope(meant), "")
	}
	return meant
}

// Explain gives the likely causes of an OAuth error.
func Explain(code string) string {
	switch code {
	case "invalid_client":
		return "Either a network policy blocks the caller's address, or the client id or secret is wrong, the integration is disabled, or the id and secret were not URL-encoded for Basic authentication."
	case "invalid_grant":
		return "The code or refresh token has expired, was used already or was revoked, or the redirect URI or PKCE verifier differs from the one at sign-in."
	case "invalid_scope":
		return "The role is not granted, is blocked or is in the wrong case, or Snowflake has no such scope. snowauth verify --as-role checks a role."
	case "access_denied":
		return "Consent was declined, or the role may not be used with this integration."
	case "unsupported_grant_type":
		return "Snowflake has only the authorization_code and refresh_token grants."
	case "invalid_request":
		return "A parameter is missing or malformed, or the client authenticated in two ways at once."
	}
	return "snowauth does not know this error. Snowflake's login history may say more."
}
