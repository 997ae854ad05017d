package page

import "strings"

// This file finds where a statement ends in text that does not mark it.

// decide ends the open statement if l is no part of it.
func (w *walker) decide(l line) {
	s := &w.current
	code := l.trimmed()
	if s.closer != "" || isComment(code.text) || closerOf(code.text) != "" {
		return
	}
	if marks, _ := cutFence(code.text); marks != "" {
		w.sawProse = true
	}
	if code.at < s.through {
		return
	}
	// Nearly every line is of these kinds, and is spared a closer look.
	var sh shape
	sh.first, sh.rest = cutWord(code.text)
	if startsWithAny(sh.rest, "=") && sh.first != "" {
		if !w.probing {
			s.state(sh)
		}
		return
	}
	sh = shapeOf(code.text)
	kind := headOf(w.src[code.at:])
	switch {
	case kind >= diagram || (s.kind != noHead && kind == noHead && w.startsAnother(sh, code)):
		// With no semicolon between them, for script to refuse.
		depth := s.depth
		w.finish()
		w.begin(statement{kind: kind, depth: depth})
	case w.continues(sh, code):
	case s.kind == genuine && w.findLastClause(code):
	default:
		w.sawProse = true
		w.cutOff(l.at)
	}
}

func (w *walker) startsAnother(sh shape, l line) bool {
	return isOneOf(sh.first, verbs...) && !isOneOf(sh.first, "SET", "UNSET", "COMMENT", "IF") && sh.isStatement() && !isButton(l.text)
}

// continues reports whether a line goes on with the open statement. In doubt it does, and script refuses it.
func (w *walker) continues(sh shape, l line) bool {
	s := &w.current
	switch {
	case isButton(l.text):
		return false
	case strings.IndexByte("=(,", s.last) >= 0, sh.isClause():
		return true
	case sh.terminated:
		return !sh.wordy || !sh.isCapitalised() || sh.assigns
	case w.probing && s.kind == noHead && ((!sh.isCapitalised() && !w.afterBlank) || w.endsAhead(l)):
		return true
	case sh.namesProperty() && !sh.isCapitalised() && !w.afterBlank:
		return true
	case sh.isSentence():
		return false
	case sh.assigns:
		return true
	case sh.isNumberedStep():
		return false
	case sh.first == "":
		return startsWithAny(l.text, "'(),=") || (!w.afterBlank && !startsWithAny(l.text, "#`>")) || (s.kind == noHead && !startsWithAny(l.text, "#`><"))
	case s.kind == noHead:
		return !sh.isCapitalised() || !w.afterBlank
	}
	looksLikeSQL := strings.Contains(sh.first, "_") || (sh.isUpperCase() && sh.rest != "") || isOneOf(sh.first, "SET", "UNSET")
	return looksLikeSQL || (!w.afterBlank && !sh.isCapitalised())
}

// findLastClause looks past prose for more of a statement that has had no semicolon.
func (w *walker) findLastClause(l line) bool {
	for at := l.end(); at < len(w.src); at = l.end() {
		l = lineAt(w.src, at).bare()
		if _, kind := findHead(w.src[l.at:], len(l.text)); kind != noHead {
			return false
		}
		sh := shapeOf(l.text)
		isAssignment := startsWithAny(sh.rest, "=") && (sh.namesProperty() || sh.isUpperCase() || sh.terminated)
		if isAssignment && !sh.isSentence() && !w.current.repeats(sh) {
			w.current.through = l.at
			return true
		}
		if sh.isStatement() && (sh.terminated || sh.hasObject()) {
			return false
		}
	}
	return false
}

// cutOff ends a statement that has no semicolon.
func (w *walker) cutOff(at int) {
	if !w.probing {
		sql := string(w.out.text[w.current.start:])
		isFragment := w.current.kind == noHead && !w.current.stray && !shapeOf(sql).hasObject() && !strings.ContainsAny(sql, "=(")
		if isFragment {
			w.out.truncate(w.current.start)
		}
		w.terminate(at)
	}
	w.finish()
}

// finish keeps the open statement, or drops one that proves to be prose.
func (w *walker) finish() {
	s := &w.current
	w.open = false
	if w.probing {
		w.adjoins, w.follows = s.kind != noHead, s.kind != noHead
		return
	}
	sql := string(w.out.text[s.start:])
	isProse := s.inline && !isWhole(sql)
	if isProse || (s.kind == noHead && !s.stray && !isSound(sql) && bestHead(sql) == noHead) {
		w.out.truncate(s.start)
		w.adjoins = false
		return
	}
	if s.kind == genuine && isSketch(sql) {
		s.kind = diagram
	}
	w.note(s.start, sql, s.kind)
	w.follows = s.kind == genuine
	w.stuck = isStuck(sql, s.kind, s.quoting)
}
