package account

import (
	"cmp"
	"slices"
	"strings"

	"snowauth/model"
)

// A Row is one row of a result. Column names are lower case, and NULL is "".
type Row struct{ Columns, Cells []string }

func (r Row) get(name string) string {
	if i := slices.Index(r.Columns, name); i >= 0 {
		return r.Cells[i]
	}
	return ""
}

func (r Row) isTrue(name string) bool { return strings.EqualFold(r.get(name), "true") }

// column gives one cell of each row.
func column[S ~string](rows []Row, name string) []S {
	cells := make([]S, len(rows))
	for i, row := range rows {
		cells[i] = S(row.get(name))
	}
	return cells
}

// rowWith finds the row that has a value in a column: exactly, or else in another case.
func rowWith(rows []Row, name, value string) (Row, bool) {
	i := slices.IndexFunc(rows, func(r Row) bool { return r.get(name) == value })
	if i < 0 {
		i = slices.IndexFunc(rows, func(r Row) bool { return strings.EqualFold(r.get(name), value) })
	}
	if i < 0 {
		return Row{}, false
	}
	return rows[i], true
}

// propertyValues reads a DESC by lower-case property, leaving out the nulls.
func propertyValues(rows []Row) map[string]string {
	values := map[string]string{}
	for _, row := range rows {
		if value := cmp.Or(row.get("value"), row.get("property_value")); value != "null" {
			values[strings.ToLower(row.get("property"))] = value
		}
	}
	return values
}

// splitList undoes DESC's joining. It puts no space after its commas, so a
// comma with one belongs to a name.
func splitList[S ~string](joined string) []S {
	var items []S
	if joined == "" || joined == "[]" {
		return nil
	}
	for piece := range strings.SplitSeq(joined, ",") {
		if strings.HasPrefix(piece, " ") && len(items) > 0 {
			items[len(items)-1] += S("," + piece)
		} else {
			items = append(items, S(piece))
		}
	}
	return items
}

// bracketedList reads the lists of users and policies, which look like [PASSWORD, SAML].
func bracketedList(cell string) []string {
	var items []string
	for piece := range strings.SplitSeq(strings.Trim(cell, "[]"), ",") {
		if item := strings.Trim(piece, ` "'`); item != "" {
			items = append(items, item)
		}
	}
	return items
}

// storedName reads a name from a result, where some columns quote it and others do not.
func storedName(cell string) model.Ident {
	if name, ok := model.Name.Parse(cell).(model.Ident); ok && strings.HasPrefix(cell, `"`) {
		return name
	}
	return model.Ident(cell)
}
