package handover

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/preset"
	. "snowauth/internal/testkit"
	"snowauth/internal/text"
	"snowauth/model"
)

func TestWhichHostIsHandedOver(t *testing.T) {
	const domain = ".snowflakecomputing.com"
	for _, tc := range []struct{ listed, reached, want string }{
		{"xy1.eu-west-1 ORG-MY_ACCT.privatelink ORG-MY_ACCT", "xy1.eu-west-1", "org-my-acct"},
		{"org-old org-new", "org-new", "org-new"},
		{"xy1 xy1.eu-west-1", "org-acct", "xy1"},
		{"org-acct.privatelink org-acct", "org-acct.privatelink", "org-acct"},
		{"", "org-acct", "org-acct"},
	} {
		live := &account.Integration{}
		for host := range strings.FieldsSeq(tc.listed) {
			live.OtherAuthorizeURLs = append(live.OtherAuthorizeURLs, "https://"+host+domain+"/oauth/authorize")
		}
		if got := accountURL(live, connection.Address{Host: tc.reached + domain}); got != "https://"+tc.want+domain {
			t.Errorf("%s gives %s", tc.listed, got)
		}
	}
}

func TestRowsFollowThePreset(t *testing.T) {
	s := Unconnected(Integration(Typed{model.Client: "custom", model.AllowedRoles: "accountadmin, finance", model.RedirectURI: "https://a.example/"}), &preset.App{
		Fields: []preset.Ask{{Item: preset.Account, Label: "Tenant"}, {Item: preset.Role}, {Item: preset.Server}, {Item: preset.TokenURL}, {Item: preset.RedirectURI}},
	})
	s.AccountURL = "https://org-acct.snowflakecomputing.com"
	var got string
	for _, row := range s.Fields() {
		got += row.Label + "=" + row.Value + " "
	}
	Contains(t, got, "Tenant=org-acct Role=FINANCE Server=org-acct.snowflakecomputing.com Token endpoint="+s.AccountURL+"/oauth/token-request Redirect URI=https://a.example/ ")
	if s.Grants() != nil {
		t.Error("grants for what is no MCP client")
	}
}

func TestAnMCPClientsValuesStayText(t *testing.T) {
	app := &preset.App{MCP: true, Snippet: preset.Snippet{Text: `{"url": "{mcp-server-url}", "id": "{client-id}"}`}}
	s := Unconnected(Integration(Typed{model.Client: "custom", model.AllowedRoles: `a, "b c"`}), app)
	Contains(t, s.Snippet()+strings.Join(s.Grants(), "\n"), "<account>.snowflakecomputing.com/api/v2/databases/<database>/", "<client ID>", `MCP SERVER <database>.<schema>.<name> TO ROLE "b c";`)

	s.AccountURL, s.Live.ClientID = "https://h", `a"b'\`
	s.Servers = []account.MCPServer{{Database: "D", Schema: "s/1", Name: "M"}, {Database: "D", Schema: "S", Name: "N"}}
	var config struct{ URL, ID string }
	NoError(t, json.Unmarshal([]byte(s.Snippet()), &config))
	Contains(t, fmt.Sprint(config, s.Fields(), s.Grants()), `{https://h/api/v2/databases/D/schemas/%22s%2F1%22/mcp-servers/M a"b'\}`, "mcp-servers/N", "<name> TO ROLE A;")
	s.Servers = s.Servers[:1]
	Contains(t, strings.Join(s.Grants(), "\n"), `D."s/1".M TO ROLE A;`)
	s.Live.Settings.Set(model.AllowedRoles, model.Idents{"PUBLIC"})
	Contains(t, strings.Join(s.Grants(), "\n"), "TO ROLE <role>;", "!PUBLIC")

	app.Snippet = preset.Snippet{Command: "add", Text: `[{port}, "{client-id}", "{scope}"]`}
	s.Live.Settings.Set(model.RedirectURI, model.URI("http://localhost:81/cb"))
	Contains(t, s.Snippet(), "add "+text.ShellWord(`[81, "a\"b'\\", "refresh_token session:role:PUBLIC"]`))
}
