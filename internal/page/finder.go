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

// block takes a block if it is SQL.
func (f *finder) block(b block) {
	unnamed := b.language == "" || isOneOf(b.language, plainLanguages...)
	if f.stuck || (!unnamed && !isSQL(b.language)) {
		f.adjoins = false
		return
	}
	start := len(f.out.text)
	quotes := f.copyBlock(b)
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
	f.stuck = isStuck(sql, kind, quotes)
}

// copyBlock adds a block to the SQL without its margin, and returns what it leaves open.
func (f *finder) copyBlock(b block) quoting {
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
	return quotes
}

// isStuck reports whether an integration's statement leaves a quote open, as the reader sees it too.
func isStuck(sql string, kind head, quotes quoting) bool {
	return kind == genuine && quotes.closer != "" && script.Read(sql, "").Fatal > 0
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
