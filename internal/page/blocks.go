package page

import (
	"strings"

	"snowauth/internal/script"
)

// A finder collects the SQL of a page.
type finder struct {
	src string
	out clipping

	// Sketches are spans of out, left out if the page has the real thing: for a
	// CREATE that is another, and for an ALTER any statement.
	createSketches, alterSketches []span
	hasCreate, hasAlter           bool
	// adjoins is set while nothing but SQL has come since an integration's statement.
	adjoins bool
	// stuck is set by a quote that is never closed, which must not find its mate in a later block.
	stuck bool
}

type span struct{ start, end int }

func (f *finder) sql() string {
	if f.hasCreate {
		f.out.blank(f.createSketches)
	}
	if f.hasCreate || f.hasAlter {
		f.out.blank(f.alterSketches)
	}
	return string(f.out.text)
}

// A block is code that the page marks as such.
type block struct {
	span
	margin   margin
	language string
	next     int // where the page goes on
}

var (
	sqlLanguages   = []string{"snowflake", "sqlexample", "sqlsyntax", "ddl"}
	plainLanguages = []string{"text", "txt", "plain", "plaintext", "none", "default", "code", "copy", "markdown", "md", "mdx"}
)

// page takes the blocks, and the text between them.
func (f *finder) page() {
	textStart := 0
	for at := 0; at < len(f.src) && !f.stuck; {
		l := lineAt(f.src, at)
		b, ok := fenceAt(f.src, l)
		if !ok {
			b, ok = directiveAt(f.src, l)
		}
		if !ok {
			at = l.end()
			continue
		}
		f.text(span{start: textStart, end: at})
		f.block(b)
		textStart, at = b.next, b.next
	}
	f.text(span{start: textStart, end: len(f.src)})
}

// cutFence splits off the backticks or tildes that s starts with, if there are enough for a fence.
func cutFence(s string) (marks, rest string) {
	if !strings.HasPrefix(s, "```") && !strings.HasPrefix(s, "~~~") {
		return "", s
	}
	rest = strings.TrimLeft(s, s[:1])
	return s[:len(s)-len(rest)], rest
}

// fenceAt reads the fenced block that l opens, if it opens one.
func fenceAt(src string, l line) (block, bool) {
	inner, depth := l.unquoted(anyDepth)
	opening := strings.TrimLeft(inner.text, " \t-*+:.)0123456789") // a list's item may start with one
	marks, info := cutFence(opening)
	if marks == "" || strings.Contains(info, marks) || underlines(src, l, marks, info) {
		return block{}, false
	}
	b := block{
		span:     span{start: l.end(), end: len(src)},
		margin:   margin{depth: depth, indent: len(inner.text) - len(opening)},
		language: languageOf(info),
		next:     len(src),
	}
	if at, kind := findHead(src[l.end()-len(info):], len(info)); kind != noHead && !strings.ContainsAny(info[:at], `="'`) {
		b.start, b.language = l.end()-len(info)+at, "sql"
	}
	for at := b.start; at < len(src); {
		l = lineAt(src, at)
		at = l.end()
		code := strings.TrimRight(l.text, " \t\r\n")
		if strings.HasSuffix(code, marks) {
			b.end, b.next = l.at+len(strings.TrimRight(code, marks[:1])), at
			break
		}
		// A block that was left open ends where one of SQL starts.
		if again, rest := cutFence(l.bare().text); again == marks && isSQL(languageOf(rest)) {
			b.end, b.next = l.at, l.at
			break
		}
	}
	return b, true
}

// underlines reports whether the marks are those under a title in reStructuredText, or a rule in a mail.
func underlines(src string, l line, marks, info string) bool {
	if trimStart(info) != "" || len(marks) == len("~~~") || l.at == 0 {
		return false
	}
	title := strings.TrimSpace(src[strings.LastIndexByte(src[:l.at-1], '\n')+1 : l.at])
	return (title != "" && len(title) <= len(marks)) || len(marks) > 10
}

// languageOf reads sql from "sql title=x", "{.sql}" or "{code-block} sql", and nothing from "title=x".
func languageOf(info string) string {
	for _, prefix := range []string{"{code-block}", "{code}", "{", ".", "language-", "lang-"} {
		info = strings.TrimPrefix(trimStart(info), prefix)
	}
	language, rest := cutWord(info)
	switch {
	case startsWithAny(rest, "=") && !isSQL(language), language != "" && isDigit(language[0]):
		return ""
	case hasPrefixFold(rest, "-sql"), hasPrefixFold(rest, "+sql"):
		return "sql"
	}
	return language
}

func isSQL(language string) bool {
	return indexFold(language, "sql") >= 0 || isOneOf(language, sqlLanguages...)
}

