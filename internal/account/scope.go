package account

import (
	"net/url"
	"strings"

	"snowauth/model"
)

// The paths of the two endpoints, on any of an account's hosts.
const (
	AuthorizePath = "/oauth/authorize"
	TokenPath     = "/oauth/token-request"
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

// UsualRole is the first allowed role, or "" if the integration lists none.
func (in *Integration) UsualRole() model.Ident {
	if allowed := in.Settings.Roles(model.AllowedRoles).Unprivileged(); len(allowed) > 0 {
		return allowed[0]
	}
	return ""
}

// UsualScope is the scope to hand over.
func (in *Integration) UsualScope() string { return in.Scope(in.UsualRole()) }

// RoleScope returns the scope that asks for role.
func RoleScope(role model.Ident) string {
	encoded := strings.ReplaceAll(url.QueryEscape(string(role)), "+", "%20")
	if !role.Ordinary() && encoded != string(role) {
		return "session:role-encoded:" + encoded
	}
	return "session:role:" + string(role)
}
