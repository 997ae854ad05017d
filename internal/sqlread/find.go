package sqlread

import (
	"encoding/json"
	"slices"
	"strings"
)

// This file and plaintext.go find the SQL in a page, by these rules:
//
//  1. A quotation, a stretch of HTML or a notebook is unwrapped, and searched as a page.
//  2. A block of code is taken whole if it is SQL, and skipped if it is in another language.
//  3. In plain text, an integration's statement runs from CREATE or ALTER to its
//     semicolon, or else to its last line that looks like a clause. The lexer reads
//     it, so nothing inside its strings is mistaken for markup.
//  4. What looks like a clause, right after a statement, is an error. In all other text
//     that is passed over, the settings are collected for the audit.
//  5. A syntax diagram or a shortened example is dropped if the page has a real statement.

// A source is SQL to read, in pieces. A statement or a quote never runs from one piece into the next.
type source struct {
	excerpt
	pieces []piece
	// settings are those outside the pieces, and foreign the first few blocks of other languages that have a statement.
	settings []setting
	foreign  []foreignBlock
	// original is the script or page that lines and columns refer to.
	original               string
	hasStatement, hasProse bool
}

// A piece is a span of a source's text.
type piece struct {
	start, end int
	kind       pieceKind
}

type pieceKind uint8

const (
	otherSQL pieceKind = iota
	realAlter
	realCreate
	sketchOfAlter
	sketchOfCreate
	strayClause
	droppedSketch
)

func (k pieceKind) isReal() bool { return k == realAlter || k == realCreate }

func wholeScript(src string) source {
	return source{excerpt: excerpt{text: src}, pieces: []piece{{end: len(src)}}, original: src}
}

// A finder collects the SQL of a page.
type finder struct {
	sql      excerptBuilder
	pieces   []piece
	settings []setting
	foreign  []foreignBlock
	hasProse bool
	// afterStatement is set while nothing but SQL has come since an integration's statement.
	afterStatement bool
}

func findSQL(page string) source {
	f := &finder{}
	if !f.notebook(page) {
		f.scan(excerpt{text: page}, surroundings{allowsHTML: true})
	}
	has := map[pieceKind]bool{}
	for _, p := range f.pieces {
		has[p.kind] = true
	}
	for i, p := range f.pieces {
		if p.kind == sketchOfCreate && has[realCreate] || p.kind == sketchOfAlter && (has[realCreate] || has[realAlter]) {
			f.pieces[i].kind = droppedSketch
		}
	}
	hasStatement := has[realCreate] || has[realAlter] || has[sketchOfCreate] || has[sketchOfAlter]
	return source{excerpt: f.sql.excerpt(), pieces: f.pieces, settings: f.settings, foreign: f.foreign, original: page, hasStatement: hasStatement, hasProse: f.hasProse}
}

func (f *finder) add(from excerpt, start, end int, kind pieceKind) {
	p := piece{start: f.sql.text.Len(), kind: kind}
	f.sql.copy(from, start, end)
	p.end = f.sql.text.Len()
	f.sql.write("\n", from.pageOffset(end))
	f.pieces = append(f.pieces, p)
	if kind != otherSQL {
		f.afterStatement = kind.isReal()
	}
}

// passOver keeps the settings of text that is not read as SQL.
func (f *finder) passOver(from excerpt, start, end int) {
	for _, s := range settingsIn(from, start, end) {
		s.before = f.sql.text.Len()
		f.settings = append(f.settings, s)
	}
}

// passOverBlock is passOver for code that is no statement.
func (f *finder) passOverBlock(code excerpt) {
	first, at := len(f.settings), 0
	for line := range strings.Lines(code.text) {
		if !strings.HasPrefix(trimSpace(line), "--") {
			f.passOver(code, at, at+len(line))
		}
		at += len(line)
	}
	if hasBraces := strings.Contains(code.text, "{\n"); hasBraces { // This is JSON or Terraform that does not say so, and holds no clause.
		for i := range f.settings[first:] {
			f.settings[first+i].closes = false
		}
	}
}

// lineOf counts from the top of the page, so it is for a few offsets only.
func (s source) lineOf(offset int) int {
	line, _ := newLocator(s.original).locate(s.pageOffset(offset))
	return line
}

var (
	sqlLanguages   = []string{"snowflake", "ddl"}
	plainLanguages = []string{"", "text", "txt", "plain", "plaintext", "none", "default", "code", "copy", "markdown", "md", "mdx"}
)

func isSQL(language string) bool {
	return strings.Contains(language, "sql") || slices.Contains(sqlLanguages, language)
}

