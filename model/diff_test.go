package model

import (
	"fmt"
	"strings"
	"testing"
)

func TestDiff(t *testing.T) {
	for _, tc := range []struct {
		base, live, want typed
		changes          string
	}{
		{base: custom, want: custom},
		{base: custom, live: typed{Comment: "kept"}},
		{base: custom, live: typed{Comment: "a"}, want: typed{Comment: "b"}, changes: "comment=b"},
		{base: custom, live: typed{Comment: "a"}, want: typed{Comment: ""}, changes: "comment="},
		{base: custom, live: typed{BlockedRoles: "a, b"}, want: typed{BlockedRoles: "b, a"}},
		{base: custom, want: typed{IsAgentic: "false"}, changes: "is-agentic=false"},
		{base: custom, live: typed{Enabled: "false"}, want: typed{Enabled: ""}},
		{base: custom, live: typed{Enabled: "false"}, want: typed{Enabled: "true"}, changes: "enabled=true"},
		{base: custom, live: typed{Enabled: "true"}, want: typed{Enabled: "false"}, changes: "enabled=false, signs out"},
		{base: custom, want: typed{IssueRefreshTokens: "false"}, changes: "issue-refresh-tokens=false, signs out"},
		{base: custom, want: typed{ClientType: "public"}, changes: "client-type=PUBLIC, permanent"},
		{base: custom, want: typed{RedirectURI: "https://b.example/"}, changes: "redirect-uri=https://b.example/"},
		{base: custom, want: typed{RedirectURI: ""}, changes: "redirect-uri=, permanent"},
		{base: custom, live: typed{NetworkPolicy: "office"}, want: typed{NetworkPolicy: ""}, changes: "network-policy="},
		{base: desktop, live: typed{NetworkPolicy: "office"}, want: typed{NetworkPolicy: ""}, changes: "network-policy=, permanent"},
		{base: desktop, want: typed{NetworkPolicy: ""}},
		{base: desktop, want: typed{EnforcePKCE: "true"}},
	} {
		var got []string
		for _, c := range Diff(build(tc.base, tc.live), build(tc.want)) {
			got = append(got, fmt.Sprint(c.Property.Flag(), "=", c.To))
			if c.Permanent {
				got = append(got, "permanent")
			}
			if c.SignsOut() {
				got = append(got, "signs out")
			}
		}
		if strings.Join(got, ", ") != tc.changes {
			t.Errorf("%s from %v to %v: got %q, want %q", tc.base[Client], tc.live, tc.want, got, tc.changes)
		}
	}
}

func TestNewProblemsAreThoseThatTheEditBrings(t *testing.T) {
	for _, tc := range []struct {
		live, want typed
		problems   string
	}{
		{live: typed{AccessTokenValidity: "1"}, want: typed{Comment: "a"}},
		{live: typed{Comment: "R&D"}, want: typed{Comment: "R&D"}},
		{live: typed{Comment: "R&D"}, want: typed{Comment: "more R&D"}, problems: "warning comment"},
		{want: typed{Enabled: "maybe"}, problems: "error enabled"},
		{live: typed{AllowedRoles: "a"}, want: typed{BlockedRoles: "a"}, problems: "error allowed-roles"},
		{live: typed{PreAuthorizedRoles: "a"}, want: typed{AllowedRoles: "b"}, problems: "warning pre-authorized-roles"},
		{live: typed{RefreshTokenValidity: "1d"}, want: typed{IssueRefreshTokens: "false"}},
		{live: typed{PreAuthorizedRoles: "a", EnforcePKCE: "true"}, want: typed{ClientType: "public"}, problems: "error pre-authorized-roles -> pre-authorized-roles="},
	} {
		got := summary(t, NewProblems(build(custom, tc.live), build(tc.want)))
		if got != tc.problems {
			t.Errorf("from %v to %v: got %q, want %q", tc.live, tc.want, got, tc.problems)
		}
	}
}
