package preset_test

import (
	"testing"

	"snowauth/internal/preset"
	. "snowauth/internal/testkit"
	"snowauth/model"
)

func TestRecognise(t *testing.T) {
	for uri, want := range map[string]string{ // a guess ends in ?
		"https://ab123.us1.dbt.com/complete/snowflake":                    "dbt",
		"https://Cloud.GetDBT.com/complete/snowflake/":                    "dbt",
		"https://notdbt.com/complete/snowflake":                           "dbt?",
		"https://dbt.com.example.com/complete/snowflake":                  "dbt?",
		"https://ab123.us1.dbt.com/other":                                 "",
		"https://eu1.alteryxcloud.com/oauth2/callback":                    "alteryx-cloud",
		"https://a.example/oauth2/callback":                               "",
		"https://a.example/oauth/callback":                                "",
		"https://a.example/auth/add_oauth_token":                          "tableau-server?",
		"https://a.example/n8n/rest/oauth2-credential/callback":           "n8n?",
		"https://a.app.n8n.cloud/rest/oauth2-credential/callback":         "n8n",
		"https://chatgpt.com/connector/oauth/abc":                         "chatgpt",
		"https://claude.com/api/mcp/auth_callback":                        "claude",
		"cursor://anysphere.cursor-mcp/oauth/callback":                    "cursor",
		"http://localhost:8787/callback":                                  "cursor",
		"https://www.cursor.com/agents/mcp/oauth/callback":                "cursor",
		"https://zapier.com/dashboard/auth/oauth/return/SnowflakeCLIAPI/": "zapier",
		"https://oauth.pstmn.io/v1/browser-callback":                      "postman",
		"http://localhost:8080/callback":                                  "",
		"http://127.0.0.1:33418/":                                         "vscode",
	} {
		for _, p := range []model.Property{model.RedirectURI, model.AlternateRedirectURIs} {
			m := preset.Recognise(Integration(Typed{model.Client: "custom", p: uri}))
			got := m.App.ID
			if !m.Sure && m.App != preset.Other {
				got += "?"
			}
			if got != want {
				t.Errorf("%s %s gives %q, want %q", p.Keyword(), uri, got, want)
			}
		}
	}
}

func TestBreaks(t *testing.T) {
	const claude = "https://claude.ai/api/mcp/auth_callback"
	singleUse, implicit := Typed{model.SingleUseRefreshTokens: "true"}, Typed{model.UseSecondaryRoles: "implicit"}
	for _, tc := range []struct {
		uri, says string
		setting   Typed
		severity  model.Severity
		suggests  bool
	}{
		{uri: "https://a.us1.dbt.com/complete/snowflake", setting: singleUse, says: "!If this is", severity: model.Error, suggests: true},
		{uri: "https://a.example/complete/snowflake", setting: singleUse, says: "If this is dbt", severity: model.Warning, suggests: true},
		{uri: "https://a.example/cb", setting: singleUse, says: preset.SingleUseNote, severity: model.Warning},
		{uri: "https://a.app.n8n.cloud/rest/oauth2-credential/callback", setting: Typed{model.BlockedRoles: "sysadmin, analyst"}, says: "SYSADMIN", severity: model.Warning},
		{uri: "https://vscode.dev/redirect", setting: implicit, says: "MCP client", severity: model.Warning, suggests: true},
	} {
		in := Integration(Typed{model.Client: "custom", model.RedirectURI: claude, model.AlternateRedirectURIs: tc.uri})
		in = in.With(Integration(tc.setting))
		breaks := preset.Breaks(in)
		if len(breaks) != 1 || breaks[0].Severity != tc.severity || (breaks[0].Suggestion != nil) != tc.suggests {
			t.Fatalf("%s: %+v", tc.uri, breaks)
		}
		Contains(t, breaks[0].Message, tc.says)
		if !tc.suggests {
			continue
		}
		if warnings := preset.Other.Problems(in); len(warnings) != 1 || model.HasErrors(warnings) {
			t.Errorf("%s: %+v", tc.uri, warnings)
		}
		in.Set(breaks[0].Suggestion.Property, breaks[0].Suggestion.Value)
		if left := preset.Breaks(in); left != nil {
			t.Errorf("%s, once fixed: %+v", tc.uri, left)
		}
	}
}

func TestOnlyMCPClientsAreWarnedOfSecondaryRoles(t *testing.T) {
	for _, app := range preset.All() {
		in := app.Settings()
		in.Set(model.UseSecondaryRoles, model.Implicit)
		want := 0
		if app.MCP {
			want = 1
		}
		if got := app.Problems(in); len(got) != want {
			t.Errorf("%s: %+v", app.ID, got)
		}
	}
}
