package sqlread

import "testing"

func TestLocatorCountsCharacters(t *testing.T) {
	locator := newLocator("é=1\n\nü=2")
	for _, want := range []struct{ offset, line, column int }{
		{offset: 0, line: 1, column: 1}, {offset: 2, line: 1, column: 2}, {offset: 3, line: 1, column: 3},
		{offset: 8, line: 3, column: 2}, {offset: 8, line: 3, column: 2}, {offset: 10, line: 3, column: 4},
	} {
		if line, column := locator.locate(want.offset); line != want.line || column != want.column {
			t.Errorf("got %d:%d, want %+v", line, column, want)
		}
	}
}
