// Package knownerror is the one table of Snowflake's error messages, with their
// causes. The table is in table.go. Start at Find.
package knownerror

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"snowauth/internal/text"
)

// A Stage is where a user meets an error. It is a heading in docs/troubleshooting.md.
type Stage string

// The stages.
const (
	Browser     Stage = "In the browser"
	Application Stage = "In the application"
	Login       Stage = "When logging in to Snowflake"
	Statement   Stage = "When running a statement"
)

// An Entry is one error.
type Entry struct {
	// ID names the error in JSON, and never changes.
	ID      string
	Stage   Stage
	Message string
	Numbers []int
	// Phrases are other texts that identify the error, in lower case.
	Phrases []string
	// Causes has the most likely one first.
	Causes []Cause
}

// A CheckID is the ID of one of verify's checks.
type CheckID string

// A Cause is one reason for an error.
type Cause struct {
	Text, Confirm, Fix string
	// Checks are those of verify that confirm the cause when they fail.
	Checks []CheckID
}

// All returns every entry.
func All() []*Entry { return table }

// ByNumber returns the entry for one of Snowflake's error numbers, or nil.
func ByNumber(number int) *Entry {
	for _, entry := range table {
		if slices.Contains(entry.Numbers, number) {
			return entry
		}
	}
	return nil
}

// OfRefusal returns the entry for an error that Snowflake gave snowauth itself: the one that its words name, if that has its number.
func OfRefusal(number int, message string) *Entry {
	if entry := Find(message); entry != nil && slices.Contains(entry.Numbers, number) {
		return entry
	}
	return ByNumber(number)
}

// Find returns the error that a message, a number, a URL, a JSON body or a log mentions, or nil.
func Find(report string) *Entry {
	if number, err := strconv.Atoi(strings.TrimSpace(report)); err == nil {
		return ByNumber(number)
	}
	// A message may be URL-encoded, or wrapped over several lines.
	report = strings.NewReplacer("+", " ", "%20", " ", `\n`, " ").Replace(report)
	report = strings.Join(strings.Fields(strings.ToLower(report)), " ")
	for _, entry := range table {
		if slices.ContainsFunc(entry.signs(), func(sign string) bool { return containsWhole(report, sign) }) {
			return entry
		}
	}
	return nil
}

func (e *Entry) signs() []string {
	return slices.Concat(e.paddedNumbers(), e.Phrases, []string{strings.ToLower(e.Message)})
}

func (e *Entry) paddedNumbers() []string {
	var numbers []string
	for _, number := range e.Numbers {
		numbers = append(numbers, fmt.Sprintf("%06d", number))
	}
	return numbers
}

// containsWhole ignores a sign that is part of a token, a name, or a time such as 09:30:00.390303.
func containsWhole(report, sign string) bool {
	for {
		before, after, found := strings.Cut(report, sign)
		if !found {
			return false
		}
		continuesWord := before != "" && text.IsWordByte(before[len(before)-1])
		isFraction := strings.HasSuffix(before, ".") && strings.Trim(sign, "0123456789") == ""
		if !continuesWord && !isFraction && text.WordLength(after) == 0 {
			return true
		}
		report = report[len(before)+len(sign)-1:]
	}
}

// Title is the message with its numbers.
func (e *Entry) Title() string {
	if len(e.Numbers) == 0 {
		return e.Message
	}
	return e.Message + " (" + strings.Join(e.paddedNumbers(), ", ") + ")"
}

// Advice is a short form of the entry, to show beside the error itself. It is "" for a nil entry.
func (e *Entry) Advice() string {
	switch {
	case e == nil:
		return ""
	case len(e.Causes) == 1:
		return e.Causes[0].Text + " " + e.Causes[0].Fix
	}
	advice := "The likely causes:"
	for i, cause := range e.Causes {
		advice += fmt.Sprintf(" (%d) %s", i+1, cause.Text)
	}
	return advice
}
