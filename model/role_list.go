package model

import (
	"slices"
	"strings"
)

// badRoles turns what is wrong with one item into what is wrong with its list.
func badRoles(bad Invalid, items []string) Invalid {
	isMisspelt := bad.Suggestion != nil // and not empty, too long or a placeholder
	roles := rolesMeant(items)
	if isMisspelt || roles != nil {
		bad.Fix = "Put commas between roles, and double quotes around a name with more than letters, digits, _ and $."
	}
	bad.Input = strings.Join(items, ", ")
	bad.Suggestion = nil
	if roles != nil {
		bad.Suggestion = unique(roles)
	}
	return bad
}

// rolesMeant parts the roles that something other than a comma keeps apart. It
// never respells one, which would name another role, and gives nil when in doubt.
func rolesMeant(items []string) Idents {
	var roles Idents
	for _, item := range items {
		if role, ok := parseIdent(strings.TrimSpace(item)).(Ident); ok {
			roles = append(roles, role)
			continue
		}
		groups := wordGroups(item)
		// Beside another separator, a space is more likely part of a name.
		spacesSeparate := len(items) == 1 && len(groups) == 1
		for _, group := range groups {
			if len(group) > 1 && (!spacesSeparate || slices.ContainsFunc(group, isProse)) {
				return nil
			}
			for _, word := range group {
				role, ok := parseIdent(word).(Ident)
				if !ok || !isBare(word) {
					return nil
				}
				roles = append(roles, role)
			}
		}
	}
	return roles
}

// wordGroups gives the words between an item's separators, in upper case.
func wordGroups(item string) [][]string {
	item = strings.ToUpper(strings.TrimSuffix(strings.TrimSpace(item), "."))
	item = strings.NewReplacer(",", " AND ", ";", " AND ", "|", " AND ").Replace(item)
	groups := [][]string{nil}
	for word := range strings.FieldsSeq(item) {
		if word == "AND" || word == "OR" || word == "&" {
			groups = append(groups, nil)
			continue
		}
		last := len(groups) - 1
		groups[last] = append(groups[last], strings.Trim(word, "`'‘’"))
	}
	return slices.DeleteFunc(groups, func(group []string) bool { return group == nil })
}

// isProse reports whether word shows that the words around it are no list, as in "all but finance" or "sys admin".
func isProse(word string) bool {
	return slices.Contains([]string{"ADMIN", "ALL", "ANY", "BUT", "EVERY", "EXCEPT", "NO", "NONE", "NOT", "ONLY", "ROLE", "ROLES", "THE"}, word)
}