// block takes a block of code if it is SQL. language is in lower case.
func (f *finder) block(code excerpt, language string, around surroundings) {
	f.hasProse = true
	if !isSQL(language) && !slices.Contains(plainLanguages, language) {
		if len(f.foreign) < mostLookedAt && containsFold(code.text, "oauth_client") {
			f.foreign = append(f.foreign, foreignBlock{start: code.pageOffset(0), end: code.pageOffset(len(code.text)), language: language})
		}
		f.afterStatement = false
		return
	}
	first := newCursor(code.text, 0).peek(0)
	kind := classify(code.text)
	startsAsSQL := startsWithVerb(code.text[first.start:]) || first.kind == jinjaTag || strings.HasPrefix(code.text[first.start:], "!")
	isClause := looksLikeClause(code.text[first.start:])
	switch {
	case first.kind == endOfInput:
	case f.afterStatement && isClause:
		f.add(code, first.start, len(code.text), strayClause)
	case kind == otherSQL && (!startsAsSQL || isClause || isSentenceWithSetting(code.text[first.start:])):
		f.passOverBlock(code)
		f.afterStatement = false
	case kind == otherSQL && !isHarmless(code.text):
		f.afterStatement = false
	case kind == otherSQL:
		f.add(code, 0, len(code.text), kind)
		f.afterStatement = false
	case isSQL(language) || startsAsSQL:
		f.add(code, 0, len(code.text), kind)
	default: // such as a shell session
		f.scan(code, surroundings{depth: around.depth + 1, inCode: true})
	}
}

// isHarmless reports whether to keep SQL in which no integration's statement was found. A fragment or
// an open quote would only be held against the page. But a CREATE with OAUTH_CLIENT is a statement gone wrong, and is kept to be refused.
func isHarmless(sql string) bool {
	if containsFold(sql, "create") && containsFold(sql, "oauth_client") && strings.Contains(sql, "=") {
		return true
	}
	for c := newCursor(sql, 0); c.peek(0).kind != endOfInput; {
		if c.atIntegration() || c.take().kind == unclosed {
			return false
		}
	}
	return true
}

// classify says what the most important integration statement in some SQL is.
func classify(sql string) pieceKind {
	kinds := map[pieceKind]bool{}
	for at := findHead(sql, 0, len(sql)); at >= 0; at = findHead(sql, at, len(sql)) {
		statement, _, _ := strings.Cut(sql[at:], ";")
		creates := hasPrefixFold(statement, "create")
		switch sketch := isSketch(statement, creates); {
		case creates && !sketch:
			return realCreate
		case creates:
			kinds[sketchOfCreate] = true
		case sketch:
			kinds[sketchOfAlter] = true
		default:
			kinds[realAlter] = true
		}
		at += len(statement)
	}
	for _, kind := range []pieceKind{realAlter, sketchOfCreate, sketchOfAlter} {
		if kinds[kind] {
			return kind
		}
	}
	return otherSQL
}

// isSketch reports whether a statement only shows the form: it is a syntax diagram, or is cut short by dots.
func isSketch(statement string, creates bool) bool {
	head, _, _ := strings.Cut(strings.ToUpper(statement), "=")
	head = strings.Join(strings.Fields(head), "")
	hasOptionalWords := strings.Contains(head, "[OR") || strings.Contains(head, "[IF") || strings.Contains(head, "[SECURITY")
	hasOptionalClauses := strings.Contains(head, "<NAME>") && strings.Contains(statement, "[ ")
	isShortened := strings.Contains(statement, "...") || strings.Contains(statement, "…")
	return hasOptionalWords || hasOptionalClauses || creates && isShortened && !containsFold(statement, "oauth_client")
}

// notebook searches the cells of a Jupyter notebook. It reports false for any other text.
func (f *finder) notebook(page string) bool {
	var notebook struct {
		Cells []struct {
			Type   string `json:"cell_type"`
			Source json.RawMessage
		}
	}
	if json.Unmarshal([]byte(page), &notebook) != nil || notebook.Cells == nil {
		return false
	}
	f.hasProse = true
	at := 0
	for _, cell := range notebook.Cells {
		var lines []json.RawMessage
		if json.Unmarshal(cell.Source, &lines) != nil { // It may also be one string.
			lines = []json.RawMessage{cell.Source}
		}
		var content excerptBuilder
		for _, quoted := range lines {
			var line string
			_ = json.Unmarshal(quoted, &line) // what is not a string stays empty
			at += max(0, strings.Index(page[at:], string(quoted)))
			content.write(colourCode.ReplaceAllString(line, ""), at+len(`"`))
			at = min(len(page), at+len(quoted))
		}
		if cell.Type == "code" {
			f.block(content.excerpt(), "", surroundings{})
		} else {
			f.scan(content.excerpt(), surroundings{allowsHTML: true})
		}
	}
	return true
}
