package sqlread

import (
	"slices"
	"strings"
)

// The surroundings say where some text stands in its page.
type surroundings struct {
	depth      int // of quotations and blocks around it
	allowsHTML bool
	// inCode is set within a block, where a statement in the middle of a line is some program's string.
	inCode bool
}

// A scanner goes through text, telling statements from prose and markup.
type scanner struct {
	*finder
	excerpt
	surroundings
	lineEnd int
	// runsOn says that the latest statement had no semicolon, and that nothing has come since.
	runsOn bool
	// retryAt is where the search for other statements goes on, after a paragraph that proved to be prose.
	retryAt int
	// neverClosed has the comment marks that the rest of the text lacks.
	neverClosed []string
}

func (f *finder) scan(e excerpt, in surroundings) {
	s := &scanner{finder: f, excerpt: e, surroundings: in}
	for at := 0; at < len(e.text); {
		if at >= s.lineEnd {
			s.lineEnd = at + len(lineAt(e.text, at))
		}
		at = s.step(at)
	}
}

// buttons come along when a block of code is copied from a browser.
var buttons = []string{"copy", "copy code", "copied", "copied!", "copy to clipboard", "copyexpand", "expand", "sql"}

// step handles whatever comes at the start of a line, or after a statement. It returns where to go on.
func (s *scanner) step(at int) int {
	startsLine := at == 0 || s.text[at-1] == '\n'
	if startsLine {
		if next := s.markup(at); next > at {
			return next
		}
	}
	line := strings.TrimLeftFunc(s.text[at:s.lineEnd], isInvisible)
	start := s.lineEnd - len(line)
	line = trimSpace(line)
	if line == "" || strings.HasPrefix(line, "--") || strings.HasPrefix(line, "//") {
		return s.lineEnd
	}
	if end := s.commentEnd(start); end > start {
		return end
	}
	switch {
	case slices.ContainsFunc(buttons, func(button string) bool { return strings.EqualFold(line, button) }):
		s.hasProse = true
		s.runsOn = false
		return s.lineEnd
	case isHead(s.text[start:]):
		return s.statement(at, start, false)
	case s.afterStatement && looksLikeClause(s.text[start:]):
		s.add(s.excerpt, start, s.lineEnd, strayClause)
		return s.lineEnd
	}
	if end := s.otherStatement(start); end > start {
		return end
	}
	return s.prose(start, line)
}

// commentEnd returns the end of a block comment of SQL or Jinja that opens at start, or else start.
func (s *scanner) commentEnd(start int) int {
	for _, marks := range [][2]string{{"/*", "*/"}, {"{#", "#}"}} {
		opener, closer := marks[0], marks[1]
		if !strings.HasPrefix(s.text[start:], opener) || slices.Contains(s.neverClosed, closer) {
			continue
		}
		if _, after, closed := strings.Cut(s.text[start+len(opener):], closer); closed {
			return len(s.text) - len(after)
		}
		s.neverClosed = append(s.neverClosed, closer)
	}
	return start
}

// prose passes over a line, up to any statement within it.
func (s *scanner) prose(start int, line string) int {
	s.afterStatement = false
	s.runsOn = false
	// A broken script has such lines too, but they end or start as SQL does.
	if !strings.HasSuffix(line, ";") && !startsWithKeyword(line) && !strings.HasPrefix(line, "/*") {
		s.hasProse = true
	}
	head := findHead(s.text, start, s.lineEnd)
	if head < 0 || s.inCode || strings.HasSuffix(trimSpace(s.text[start:head]), "--") {
		s.passOver(s.excerpt, start, s.lineEnd)
		return s.lineEnd
	}
	s.passOver(s.excerpt, start, head)
	return s.statement(start, head, true)
}

// statement takes the integration's statement at head. The text from lead to head comes before it on its line.
func (s *scanner) statement(lead, head int, inline bool) int {
	inTable := strings.Contains(s.text[lead:head], "|")
	end, terminated := statementEnd(s.text, head, inTable)
	sql := s.text[head:end]
	s.hasProse = s.hasProse || strings.Contains(sql, "\n>")
	if inline && !isComplete(sql) {
		return end
	}
	kind := classify(sql)
	from, start, stop := s.excerpt, head, end
	if indent := s.text[lead:head]; !inline && isIndentedBlock(sql, indent) {
		from = s.withoutMargin(lead, end, indentUpTo(len(indent)))
		start, stop = 0, len(from.text)
	}
	s.take(from, start, stop, kind)
	s.runsOn = kind.isReal() && !terminated
	return end
}

// take adds a statement. If the one before it lacks a semicolon, the two are read together, so that the reader can say so.
func (s *scanner) take(from excerpt, start, end int, kind pieceKind) {
	s.add(from, start, end, kind)
	if s.runsOn && (kind == otherSQL || kind.isReal()) {
		last := len(s.pieces) - 1
		s.pieces[last-1].end = s.pieces[last].end
		s.pieces[last-1].kind = max(s.pieces[last-1].kind, kind)
		s.pieces = s.pieces[:last]
	}
	s.runsOn = false
}

