package model

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"snowauth/internal/text"
)

const maxIdentLength = 255

// String gives the name as it is typed: in double quotes unless it is ordinary.
func (id Ident) String() string {
	if id == "" || id.Ordinary() {
		return string(id)
	}
	return id.Quoted()
}

// Quoted gives the name in double quotes, inside which only a double quote is special.
// https://docs.snowflake.com/en/sql-reference/identifiers-syntax
func (id Ident) Quoted() string { return `"` + strings.ReplaceAll(string(id), `"`, `""`) + `"` }

// Ordinary reports whether the name typed without quotes means this name.
func (id Ident) Ordinary() bool {
	return isBare(string(id)) && strings.ToUpper(string(id)) == string(id)
}

// PrivilegedRoles lists the roles that Snowflake blocks from OAuth by default.
func PrivilegedRoles() Idents {
	return Idents{"ACCOUNTADMIN", "SECURITYADMIN", "ORGADMIN", "GLOBALORGADMIN"}
}

// Privileged reports whether this is one of PrivilegedRoles.
func (id Ident) Privileged() bool { return slices.Contains(PrivilegedRoles(), id) }

// Unprivileged returns the list without its privileged roles.
func (list Idents) Unprivileged() Idents { return list.without(Ident.Privileged) }

func (list Idents) without(drop func(Ident) bool) Idents {
	return slices.DeleteFunc(slices.Clone(list), drop)
}

func (list Idents) only(keep func(Ident) bool) Idents {
	var kept Idents
	for _, id := range list {
		if keep(id) {
			kept = append(kept, id)
		}
	}
	return kept
}

// member returns a quick test for the list, which may hold thousands of roles.
func (list Idents) member() func(Ident) bool {
	set := make(map[Ident]bool, len(list))
	for _, id := range list {
		set[id] = true
	}
	return func(id Ident) bool { return set[id] }
}

func isIdentRune(r rune) bool { return r < utf8.RuneSelf && text.IsWordByte(byte(r)) }

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

// isBare reports whether s is a name that may be typed without quotes.
func isBare(s string) bool {
	if s == "" || s[0] == '$' || isDigit(rune(s[0])) {
		return false
	}
	return !strings.ContainsFunc(s, func(r rune) bool { return !isIdentRune(r) })
}

// parseIdent reads a name by SQL's rules. It returns an Ident or an Invalid.
func parseIdent(input string) Value {
	name, quoted := unquote(input, '"')
	bad := func(what, fix string) Invalid {
		return Invalid{Input: input, Message: text.Excerpt(input) + " " + what, Fix: fix}
	}
	switch {
	case name == "":
		return Invalid{Input: input, Message: "A name is empty.", Fix: "Put a name between the quotes, or leave them out."}
	case strings.ContainsFunc(name, text.IsControl):
		return bad("contains a control character.", "Type the name again rather than pasting it.")
	case utf8.RuneCountInString(name) > maxIdentLength:
		return bad("is too long for a name.", fmt.Sprintf("Shorten it to %d characters.", maxIdentLength))
	case isPlaceholder(input):
		return bad("is a placeholder.", "Put the real name in its place.")
	case !quoted && isBare(name):
		return Ident(strings.ToUpper(name))
	case quoted:
		return Ident(name)
	}
	v := bad("is not a valid name.", "Start with a letter and use only letters, digits, _ and $, or put the name in double quotes.")
	v.Suggestion = suggestIdent(name)
	return v
}

// isPlaceholder is strict with a name that is not valid anyway, and lenient with one that is.
func isPlaceholder(input string) bool {
	name, quoted := unquote(input, '"')
	if isBare(name) {
		return len(name) > 5 && strings.EqualFold(name[:5], "YOUR_")
	}
	found := text.Placeholder(name)
	if quoted {
		return found == name && strings.ContainsAny(name, "<{")
	}
	return found != ""
}

func suggestIdent(name string) Ident {
	words := strings.FieldsFunc(name, func(r rune) bool { return !isIdentRune(r) })
	bare := strings.ToUpper(strings.Join(words, "_"))
	isASCII := !strings.ContainsFunc(name, func(r rune) bool { return r >= utf8.RuneSelf })
	if isASCII && isBare(bare) {
		return Ident(bare)
	}
	return Ident(name)
}

// unquote strips one pair of quotes, inside which the quote is doubled.
func unquote(s string, quote byte) (string, bool) {
	if len(s) < 2 || s[0] != quote || quotedLength(s) != len(s) {
		return s, false
	}
	q := string(quote)
	return strings.ReplaceAll(s[1:len(s)-1], q+q, q), true
}

// quotedLength returns the length of the quoted text that opens s, or 0 if it never closes.
func quotedLength(s string) int {
	for i := 1; i < len(s); i++ {
		if s[i] != s[0] {
			continue
		}
		i++
		doubled := i < len(s) && s[i] == s[0]
		if !doubled {
			return i
		}
	}
	return 0
}
