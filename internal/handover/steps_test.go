package handover

import (
	"regexp"
	"strings"
	"testing"

	"snowauth/internal/preset"
	. "snowauth/internal/testkit"
	"snowauth/model"
)

// A hand-over may say that users get their default role, or a role that something names, but not both.
func TestNoHandOverContradictsItselfAboutTheRole(t *testing.T) {
	givesDefault := regexp.MustCompile(`gets? their default role|default role must be`)
	givesNamed := regexp.MustCompile(`Users get the role|enter a role|chooses a role|asks for SYSADMIN`)
	for _, app := range append([]*preset.App{preset.Other}, preset.All()...) {
		if app.External || app.Variants != nil {
			continue
		}
		for _, allowed := range []model.Idents{nil, {"ANALYST", "REPORTER"}} {
			in := app.Settings()
			in.Set(model.AllowedRoles, allowed)
			sheet := Unconnected(in, app)
			said := strings.Join(steps(sheet), "\n")
			values := sheet.Snippet()
			for _, row := range sheet.Fields() {
				values += " " + row.Value
			}
			valuesNameRole := strings.Contains(values, "session:role:") || strings.Contains(values, "ANALYST")
			isDefault := givesDefault.MatchString(said)
			if isDefault == givesNamed.MatchString(said) || isDefault && valuesNameRole {
				t.Errorf("%s, allowing %v:\n%s\n%s", app.Name, allowed, said, values)
			}
			if strings.Contains(said, "role that the scope names") && !valuesNameRole {
				t.Errorf("%s, allowing %v: no role in %s", app.Name, allowed, values)
			}
			Contains(t, said, strings.ReplaceAll(allowed.String(), ", ", " or "))
		}
	}
}

func TestATableauClientGetsNoOtherApplicationsSteps(t *testing.T) {
	var said strings.Builder
	for _, block := range AfterStatement(preset.ByID("tableau-desktop").Settings(), preset.ByID("dbt"), "") {
		said.WriteString(block.Text)
	}
	Contains(t, said.String(), "Role field", "!dbt")
}

func TestWhatEachApplicationIsTold(t *testing.T) {
	for id, want := range map[string][]string{
		"dbt":             {"Snowflake SSO", "own dbt credentials"},
		"n8n":             {"Custom Scopes", "session:role:<role>"},
		"amazon-quick":    {"probably gets their default role", `!AS "Scope"`},
		"claude-code":     {"add-json", `"callbackPort": 8080, "scopes": "refresh_token session:role:<role>"`, "private connectivity: then take the host"},
		"tableau-desktop": {"Role field", "Tableau Cloud or Server needs an integration of its own"},
		"tableau-cloud":   {"Role field", "Tableau Desktop needs an integration of its own"},
		"claude":          {"the servers of Claude cannot reach a private host"},
	} {
		app := preset.ByID(id)
		in := app.Settings()
		in.Set(model.Name, app.SuggestedName())
		var worksheet strings.Builder
		for _, line := range Worksheet(in, app) {
			worksheet.WriteString(strings.TrimPrefix(line.String(), "--"))
		}
		Contains(t, worksheet.String(), want...)
	}
}
