package ui

import (
	"snowauth/internal/explain"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/ui/internal/screen"
)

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

// quickFixFor turns the first suggestion into a key press, away from any one question.
func (d *draft) quickFixFor(problems []model.Problem) *screen.QuickFix {
	s := firstSuggestion(problems)
	if s == nil {
		return nil
	}
	return &screen.QuickFix{Label: suggestionLabel(s, noProperty), Apply: func() string {
		d.take(s)
		return ""
	}}
}

// quickFixAt turns a suggestion into a key press at q: it changes the answer in the field, or keeps that and changes another.
func (d *draft) quickFixAt(q *question, s *model.Suggestion, answer, shown string) *screen.QuickFix {
	label := suggestionLabel(s, q.property)
	if s.Property == q.property {
		return &screen.QuickFix{Label: label, Apply: func() string {
			d.lastFix = s
			return s.Value.String()
		}}
	}
	return &screen.QuickFix{Label: label, Apply: func() string {
		d.record(q, answer, shown)
		d.take(s)
		return answer
	}}
}

func (d *draft) take(s *model.Suggestion) {
	for ; s != nil; s = s.Also {
		d.answer(s.Property, s.Value)
	}
}

// applyRestOfFix answers q if the fix that was just taken needs that, and reports whether it did.
func (d *draft) applyRestOfFix(q *question) bool {
	fix := d.lastFix
	d.lastFix = nil
	if fix == nil || fix.Also == nil || fix.Also.Property != q.property {
		return false
	}
	d.take(fix.Also)
	return true
}

func suggestionLabel(s *model.Suggestion, asked model.Property) string {
	switch {
	case s.Property == model.AllowAnyValidity:
		return "override the limit, if Snowflake Support has moved it"
	case s.Property == model.AllowNonTLSRedirectURI:
		return "allow redirect URIs that are not https"
	case s.Property == model.EnforcePKCE:
		return "require PKCE"
	case model.IsEmpty(s.Value), s.Property == model.OrReplace:
		return "leave out " + s.Property.Keyword()
	case s.Property == asked:
		return "use " + explain.Display(s.Value)
	}
	return "set " + s.Property.Keyword() + " to " + text.Excerpt(explain.Display(s.Value))
}
