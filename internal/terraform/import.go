package terraform

import (
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclwrite"
	"github.com/zclconf/go-cty/cty"

	"snowauth/internal/account"
	"snowauth/model"
)

// An Import takes an integration over from the account.
type Import struct {
	// Code is an import block and its resource, under comments on what they lack.
	Code string
	// Problems warn of what Terraform will not manage. With an error, the Code is of no use.
	Problems []model.Problem
}

// ImportOf writes an import whose first plan is to change nothing.
func ImportOf(live *account.Integration) Import {
	in, unread := live.Stated()
	_, attributes := resourceOf(&in)
	unread = slices.DeleteFunc(unread, func(p model.Property) bool { return !slices.Contains(attributes, p) })
	unmanaged := lacking(in)
	header := remark("Terraform will not manage these settings, since the provider lacks them:", unmanaged) +
		remark("These cannot be read back. Add the ones that are set:", unread)

	for _, p := range storedOnImport(in.Client()) {
		in.Set(p, live.Settings.Stated(p))
	}
	// A list without the admin roles that Snowflake merges in differs in every plan.
	if own := in.Roles(model.BlockedRoles); len(own) > 0 && len(live.AllBlocked) > len(own) {
		in.Set(model.BlockedRoles, live.AllBlocked)
		header += "# blocked_roles_list has the admin roles that Snowflake adds, or no plan would\n" +
			"# be empty. Take them out to create the integration in another account.\n"
	}
	// The import of a custom client does not store this, and leaving it out would lose it.
	if in.Client() == model.Custom && in.Stated(model.UseSecondaryRoles) != nil {
		header += "# The first plan may set oauth_use_secondary_roles to the value that it has.\n"
	}

	problems := nameProblems(in.Name())
	for _, p := range unmanaged {
		problems = append(problems, model.Problem{
			Severity: model.Warning, Property: p,
			Message: "Terraform will not manage " + p.Keyword() + ": the provider has no attribute for it on this kind of client.",
			Fix:     "It stays as it is in Snowflake. Set it again with SQL if Terraform ever replaces the integration.",
		})
	}
	return Import{Code: header + importBlock(in) + "\n" + Resource(in), Problems: problems}
}

// storedOnImport lists what the provider copies from DESC into its state. The
// resource must state these even at their defaults, or the plan unsets them.
func storedOnImport(client model.Choice) []model.Property {
	if client == model.Custom {
		return []model.Property{model.IssueRefreshTokens, model.RefreshTokenValidity, model.EnforcePKCE, model.AllowNonTLSRedirectURI}
	}
	return []model.Property{model.IssueRefreshTokens, model.RefreshTokenValidity, model.UseSecondaryRoles}
}

// remark is a comment that lists properties, or nothing for none.
func remark(sentence string, properties []model.Property) string {
	if len(properties) == 0 {
		return ""
	}
	comment := "# " + sentence + "\n"
	for _, p := range properties {
		comment += "#   " + p.Keyword() + "\n"
	}
	return comment
}

func importBlock(in model.Integration) string {
	kind, _ := resourceOf(&in)
	file := hclwrite.NewEmptyFile()
	block := file.Body().AppendNewBlock("import", nil).Body()
	block.SetAttributeTraversal("to", hcl.Traversal{hcl.TraverseRoot{Name: kind}, hcl.TraverseAttr{Name: labelFor(in.Name())}})
	block.SetAttributeValue("id", cty.StringVal(in.Name().Quoted()))
	return string(hclwrite.Format(file.Bytes()))
}
