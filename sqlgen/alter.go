package sqlgen

import (
	"slices"

	"snowauth/model"
)

// Alter writes the statements that make the changes, in an order in which
// each is legal. It writes none for none. No change may be Permanent.
func Alter(name model.Ident, changes []model.Change) []Statement {
	changing := func(p model.Property) bool {
		return slices.ContainsFunc(changes, func(c model.Change) bool { return c.Property == p })
	}
	// An allowed list and IMPLICIT secondary roles exclude each other, so
	// whichever is going away goes first.
	swapping := changing(model.AllowedRoles) && changing(model.UseSecondaryRoles)
	var first, set, unset []Line
	for _, c := range changes {
		p := c.Property
		isExclusive := p == model.UseSecondaryRoles || p == model.AllowedRoles
		switch {
		case p.NeedsUnset() && model.IsEmpty(c.To):
			if len(unset) > 0 {
				last := &unset[len(unset)-1]
				last.Tokens = append(last.Tokens, punctuation(","))
			}
			unset = append(unset, Line{Property: p, Tokens: []Token{punctuation("  "), {Kind: Property, Text: p.Keyword()}}})
		case swapping && isExclusive && model.Equal(c.To, p.Default()):
			first = append(first, clause(p, c.To))
		default:
			set = append(set, clause(p, c.To))
		}
	}
	return slices.Concat(alter(name, "SET", first), alter(name, "SET", set), alter(name, "UNSET", unset))
}

func alter(name model.Ident, verb string, lines []Line) []Statement {
	if len(lines) == 0 {
		return nil
	}
	top := head("ALTER SECURITY INTEGRATION", Token{Kind: Identifier, Text: Ident(name)})
	top.Tokens = append(top.Tokens, punctuation(" "), Token{Kind: Keyword, Text: verb})
	return []Statement{append(Statement{top}, lines...).terminated()}
}

// RefreshSecret writes the statement that replaces the first client secret, or the second.
func RefreshSecret(name model.Ident, second bool) Statement {
	keyword := "OAUTH_CLIENT_SECRET"
	if second {
		keyword += "_2"
	}
	return alter(name, "REFRESH", []Line{{Tokens: []Token{punctuation("  "), {Kind: Property, Text: keyword}}}})[0]
}
