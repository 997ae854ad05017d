package script

import (
	"fmt"
	"strings"

	"snowauth/internal/text"
	"snowauth/model"
)

// A reader walks a script. It parses the integrations, and skims everything else.
type reader struct {
	lexer
	ahead []token // read from the lexer, and not yet taken
	last  token   // the last one taken

	// checking is set for Check, which also minds the statements that Read will not run.
	checking bool
	found    func(*statement)
	current  statement // reused, since a script may hold thousands
	findings Findings  // those outside any integration

	names       map[string]model.Ident // of the integrations so far, by their upper case
	created     map[string]creation    // by nameKey
	createCount int
	// closedAt is the semicolon that ended the last integration, while nothing has come since.
	closedAt    int
	seen        bool // an OAuth integration has been read
	invisibleAt int

	session session

	label               []byte // reused by opening
	others              []string
	otherCount, skipped int
	opensWithRole       bool // the first of the others is as a worksheet has it
}

func newReader(src string, found func(*statement)) *reader {
	r := &reader{found: found, names: map[string]model.Ident{}, created: map[string]creation{}, closedAt: -1, invisibleAt: -1}
	r.session.budget = budgetFor(src)
	r.lexer = lexer{src: src, invisible: r.noteInvisible}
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
	r.findings.repair(at, 0, fmt.Sprintf("A %s (U+%04X) came with the paste, and is not SQL.", what, char), fix)
}

// onOneLine reports whether no line ends between two offsets.
func (r *reader) onOneLine(from, to int) bool {
	return to <= from || !strings.Contains(r.src[from:to], "\n")
}

func (r *reader) peek(n int) token {
	for len(r.ahead) <= n {
		r.ahead = append(r.ahead, r.next())
	}
	return r.ahead[n]
}

func (r *reader) take() token {
	switch len(r.ahead) {
	case 0:
		r.last = r.next()
	case 1: // the usual case, which is spared the copying
		r.last, r.ahead = r.ahead[0], r.ahead[:0]
	default:
		r.last = r.ahead[0]
		r.ahead = r.ahead[:copy(r.ahead, r.ahead[1:])]
	}
	if r.last.kind == jinjaTag {
		r.followBranches(r.last)
	}
	return r.last
}

func (r *reader) isSymbol(t token, symbols string) bool {
	return t.kind == symbol && strings.IndexByte(symbols, r.src[t.start]) >= 0
}

// atSymbol reports whether one of the symbols comes next.
func (r *reader) atSymbol(symbols string) bool { return r.isSymbol(r.peek(0), symbols) }

// isWord is asked of nearly every token, and the first letter settles most.
func (r *reader) isWord(t token, keyword string) bool {
	const lowerCase = 'a' - 'A'
	return t.kind == word && r.src[t.start]|lowerCase == keyword[0]|lowerCase && r.spells(t, keyword)
}

func (r *reader) spells(t token, keyword string) bool {
	if t.end-t.start == len(keyword) {
		return strings.EqualFold(r.src[t.start:t.end], keyword)
	}
	// Only an invisible character inside can make a longer word the same.
	return r.invisibleAt >= t.start && strings.EqualFold(r.text(t), keyword)
}

func (r *reader) isAnyWord(t token, keywords ...string) bool {
	if t.kind != word {
		return false
	}
	for _, keyword := range keywords {
		if r.isWord(t, keyword) {
			return true
		}
	}
	return false
}

func (r *reader) ends(t token) bool {
	return t.kind == endOfInput || t.kind == fence || r.isSymbol(t, ";")
}

// atEnd reports whether the statement ends before the next token.
func (r *reader) atEnd() bool { return r.ends(r.peek(0)) }

func (r *reader) read() {
	for {
		t := r.peek(0)
		switch {
		case t.kind == endOfInput:
			return
		case t.kind == fence:
			r.take()
			r.findings.repair(t.start, 0, "A Markdown fence came with the paste, and is not SQL.", "Delete it.")
		case r.isSymbol(t, ";"):
			r.take()
		case r.atIntegration():
			r.readIntegration()
		case r.atAlter():
			r.readAlter()
		case t.kind == jinjaTag || t.kind == jinjaCall:
			r.skipJinja()
		case r.isAnyWord(t, "SET", "UNSET"):
			r.readSet()
			r.closedAt = -1
		case r.isSymbol(t, "!"):
			r.skipLine()
		default:
			r.skim()
			r.closedAt = -1
		}
	}
}

