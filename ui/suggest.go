package ui

import (
	"strings"

	"snowauth/model"
	"snowauth/ui/internal/screen"
)

// maxSuggestions bounds the names that are drawn; typing narrows the rest.
const maxSuggestions = 30

func (f *form) suggestRoles(finished, fragment string) screen.Suggestions {
	names := f.names()
	return names.suggest(names.Roles, finished, fragment)
}

func (f *form) suggestPolicies(finished, fragment string) screen.Suggestions {
	names := f.names()
	return names.suggest(names.Policies, finished, fragment)
}

// suggest completes fragment from one of the account's lists.
func (n accountNames) suggest(list model.Idents, finished, fragment string) screen.Suggestions {
	if n.loading {
		return screen.Suggestions{Remark: "Loading the account's list. You can type meanwhile."}
	}
	matches := matchingNames(list, finished, fragment)
	shown := matches[:min(len(matches), maxSuggestions)]
	s := screen.Suggestions{More: len(matches) - len(shown)}
	for _, name := range shown {
		s.Names = append(s.Names, name.String())
	}
	searched := fragment != "" && len(list) > 0
	if searched && len(matches) == 0 {
		s.Remark = "Nothing in the account's list matches. You can still use this name."
	}
	return s
}

// matchingNames puts the names that start with fragment first, and leaves out the finished and the admin ones.
func matchingNames(list model.Idents, finished, fragment string) model.Idents {
	fragment = strings.ToUpper(strings.Trim(fragment, `"'`))
	taken := map[model.Ident]bool{}
	chosen, _ := model.BlockedRoles.Parse(finished).(model.Idents)
	for _, name := range chosen {
		taken[name] = true
	}
	var first, rest model.Idents
	for _, name := range list {
		at := strings.Index(strings.ToUpper(string(name)), fragment)
		switch {
		case at < 0, taken[name], name.Privileged():
		case at == 0:
			first = append(first, name)
		default:
			rest = append(rest, name)
		}
	}
	return append(first, rest...)
}
