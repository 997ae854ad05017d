package sqlread

import (
	"fmt"
	"slices"
	"strings"

	"snowauth/internal/text"
	"snowauth/model"
)

// A reader walks a script. It parses the integrations, and skims everything else.
type reader struct {
	cursor
	source source

	// checking is set for Check, which also minds the statements that Read will not run.
	checking    bool
	found       func(*statement)
	diagnostics Diagnostics // those outside any integration
	session     session
	audit       audit

	names       map[string]model.Ident // of the integrations so far, by their upper case
	created     map[string]creation    // by nameKey
	createCount int
	// sawOAuth is set once an OAuth integration has been read, and afterOAuth while no other statement has come since.
	sawOAuth, afterOAuth bool
	// closedAt is the token that ended that integration.
	closedAt    token
	invisibleAt int
	// sawProse is set by a fence, or by text that neither starts nor ends as a statement does.
	sawProse bool
	// sawStatement and sawFault are about the integrations' statements, of any type.
	sawStatement, sawFault bool
	// stopsAtFault ends the reading as soon as the text is known not to be a valid script.
	stopsAtFault bool

	otherIntegrations        []string
	otherStatements, skipped int
	refreshes                []Refresh
	// opensAsWorksheet says that the first statement was the one that a worksheet starts with.
	opensAsWorksheet bool
}

func newReader(sql source) *reader {
	r := &reader{cursor: *newCursor(sql.text, 0), source: sql, names: map[string]model.Ident{}, created: map[string]creation{}, invisibleAt: -1}
	r.invisible = r.noteInvisible
	r.skipsQuoting = sql.hasProse
	r.pageAfter = func(at int) string { return sql.original[min(sql.pageOffset(at), len(sql.original)):] }
	r.session.budget = r.budget
	return r
}

// noteInvisible reports the first on each line, since they come in runs.
func (r *reader) noteInvisible(at int, char rune) {
	previous := r.invisibleAt
	r.invisibleAt = at
	if previous >= 0 && r.onOneLine(previous, at) {
		return
	}
	what, fix := "no-break space", "Replace it with an ordinary space."
	if text.IsZeroWidth(char) {
		what, fix = "zero-width character", "Delete it, or type the line again."
	}
	r.diagnostics.repair(at, 0, fmt.Sprintf("A %s (U+%04X) is not valid in SQL.", what, char), fix)
}

// onOneLine reports whether no line ends between two offsets.
func (r *reader) onOneLine(from, to int) bool {
	return to <= from || !strings.Contains(r.src[from:to], "\n")
}

// take also follows the branches of Jinja.
func (r *reader) take() token {
	t := r.cursor.take()
	if t.kind == jinjaTag {
		r.followBranches(t)
	}
	return t
}

// read gives found each Snowflake OAuth statement, in order, once the text after it has been audited.
func (r *reader) read(found func(*statement)) {
	r.found = found
	settings := r.source.settings
	auditUpTo := func(offset int) {
		for ; len(settings) > 0 && settings[0].before <= offset; settings = settings[1:] {
			r.audit.setting(settings[0])
		}
	}
	for _, p := range r.source.pieces {
		auditUpTo(p.start)
		r.src, r.pos, r.ahead = r.source.text[:p.end], p.start, nil
		switch p.kind {
		case strayClause:
			r.readStrayClause()
		case droppedSketch:
			r.audit.open = false
		default:
			r.readStatements()
		}
	}
	auditUpTo(len(r.source.text))
	r.handOver(nil)
	r.diagnostics.merge(&r.audit.notes)
}

// handOver gives found the statement before next.
func (r *reader) handOver(next *statement) {
	if last := r.audit.last; last != nil {
		r.found(last)
	}
	r.audit.statement(next, !r.atSymbol(";"))
}

// passOther notes that a statement of another kind has come.
func (r *reader) passOther() {
	r.afterOAuth = false
	r.audit.open = false
}

func (r *reader) hasFault() bool { return r.sawProse || r.sawFault || r.diagnostics.Fatal > 0 }

func (r *reader) isValidScript() bool { return r.sawStatement && !r.hasFault() }

// readStrayClause reports a clause that a page has outside its statement. After
// other statements, an assignment counts only if it names one of the properties.
func (r *reader) readStrayClause() {
	t := r.peek(0)
	if t.kind != word || r.isSymbol(r.peek(2), "=") {
		t = r.peek(1)
	}
	if _, known := model.ClauseNamed(r.text(t)); r.afterOAuth || r.sawOAuth && known {
		r.failStray(t)
	}
}

