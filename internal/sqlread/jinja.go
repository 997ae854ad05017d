package sqlread

import (
	"slices"
	"strings"

	"snowauth/internal/text"
	"snowauth/model"
)

// jinjaEnd returns where the {# #}, {% %} or {{ }} that opens at start ends, or 0 if there is none.
func (l *lexer) jinjaEnd(start int) int {
	rest := l.src[start:]
	opens := len(rest) > 1 && strings.IndexByte("#%{", rest[1]) >= 0
	if !opens || *l.budget == 0 {
		return 0
	}
	size, closed := measureJinja(rest)
	if !closed {
		l.budget.spend(size)
		return 0
	}
	return start + size
}

// measureJinja returns how much of s it read, and whether that closed what s opens with.
// It gives up at what no expression holds, so that a lost brace swallows no SQL.
func measureJinja(s string) (size int, closed bool) {
	if s[1] == '#' {
		_, after, found := strings.Cut(s[2:], "#}")
		return len(s) - len(after), found
	}
	closer := "}}"
	if s[1] == '%' {
		closer = "%}"
	}
	var quote byte
	depth := 0
	for i := 2; i < len(s); i++ {
		c := s[i]
		switch {
		case quote != 0 && c == '\\':
			i++
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '"' || c == '\'' && !text.IsWordByte(s[i-1]):
			quote = c
		case depth == 0 && strings.HasPrefix(s[i:], closer):
			return i + len(closer), true
		case c == ';' || c == '}' && depth == 0 || strings.HasPrefix(s[i:], "{{"):
			return i, false
		case c == '{':
			depth++
		case c == '}':
			depth--
		}
	}
	return len(s), false
}

// brace reads what starts with {. It reports false for a Jinja comment, which is no token.
func (l *lexer) brace() (token, bool) {
	start := l.pos
	end := l.jinjaEnd(start)
	if end == 0 {
		return l.advance(1, symbol), true
	}
	l.pos = end
	switch l.src[start+1] {
	case '%':
		return l.from(start, jinjaTag), true
	case '{':
		return l.from(start, jinjaCall), true
	}
	return token{}, false
}

// hidesTag reports whether a line comment is a tag, which Jinja obeys all the same.
func hidesTag(comment string) bool {
	comment = strings.TrimSpace(comment[len("--"):])
	return strings.HasPrefix(comment, "{%") && strings.HasSuffix(comment, "%}")
}

// pastQuotedArgument returns the end of the call at open if the quote at i
// starts an argument of it, as in '{{ var('host') }}', or else 0.
func (l *lexer) pastQuotedArgument(open, i int) int {
	src := l.src
	opensArgument := strings.IndexByte("([", src[i-1]) >= 0 && i+1 < len(src) && text.IsWordByte(src[i+1])
	if open == 0 || !opensArgument {
		return 0
	}
	end := l.jinjaEnd(open)
	if end <= i {
		return 0
	}
	return end
}

// tagName gives the first word of a tag, such as if or endfor, and "" for another token.
func (r *reader) tagName(t token) string {
	if t.kind != jinjaTag {
		return ""
	}
	inside := strings.TrimLeft(r.src[t.start:t.end], "{%-+/ \t\r\n")
	return inside[:text.WordLength(inside)]
}

func (r *reader) startsAlternative(t token) bool {
	name := r.tagName(t)
	return name == "else" || name == "elif"
}

// endsBlock reports whether t ends a block or a branch of one.
func (r *reader) endsBlock(t token) bool {
	return t.kind == jinjaTag && (strings.HasPrefix(r.tagName(t), "end") || r.startsAlternative(t))
}

// endsCapture reports whether t ends a block whose SQL does not run on into what follows, as {% endset %} does.
func (r *reader) endsCapture(t token) bool {
	name := r.tagName(t)
	return strings.HasPrefix(name, "end") && !slices.Contains([]string{"endif", "endfor", "endraw"}, name)
}

// followBranches tells the variables which SETs may never run.
func (r *reader) followBranches(tag token) {
	switch r.tagName(tag) {
	case "if", "for", "macro":
		r.session.enterBranch()
	case "else", "elif":
		r.session.leaveBranch()
		r.session.enterBranch()
	case "endif", "endfor", "endmacro":
		r.session.leaveBranch()
	}
}

// skipJinja passes over a tag or a call between statements.
func (r *reader) skipJinja() {
	t := r.take()
	if r.mentionsIntegration(t) {
		r.diagnostics.warn(t.start, 0, "The statement inside this Jinja is not checked.", "Check it in a file of its own.")
	}
}

// failTemplated refuses Jinja inside a statement, once.
func (p *parser) failTemplated(t token) {
	if !p.templated {
		p.report().fail(t.start, 0, "Jinja decides what the statement says here, and snowauth does not run it.",
			"Render the template first, or keep what applies and delete the Jinja.")
	}
	p.templated = true
}

// conditional returns the Invalid value that stands for one which Jinja may leave out.
func conditional(v model.Value) model.Value {
	return model.Invalid{Input: v.String(), Message: "Jinja decides whether this value applies.", Fix: "Give the value itself."}
}
