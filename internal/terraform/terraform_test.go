package terraform_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"snowauth/internal/account"
	"snowauth/internal/report"
	"snowauth/internal/terraform"
	. "snowauth/internal/testkit"
	"snowauth/model"
)

func TestTextStaysLiteral(t *testing.T) {
	pieces := []string{"$", "%", "{", "}", "${", "%{", `"`, `\`, "\n", "\x1b", "a", "雪", "~"}
	random := rand.New(rand.NewPCG(5, 6))
	for range 3000 {
		want := ""
		for range 1 + random.IntN(6) {
			want += pieces[random.IntN(len(pieces))]
		}
		resource := report.Text(terraform.Resource(Integration(Typed{model.Name: `"1 é"`, model.Client: "tableau-server", model.Comment: want})))
		file, diagnostics := hclsyntax.ParseConfig([]byte(resource), "", hcl.InitialPos)
		body, _ := file.Body.(*hclsyntax.Body)
		if diagnostics.HasErrors() || !hclsyntax.ValidIdentifier(body.Blocks[0].Labels[1]) {
			t.Fatalf("%s\n%v", resource, diagnostics)
		}
		if got, diagnostics := body.Blocks[0].Body.Attributes["comment"].Expr.Value(nil); diagnostics.HasErrors() || got.AsString() != want {
			t.Fatalf("%q reads back as %#v from\n%s", want, got, resource)
		}
	}
}

func TestProblems(t *testing.T) {
	for name, tc := range map[string]struct {
		typed Typed
		want  []model.Property
	}{
		"a custom client":          {typed: Typed{model.Client: "custom", model.EnforcePKCE: "true"}},
		"no attribute":             {typed: Typed{model.Client: "custom", model.SingleUseRefreshTokens: "true"}, want: []model.Property{model.SingleUseRefreshTokens}},
		"no client yet":            {typed: Typed{model.SingleUseRefreshTokens: "true"}},
		"the model's to refuse":    {typed: Typed{model.Client: "looker", model.ClientType: "public"}},
		"a quote in the name":      {typed: Typed{model.Name: `"a""b"`}, want: []model.Property{model.Name}},
		"a name of too many bytes": {typed: Typed{model.Name: `"` + strings.Repeat("é", 128) + `"`}, want: []model.Property{model.Name}},
		"OR REPLACE":               {typed: Typed{model.OrReplace: "true"}, want: []model.Property{model.OrReplace}},
	} {
		var got []model.Property
		for _, problem := range terraform.Problems(Integration(tc.typed)) {
			got = append(got, problem.Property)
		}
		if !slices.Equal(got, tc.want) {
			t.Errorf("%s: got %v, want %v", name, got, tc.want)
		}
	}
}

func TestKindLabelAndAttributes(t *testing.T) {
	for _, tc := range []struct {
		typed Typed
		want  []string
	}{
		{typed: Typed{model.Name: "my_app", model.Client: "custom"}, want: []string{`custom_clients" "my_app"`, "enabled", "!oauth_client ", "!comment"}},
		{typed: Typed{model.Name: `"1 a"`, model.Client: "looker"}, want: []string{`partner_applications" "oauth_1_a"`, `"LOOKER"`}},
		{typed: Typed{model.Name: `"é"`, model.Client: "looker"}, want: []string{`partner_applications" "oauth"`}},
	} {
		Contains(t, report.Text(terraform.Resource(Integration(tc.typed))), tc.want...)
	}
}

func TestAnImportAsksOnlyForWhatTheProviderTakes(t *testing.T) {
	// DESC returned nothing else, so every other property is unread.
	live := &account.Integration{Settings: Integration(Typed{model.Name: "a", model.Client: "looker"})}
	Contains(t, report.Text(terraform.ImportOf(live).Code), "#   OAUTH_ISSUE_REFRESH_TOKENS", "!NETWORK_POLICY", "!SINGLE_USE", "!oauth_issue_refresh_tokens")
}

func TestAnImportKeepsSecondaryRoles(t *testing.T) {
	for client, remark := range map[string]string{"custom": "# The first plan", "looker": "!# The first plan"} {
		live := &account.Integration{Settings: Integration(Typed{model.Name: "a", model.Client: client, model.UseSecondaryRoles: "implicit"})}
		Contains(t, report.Text(terraform.ImportOf(live).Code), `= "IMPLICIT"`, remark)
	}
}

func TestAnImportStatesTheAdminRolesThatTheProviderWouldRemove(t *testing.T) {
	for _, blocked := range []model.Idents{{"ACCOUNTADMIN", "ORGADMIN", "SECURITYADMIN"}, {"ACCOUNTADMIN", "GLOBALORGADMIN"}} {
		live := &account.Integration{Settings: Integration(Typed{model.Name: "a", model.Client: "looker"}), AllBlocked: blocked}
		live.Settings.Set(model.BlockedRoles, model.Idents{})
		stated := strings.Contains(report.Text(terraform.ImportOf(live).Code), `= ["ACCOUNTADMIN"`)
		if want := slices.Contains(blocked, "GLOBALORGADMIN"); stated != want {
			t.Errorf("%v: stated is %v", blocked, stated)
		}
	}
}
