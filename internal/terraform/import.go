package terraform

import (
	"slices"

	"snowauth/internal/account"
	"snowauth/internal/report"
	"snowauth/model"
)

// An Import takes an integration over from the account.
type Import struct {
	// Code is an import block and its resource, under comments on what they lack.
	Code []report.Line
	// Problems warn of what Terraform will not manage. With an error, the Code is of no use.
	Problems []model.Problem
}

// ImportOf writes an import whose first plan is to change nothing.
func ImportOf(live *account.Integration) Import {
	in, unread := live.Stated()
	_, attributes := resourceOf(&in)
	unread = slices.DeleteFunc(unread, func(p model.Property) bool { return !slices.Contains(attributes, p) })
	unmanaged := lacking(in)
	header := slices.Concat(
		remark("Terraform will not manage these settings, since the provider lacks them:", unmanaged),
		remark("Snowflake does not report these settings. Add any that you have set:", unread))

	for _, p := range storedOnImport(in.Client()) {
		in.Set(p, live.Settings.Stated(p))
	}
	// A list without the admin roles that Snowflake merges in differs in every plan.
	// The provider overlooks those roles only if there is no other, and it does not know GLOBALORGADMIN.
	own := in.Roles(model.BlockedRoles)
	needsList := len(own) > 0 || slices.Contains(live.AllBlocked, "GLOBALORGADMIN")
	if needsList && len(live.AllBlocked) > len(own) {
		in.Set(model.BlockedRoles, live.AllBlocked)
		header = append(header, comments(
			"blocked_roles_list has the admin roles that Snowflake adds, or no plan would",
			"be empty. Take them out to create the integration in another account.")...)
	}
	// The import of a custom client does not store this, and leaving it out would lose it.
	if in.Client() == model.Custom && in.Stated(model.UseSecondaryRoles) != nil {
		header = append(header, comments("The first plan may set oauth_use_secondary_roles to the value that it has.")...)
	}

	problems := nameProblems(in.Name())
	for _, p := range unmanaged {
		problems = append(problems, model.Problem{
			Severity: model.Warning, Property: p,
			Message: "Terraform will not manage " + p.Keyword() + ": the provider has no attribute for it on this kind of client.",
			Fix:     "It stays as it is in Snowflake. Set it again with SQL if Terraform ever replaces the integration.",
		})
	}
	emptyLine := []report.Line{{}}
	return Import{Code: slices.Concat(header, importBlock(in), emptyLine, Resource(in)), Problems: problems}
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
func remark(sentence string, properties []model.Property) []report.Line {
	if len(properties) == 0 {
		return nil
	}
	texts := []string{sentence}
	for _, p := range properties {
		texts = append(texts, "  "+p.Keyword())
	}
	return comments(texts...)
}

func importBlock(in model.Integration) []report.Line {
	kind, _ := resourceOf(&in)
	return block("import", nil, []attribute{
		{name: "to", value: expression{{Style: report.Identifier, Text: kind + "." + labelFor(in.Name())}}},
		{name: "id", value: expression{quoted(in.Name().Quoted())}},
	})
}
