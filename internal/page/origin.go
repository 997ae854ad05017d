package page

import (
	"cmp"
	"slices"
	"sort"
	"strings"
	"unicode/utf8"

	"snowauth/internal/script"
	"snowauth/internal/text"
)

// An origin says that a copy, from offset at on, came from offset from.
type origin struct{ at, from int }

// origins lead from a copy back to its source. Without any, the two are the same.
type origins []origin

func (o origins) source(at int) int {
	next := sort.Search(len(o), func(i int) bool { return o[i].at > at })
	if next == 0 {
		return at
	}
	return o[next-1].from + at - o[next-1].at
}

// A clipping is text put together from parts of a source.
type clipping struct {
	text    []byte
	origins origins
}

// add appends s, which stands at or for the source's offset from.
func (c *clipping) add(s string, from int) {
	last := len(c.origins) - 1
	continues := last >= 0 && c.origins[last].from+len(c.text)-c.origins[last].at == from
	if !continues {
		c.origins = append(c.origins, origin{at: len(c.text), from: from})
	}
	c.text = append(c.text, s...)
}

func (c *clipping) truncate(size int) {
	c.text = c.text[:size]
	for len(c.origins) > 0 && c.origins[len(c.origins)-1].at >= size {
		c.origins = c.origins[:len(c.origins)-1]
	}
}

// blank empties some spans, and moves nothing.
func (c *clipping) blank(spans []span) {
	for _, s := range spans {
		for i := s.start; i < s.end; i++ {
			c.text[i] = '\n'
		}
	}
}

// An extraction is a page's SQL, and the way back.
type extraction struct {
	page, sql string
	steps     []origins
}

// A place points at a line number to be corrected, and at its column if it has one.
type place struct {
	line, column *int
	offset       int
}

func placesOf(findings []script.Finding) []place {
	places := make([]place, len(findings))
	for i := range findings {
		places[i] = place{line: &findings[i].Line, column: &findings[i].Column}
	}
	return places
}

// restore turns places in the SQL into places in the page, in one pass over each.
func (e extraction) restore(places []place) {
	e.findOffsets(places)
	slices.SortFunc(places, func(a, b place) int { return cmp.Compare(a.offset, b.offset) })
	locator := text.NewLocator(e.page)
	for _, p := range places {
		line, column := locator.Locate(p.offset)
		*p.line = line
		if p.column != nil {
			*p.column = column
		}
	}
}

// findOffsets gives each place its offset in the page.
func (e extraction) findOffsets(places []place) {
	slices.SortFunc(places, func(a, b place) int { return cmp.Compare(*a.line, *b.line) })
	line, start := 1, 0
	for i, p := range places {
		for ; line < *p.line; line++ {
			start += strings.IndexByte(e.sql[start:], '\n') + 1
		}
		at := start
		for column := 1; p.column != nil && column < *p.column; column++ {
			_, size := utf8.DecodeRuneInString(e.sql[at:])
			at += size
		}
		for _, step := range e.steps {
			at = step.source(at)
		}
		places[i].offset = min(at, len(e.page))
	}
}
