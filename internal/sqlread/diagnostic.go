package sqlread

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"snowauth/model"
)

// A Diagnostic is a problem, and where in the script it is.
type Diagnostic struct {
	model.Problem
	Line, Column int // from 1, in characters
	// Repaired is set for damage that has one reading, which Read has taken.
	Repaired bool
	// Note is set for a warning that asks for no change.
	Note bool

	// offset is in the SQL that was read or, with inPage, in the page that it came from.
	offset int
	inPage bool
}

// maxDiagnostics is how many errors, and how many warnings, a report keeps.
const maxDiagnostics = 25

// Diagnostics are the first few of each severity, with a count of them all.
type Diagnostics struct {
	List             []Diagnostic
	Errors, Warnings int
	// Fatal counts the errors that Read could not repair.
	Fatal int
}

// hasRoomFor reports whether a diagnostic of this severity would be kept, rather than only counted.
func (ds *Diagnostics) hasRoomFor(severity model.Severity) bool {
	if severity == model.Error {
		return ds.Errors < maxDiagnostics
	}
	return ds.Warnings < maxDiagnostics
}

func (ds *Diagnostics) add(d Diagnostic) {
	fatal := d.Severity == model.Error && !d.Repaired
	// Damage must not crowd out the first error that stops the file.
	firstFatal := fatal && ds.Fatal == 0
	if ds.hasRoomFor(d.Severity) || firstFatal {
		ds.List = append(ds.List, d)
	}
	if d.Severity == model.Warning {
		ds.Warnings++
		return
	}
	ds.Errors++
	if fatal {
		ds.Fatal++
	}
}

// merge adds other's diagnostics, counting also those that it did not keep.
func (ds *Diagnostics) merge(other *Diagnostics) {
	errors := ds.Errors + other.Errors
	warnings := ds.Warnings + other.Warnings
	fatal := ds.Fatal + other.Fatal
	for _, d := range other.List {
		ds.add(d)
	}
	ds.Errors, ds.Warnings, ds.Fatal = errors, warnings, fatal
}

// downgradeErrors turns the errors that were not repaired into warnings.
func (ds *Diagnostics) downgradeErrors() {
	for i := range ds.List {
		if !ds.List[i].Repaired {
			ds.List[i].Severity = model.Warning
		}
	}
	ds.Errors -= ds.Fatal
	ds.Warnings += ds.Fatal
	ds.Fatal = 0
}

// Omitted counts the diagnostics that were not kept.
func (ds *Diagnostics) Omitted() int { return ds.Errors + ds.Warnings - len(ds.List) }

// locate sorts the diagnostics, and gives them their lines and columns.
func (ds *Diagnostics) locate(sql source) {
	for i, d := range ds.List {
		if !d.inPage {
			ds.List[i].offset, ds.List[i].inPage = sql.pageOffset(d.offset), true
		}
	}
	slices.SortStableFunc(ds.List, func(a, b Diagnostic) int { return cmp.Compare(a.offset, b.offset) })
	locator := newLocator(sql.original)
	for i := range ds.List {
		d := &ds.List[i]
		d.Line, d.Column = locator.locate(d.offset)
	}
}

func (ds *Diagnostics) fail(at int, p model.Property, message, fix string) {
	ds.add(Diagnostic{offset: at, Problem: model.Problem{Severity: model.Error, Property: p, Message: message, Fix: fix}})
}

func (ds *Diagnostics) warn(at int, p model.Property, message, fix string) {
	ds.add(Diagnostic{offset: at, Problem: model.Problem{Severity: model.Warning, Property: p, Message: message, Fix: fix}})
}

func (ds *Diagnostics) repair(at int, p model.Property, message, fix string) {
	ds.add(Diagnostic{offset: at, Repaired: true, Problem: model.Problem{Severity: model.Error, Property: p, Message: message, Fix: fix}})
}

func (ds *Diagnostics) noteCurly(t token, p model.Property) {
	ds.repair(t.start, p, "Curly quotes are not valid in SQL.", "Use straight quotes.")
}

// A locator turns offsets into lines and columns, in one pass over its text.
type locator struct {
	src              string
	at, line, column int
}

// newLocator starts at the top of src.
func newLocator(src string) *locator { return &locator{src: src, line: 1, column: 1} }

// locate counts from 1, in characters. An offset before the last one counts as that one.
func (l *locator) locate(offset int) (line, column int) {
	offset = max(l.at, min(offset, len(l.src)))
	passed := l.src[l.at:offset]
	if last := strings.LastIndexByte(passed, '\n'); last >= 0 {
		l.line += strings.Count(passed, "\n")
		l.column = 1
		passed = passed[last+1:]
	}
	l.column += utf8.RuneCountInString(passed)
	l.at = offset
	return l.line, l.column
}
