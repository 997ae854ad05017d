// Package terraform writes an integration as a resource of the
// snowflakedb/snowflake provider, version 2.20. Start at Resource and ImportOf.
package terraform

import (
	"slices"
	"strconv"
	"strings"

	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
)

// The properties that the provider has. Each attribute is its keyword in lower case.
var (
	shared = []model.Property{
		model.Name, model.RedirectURI, model.Enabled, model.IssueRefreshTokens, model.RefreshTokenValidity,
		model.UseSecondaryRoles, model.AllowedRoles, model.BlockedRoles, model.Comment,
	}
	forPartners = append([]model.Property{model.Client}, shared...)
	forCustom   = append([]model.Property{
		model.ClientType, model.AllowNonTLSRedirectURI, model.EnforcePKCE, model.PreAuthorizedRoles,
		model.NetworkPolicy, model.RSAPublicKey, model.RSAPublicKey2,
	}, shared...)
)

func resourceOf(in *model.Integration) (kind string, attributes []model.Property) {
	if in.Client() == model.Custom {
		return "snowflake_oauth_integration_for_custom_clients", forCustom
	}
	return "snowflake_oauth_integration_for_partner_applications", forPartners
}

// Problems refuses whatever the provider cannot say, so that nothing stated is dropped.
func Problems(in model.Integration) []model.Problem {
	var problems []model.Problem
	add := func(severity model.Severity, p model.Property, message, fix string) {
		problems = append(problems, model.Problem{Severity: severity, Property: p, Message: message, Fix: fix})
	}
	for _, p := range lacking(in) {
		add(model.Error, p, "The Terraform provider has no attribute for "+p.Keyword()+" on this kind of client.", "Leave it out, or use SQL for this integration.")
	}
	problems = append(problems, nameProblems(in.Name())...)
	for _, p := range []model.Property{model.OrReplace, model.IfNotExists} {
		if in.Is(p) {
			add(model.Warning, p, p.Keyword()+" has no meaning in Terraform, which plans from its own state.", "To take over an integration that exists, use the show command with --format terraform.")
		}
	}
	return problems
}

func nameProblems(name model.Ident) []model.Problem {
	if !strings.Contains(string(name), `"`) && len(name) <= 255 {
		return nil
	}
	return []model.Problem{{
		Severity: model.Error, Property: model.Name,
		Message: "The Terraform provider takes no name with a double quote inside, or over 255 bytes.", Fix: "Choose another name.",
	}}
}

// lacking lists what is stated, and has no attribute in the provider.
func lacking(in model.Integration) []model.Property {
	_, attributes := resourceOf(&in)
	var lacked []model.Property
	for _, p := range model.Clauses() {
		if isStatedOption(&in, p) && !slices.Contains(attributes, p) {
			lacked = append(lacked, p)
		}
	}
	return lacked
}

// isStatedOption reports whether p is stated, and is an option of the chosen kind of client.
func isStatedOption(in *model.Integration, p model.Property) bool {
	if in.Client() == "" || p == model.Client {
		return false
	}
	return p.AppliesTo(in.Client()) && !model.IsEmpty(in.Stated(p))
}

// Resource writes an integration that has no errors, here or in the model.
func Resource(in model.Integration) []report.Line {
	kind, known := resourceOf(&in)
	in.Set(model.Enabled, in.Value(model.Enabled))
	var attributes []attribute
	for _, p := range model.Properties() {
		v := in.Stated(p)
		if !model.IsEmpty(v) && slices.Contains(known, p) {
			attributes = append(attributes, attribute{name: strings.ToLower(p.Keyword()), value: expressionOf(v)})
		}
	}
	return block("resource", []string{kind, labelFor(in.Name())}, attributes)
}

func expressionOf(v model.Value) expression {
	switch v := v.(type) {
	case model.Seconds:
		return expression{{Style: report.Constant, Text: strconv.FormatInt(int64(v), 10)}}
	case model.Ident: // as stored, since the provider quotes every name
		return expression{quoted(string(v))}
	case model.Idents:
		var roles []report.Span
		for _, role := range v {
			roles = append(roles, quoted(string(role)))
		}
		return list(roles)
	}
	return expression{quoted(v.String())} // The provider's switches are strings too.
}

func labelFor(name model.Ident) string {
	words := text.Words(string(name))
	startsWithLetter := len(words) > 0 && words[0][0] >= 'a'
	if !startsWithLetter {
		words = append([]string{"oauth"}, words...)
	}
	return strings.Join(words, "_")
}
