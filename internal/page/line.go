package page

import (
	"math"
	"strings"
)

// A line is a line of the source with its line break, or the end of one.
type line struct {
	text string
	at   int
}

func lineAt(src string, at int) line {
	if size := strings.IndexByte(src[at:], '\n'); size >= 0 {
		return line{text: src[at : at+size+1], at: at}
	}
	return line{text: src[at:], at: at}
}

func (l line) end() int { return l.at + len(l.text) }

func (l line) from(i int) line { return line{text: l.text[i:], at: l.at + i} }

func (l line) trimmed() line { return l.from(len(l.text) - len(trimStart(l.text))) }

func (l line) indent() int { return len(l.text) - len(strings.TrimLeft(l.text, " \t")) }

// anyDepth makes unquoted take every mark.
const anyDepth = math.MaxInt

// unquoted takes off up to most of the marks that quote a line, and counts them.
func (l line) unquoted(most int) (rest line, depth int) {
	for ; depth < most; depth++ {
		mark := l.from(l.indent())
		if !strings.HasPrefix(mark.text, ">") {
			break
		}
		l = mark.from(1)
		if strings.HasPrefix(l.text, " ") {
			l = l.from(1)
		}
	}
	return l, depth
}

// bare is the line without quotation marks and indentation.
func (l line) bare() line {
	rest, _ := l.unquoted(anyDepth)
	return rest.trimmed()
}

// A margin is what a quotation or a list puts before each line of some code.
type margin struct{ depth, indent int }

func (m margin) strip(l line) line {
	l, _ = l.unquoted(m.depth)
	return l.from(min(m.indent, l.indent()))
}
