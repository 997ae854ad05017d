package page

import (
	"strings"

	"snowauth/model"
)

// A walker tells statements from prose in text that marks neither.
type walker struct {
	*finder
	src string // up to the end of the text

	// probing is set when the only question is whether there is any prose.
	probing bool
	// inCode is set within a block, where a statement in mid-line is some program's string.
	inCode   bool
	sawProse bool

	current    statement
	open       bool    // current has not ended
	aside      quoting // a comment or Jinja tag between statements
	lastCloser map[string]int
	afterProse bool // the last line was prose
	afterBlank bool // the last line was empty
	// ended is what endsAhead last found, which holds up to lookedTo.
	ended    bool
	lookedTo int
	// follows is set when the last statement in this text was an integration's.
	follows bool
}

// A statement is one that a walker is copying.
type statement struct {
	quoting
	start  int // in the finder's SQL
	kind   head
	depth  int  // of quotation
	stop   byte // what ends it besides a semicolon: a backtick, or a table's bar
	inline bool // it starts within a sentence
	stray  bool // it is a clause that was left outside its statement
	// through is where its last clause is, when prose has come between.
	through int
	stated  [64]bool // by property, for those that start a line
}

func (s *statement) state(sh shape) {
	if property, known := model.ClauseNamed(sh.first); known {
		s.stated[property] = true
	}
}

// repeats reports whether a line names what the statement has set, as a page does to explain it.
func (s *statement) repeats(sh shape) bool {
	property, known := model.ClauseNamed(sh.first)
	return !sh.terminated && (isOneOf(sh.first, "TYPE") || (known && s.stated[property]))
}

// isScript reports whether src has nothing but SQL.
func isScript(src string) bool {
	w := walker{finder: &finder{}, src: src, probing: true}
	w.walk(0)
	return !w.sawProse
}

// text takes the statements in a stretch of prose.
func (f *finder) text(s span) {
	w := walker{finder: f, src: f.src[:s.end]}
	w.walk(s.start)
}

// mixed takes the statements in a block that starts with something else.
func (f *finder) mixed(s span) {
	w := walker{finder: f, src: f.src[:s.end], inCode: true}
	w.walk(s.start)
}

func (w *walker) walk(at int) {
	for at < len(w.src) && !w.stuck && (!w.probing || !w.sawProse) {
		l := lineAt(w.src, at)
		at = l.end()
		depth := w.current.depth
		if w.open {
			l, _ = l.unquoted(depth)
		} else if w.aside.closer == "" {
			l, depth = l.unquoted(anyDepth)
			w.sawProse = w.sawProse || depth > 0
		}
		blank := trimStart(l.text) == ""
		if w.open && !blank {
			w.decide(l)
		}
		w.afterProse = w.afterProse && !blank
		for l.text != "" {
			if w.open {
				l = w.copy(l)
			} else {
				l = w.between(l, depth)
			}
		}
		w.afterBlank = blank
	}
	if w.open {
		w.cutOff(len(w.src))
	}
}

// between reads from outside any statement, and returns what is left of the line.
func (w *walker) between(l line, depth int) line {
	done := l.from(len(l.text))
	l = l.from(w.aside.pass(l.text, 0)).trimmed()
	if l.text == "" || isComment(l.text) {
		return done
	}
	if l.text[0] == ';' {
		return l.from(1)
	}
	if closer := closerOf(l.text); closer != "" && w.closes(closer, l.at) {
		w.aside.closer = closer
		return l.from(len(closer))
	}
	next := statement{kind: headOf(w.src[l.at:]), depth: depth}
	if next.kind >= diagram || (next.kind == noHead && isPlainlySQL(l.text)) {
		w.begin(next)
		return l
	}
	sh := shapeOf(l.text)
	switch {
	case next.kind == mention && sh.terminated && w.probing:
	case w.probing && isCommand(l.text):
		return done
	case w.isStray(sh):
		next.stray = true
	case isButton(l.text):
		w.sawProse = true
		return done
	case next.kind == noHead && w.startsStatement(sh, l):
	default:
		return w.prose(l, depth)
	}
	w.begin(next)
	return l
}

