package sqlgen

import (
	"slices"

	"snowauth/model"
)

// Create writes the CREATE statement. It runs only if in.Problems has no
// errors; until then, Pending tokens mark the values that are still wanted.
func Create(in model.Integration) Statement {
	keywords := "CREATE SECURITY INTEGRATION"
	if in.Is(model.OrReplace) {
		keywords = "CREATE OR REPLACE SECURITY INTEGRATION"
	}
	if in.Is(model.IfNotExists) {
		keywords += " IF NOT EXISTS"
	}
	name := pending
	if in.Name() != "" {
		name = Token{Kind: Identifier, Text: Ident(in.Name())}
	}
	s := Statement{head(keywords, name), assignment(0, "TYPE", Token{Kind: Constant, Text: "OAUTH"})}
	for _, p := range clauseOrder(in.Client()) {
		v := in.Stated(p)
		switch {
		case !model.IsEmpty(v):
			s = append(s, clause(p, v))
		case p == model.Enabled: // always written, because its default has changed over time
			s = append(s, clause(p, model.Bool(true)))
		case in.Requires(p):
			s = append(s, assignment(p, p.Keyword(), pending))
		}
	}
	return s.terminated()
}

// clauseOrder follows Snowflake's two syntax diagrams. The partners' has the
// token clauses before the role clauses.
func clauseOrder(client model.Choice) []model.Property {
	all := model.Clauses()
	if client == model.Custom {
		return all
	}
	roles := slices.Index(all, model.UseSecondaryRoles)
	tokens := slices.Index(all, model.IssueRefreshTokens)
	rest := slices.Index(all, model.NetworkPolicy)
	return slices.Concat(all[:roles], all[tokens:rest], all[roles:tokens], all[rest:])
}
