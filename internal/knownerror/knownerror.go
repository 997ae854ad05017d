// Package knownerror is the one table of the errors that users meet, with their
// causes. The table starts in table.go. Start reading at Find.
package knownerror

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"snowauth/internal/fault"
)

// A Stage is where a user meets an error. Its text is a heading in docs/troubleshooting.md.
type Stage string

// The stages. Only the advice for Login suits snowauth's own login too.
const (
	Browser     Stage = "In the browser"
	Application Stage = "In the application"
	Login       Stage = "When logging in to Snowflake"
	Statement   Stage = "When running a statement"
	OtherSignIn Stage = "Other kinds of sign-in"
	Symptom     Stage = "Problems with no message"
)

// A Client is the application that writes a message: a preset's ID, or MCPClient.
type Client string

// MCPClient stands for any client of Snowflake's MCP server.
const MCPClient Client = "mcp"

// An Entry is one error.
type Entry struct {
	// ID names the error in JSON, and never changes.
	ID      string
	Stage   Stage
	Message string
	Numbers []int
	// Status is an HTTP status, or 0.
	Status int
	// Phrases are other texts that identify the error, in lower case.
	// A * between spaces stands for one word or none, and any other for the rest of a name.
	Phrases []string
	// YieldsTo has the IDs of more specific errors, whose messages come with this one's words or number.
	YieldsTo []string
	// Vague marks a message that names no cause. It counts only in a report that has no other.
	Vague bool
	// From is set for a message that only one kind of application shows.
	From Client
	// Causes has the most likely one first.
	Causes []Cause
}

// A CheckID is the ID of one of verify's checks. A check that fails in several ways adds one after a slash.
type CheckID string

// A Cause is one reason for an error.
type Cause struct {
	Text, Confirm, Fix string
	// ConfirmWith and FixWith are commands or statements. NAME stands for the integration.
	ConfirmWith, FixWith string
	// Checks are those of verify that confirm the cause when one fails, and rule it out when all pass.
	Checks []CheckID
	// Past marks a cause that lies in the past, which a check that passes today does not rule out.
	Past bool
	// InScope marks a cause that needs an application which lets users choose a role or a scope.
	InScope bool
}

// All returns every entry.
func All() []*Entry { return all() }

var all = sync.OnceValue(func() []*Entry { return slices.Concat(table, general, otherSignIns, symptoms) })

// ByNumber returns the entry for one of Snowflake's error numbers, or nil.
func ByNumber(number int) *Entry { return numbered()[number] }

var numbered = sync.OnceValue(func() map[int]*Entry {
	entries := map[int]*Entry{}
	for _, entry := range All() {
		for _, number := range entry.Numbers {
			entries[number] = entry
		}
	}
	return entries
})

// OfRefusal returns the entry for an error that Snowflake gave snowauth itself: that of its number, or a more specific one that its words name.
func OfRefusal(number int, message string) *Entry {
	entry := ByNumber(number)
	if named := Find(message); entry != nil && named != nil && entry.yieldsTo(named) {
		return named
	}
	return entry
}

// Title is the message, with its numbers if they are few.
func (e *Entry) Title() string {
	const mostNumbers = 3
	if len(e.Numbers) == 0 || len(e.Numbers) > mostNumbers {
		return e.Message
	}
	var numbers []string
	for _, number := range e.Numbers {
		numbers = append(numbers, fmt.Sprintf("%06d", number))
	}
	return e.Message + " (" + strings.Join(numbers, ", ") + ")"
}

// Advise gives err a short form of the entry as its fix. A nil entry gives it otherwise.
func (e *Entry) Advise(err error, otherwise string) error {
	switch {
	case e == nil:
		return fault.Wrap(err, otherwise)
	case len(e.Causes) == 1:
		cause := e.Causes[0]
		return fault.Try(fault.Wrap(err, cause.Text+" "+cause.Fix), cause.FixWith)
	}
	advice := "The likely causes:"
	for i, cause := range e.Causes {
		advice += fmt.Sprintf(" (%d) %s", i+1, cause.Text)
	}
	return fault.Wrap(err, advice)
}