// isCommand reports whether s is one of SnowSQL's, which ends with its line.
func isCommand(s string) bool { return len(s) > 1 && s[0] == '!' && isLetter(s[1]) }

// closes reports whether closer comes anywhere after at.
func (w *walker) closes(closer string, at int) bool {
	if w.lastCloser == nil {
		w.lastCloser = map[string]int{}
	}
	if _, known := w.lastCloser[closer]; !known {
		// Only this text is searched, since a page may have thousands.
		w.lastCloser[closer] = at + strings.LastIndex(w.src[at:], closer)
	}
	// In a script, a comment that is never closed is a fault to report.
	return w.lastCloser[closer] > at || (w.probing && closer == "*/")
}

// isStray reports whether a line is a clause that the statement before it would lose.
func (w *walker) isStray(sh shape) bool {
	if w.adjoins {
		return sh.isLooseClause()
	}
	if w.probing {
		return sh.isClause()
	}
	isCutOff := sh.setsProperty() && (sh.terminated || !w.afterBlank) && !sh.isSentence()
	return w.follows && isCutOff && !w.current.repeats(sh)
}

func (w *walker) startsStatement(sh shape, l line) bool {
	if w.probing && l.text[0] == '(' {
		return hasPrefixFold(trimStart(l.text[1:]), "select") || trimStart(l.text[1:]) == ""
	}
	if w.probing && isOneOf(sh.first, verbs...) && !sh.isStatement() {
		return !sh.isSentence() && w.endsAhead(l)
	}
	// A paragraph's next line may start with any word.
	isSure := !w.afterProse || sh.isUpperCase() || (sh.hasObject() && !sh.isCapitalised()) || (sh.terminated && isOneOf(sh.first, verbs...))
	return isSure && sh.isStatement()
}

// endsAhead reports whether a semicolon comes before a sentence or an integration's statement does.
func (w *walker) endsAhead(l line) bool {
	if l.at < w.lookedTo {
		return w.ended
	}
	w.ended = false
	for l.text != "" {
		w.lookedTo = l.end()
		sh := shapeOf(l.trimmed().text)
		_, kind := findHead(w.src[l.at:], len(l.text))
		if kind != noHead || (sh.isSentence() && !sh.terminated) {
			return false
		}
		if sh.terminated {
			w.ended = true
			return true
		}
		l = lineAt(w.src, l.end())
	}
	return false
}

// prose passes over a line, up to any statement within it.
func (w *walker) prose(l line, depth int) line {
	w.sawProse = true
	w.afterProse = true
	w.adjoins = false
	at, kind := findHead(w.src[l.at:], len(l.text))
	before := strings.TrimRight(l.text[:at], " ")
	if kind == noHead || w.probing || w.inCode || strings.HasSuffix(before, "--") {
		return l.from(len(l.text))
	}
	next := statement{kind: kind, depth: depth, inline: true}
	if strings.HasSuffix(before, "`") || strings.HasSuffix(before, "```sql") {
		next.stop = '`'
	} else if strings.Contains(before, "|") {
		next.stop = '|'
	}
	w.begin(next)
	return l.from(at)
}

func (w *walker) begin(s statement) {
	s.start = len(w.out.text)
	w.current = s
	w.open = true
	w.afterProse = false
}

// copy takes a line up to the end of the statement, and returns what is left of it.
func (w *walker) copy(l line) line {
	end := w.current.scan(l.text, w.current.stop)
	switch {
	case end < 0:
		w.add(l.text, l.at)
		return l.from(len(l.text))
	case l.text[end] == ';':
		w.add(l.text[:end+1], l.at)
		w.add("\n", l.at+end+1)
		w.finish()
	default:
		w.add(l.text[:end], l.at)
		w.cutOff(l.at + end)
	}
	return l.from(end + 1)
}

func (w *walker) add(s string, from int) {
	if !w.probing {
		w.out.add(s, from)
	}
}
