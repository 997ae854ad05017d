// Package page finds the SQL in a page: Markdown, HTML, reStructuredText, or
// text copied from one. Package script then reads that SQL, and never sees the prose.
//
// Start at Check and Read. HTML is first flattened to text with fences
// (html.go). A finder then takes marked code by its language (blocks.go), and
// statements in the rest by their shape (text.go, shape.go). Every step takes
// time and memory in proportion to the input, and none recurses.
//
// There is no Markdown parser. goldmark would add about 0.7 ms to the start of
// every command, and CommonMark hides the fences that MDX and admonitions indent.
package page

import (
	"path/filepath"
	"slices"
	"strings"

	"snowauth/internal/script"
	"snowauth/model"
)

var extensions = []string{".md", ".mdx", ".markdown", ".rst", ".html", ".htm", ".txt"}

// IsPage reports whether a file's name is that of a page, rather than a script.
func IsPage(fileName string) bool {
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(fileName)))
}

// Check is script.Check for the SQL in a page. Lines and columns are the page's.
func Check(src string, options script.Options) script.Report {
	found := extract(src)
	report := script.Check(found.sql, options)
	found.restore(placesOf(report.List))
	return report
}

// Read is script.Read for any text. It reads past prose, and leaves a script as it is.
func Read(src string, pick model.Ident) script.File {
	if isScript(src) {
		return script.Read(src, pick)
	}
	found := extract(src)
	file := script.Read(found.sql, pick)
	places := placesOf(file.List)
	for i := range file.Lines {
		places = append(places, place{line: &file.Lines[i]})
	}
	for i := range file.Alters {
		places = append(places, place{line: &file.Alters[i].Line})
	}
	found.restore(places)
	return file
}

func extract(src string) extraction {
	flat, flatOrigins := flatten(src)
	f := finder{src: flat}
	f.page()
	return extraction{page: src, sql: f.sql(), steps: []origins{f.out.origins, flatOrigins}}
}
