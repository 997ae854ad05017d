package ui

import (
	"strings"

	"snowauth/internal/text"
	"snowauth/internal/words"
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

// firstSuggestion finds the fix to offer. A warning's waits until no error is left.
func firstSuggestion(problems []model.Problem) *model.Suggestion {
	onlyWarnings := !model.HasErrors(problems)
	for _, p := range problems {
		pressing := onlyWarnings || p.Severity == model.Error
		if pressing && p.Suggestion != nil {
			return p.Suggestion
		}
	}
	return nil
}

// offerFor turns the first suggestion into a key press, away from any one question.
func (d *draft) offerFor(problems []model.Problem) *screen.Offer {
	s := firstSuggestion(problems)
	if s == nil {
		return nil
	}
	return &screen.Offer{Label: suggestionLabel(s, noProperty), Take: func() string {
		d.answer(s.Property, s.Value)
		return ""
	}}
}

// offerAt turns a suggestion into a key press at q: it changes the answer in the field, or keeps that and changes another.
func (d *draft) offerAt(q *question, s *model.Suggestion, answer, shown string) *screen.Offer {
	label := suggestionLabel(s, q.property)
	if s.Property == q.property {
		return &screen.Offer{Label: label, Take: s.Value.String}
	}
	return &screen.Offer{Label: label, Take: func() string {
		d.record(q, answer, shown)
		d.answer(s.Property, s.Value)
		return answer
	}}
}

func suggestionLabel(s *model.Suggestion, asked model.Property) string {
	switch {
	case s.Property == model.AllowAnyValidity:
		return "override the limit, if Snowflake Support has moved it"
	case s.Property == model.AllowNonTLSRedirectURI:
		return "allow redirects without TLS"
	case s.Property == model.EnforcePKCE:
		return "require PKCE"
	case model.IsEmpty(s.Value), s.Property == model.OrReplace:
		return "leave out " + s.Property.Keyword()
	case s.Property == asked:
		return "use " + words.Display(s.Value)
	}
	return "set " + s.Property.Keyword() + " to " + text.Excerpt(words.Display(s.Value))
}