func (r *reader) readStatements() {
	for {
		t := r.peek(0)
		switch {
		case t.kind == endOfInput, r.stopsAtFault && r.hasFault():
			return
		case t.kind == fence:
			r.take()
			r.sawProse = true
			r.diagnostics.repair(t.start, 0, "A Markdown fence is not valid in SQL.", "Delete it.")
		case r.isSymbol(t, ";"):
			r.take()
		case r.atIntegration():
			r.readIntegration()
		case r.atAlter():
			r.readAlter()
		case t.kind == jinjaTag || t.kind == jinjaCall:
			r.skipJinja()
		case r.audit.last != nil && r.atProse():
			r.auditProse()
		case r.isAnyWord(t, "SET", "UNSET"):
			r.readSet()
			r.passOther()
		case r.isSymbol(t, "!"):
			r.skipLine()
		default:
			r.skim()
			r.passOther()
		}
	}
}

// skipLine passes over a SnowSQL command, which ends with its line and has no semicolon.
func (r *reader) skipLine() {
	r.otherStatements++
	r.take()
	for !r.atEnd() && !r.atIntegration() && !r.startsLine(r.peek(0)) {
		t := r.take()
		if t.kind == unclosed {
			r.failUnclosed(&r.diagnostics, t)
		}
	}
}

func (r *reader) failUnclosed(diagnostics *Diagnostics, t token) {
	what, fix := "quote", "Add the closing quote. Inside a string, write a quote as '' and a backslash as \\\\."
	switch r.src[t.start] {
	case '/':
		what, fix = "comment", "End it with */."
	case '$':
		what, fix = "$$ block", "End it with $$."
	}
	diagnostics.fail(t.start, 0, "This "+what+" is never closed.", fix)
}

// failRunOn reports that the statement called earlier runs on into the one that starts at t.
func (r *reader) failRunOn(diagnostics *Diagnostics, t token, earlier string) {
	diagnostics.fail(t.start, 0, r.runOnMessage(t), "End the "+earlier+" with a semicolon.")
}

func (r *reader) runOnMessage(t token) string {
	return "A semicolon is missing before " + r.quote(t) + ", so two statements read as one."
}

// newParser starts on the statement that comes next.
func (r *reader) newParser() parser {
	return parser{reader: r, statement: &statement{start: r.peek(0).start}}
}

// finish hands over the statement that was just parsed.
func (r *reader) finish(s *statement) {
	s.size += r.last.end - s.start
	if !r.atSymbol(";") {
		r.auditComments(s, r.peek(0).start)
	}
	r.sawStatement = true
	r.sawFault = r.sawFault || s.diagnostics.Fatal > 0
	if !s.alters || r.checking {
		r.sawOAuth, r.afterOAuth = true, true
		r.closedAt = r.peek(0)
	}
	r.handOver(s)
}

func (r *reader) readIntegration() {
	p := r.newParser()
	p.parse()
	s := p.statement
	r.created[s.nameKey()] = creation{index: r.createCount, isOAuth: s.otherType == ""}
	if s.otherType != "" {
		r.skipOtherType(s)
		return
	}
	if name := s.integration.Name(); name != "" {
		r.names[strings.ToUpper(string(name))] = name
	}
	r.createCount++
	r.finish(s)
}

func (r *reader) skipOtherType(s *statement) {
	const mostNamed = 8
	r.skipped++
	r.sawStatement = true
	r.passOther()
	kind := "an integration of type " + s.otherType
	if s.otherType == ingressClient {
		kind = "an integration of Snowpark Container Services"
		r.diagnostics.warn(s.start, 0, "This integration is not checked: its client, "+ingressClient+", belongs to Snowpark Container Services.",
			"See Snowflake's pages on Snowpark Container Services for this one.")
	} else {
		r.diagnostics.warn(s.start, 0, "This integration of type "+s.otherType+" is not checked.", "snowauth knows only TYPE = OAUTH; see Snowflake's reference for this one.")
	}
	if len(r.otherIntegrations) < mostNamed && !slices.Contains(r.otherIntegrations, kind) {
		r.otherIntegrations = append(r.otherIntegrations, kind)
	} else {
		r.otherStatements++
	}
}

// ValuesTable is the name in the WITH of a worksheet's last query, by which Read knows a worksheet.
const ValuesTable = "snowauth_values"

// countOther counts the statement that comes next. A worksheet's USE ROLE is taken back once its query shows it to be one.
func (r *reader) countOther() {
	if r.sawOAuth && r.isWord(r.peek(0), "WITH") && r.isWord(r.peek(1), ValuesTable) {
		if r.opensAsWorksheet {
			r.otherStatements--
		}
		r.opensAsWorksheet = false
		return
	}
	if r.otherStatements == 0 && !r.sawOAuth {
		r.opensAsWorksheet = r.isWord(r.peek(0), "USE") && r.isWord(r.peek(1), "ROLE") && r.isWord(r.peek(2), "ACCOUNTADMIN")
	}
	r.otherStatements++
}