// skipLine passes over a SnowSQL command, which ends with its line and has no semicolon.
func (r *reader) skipLine() {
	r.noteOther([]byte("a SnowSQL command"))
	r.take()
	for !r.atEnd() && !r.atIntegration() && !r.startsLine(r.peek(0)) {
		t := r.take()
		if t.kind == unclosed {
			r.failUnclosed(&r.findings, t)
		}
	}
}

// startsLine reports whether a line ends between the last token and t.
func (r *reader) startsLine(t token) bool { return strings.Contains(r.src[r.last.end:t.start], "\n") }

// atIntegration reports whether CREATE [OR REPLACE] SECURITY INTEGRATION comes next.
func (r *reader) atIntegration() bool {
	if !r.isWord(r.peek(0), "CREATE") {
		return false
	}
	i := 1
	for i < 6 && (r.isSymbol(r.peek(i), "[]") || r.isAnyWord(r.peek(i), "OR", "REPLACE", "ALTER")) {
		i++
	}
	if !r.isWord(r.peek(i), "SECURITY") || !r.isWord(r.peek(i+1), "INTEGRATION") {
		return false
	}
	// A GRANT names a privilege with the same words.
	after := r.peek(i + 2)
	isPrivilege := r.isWord(after, "ON") || r.isSymbol(after, ",")
	return !isPrivilege
}

func (r *reader) excerpt(t token) string { return text.Excerpt(r.src[t.start:t.end]) }

func (r *reader) failUnclosed(findings *Findings, t token) {
	what, fix := "quote", "Add the closing quote. Inside a string, write a quote as '' and a backslash as \\\\."
	switch r.src[t.start] {
	case '/':
		what, fix = "comment", "End it with */."
	case '$':
		what, fix = "$$ block", "End it with $$."
	}
	findings.fail(t.start, 0, "This "+what+" is never closed.", fix)
}

// failRunOn reports that the statement called earlier runs on into the one that starts at t.
func (r *reader) failRunOn(findings *Findings, t token, earlier string) {
	findings.fail(t.start, 0, "A semicolon is missing before "+r.excerpt(t)+", so two statements read as one.", "End the "+earlier+" with a semicolon.")
}

// newParser starts on the statement that comes next.
func (r *reader) newParser() parser {
	s := &r.current
	*s = statement{start: r.peek(0).start, findings: Findings{List: s.findings.List[:0]}}
	return parser{reader: r, statement: s}
}

// noteClosing remembers what ends the statement that was just parsed.
func (r *reader) noteClosing() {
	r.closedAt = -1
	if next := r.peek(0); next.kind != endOfInput && r.ends(next) || r.endsBlock(next) {
		r.closedAt = next.start
	}
}

func (r *reader) readIntegration() {
	p := r.newParser()
	p.parse()
	s := p.statement
	r.noteClosing()
	r.created[s.nameKey()] = creation{index: r.createCount, isOAuth: s.otherType == ""}
	if s.otherType != "" {
		r.skipOtherType(s)
		return
	}
	if name := s.integration.Name(); name != "" {
		r.names[strings.ToUpper(string(name))] = name
	}
	r.seen = true
	r.createCount++
	r.found(s)
}

func (r *reader) skipOtherType(s *statement) {
	r.skipped++
	r.closedAt = -1
	if s.otherType == ingressClient {
		r.noteOther([]byte("an integration of Snowpark Container Services"))
		r.findings.warn(s.start, 0, "This integration is not checked: its client, "+ingressClient+", belongs to Snowpark Container Services.",
			"See Snowflake's pages on Snowpark Container Services for this one.")
		return
	}
	r.noteOther([]byte("an integration of type " + s.otherType))
	r.findings.warn(s.start, 0, "This integration of type "+s.otherType+" is not checked.", "snowauth knows only TYPE = OAUTH; see Snowflake's reference for this one.")
}