// isIndentedBlock reports whether every line has the indentation of the first, which is then no part of any string.
func isIndentedBlock(sql, indent string) bool {
	if indent == "" || indentOf(indent) < len(indent) {
		return false
	}
	for line := range strings.Lines(sql[len(lineAt(sql, 0)):]) {
		if trimSpace(line) != "" && !strings.HasPrefix(line, indent) {
			return false
		}
	}
	return true
}

// isComplete reports whether a statement within a sentence is one to run, rather than a mention of one.
func isComplete(sql string) bool {
	for c := newCursor(sql, 0); c.peek(0).kind != endOfInput; {
		before := c.last
		t := c.take()
		isEllipsis := t.kind == symbol && (strings.HasPrefix(sql[t.start:], "...") || strings.HasPrefix(sql[t.start:], "…"))
		if isEllipsis && t.start > before.end {
			return false
		}
	}
	if hasPrefixFold(sql, "alter") {
		return strings.Contains(sql, "=") || containsFold(sql, "unset")
	}
	return containsFold(sql, "oauth_client")
}

// statementEnd finds the end of the integration's statement at head, and reports whether that is a semicolon.
func statementEnd(src string, head int, inTable bool) (end int, terminated bool) {
	c := newCursor(src, head)
	c.take()
	pastName := false
	for {
		t := c.peek(0)
		endsCell := inTable && c.isSymbol(t, "|") && !c.isJoin(t)
		switch {
		case c.isSymbol(t, ";"), t.kind == unclosed && !t.curly:
			return t.end, t.kind == symbol
		case t.kind == endOfInput, t.kind == fence, endsCell, pastName && c.atFullStop(), pastName && c.startsLine(t) && !c.continuesStatement():
			// The comments that follow go along, because one may have swallowed a clause.
			return max(c.last.end, len(strings.TrimRight(src[:t.start], " \t\r\n>"))), false
		}
		pastName = pastName || c.isSymbol(t, "=") || c.isAnyWord(t, "SET", "UNSET", "TYPE")
		c.take()
	}
}

// continuesStatement reports whether the line that comes next belongs to a statement that has had no
// semicolon. In doubt it does, and the reader refuses it.
func (c *cursor) continuesStatement() bool {
	t := c.peek(0)
	rest := c.src[t.start:]
	line := trimSpace(lineAt(rest, 0))
	expectsMore := c.isSymbol(c.last, "=(,") || c.isJoin(c.last) || c.isAnyWord(c.last, "SET", "UNSET")
	gap := c.src[c.last.end:t.start]
	afterEmptyLine := strings.Count(gap, "\n") > 1
	switch {
	case afterEmptyLine && strings.HasSuffix(trimSpace(gap), ">") && !expectsMore: // This is a quotation of its own.
		return false
	case isFragment(line) && (!afterEmptyLine || !isDigits(line)): // A number after an empty line is the page's.
		return true
	case expectsMore, c.isSymbol(t, "),="), c.isJoin(t), t.kind == str, looksLikeClause(rest):
		return true
	case t.kind == jinjaTag, t.kind == jinjaCall, c.isSymbol(t, "(]"):
		return !afterEmptyLine
	}
	return strings.HasSuffix(line, ";") && !isCapitalized(line) && !isHead(rest)
}

// otherStatement takes a statement of another kind, such as a SET that the integration needs.
// It returns the statement's end, or start if the text there is prose.
func (s *scanner) otherStatement(start int) int {
	line := trimSpace(s.text[start:s.lineEnd])
	if !startsWithVerb(line) || isCapitalized(line) && !strings.HasSuffix(line, ";") || start < s.retryAt {
		return start
	}
	c := newCursor(s.text, start)
	isSet := c.isAnyWord(c.take(), "SET", "UNSET") && c.atAssignment()
	for !c.atEnd() && c.peek(0).kind != unclosed && !c.atIntegration() && !c.atAlter() {
		if strings.Count(s.text[c.last.end:c.peek(0).start], "\n") > 1 {
			break
		}
		c.take()
	}
	next := c.peek(0)
	gap := s.text[c.last.end:next.start]
	runsIntoHead := startsWithKeyword(line) && strings.Count(gap, "\n") == 1 && isHead(s.text[next.start:])
	terminated := c.eatSymbol(";")
	sql := s.text[start:c.last.end]
	// An apostrophe in prose may have opened a string that hides a statement.
	hidesHead := findHead(sql, 0, len(sql)) >= 0 && !startsWithKeyword(line)
	if !terminated && !runsIntoHead && !isSet || hidesHead || !isHarmless(sql) || isSentenceWithSetting(sql) {
		s.retryAt = next.end
		return start
	}
	s.take(s.excerpt, start, c.last.end, otherSQL)
	s.runsOn = runsIntoHead
	return c.last.end
}
