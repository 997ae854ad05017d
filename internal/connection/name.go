package connection

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"snowauth/internal/fault"
	"snowauth/internal/text"
)

const maxNameLength = 64

// SuggestName gives a free name, after the account. It has no hyphen, so that variables can name it too.
func (saved *Saved) SuggestName(s Settings) string {
	base := strings.Map(func(r rune) rune {
		if text.IsAlphanumeric(r) {
			return r
		}
		return '_'
	}, cmp.Or(strings.ToLower(s.Account), "account"))
	base = base[:min(len(base), maxNameLength-8)] // leaves room for a number
	name := base
	for n := 2; saved.CheckName(name) != nil; n++ {
		name = fmt.Sprintf("%s_%d", base, n)
	}
	return name
}

// CheckName says why a new connection cannot have this name, or returns nil.
func (saved *Saved) CheckName(name string) error {
	const another = "Choose another name."
	isForeign := func(r rune) bool { return !text.IsAlphanumeric(r) && r != '_' && r != '-' }
	switch {
	case name == "" || len(name) > maxNameLength || name[0] == '-' || strings.ContainsFunc(name, isForeign):
		return fault.New("that cannot be a connection's name",
			fmt.Sprintf("Use up to %d letters, digits, _ and -, with no - first.", maxNameLength))
	case hasName(saved.Names(), name) || inEnvironment(name):
		return fault.New("there is a connection named "+name+" already", another)
	case hasName([]string{saved.Default, "default"}, name):
		return fault.New("a connection named "+name+" would become the default one, for other tools too", another)
	case strings.EqualFold(name, parentTable):
		return fault.New("connection files have their own use for the name "+name, another)
	}
	return nil
}

// hasName ignores case, since names that differ only in that share their variables.
func hasName(names []string, name string) bool {
	return slices.ContainsFunc(names, func(other string) bool { return strings.EqualFold(name, other) })
}
