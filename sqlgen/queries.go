package sqlgen

import "snowauth/model"

// Describe writes the query for an integration's settings and endpoints.
func Describe(name model.Ident) string { return "DESC SECURITY INTEGRATION " + Ident(name) + ";" }

// Secrets writes the query for an integration's client ID and secrets. The
// function wants the name in its stored case.
func Secrets(name model.Ident) string {
	return "SELECT SYSTEM$SHOW_OAUTH_CLIENT_SECRETS(" + Literal(string(name)) + ");"
}
