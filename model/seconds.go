package model

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"snowauth/internal/text"
)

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
		lacksUnit := word == "" && number != input // Only a number by itself means seconds.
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
