package sqlread

import (
	"strings"

	"snowauth/model"
)

// An audit holds the reader's one promise: a setting that the page gives, and its statement lacks, is never dropped in silence.
//
// A statement with no semicolon stays open until the next statement, across prose, quotations and blocks. A setting
// there that ends its line, or comes before a semicolon, is an error. Any other setting gets a note, and is never added.
type audit struct {
	// last is the latest OAuth statement, or nil. It is open if it had no semicolon, and no other statement has come since.
	last *statement
	open bool
	// created is the latest CREATE, which a page may go on explaining after an ALTER.
	created *statement
	// mentioned are the settings since then that may only introduce the next statement.
	mentioned []setting
	notes     Diagnostics
}

// has reports whether the statement leaves nothing of the setting to be said.
func (s *statement) has(found setting) bool {
	if s == nil {
		return false
	}
	stated := s.integration.Stated(found.property)
	_, isOpen := stated.(model.Invalid)
	switch {
	case stated == nil:
		return found.property == model.Enabled && found.value == model.Bool(true) && !s.alters // snowauth writes this one anyway.
	case found.value == nil, isOpen:
		return true
	}
	return model.Equal(stated, found.value)
}

func (a *audit) setting(found setting) {
	switch {
	case a.last.has(found), a.created.has(found):
	case a.open && found.closes:
		a.fail(found)
	default:
		a.mentioned = append(a.mentioned, found)
	}
}

func (a *audit) fail(found setting) {
	lost := Diagnostic{offset: found.offset, inPage: true, Problem: model.Problem{
		Severity: model.Error, Property: found.property,
		Message: found.property.Keyword() + " seems to belong to the statement above, which has no semicolon, and would be left out.",
		Fix:     "Move it into the statement, with no marks or words around it. If it does not belong there, end the statement with a semicolon.",
	}}
	a.last.diagnostics.add(lost)
}

// statement moves on to the next OAuth statement, or to nil at the end of the page.
func (a *audit) statement(next *statement, open bool) {
	noted := map[model.Property]bool{}
	for _, found := range a.mentioned {
		if (a.last != nil || next != nil) && !next.has(found) && !noted[found.property] {
			noted[found.property] = true
			a.notes.add(Diagnostic{offset: found.offset, inPage: true, Note: true, Problem: model.Problem{
				Severity: model.Warning, Property: found.property,
				Message: "The text here mentions a value for " + found.property.Keyword() + " that is not in the statement.", Fix: "snowauth uses only the statement.",
			}})
		}
	}
	a.last, a.open, a.mentioned = next, open, nil
	if next != nil && !next.alters {
		a.created = next
	}
}

// atProse reports whether what comes next among the SQL is no statement, even if it starts like one, as "Use NETWORK_POLICY = p;" does.
func (r *reader) atProse() bool {
	if !r.atStatement() {
		return !r.atSymbol("!")
	}
	return isSentenceWithSetting(r.src[r.peek(0).start:])
}

// auditProse passes over such text, which leaves the statement before it open.
func (r *reader) auditProse() {
	start, failures := r.peek(0).start, r.diagnostics.Fatal
	r.skim()
	r.afterOAuth = false
	if r.diagnostics.Fatal > failures { // The text has been refused already.
		return
	}
	for _, found := range settingsIn(r.source.excerpt, start, max(start, r.last.end)) {
		r.audit.setting(found)
	}
}

// auditComments reports the settings in the comments of a statement that has no semicolon, up to end.
// When lines are joined, as in a chat, a comment swallows all that follows it.
func (r *reader) auditComments(s *statement, end int) {
	for c := newCursor(r.src[:end], s.start); ; {
		from := max(c.last.end, s.start)
		t := c.take()
		for _, found := range settingsIn(excerpt{text: r.src[:t.start]}, from, t.start) {
			if s.has(found) {
				continue
			}
			const fix = "Put it on a line of its own. If it should stay in the comment, end the statement with a semicolon."
			keyword := found.property.Keyword()
			if followsCode := !strings.Contains(r.src[from:found.offset], "\n"); followsCode && found.hasSemicolon {
				s.diagnostics.fail(found.offset, found.property, keyword+" and the semicolon are inside a comment, so the setting would be left out.", fix)
			} else {
				s.diagnostics.warn(found.offset, found.property, keyword+" is inside a comment, so it is left out.", fix)
			}
		}
		if t.kind == endOfInput {
			return
		}
	}
}
