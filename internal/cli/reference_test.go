package cli

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"snowauth/internal/cmdline"
	"snowauth/internal/explain"
	. "snowauth/internal/testkit"
	"snowauth/model"
)

var update = flag.Bool("update", false, "rewrite docs/properties.md")

// ruleExamples each break one rule, on top of a sound custom client.
var ruleExamples = []Typed{
	{model.Name: ""},
	{model.Name: "my-app"},
	{model.OrReplace: "true", model.IfNotExists: "true"},
	{model.OrReplace: "true"},
	{model.Client: "looker"},
	{model.ClientType: ""},
	{model.ClientType: "public"},
	{model.RedirectURI: ""},
	{model.RedirectURI: "example.com/cb"},
	{model.RedirectURI: "https://example.com/a b"},
	{model.RedirectURI: "https://{host}/cb"},
	{model.RedirectURI: "https://example.com/cb#a"},
	{model.RedirectURI: "https://me@example.com/cb"},
	{model.RedirectURI: "https://example.com/cb?a=1"},
	{model.RedirectURI: "https://example.com/*"},
	{model.RedirectURI: "https://example.com/cb."},
	{model.RedirectURI: "https://my–app.example.com/cb"},
	{model.RedirectURI: "https://app$STAGE.example.com/cb"},
	{model.RedirectURI: "https://filter.example.com/v3/__https://example.com/cb"},
	{model.RedirectURI: "https://org-account.snowflakecomputing.com/oauth/authorize"},
	{model.RedirectURI: "https://example.com/authorize?redirect_uri=https://example.com/cb"},
	{model.RedirectURI: "http://localhost/cb"},
	{model.RedirectURI: "http://example.com/cb", model.AllowNonTLSRedirectURI: "true"},
	{model.Client: "tableau-server", model.ClientType: ""},
	{model.RefreshTokenValidity: "90"},
	{model.RefreshTokenValidity: "3 months"},
	{model.RefreshTokenValidity: "365d"},
	{model.RefreshTokenValidity: "365d", model.AllowAnyValidity: "true"},
	{model.RefreshTokenValidity: "2h"},
	{model.RefreshTokenValidity: "1d", model.IssueRefreshTokens: "false"},
	{model.AccessTokenValidity: "2h"},
	{model.PreAuthorizedRoles: "a", model.ClientType: "public", model.EnforcePKCE: "true"},
	{model.PreAuthorizedRoles: "accountadmin"},
	{model.PreAuthorizedRoles: "a", model.AllowedRoles: "b"},
	{model.BlockedRoles: "a", model.AllowedRoles: "a"},
	{model.BlockedRoles: "a b"},
	{model.BlockedRoles: "a", model.UseSecondaryRoles: "implicit"},
	{model.BlockedRoles: "accountadmin"},
	{model.BlockedRoles: `"Sales"`},
	{model.AllowedRoles: "accountadmin"},
	{model.AllowedRoles: "a", model.UseSecondaryRoles: "implicit"},
	{model.RSAPublicKey: "abc"},
	{model.EnableRoleSelection: "true"},
	{model.Comment: "R&D"},
}

func referencePage(t *testing.T) string {
	var b strings.Builder
	b.WriteString("# Properties and rules\n\n`make docs` writes this page from the table in `model/property.go`, and from the rules themselves.\n\n" +
		"## Properties\n\n| Property and flag | What it does | Value | Default | Clients | ALTER |\n|---|---|---|---|---|---|\n")
	sound := Typed{model.Name: "app", model.Client: "custom", model.ClientType: "confidential", model.RedirectURI: "https://example.com/cb"}
	custom := Integration(sound)
	for _, p := range model.Clauses() {
		value, initial := strings.ToLower((&propertyFlag{property: p}).Type()), explain.Display(p.Default())
		if choices := p.Choices(); choices != nil {
			value = strings.Join(strings.Fields(strings.Trim(fmt.Sprint(choices), "[]")), ", ")
		}
		if custom.Requires(p) {
			initial = "required"
		}
		clients, alterable := "custom", "no"
		if p.AppliesTo(model.Looker) {
			clients = "all"
		}
		if p.Alterable() {
			alterable = "yes"
		}
		fmt.Fprintf(&b, "| `%s`<br>`--%s` | %s | %s | %s | %s | %s |\n", p.Keyword(), p.Flag(), p.Help(), value, initial,
			clients, alterable)
	}
	b.WriteString("\nThe redirect URI is required for Looker too, and Tableau's partner clients need none.\n\n" +
		"## Rules\n\nThe wizard, the flags and `check` share them. An error is something Snowflake is known to refuse, or that cannot work. " +
		"A warning runs, at least in some accounts. Each example is added to a valid custom client.\n\n" +
		"Snowflake's pages publish several ranges for the refresh validity. Outside all of them is an error: " +
		"under 60 seconds for Tableau, under 3600 for others, over 7776000. Where they disagree is a warning: " +
		"under 3600 for Tableau, over 36000 for Tableau Desktop, under 86400 for others. " +
		"A name has at most 255 characters, and a key is RSA with 2048 bits or more.\n\n" +
		"| Example | Severity | Message and fix |\n|---|---|---|\n")
	for _, example := range ruleExamples {
		in := Integration(sound, example)
		problems := in.Problems()
		if len(problems) != 1 {
			t.Fatalf("%v breaks %d rules, want 1", example, len(problems))
		}
		var flags []string
		for _, p := range model.Properties() {
			if typed, ok := example[p]; ok {
				flags = append(flags, "`"+cmdline.Flag(p, model.Text(typed))+"`")
			}
		}
		fmt.Fprintf(&b, "| %s | %s | %s %s |\n", strings.Join(flags, " "), problems[0].Severity, problems[0].Message, problems[0].Fix)
	}
	return b.String()
}

func TestReferencePageIsCurrent(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the page quotes its examples for a POSIX shell")
	}
	path, want := filepath.Join("..", "..", "docs", "properties.md"), referencePage(t)
	if *update {
		NoError(t, os.WriteFile(path, []byte(want), 0o644))
	}
	if got, _ := os.ReadFile(path); string(got) != want {
		t.Error("docs/properties.md is stale: run make docs")
	}
}
