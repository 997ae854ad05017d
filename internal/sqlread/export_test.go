package sqlread

import "snowauth/model"

// ReadScript is Read without the search for SQL in a page.
func ReadScript(src string, pick model.Ident) File {
	return collect(newReader(wholeScript(src)), pick)
}
