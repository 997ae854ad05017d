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
	for _, tc := range []struct {
		uri, says string
		severity  model.Severity
	}{
		{uri: "https://a.us1.dbt.com/complete/snowflake", says: "!If this is", severity: model.Error},
		{uri: "https://a.example/complete/snowflake", says: "If this is dbt", severity: model.Warning},
		{uri: "https://a.app.n8n.cloud/rest/oauth2-credential/callback", says: "SYSADMIN", severity: model.Warning},
	} {
		in := Integration(Typed{
			model.Client: "custom", model.RedirectURI: "https://claude.ai/api/mcp/auth_callback", model.AlternateRedirectURIs: tc.uri,
			model.SingleUseRefreshTokens: "true", model.BlockedRoles: "sysadmin, analyst",
		})
		breaks := preset.Breaks(in)
		if len(breaks) != 1 || breaks[0].Severity != tc.severity {
			t.Fatalf("%s: %+v", tc.uri, breaks)
		}
		Contains(t, breaks[0].Message, tc.says)
		if warnings := preset.Other.Problems(in); len(warnings) != 1 || model.HasErrors(warnings) {
			t.Errorf("%s: %+v", tc.uri, warnings)
		}
		in.Set(breaks[0].Suggestion.Property, breaks[0].Suggestion.Value)
		if left := preset.Breaks(in); left != nil {
			t.Errorf("%s, once mended: %+v", tc.uri, left)
		}
		Contains(t, in.Roles(model.BlockedRoles).String(), "ANALYST")
	}
}
