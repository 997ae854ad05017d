package model

import (
	"slices"
	"strings"
	"unicode/utf8"

	"snowauth/internal/text"
)

// Parse reads a value as users type it. Empty input gives Cleared, and input
// that cannot be read gives Invalid.
func (p Property) Parse(input string) Value {
	if text.HoldsPrivateKey(input) {
		return privateKey
	}
	if !utf8.ValidString(input) {
		return Invalid{Input: strings.ToValidUTF8(input, "?"), Message: "The text is not UTF-8.", Fix: "Type it again, or convert it to UTF-8."}
	}
	_, isText := p.Default().(Text)
	if isText && input != "" {
		return Text(input)
	}
	input = strings.TrimSpace(input)
	if input == "" {
		return Cleared{}
	}
	switch p.Default().(type) {
	case Bool:
		return parseBool(input)
	case Seconds:
		if months, ok := parseMonths(input); ok {
			return p.inDays(input, months)
		}
		return parseSeconds(input)
	case Choice:
		return parseChoice(input, table[p].choices)
	case Key:
		return parseKey(input)
	case URI:
		uri, _ := unquote(input, '\'')
		return URI(uri)
	case Ident:
		name, _ := unquote(input, '\'')
		return parseIdent(name)
	}
	return p.ParseList(splitList(input))
}

func parseBool(input string) Value {
	switch strings.ToLower(input) {
	case "true", "yes", "y", "on", "1":
		return Bool(true)
	case "false", "no", "n", "off", "0":
		return Bool(false)
	}
	return Invalid{Input: input, Message: text.Excerpt(input) + " is neither true nor false.", Fix: "Use TRUE or FALSE."}
}

func parseChoice(input string, choices []Choice) Value {
	word, _ := unquote(input, '\'')
	word = strings.ToUpper(strings.ReplaceAll(strings.ReplaceAll(word, "-", "_"), " ", "_"))
	if slices.Contains(choices, Choice(word)) {
		return Choice(word)
	}
	v := Invalid{Input: input, Message: text.Excerpt(input) + " is not one of the choices.", Fix: "Use " + text.List(choices, "or") + "."}
	if nearest, ok := text.Meant(Choice(word), choices); ok {
		v.Suggestion = nearest
	}
	return v
}
