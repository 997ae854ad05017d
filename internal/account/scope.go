package account

import (
	"net/url"
	"strings"

	"snowauth/model"
)

// Scope returns the scope that asks for role, or for each user's default role if it is "".
func (in *Integration) Scope(role model.Ident) string {
	var scopes []string
	if in.Settings.Is(model.IssueRefreshTokens) {
		scopes = append(scopes, "refresh_token")
	}
	if role != "" {
		scopes = append(scopes, RoleScope(role))
	}
	return strings.Join(scopes, " ")
}

// UsualScope is the scope to hand over. It names a role only when the integration lists the allowed ones.
func (in *Integration) UsualScope() string {
	if allowed := in.Settings.Roles(model.AllowedRoles).Unprivileged(); len(allowed) > 0 {
		return in.Scope(allowed[0])
	}
	return in.Scope("")
}

// RoleScope returns the scope that asks for role.
func RoleScope(role model.Ident) string {
	encoded := strings.ReplaceAll(url.QueryEscape(string(role)), "+", "%20")
	if !role.Ordinary() && encoded != string(role) {
		return "session:role-encoded:" + encoded
	}
	return "session:role:" + string(role)
}
