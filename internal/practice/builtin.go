package practice

import "slices"

const (
	// builtInName is the integration that every account has for local programs.
	builtInName = "SNOWFLAKE$LOCAL_APPLICATION"
	// builtInClient is its client, its id and its secret.
	builtInClient = "LOCAL_APPLICATION"
)

// builtInSettings are those that SECURITYADMIN may change. Snowflake does not say what DESC gives, so it gives no others.
var builtInSettings = []string{
	"ENABLED", "OAUTH_ISSUE_REFRESH_TOKENS", "OAUTH_REFRESH_TOKEN_VALIDITY",
	"OAUTH_ACCESS_TOKEN_VALIDITY", "OAUTH_SINGLE_USE_REFRESH_TOKENS_REQUIRED",
}

func newBuiltIn() *integration {
	return &integration{
		kind: "OAUTH - " + builtInClient, owner: "SECURITYADMIN", clientID: builtInClient, secret: builtInClient, secret2: builtInClient,
		settings: settings{"OAUTH_CLIENT": {builtInClient}, "OAUTH_ENFORCE_PKCE": {"true"}},
	}
}

func (in *integration) isBuiltIn() bool { return in.clientID == builtInClient }

// exposes reports whether a property can be seen and changed at all.
func (in *integration) exposes(keyword string) bool {
	return !in.isBuiltIn() || slices.Contains(builtInSettings, keyword)
}
