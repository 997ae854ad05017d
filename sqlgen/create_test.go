package sqlgen

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"snowauth/internal/text"
	"snowauth/model"
)

type typed map[model.Property]string

func build(values typed) model.Integration {
	var in model.Integration
	for p, input := range values {
		in.Set(p, p.Parse(input))
	}
	return in
}

func TestCreate(t *testing.T) {
	everything := build(typed{
		model.Name: `"My App"`, model.OrReplace: "true", model.Client: "custom", model.ClientType: "confidential",
		model.RedirectURI: "https://a.example/cb", model.AlternateRedirectURIs: "https://b.example/, myapp://cb", model.Enabled: "false",
		model.AllowNonTLSRedirectURI: "true", model.EnforcePKCE: "false", model.UseSecondaryRoles: "none", model.EnableRoleSelection: "true",
		model.AnyRoleMode: "enable for privilege", model.PreAuthorizedRoles: "a", model.BlockedRoles: `sysadmin, "My Role"`, model.AllowedRoles: "a, b",
		model.IssueRefreshTokens: "true", model.RefreshTokenValidity: "1d", model.AccessTokenValidity: "15m", model.SingleUseRefreshTokens: "true",
		model.NetworkPolicy: `"Head Office"`, model.UsePrivateLink: "true", model.IsAgentic: "true", model.Comment: "it's C:\\new\n",
	})
	everything.Set(model.RSAPublicKey, model.Key("AAAA"))
	everything.Set(model.RSAPublicKey2, model.Key("BBBB"))

	for want, in := range map[string]model.Integration{
		`CREATE OR REPLACE SECURITY INTEGRATION "My App"
  TYPE = OAUTH
  OAUTH_CLIENT = CUSTOM
  OAUTH_CLIENT_TYPE = 'CONFIDENTIAL'
  OAUTH_REDIRECT_URI = 'https://a.example/cb'
  OAUTH_ALTERNATE_REDIRECT_URIS = ('https://b.example/', 'myapp://cb')
  ENABLED = FALSE
  OAUTH_ALLOW_NON_TLS_REDIRECT_URI = TRUE
  OAUTH_ENFORCE_PKCE = FALSE
  OAUTH_USE_SECONDARY_ROLES = NONE
  OAUTH_ENABLE_ROLE_SELECTION = TRUE
  OAUTH_ANY_ROLE_MODE = ENABLE_FOR_PRIVILEGE
  PRE_AUTHORIZED_ROLES_LIST = ('A')
  BLOCKED_ROLES_LIST = ('SYSADMIN', "My Role")
  ALLOWED_ROLES_LIST = ('A', 'B')
  OAUTH_ISSUE_REFRESH_TOKENS = TRUE
  OAUTH_REFRESH_TOKEN_VALIDITY = 86400
  OAUTH_ACCESS_TOKEN_VALIDITY = 900
  OAUTH_SINGLE_USE_REFRESH_TOKENS_REQUIRED = TRUE
  NETWORK_POLICY = '"Head Office"'
  USE_PRIVATELINK_FOR_AUTHORIZATION_ENDPOINT = TRUE
  OAUTH_CLIENT_RSA_PUBLIC_KEY = 'AAAA'
  OAUTH_CLIENT_RSA_PUBLIC_KEY_2 = 'BBBB'
  IS_AGENTIC = TRUE
  COMMENT = 'it''s C:\\new\n';`: everything,

		`CREATE SECURITY INTEGRATION IF NOT EXISTS "TABLE"
  TYPE = OAUTH
  OAUTH_CLIENT = TABLEAU_SERVER
  ENABLED = TRUE
  OAUTH_REFRESH_TOKEN_VALIDITY = 86400
  OAUTH_USE_SECONDARY_ROLES = IMPLICIT
  BLOCKED_ROLES_LIST = ('SYSADMIN');`: build(typed{
			model.Name: "table", model.IfNotExists: "true", model.Client: "tableau-server", model.BlockedRoles: "sysadmin",
			model.RefreshTokenValidity: "86400", model.UseSecondaryRoles: "implicit", model.AllowedRoles: ",", model.Comment: "", model.Enabled: "",
		}),

		`CREATE SECURITY INTEGRATION …
  TYPE = OAUTH
  OAUTH_CLIENT = LOOKER
  OAUTH_REDIRECT_URI = …
  ENABLED = TRUE;`: build(typed{model.Name: "not a name", model.Client: "looker"}),
	} {
		if got := Create(in).String(); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

// readString reads one whole string by Snowflake's documented rules, sharing no code with Literal.
func readString(t *testing.T, sql string) string {
	t.Helper()
	var b strings.Builder
	for i := 1; i < len(sql); i++ {
		switch c := sql[i]; {
		case c == '\'' && i == len(sql)-1:
			return b.String()
		case c == '\'' && sql[i+1] != '\'':
			t.Fatalf("%s ends early", sql)
		case c == '\'':
			b.WriteByte(c)
			i++
		case c != '\\':
			b.WriteByte(c)
		default:
			i++
			if digits := map[byte]int{'x': 2, 'u': 4}[sql[i]]; digits > 0 {
				code, _ := strconv.ParseUint(sql[i+1:i+1+digits], 16, 16)
				b.WriteRune(rune(code))
				i += digits
			} else if at := strings.IndexByte("bfnrt0", sql[i]); at >= 0 {
				b.WriteByte("\b\f\n\r\t\x00"[at])
			} else {
				b.WriteByte(sql[i])
			}
		}
	}
	t.Fatalf("%s never ends", sql)
	return ""
}

func readIdent(t *testing.T, sql string) string {
	t.Helper()
	if sql[0] != '"' {
		if strings.Trim(sql, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_$") != "" || sql == "SELECT" {
			t.Fatalf("%s needs quotes", sql)
		}
		return sql
	}
	inner := sql[1 : len(sql)-1]
	if strings.Contains(strings.ReplaceAll(inner, `""`, ""), `"`) {
		t.Fatalf("%s ends early", sql)
	}
	return strings.ReplaceAll(inner, `""`, `"`)
}

func TestAnyTextReadsBack(t *testing.T) {
	pieces := []string{`\`, `'`, `"`, "n", "x41", "u0041", "0", "A", "SELECT", "_", "$$", " ", ";", "--", "/*", ",", "é", "雪", "😀", "\n", "\x00", "\x1b", "\u009b", "\u202e"}
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		var b strings.Builder
		for range 1 + random.IntN(6) {
			b.WriteString(pieces[random.IntN(len(pieces))])
		}
		want := b.String()
		check := func(what, got string) {
			if got != want {
				t.Fatalf("the %s %q reads back as %q", what, want, got)
			}
		}
		comment := Value(model.Comment, model.Text(want))
		check("comment", readString(t, comment))
		if strings.ContainsFunc(comment, text.IsControl) {
			t.Fatalf("%q holds a control character", comment)
		}
		if strings.ContainsFunc(want, text.IsControl) {
			continue // refused in names
		}
		id := model.Ident(want)
		check("name", readIdent(t, Value(model.Name, id)))
		check("policy", readIdent(t, readString(t, Value(model.NetworkPolicy, id))))
		item := Value(model.BlockedRoles, model.Idents{id})
		if item = item[1 : len(item)-1]; item[0] == '\'' {
			check("role", strings.ToUpper(readString(t, item)))
		} else {
			check("role", readIdent(t, item))
		}
	}
}
