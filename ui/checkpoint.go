package ui

import (
	"slices"

	"snowauth/model"
)

// A checkpoint is the answers as they were when a property was last asked about, and had nothing wrong with it.
type checkpoint struct {
	property model.Property
	appAnswers
}

// mark notes the answers before q is asked. The TLS question is part of giving a redirect URI, so it keeps that question's checkpoint.
func (d *draft) mark(q *question) {
	switch {
	case q.kind == tlsQuestion:
	case !d.hasError(q.property):
		d.lastValid = checkpoint{property: q.property, appAnswers: appAnswers{base: d.base, given: d.given, answers: d.answers, alternatesTyped: d.alternatesTyped}}
	case d.lastValid.property != q.property:
		d.lastValid = checkpoint{}
	}
}

// dropWrongAnswer is for leaving q without Enter. A wrong answer stays only if there was no valid one before it.
func (d *draft) dropWrongAnswer(q *question) {
	if was := d.lastValid; was.property == q.property && q.kind != tlsQuestion && d.hasError(q.property) {
		d.base, d.given, d.answers, d.alternatesTyped = was.base, was.given, was.answers, was.alternatesTyped
	}
}

// hasError counts the alternates with the redirect URI, since one answer can give both.
func (d *draft) hasError(p model.Property) bool {
	return slices.ContainsFunc(d.problems(), func(problem model.Problem) bool {
		ofAlternates := p == model.RedirectURI && problem.Property == model.AlternateRedirectURIs
		return problem.Severity == model.Error && (problem.Concerns(p) || ofAlternates)
	})
}
