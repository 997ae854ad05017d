package sqlread

import (
	"sort"
	"strings"
	"unicode"

	"snowauth/internal/text"
)

// An excerpt is text put together from parts of a page. It remembers where each
// part came from, so that a diagnostic can give the page's line and column.
type excerpt struct {
	text string
	// origins is in the order of the text. With none, the excerpt is the page itself.
	origins []origin
}

// An origin says that the text from offset at onwards came from pageOffset.
type origin struct{ at, pageOffset int }

// originsAfter returns the index of the first origin that starts after at.
func (e excerpt) originsAfter(at int) int {
	return sort.Search(len(e.origins), func(i int) bool { return e.origins[i].at > at })
}

func (e excerpt) pageOffset(at int) int {
	i := e.originsAfter(at) - 1
	if i < 0 {
		return at
	}
	return e.origins[i].pageOffset + at - e.origins[i].at
}

// An excerptBuilder makes an excerpt.
type excerptBuilder struct {
	text    strings.Builder
	origins []origin
}

// write adds text that stands for what is at pageOffset. It must be no longer than what it stands for.
func (b *excerptBuilder) write(s string, pageOffset int) {
	if b.origins == nil || b.excerpt().pageOffset(b.text.Len()) != pageOffset {
		b.origins = append(b.origins, origin{at: b.text.Len(), pageOffset: pageOffset})
	}
	b.text.WriteString(s)
}

// copy adds a part of another excerpt.
func (b *excerptBuilder) copy(from excerpt, start, end int) {
	for i := from.originsAfter(start); start < end; i++ {
		next := end
		if i < len(from.origins) {
			next = min(end, from.origins[i].at)
		}
		b.write(from.text[start:next], from.pageOffset(start))
		start = next
	}
}

func (b *excerptBuilder) excerpt() excerpt { return excerpt{text: b.text.String(), origins: b.origins} }

// withoutMargin returns the lines from start to end, less the margin that the function measures on each.
func (e excerpt) withoutMargin(start, end int, margin func(line string) int) excerpt {
	var b excerptBuilder
	for line := range strings.Lines(e.text[start:end]) {
		b.copy(e, start+margin(line), start+len(line))
		start += len(line)
	}
	return b.excerpt()
}

func indentOf(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }

// indentUpTo measures a margin of indentation.
func indentUpTo(most int) func(line string) int {
	return func(line string) int { return min(most, indentOf(line)) }
}

// lineAt returns the text from at to the end of its line, with the line break.
func lineAt(s string, at int) string {
	if size := strings.IndexByte(s[at:], '\n'); size >= 0 {
		return s[at : at+size+1]
	}
	return s[at:]
}

// trimSpace also removes the invisible characters that come with a paste.
func trimSpace(s string) string { return strings.TrimFunc(strings.TrimSpace(s), isInvisible) }

func isInvisible(r rune) bool { return unicode.IsSpace(r) || text.IsZeroWidth(r) }

func hasPrefixFold(s, prefix string) bool {
	return len(s) >= len(prefix) && strings.EqualFold(s[:len(prefix)], prefix)
}

func containsFold(s, lowerCase string) bool { return strings.Contains(strings.ToLower(s), lowerCase) }
