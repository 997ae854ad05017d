package ui

import (
	"cmp"

	"snowauth/internal/cmdline"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/model"
)

// howToResume gives the command that opens the wizard on the same statement. It is nil when there are no answers.
func (d *draft) howToResume(via cmdline.Via) []report.Block {
	command := d.resumeCommand(via)
	if command == "" {
		return nil
	}
	return append([]report.Block{report.Paragraph("To resume with these answers:"), report.Command(command)}, d.source.LaterNote()...)
}

// resumesFromFile reports whether the command must read the file again, because flags cannot hold an ALTER that is still on offer.
func (d *draft) resumesFromFile() bool {
	return d.source.File != "" && len(d.source.LaterProperties()) > 0
}

// resumeCommand spells the answers as flags, or gives "" when there are none.
func (d *draft) resumeCommand(via cmdline.Via) string {
	in := d.stated()
	var arguments string
	var implied model.Integration // by the arguments
	switch {
	case d.editing():
		arguments = " edit " + text.ShellWord(in.Name().String())
		implied = d.base
	case d.fromPreset():
		arguments = " --app " + d.app.ID
		implied = d.base
	}
	if d.resumesFromFile() {
		arguments += " --from " + text.ShellWord(d.source.File)
		implied = implied.With(d.source.Written)
	}
	for _, p := range model.Properties() {
		v, under := in.Stated(p), implied.Stated(p)
		if d.app == nil { // With no client yet, nothing is known not to apply.
			v = cmp.Or(v, d.given.Stated(p))
		}
		if withdrawn := v == nil && under != nil; withdrawn && !d.editing() {
			v = model.Cleared{}
		}
		if v != nil && needsFlag(p, v, under) {
			arguments += " " + cmdline.Flag(p, v)
		}
	}
	if arguments == "" {
		return ""
	}
	return "snowauth" + arguments + d.resumePoint() + string(via)
}

// needsFlag reports whether v says more than the value under it.
func needsFlag(p model.Property, v, under model.Value) bool {
	// A clause at its default counts too: it is compared with an integration that exists.
	isClause := p >= model.Client
	if isClause && under == nil {
		return true
	}
	// Two lists can be equal as sets, and still make different statements.
	return !model.Equal(v, under) || v.String() != cmp.Or[model.Value](under, model.Cleared{}).String() && !model.IsEmpty(v)
}

func (d *draft) resumePoint() string {
	switch {
	case d.editing():
	case d.unanswered > 0:
		return " --resume-at " + questions[d.unanswered].name()
	case d.offersDefaultURIs() && d.base.Stated(model.RedirectURI) != nil:
		return " --resume-at " + atReview
	}
	return ""
}
