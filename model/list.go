package model

import (
	"fmt"
	"slices"
	"strings"

	"snowauth/internal/text"
)

const maxListItems = 10_000

// ParseList is Parse for a list whose items are already apart.
func (p Property) ParseList(items []string) Value {
	input := func() string { return strings.Join(items, ", ") }
	if len(items) > maxListItems {
		return Invalid{Input: input(), Message: fmt.Sprintf("The list has %d items; the limit is 10,000.", len(items)), Fix: "Shorten the list."}
	}
	if _, isURIs := p.Default().(URIs); isURIs {
		uris := make(URIs, len(items))
		for i, item := range items {
			uris[i] = URI(strings.TrimSpace(item))
		}
		return unique(uris)
	}
	var names Idents
	for _, item := range items {
		switch v := parseIdent(strings.TrimSpace(item)).(type) {
		case Ident:
			names = append(names, v)
		case Invalid:
			return badRoles(v, items)
		}
	}
	return unique(names)
}

func unique[L ~[]E, E comparable](list L) L {
	seen := make(map[E]bool, len(list))
	return slices.DeleteFunc(list, func(item E) bool {
		repeated := seen[item]
		seen[item] = true
		return repeated
	})
}

// splitList splits at the commas outside quotes. Double quotes stay, because
// they make a name case-sensitive.
func splitList(s string) []string {
	if strings.HasPrefix(s, "(") && strings.HasSuffix(s, ")") {
		s = s[1 : len(s)-1]
	}
	var items []string
	for len(items) <= maxListItems {
		s = strings.TrimLeft(s, ", \t\r\n")
		if s == "" {
			break
		}
		end := itemLength(s)
		item, _ := unquote(strings.TrimSpace(s[:end]), '\'')
		if item != "" {
			items = append(items, item)
		}
		s = s[end:]
	}
	return items
}

// itemLength returns the length of the list item that opens s.
func itemLength(s string) int {
	quoted := 0
	if s[0] == '"' || s[0] == '\'' {
		quoted = quotedLength(s)
	}
	separator := strings.IndexAny(s[quoted:], ",\n")
	if separator < 0 {
		return len(s)
	}
	return quoted + separator
}

// badRoles turns what is wrong with one item into what is wrong with its list.
func badRoles(bad Invalid, items []string) Invalid {
	isMisspelt := bad.Suggestion != nil // A name that is empty, too long or a placeholder has no suggestion.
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
			if len(group) > 1 && (!spacesSeparate || slices.ContainsFunc(group, text.IsProse)) {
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
