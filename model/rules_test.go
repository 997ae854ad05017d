package model

import (
	"fmt"
	"strings"
	"testing"
)

type typed map[Property]string

var (
	custom  = typed{Name: "app", Client: "custom", ClientType: "confidential", RedirectURI: "https://app.example.com/cb"}
	desktop = typed{Name: "td", Client: "tableau-desktop"}
	server  = typed{Name: "ts", Client: "tableau server"}
	looker  = typed{Name: "lk", Client: "looker", RedirectURI: "https://bi.example.com/external_oauth/redirect"}
)

func build(layers ...typed) Integration {
	var in Integration
	for _, layer := range layers {
		for p, input := range layer {
			in.Set(p, p.Parse(input))
		}
	}
	return in
}

// summary gives each problem as "severity flag", with " -> flag=value" for its suggestion.
func summary(t *testing.T, problems []Problem) string {
	t.Helper()
	var parts []string
	for _, pr := range problems {
		if pr.Message == "" || pr.Fix == "" {
			t.Errorf("problem without a message or a fix: %+v", pr)
		}
		part := fmt.Sprint(pr.Severity, " ", pr.Property.Flag())
		if s := pr.Suggestion; s != nil {
			part += fmt.Sprint(" -> ", s.Property.Flag(), "=", s.Value)
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, "; ")
}

func TestProblems(t *testing.T) {
	for _, tc := range []struct {
		base, change typed
		want         string
	}{
		{custom, nil, ""},
		{desktop, nil, ""},
		{server, nil, ""},
		{looker, nil, ""},
		{nil, nil, "error name; error client"},
		{custom, typed{ClientType: "", RedirectURI: ""}, "error client-type; error redirect-uri"},
		{looker, typed{RedirectURI: ""}, "error redirect-uri"},
		{desktop, typed{Client: "tableu_desktop"}, "error client -> client=TABLEAU_DESKTOP"},
		{desktop, typed{EnforcePKCE: "false", ClientType: "public"}, "error client-type; error enforce-pkce"},
		{desktop, typed{NetworkPolicy: "office"}, ""},

		{custom, typed{Name: "my-app"}, "error name -> name=MY_APP"},
		{custom, typed{Name: "1st"}, `error name -> name="1st"`},
		{custom, typed{Name: strings.Repeat("a", 255)}, ""},
		{custom, typed{Name: strings.Repeat("a", 256)}, "error name"},
		{custom, typed{Name: "\"a\x1bb\""}, "error name"},
		{custom, typed{Name: `""`}, "error name"},
		{custom, typed{Name: "<name>"}, "error name"},
		{custom, typed{Name: "your_app"}, "error name"},
		{custom, typed{Comment: "-----BEGIN PRIVATE KEY----- abc"}, "error comment"},
		{custom, typed{BlockedRoles: "'a, b', c"}, "error blocked-roles -> blocked-roles=A, B, C"},
		{custom, typed{RedirectURI: "https://https://a.example/"}, "error redirect-uri -> redirect-uri=https://a.example/"},
		{custom, typed{RedirectURI: "https://INSTANCE_NAME.example/"}, "error redirect-uri"},
		{custom, typed{NetworkPolicy: "head office"}, "error network-policy -> network-policy=HEAD_OFFICE"},
		{custom, typed{BlockedRoles: "a, b-c"}, "error blocked-roles"},
		{custom, typed{BlockedRoles: "<role>, b-c"}, "error blocked-roles"},

		{custom, typed{RedirectURI: "app.example.com/cb?x=1"}, "error redirect-uri -> redirect-uri=https://app.example.com/cb"},
		{custom, typed{RedirectURI: "localhost:8080/cb"}, "error redirect-uri -> redirect-uri=http://localhost:8080/cb"},
		{custom, typed{RedirectURI: "/cb"}, "error redirect-uri"},
		{custom, typed{RedirectURI: "https://"}, "error redirect-uri"},
		{custom, typed{RedirectURI: "https://a.example:99999/"}, "error redirect-uri"},
		{custom, typed{RedirectURI: "https://a.example/c b"}, "error redirect-uri"},
		{custom, typed{RedirectURI: "https://a.example/c\u200bb"}, "error redirect-uri"},
		{custom, typed{RedirectURI: "https://<host>/cb"}, "error redirect-uri"},
		{custom, typed{RedirectURI: "https://YOUR_HOST/cb"}, "error redirect-uri"},
		{custom, typed{RedirectURI: "https://a.example/cb#x"}, "error redirect-uri -> redirect-uri=https://a.example/cb"},
		{custom, typed{RedirectURI: "https://me:pw@a.example/cb"}, "error redirect-uri -> redirect-uri=https://a.example/cb"},
		{custom, typed{RedirectURI: "https://a.example/cb?"}, "error redirect-uri -> redirect-uri=https://a.example/cb"},
		{custom, typed{RedirectURI: "https://a.example/caf%C3%A9/__oauth__"}, ""},
		{custom, typed{RedirectURI: "https://a.example/*"}, "warning redirect-uri"},
		{custom, typed{RedirectURI: "http://localhost/cb"}, "error redirect-uri -> allow-non-tls-redirect-uri=true"},
		{custom, typed{RedirectURI: "http://[::1]:80/cb", AllowNonTLSRedirectURI: "true"}, ""},
		{custom, typed{RedirectURI: "com.example.app:/cb", AllowNonTLSRedirectURI: "true"}, ""},
		{custom, typed{RedirectURI: "http://localhost.example.com/cb", AllowNonTLSRedirectURI: "true"}, "warning redirect-uri"},
		{custom, typed{AlternateRedirectURIs: "https://a.example/, myapp://cb"}, "error alternate-redirect-uris -> allow-non-tls-redirect-uri=true"},
		{custom, typed{AlternateRedirectURIs: "https://a.example/, b.example/?q"}, "error alternate-redirect-uris -> alternate-redirect-uris=https://a.example/, https://b.example/"},
		{looker, typed{RedirectURI: "http://localhost/cb"}, "warning redirect-uri"},
		{server, typed{RedirectURI: "https://a.example/"}, "warning redirect-uri -> redirect-uri="},

		{custom, typed{RefreshTokenValidity: "3599"}, "error refresh-token-validity -> allow-any-validity=true"},
		{custom, typed{RefreshTokenValidity: "3600"}, "warning refresh-token-validity"},
		{custom, typed{RefreshTokenValidity: "86400"}, ""},
		{custom, typed{RefreshTokenValidity: "7776000"}, ""},
		{custom, typed{RefreshTokenValidity: "7776001"}, "error refresh-token-validity -> allow-any-validity=true"},
		{custom, typed{RefreshTokenValidity: "365d", AllowAnyValidity: "true"}, "warning refresh-token-validity"},
		{custom, typed{RefreshTokenValidity: "0", AllowAnyValidity: "true"}, "error refresh-token-validity"},
		{server, typed{RefreshTokenValidity: "59"}, "error refresh-token-validity -> refresh-token-validity=59 days"},
		{server, typed{RefreshTokenValidity: "60"}, "warning refresh-token-validity"},
		{server, typed{RefreshTokenValidity: "3600"}, ""},
		{desktop, typed{RefreshTokenValidity: "36000"}, ""},
		{desktop, typed{RefreshTokenValidity: "36001"}, "warning refresh-token-validity"},
		{custom, typed{RefreshTokenValidity: "1d", IssueRefreshTokens: "false"}, "warning refresh-token-validity -> refresh-token-validity="},
		{custom, typed{AccessTokenValidity: "59"}, "error access-token-validity -> access-token-validity=59 minutes"},
		{custom, typed{AccessTokenValidity: "3600"}, ""},
		{custom, typed{AccessTokenValidity: "3601", AllowAnyValidity: "true"}, "error access-token-validity -> access-token-validity=1 hour"},

		{custom, typed{ClientType: "public"}, "warning enforce-pkce -> enforce-pkce=true"},
		{custom, typed{ClientType: "public", EnforcePKCE: "true", PreAuthorizedRoles: "a"}, "error pre-authorized-roles -> pre-authorized-roles="},
		{custom, typed{PreAuthorizedRoles: "a,globalorgadmin"}, "error pre-authorized-roles -> pre-authorized-roles=A"},
		{custom, typed{PreAuthorizedRoles: "a", BlockedRoles: "A"}, "error pre-authorized-roles -> pre-authorized-roles="},
		{custom, typed{AllowedRoles: "a,b", BlockedRoles: "a"}, "error allowed-roles -> allowed-roles=B"},
		{custom, typed{AllowedRoles: "a", BlockedRoles: "a"}, "error allowed-roles"},
		{custom, typed{AllowedRoles: "a", UseSecondaryRoles: "implicit"}, "error allowed-roles -> use-secondary-roles=NONE"},
		{custom, typed{AllowedRoles: "a", PreAuthorizedRoles: "b"}, "warning pre-authorized-roles"},
		{custom, typed{AllowedRoles: "accountadmin"}, "warning allowed-roles"},
		{custom, typed{BlockedRoles: "sysadmin,securityadmin"}, "warning blocked-roles -> blocked-roles=SYSADMIN"},
		{custom, typed{BlockedRoles: `"My Role"`}, "warning blocked-roles"},

		{custom, typed{OrReplace: "true"}, "warning or-replace"},
		{custom, typed{OrReplace: "true", IfNotExists: "true"}, "error or-replace -> or-replace=false"},
		{custom, typed{AnyRoleMode: "enable", EnableRoleSelection: "true"}, "warning enable-role-selection; warning any-role-mode"},
		{custom, typed{Comment: "R&D"}, "warning comment"},
		{custom, typed{Comment: "research & development"}, ""},
	} {
		in := build(tc.base, tc.change)
		if got := summary(t, in.Problems()); got != tc.want {
			t.Errorf("%s with %v:\n got %s\nwant %s", tc.base[Client], tc.change, got, tc.want)
		}
	}
}

func TestManyBadURIsGiveAShortReport(t *testing.T) {
	items := make([]string, 5000)
	for i := range items {
		items[i] = fmt.Sprintf("http://host%d.example/", i)
	}
	in := build(custom, typed{AllowNonTLSRedirectURI: "true"})
	in.Set(AlternateRedirectURIs, AlternateRedirectURIs.ParseList(append(items, "https://last.example/#bad")))
	if problems := in.Problems(); len(problems) != maxURIProblems+1 || !HasErrors(problems) {
		t.Errorf("got %d problems, want %d warnings and the one error", len(problems), maxURIProblems)
	}
}