// directiveAt reads the block of reStructuredText that l opens, if it opens one.
func directiveAt(src string, l line) (block, bool) {
	directive, ok := strings.CutPrefix(l.text[l.indent():], ".. ")
	if !ok {
		return block{}, false
	}
	name, info, ok := strings.Cut(directive, "::")
	if !ok || !isOneOf(strings.TrimSpace(name), "code", "code-block", "sourcecode") {
		return block{}, false
	}
	b := block{span: span{start: l.end(), end: l.end()}, language: languageOf(info)}
	for b.end < len(src) {
		next := lineAt(src, b.end)
		content := next.trimmed().text
		if content != "" && next.indent() <= l.indent() {
			break
		}
		isPreamble := b.start == b.end && (content == "" || content[0] == ':')
		if isPreamble {
			b.start = next.end()
		} else if b.start == b.end {
			b.margin.indent = next.indent()
		}
		b.end = next.end()
	}
	b.next = b.end
	return b, true
}

// block takes a block if it is SQL.
func (f *finder) block(b block) {
	unnamed := b.language == "" || isOneOf(b.language, plainLanguages...)
	if f.stuck || (!unnamed && !isSQL(b.language)) {
		f.adjoins = false
		return
	}
	start := len(f.out.text)
	var quotes quoting
	for at := b.start; at < b.end; {
		l := b.margin.strip(lineAt(f.src[:b.end], at))
		f.out.add(l.text, l.at)
		at = l.end()
		for rest := l.text; rest != ""; {
			end := quotes.scan(rest, ';')
			if end < 0 {
				break
			}
			rest = rest[end+1:]
		}
	}
	sql := string(f.out.text[start:])
	code := afterComments(sql)
	opening := shapeOf(lineAt(code, 0).text)
	kind := bestHead(sql)
	continues := f.adjoins && opening.isLooseClause()
	startsAsSQL := opening.isStatement() || headOf(code) != noHead || startsWithAny(code, "!") || closerOf(code) != ""
	switch {
	case continues:
	case kind == noHead && (!startsAsSQL || !isSound(sql)):
		f.out.truncate(start)
		f.adjoins = f.adjoins && code == ""
		return
	case unnamed && !startsAsSQL:
		f.out.truncate(start)
		f.mixed(b.span)
		return
	}
	f.terminate(b.end)
	f.note(start, sql, kind)
	f.stuck = kind == genuine && quotes.closer != "" && script.Read(sql, "").Fatal > 0
}

// bestHead is the most real of the statements in sql.
func bestHead(sql string) head {
	best := noHead
	for {
		at, kind := findHead(sql, len(sql))
		if kind == noHead {
			return best
		}
		statement, rest, _ := strings.Cut(sql[at:], ";")
		if kind == genuine && !isSketch(statement) {
			return genuine
		}
		best, sql = diagram, rest
	}
}

// isSound reports whether SQL with no integration's statement is fit to keep. A
// fragment would be held against the page, or leave a quote open. One that has
// OAUTH_CLIENT is a statement gone wrong, and is kept to be refused.
func isSound(sql string) bool {
	isAttempt := indexFold(sql, "create") >= 0 && indexFold(sql, "oauth_client") >= 0 && strings.Contains(sql, "=")
	opensNothing := !strings.ContainsAny(sql, `'"$/`) && indexFold(sql, "integration") < 0
	if isAttempt || opensNothing {
		return true
	}
	file := script.Read(sql, "")
	return file.Fatal == 0 && len(file.Integrations) == 0
}

func afterComments(sql string) string {
	for {
		sql = trimStart(sql)
		switch {
		case isComment(sql):
			_, sql, _ = strings.Cut(sql, "\n")
		case strings.HasPrefix(sql, "/*"):
			_, sql, _ = strings.Cut(sql, "*/")
		default:
			return sql
		}
	}
}

// terminate ends the last statement. The semicolon has a line of its own, clear of any comment.
func (f *finder) terminate(at int) {
	f.out.add("\n", at)
	f.out.add(";", at)
	f.out.add("\n", at)
}

// note records what the SQL from start on has turned out to be.
func (f *finder) note(start int, sql string, kind head) {
	f.adjoins = kind == genuine
	if kind == noHead {
		return
	}
	creates := indexFold(sql, "create") >= 0
	whole := span{start: start, end: len(f.out.text)}
	switch {
	case kind == genuine && creates:
		f.hasCreate = true
	case kind == genuine:
		f.hasAlter = true
	case creates:
		f.createSketches = append(f.createSketches, whole)
	default:
		f.alterSketches = append(f.alterSketches, whole)
	}
}
