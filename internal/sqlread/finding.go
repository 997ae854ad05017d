package sqlread

import (
	"cmp"
	"slices"

	"snowauth/internal/text"
	"snowauth/model"
)

// A Finding is a problem, and where in the script it is.
type Finding struct {
	model.Problem
	Line, Column int // from 1, in characters
	// Repaired is set for damage that has one reading, which Read has taken.
	Repaired bool

	offset int
}

// maxFindings is how many errors, and how many warnings, a report keeps.
const maxFindings = 25

// Findings are the first few of each severity, with a count of them all.
type Findings struct {
	List             []Finding
	Errors, Warnings int
	// Fatal counts the errors that Read could not repair.
	Fatal int
}

// hasRoomFor reports whether a finding of this severity would be kept, rather than only counted.
func (fs *Findings) hasRoomFor(severity model.Severity) bool {
	if severity == model.Error {
		return fs.Errors < maxFindings
	}
	return fs.Warnings < maxFindings
}

func (fs *Findings) add(f Finding) {
	fatal := f.Severity == model.Error && !f.Repaired
	// Damage must not crowd out the first error that stops the file.
	firstFatal := fatal && fs.Fatal == 0
	if fs.hasRoomFor(f.Severity) || firstFatal {
		fs.List = append(fs.List, f)
	}
	if f.Severity == model.Warning {
		fs.Warnings++
		return
	}
	fs.Errors++
	if fatal {
		fs.Fatal++
	}
}

// merge adds other's findings, counting also those that it did not keep.
func (fs *Findings) merge(other *Findings) {
	errors := fs.Errors + other.Errors
	warnings := fs.Warnings + other.Warnings
	fatal := fs.Fatal + other.Fatal
	for _, f := range other.List {
		fs.add(f)
	}
	fs.Errors, fs.Warnings, fs.Fatal = errors, warnings, fatal
}

// soften turns the errors that were not repaired into warnings.
func (fs *Findings) soften() {
	for i := range fs.List {
		if !fs.List[i].Repaired {
			fs.List[i].Severity = model.Warning
		}
	}
	fs.Errors -= fs.Fatal
	fs.Warnings += fs.Fatal
	fs.Fatal = 0
}

// Omitted counts the findings that were not kept.
func (fs *Findings) Omitted() int { return fs.Errors + fs.Warnings - len(fs.List) }

// locate sorts the findings, and gives them their lines and columns.
func (fs *Findings) locate(sql source) {
	slices.SortStableFunc(fs.List, func(a, b Finding) int { return cmp.Compare(a.offset, b.offset) })
	locator := text.NewLocator(sql.original)
	for i := range fs.List {
		f := &fs.List[i]
		f.Line, f.Column = locator.Locate(sql.pageOffset(f.offset))
	}
}

func (fs *Findings) fail(at int, p model.Property, message, fix string) {
	fs.add(Finding{offset: at, Problem: model.Problem{Severity: model.Error, Property: p, Message: message, Fix: fix}})
}

func (fs *Findings) warn(at int, p model.Property, message, fix string) {
	fs.add(Finding{offset: at, Problem: model.Problem{Severity: model.Warning, Property: p, Message: message, Fix: fix}})
}

func (fs *Findings) repair(at int, p model.Property, message, fix string) {
	fs.add(Finding{offset: at, Repaired: true, Problem: model.Problem{Severity: model.Error, Property: p, Message: message, Fix: fix}})
}

func (fs *Findings) noteCurly(t token, p model.Property) {
	fs.repair(t.start, p, "Curly quotes are not valid in SQL.", "Use straight quotes.")
}
