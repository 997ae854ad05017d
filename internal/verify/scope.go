package verify

import (
	"net/url"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/text"
	"snowauth/model"
)

// A scope is what a URL asks for.
type scope struct {
	refresh, anyRole, allRoles bool
	roles                      model.Idents
	unknown                    []string
}

func (a *SignInURL) scope() scope { return parseScope(a.query.Get("scope")) }

func parseScope(words string) scope {
	var s scope
	for word := range strings.FieldsSeq(words) {
		plain, isPlain := strings.CutPrefix(word, "session:role:")
		encoded, isEncoded := strings.CutPrefix(word, "session:role-encoded:")
		switch {
		case word == "refresh_token":
			s.refresh = true
		case word == "session:role-any":
			s.anyRole = true
		case isPlain && strings.EqualFold(plain, "all"):
			s.allRoles = true
		case isPlain:
			s.roles = append(s.roles, model.Ident(plain))
		case isEncoded:
			name, _ := url.PathUnescape(encoded)
			s.roles = append(s.roles, model.Ident(name))
		default:
			s.unknown = append(s.unknown, word)
		}
	}
	return s
}

// role is the one that the scope names, as it was sent, or "".
func (s scope) role() model.Ident {
	if len(s.roles) != 1 {
		return ""
	}
	return s.roles[0]
}

func (j *judge) checkScope(s scope) {
	if s.refresh && !j.Live.Settings.Is(model.IssueRefreshTokens) {
		j.note(idScope, "The scope asks for a refresh token, and the integration issues none.")
	}
	if s.anyRole {
		j.checkAnyRole()
	}
	if s.allRoles {
		j.routine(idScope, "Despite its name, session:role:all gives only the user's default role.")
	}
	if s.unknown != nil {
		fix := "Snowflake accepts refresh_token and session:role:NAME, separated by a space."
		if j.Match.App.MCP {
			fix = mcpURLFix
		}
		j.fail(idScope, "Snowflake has no scope %s (error 390308).", text.List(s.unknown, "or")).fix(fix)
	}
	sent, meant := s.role(), j.scopeRole()
	switch {
	case len(s.roles) > 1:
		j.fail(idScope, "The scope names several roles (error 390308).").fix("Have the application ask for one role.")
	case len(s.roles) == 1 && strings.Trim(string(sent), quoteMarks) == "":
		j.fail(idScope, "The scope's role is empty (error 390308).").fix("Enter a role in the application's connection settings.")
	case sent != "" && meant == "":
		j.fail(idScope, "The scope's role is %s, which is what the application sends when it has no role set (error 390308).", string(sent)).
			fix("Enter a role in the application's connection settings.")
	case sent != meant && strings.ContainsAny(string(sent), quoteMarks):
		j.fail(idScope, "The scope's role was sent as %s, with a quotation mark (error 390308).", text.Excerpt(string(sent))).
			fix("Remove the quotation marks in the application, so that the scope is " + account.RoleScope(meant) + ".")
	case sent != meant:
		j.fail(idScope, "The scope's role %s is in the wrong case (error 390308).", text.Excerpt(string(sent))).
			fix("Spell the role as SHOW ROLES does: " + account.RoleScope(meant))
	case j.hasFailed(idScope):
	case j.picksRole():
		j.pass(idScope, "The scope is valid, and names no role.")
	case sent == "":
		j.pass(idScope, "The scope is valid, and asks for the user's default role.")
	default:
		j.pass(idScope, "The scope is valid, and asks for the role %s.", sent)
	}
}

func (j *judge) checkAnyRole() {
	const message = "The scope has session:role-any, which Snowflake refuses unless OAUTH_ANY_ROLE_MODE is on (error 390308)."
	settings := &j.Live.Settings
	switch {
	case j.Live.BuiltIn(): // The built-in integration always lets a session switch roles.
	case settings.Client() != model.Custom:
		j.fail(idScope, message).fix("Remove session:role-any from the scope. Only a custom client can use it.")
	case !j.knows(model.AnyRoleMode):
		j.unreported(idScope, "Whether OAUTH_ANY_ROLE_MODE is on, as session:role-any needs")
	case settings.Value(model.AnyRoleMode) == model.AnyRoleMode.Default():
		j.fail(idScope, message).fix("Have the application ask for one role, or turn the mode on (it is in preview).").
			try(j.set(model.AnyRoleMode, model.Choice("ENABLE"), "Every user can switch to their other roles inside the application."))
	}
}
