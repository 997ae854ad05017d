package model

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"snowauth/internal/text"
)

const maxListItems = 10_000

// Parse reads a value as people type it. Empty input gives Cleared, and input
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

// ParseList is Parse for a list whose items are already apart.
func (p Property) ParseList(items []string) Value {
	input := func() string { return strings.Join(items, ", ") }
	if len(items) > maxListItems {
		return Invalid{Input: input(), Message: fmt.Sprintf("The list has %d items; the limit is 10,000.", len(items)), Fix: "Shorten the list."}
	}
	if _, isURIs := p.Default().(URIs); isURIs {
		uris := make(URIs, len(items))
		for i, item := range items {
			uris[i] = URI(strings.TrimSpace(item))
		}
		return unique(uris)
	}
	var names Idents
	for _, item := range items {
		switch v := parseIdent(strings.TrimSpace(item)).(type) {
		case Ident:
			names = append(names, v)
		case Invalid:
			return badRoles(v, items)
		}
	}
	return unique(names)
}

func unique[L ~[]E, E comparable](list L) L {
	seen := make(map[E]bool, len(list))
	return slices.DeleteFunc(list, func(item E) bool {
		repeated := seen[item]
		seen[item] = true
		return repeated
	})
}

// splitList splits at the commas outside quotes. Double quotes stay, because
// they make a name case-sensitive.
func splitList(s string) []string {
	if strings.HasPrefix(s, "(") && strings.HasSuffix(s, ")") {
		s = s[1 : len(s)-1]
	}
	var items []string
	for len(items) <= maxListItems {
		s = strings.TrimLeft(s, ", \t\r\n")
		if s == "" {
			break
		}
		end := itemLength(s)
		item, _ := unquote(strings.TrimSpace(s[:end]), '\'')
		if item != "" {
			items = append(items, item)
		}
		s = s[end:]
	}
	return items
}

// itemLength returns the length of the list item that opens s.
func itemLength(s string) int {
	quoted := 0
	if s[0] == '"' || s[0] == '\'' {
		quoted = quotedLength(s)
	}
	separator := strings.IndexAny(s[quoted:], ",\n")
	if separator < 0 {
		return len(s)
	}
	return quoted + separator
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

// parseSeconds reads one or more amounts with units: "86,400", "90 days", "1h30m".
func parseSeconds(input string) Value {
	bad := func() Value {
		return Invalid{Input: input, Message: text.Excerpt(input) + " is not a length of time.", Fix: "Give seconds (86400), or a number with its unit (90d, 10h, 15m)."}
	}
	total := 0.0
	for rest := strings.ToLower(input); rest != ""; {
		var number, word string
		number, rest = cutWhile(rest, func(r rune) bool { return isDigit(r) || r == ',' || r == '.' })
		word, rest = cutWhile(rest, unicode.IsLetter)
		amount, isNumber := parseAmount(number)
		unit, isUnit := unitNamed(word)
		lacksUnit := word == "" && number != input // only a number by itself means seconds
		if !isNumber || !isUnit || lacksUnit {
			return bad()
		}
		total += amount * float64(unit)
	}
	hasFraction := math.Abs(total-math.Round(total)) > 1e-6
	if hasFraction || total > math.MaxInt32 {
		return bad()
	}
	return Seconds(math.Round(total))
}

// parseMonths reads "3 months", "a month" or "1y".
func parseMonths(input string) (months float64, ok bool) {
	lower := strings.ToLower(input)
	number, unit := cutWhile(lower, func(r rune) bool { return isDigit(r) || r == '.' })
	if number == "" {
		word, rest := cutWhile(lower, unicode.IsLetter)
		number, unit = numberWords[word], rest
	}
	amount, isNumber := parseAmount(number)
	switch unit {
	case "mo", "mos", "mon", "mth", "mths", "month", "months":
		return amount, isNumber
	case "y", "yr", "yrs", "year", "years":
		return amount * 12, isNumber
	}
	return 0, false
}

var numberWords = map[string]string{"a": "1", "one": "1", "two": "2", "three": "3", "six": "6"}

// inDays refuses months, which have no fixed length, and suggests 30 days for each where p can be that long.
func (p Property) inDays(input string, months float64) Invalid {
	bad := Invalid{Input: input, Message: text.Excerpt(input) + " has no fixed length."}
	days := math.Round(months * 30)
	switch {
	case p == AccessTokenValidity:
		bad.Fix = "Give it in minutes. Snowflake allows 1 hour at most."
	case days < 1 || days > float64(longestRefresh/day):
		bad.Fix = "Give it in days. Snowflake allows " + longestRefresh.String() + " at most."
	default:
		bad.Fix = "Give it in days."
		bad.Suggestion = Seconds(days) * day
	}
	return bad
}

// parseAmount takes commas only between thousands: "1,5" may mean 1.5.
func parseAmount(number string) (float64, bool) {
	groups := strings.Split(number, ",")
	if slices.ContainsFunc(groups[1:], func(g string) bool { return len(g) != 3 }) {
		return 0, false
	}
	// Likewise "86.000" may mean 86,000.
	_, fraction, _ := strings.Cut(number, ".")
	if len(fraction) == 3 {
		return 0, false
	}
	amount, err := strconv.ParseFloat(strings.Join(groups, ""), 64)
	return amount, err == nil
}

func unitNamed(word string) (Seconds, bool) {
	switch word {
	case "", "s", "sec", "secs", "second", "seconds":
		return 1, true
	case "m", "min", "mins", "minute", "minutes":
		return minute, true
	case "h", "hr", "hrs", "hour", "hours":
		return hour, true
	case "d", "day", "days":
		return day, true
	case "w", "week", "weeks":
		return 7 * day, true
	}
	return 0, false
}

func cutWhile(s string, keep func(rune) bool) (head, rest string) {
	rest = strings.TrimLeftFunc(s, keep)
	return s[:len(s)-len(rest)], strings.TrimSpace(rest)
}
