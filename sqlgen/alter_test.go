package sqlgen

import (
	"strings"
	"testing"

	"snowauth/model"
)

func TestAlter(t *testing.T) {
	const top = "ALTER SECURITY INTEGRATION A "
	for _, tc := range []struct {
		to   typed
		want string // on one line, with | for the top of each statement
	}{
		{},
		{to: typed{model.Enabled: "false", model.Comment: "a"}, want: "|SET ENABLED = FALSE COMMENT = 'a';"},
		{
			to:   typed{model.BlockedRoles: "", model.NetworkPolicy: "", model.Comment: ""},
			want: "|SET BLOCKED_ROLES_LIST = () COMMENT = ''; |UNSET NETWORK_POLICY;",
		},
		{
			to:   typed{model.UseSecondaryRoles: "implicit", model.AllowedRoles: "", model.Enabled: "true"},
			want: "|SET ALLOWED_ROLES_LIST = (); |SET ENABLED = TRUE OAUTH_USE_SECONDARY_ROLES = IMPLICIT;",
		},
		{
			to:   typed{model.UseSecondaryRoles: "none", model.AllowedRoles: "b"},
			want: "|SET OAUTH_USE_SECONDARY_ROLES = NONE; |SET ALLOWED_ROLES_LIST = ('B');",
		},
		{to: typed{model.NetworkPolicy: "", model.RSAPublicKey: ""}, want: "|UNSET NETWORK_POLICY, OAUTH_CLIENT_RSA_PUBLIC_KEY;"},
		{to: typed{model.AllowedRoles: "", model.Enabled: "true"}, want: "|SET ENABLED = TRUE ALLOWED_ROLES_LIST = ();"},
	} {
		changes := model.Diff(build(typed{model.Client: "custom"}), build(tc.to))
		got := strings.Join(strings.Fields(Script(Alter("A", changes)...)), " ")
		if got != strings.ReplaceAll(tc.want, "|", top) {
			t.Errorf("got  %s\nwant %s", got, tc.want)
		}
	}
}

func TestValue(t *testing.T) {
	for _, tc := range []struct {
		p    model.Property
		v    model.Ident
		want string
	}{
		{p: model.Name, v: "APP", want: "APP"},
		{p: model.Name, v: "_APP", want: `"_APP"`},
		{p: model.NetworkPolicy, v: "OFFICE", want: "'OFFICE'"},
	} {
		if got := Value(tc.p, tc.v); got != tc.want {
			t.Errorf("got %s, want %s", got, tc.want)
		}
	}
}
