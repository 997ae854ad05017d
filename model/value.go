package model

import (
	"slices"
	"strconv"
	"strings"

	"snowauth/internal/text"
)

// A Value is what was stated for a property; nil means that nothing was.
// String gives it as a user would type it, which Property.Parse reads back.
type Value interface {
	String() string
	isValue()
}

type (
	// Bool is TRUE or FALSE.
	Bool bool
	// Seconds is a token's lifetime.
	Seconds int64
	// Choice is one of Property.Choices.
	Choice string
	// Text is free text.
	Text string
	// URI is a redirect URI, exactly as it will be registered.
	URI string
	// URIs is a list of redirect URIs.
	URIs []URI
	// Ident is a name as Snowflake stores it: case resolved, without quotes.
	Ident string
	// Idents is a list of roles.
	Idents []Ident
	// Key is an RSA public key: its SubjectPublicKeyInfo in base64.
	Key string
	// Fingerprint is all that an account reveals of a Key.
	Fingerprint string

	// Cleared states that the property is at Snowflake's default. CREATE
	// leaves the clause out, and ALTER resets the property.
	Cleared struct{}

	// Invalid is input that could not be read. It is kept so that it can be
	// corrected, and Integration.Problems reports it.
	Invalid struct {
		Input        string // empty when the input was a secret
		Message, Fix string
		Suggestion   Value
	}
)

const (
	minute Seconds = 60
	hour           = 60 * minute
	day            = 24 * hour
)

func (Bool) isValue()        {}
func (Seconds) isValue()     {}
func (Choice) isValue()      {}
func (Text) isValue()        {}
func (URI) isValue()         {}
func (URIs) isValue()        {}
func (Ident) isValue()       {}
func (Idents) isValue()      {}
func (Key) isValue()         {}
func (Fingerprint) isValue() {}
func (Cleared) isValue()     {}
func (Invalid) isValue()     {}

func (b Bool) String() string        { return strconv.FormatBool(bool(b)) }
func (c Choice) String() string      { return string(c) }
func (t Text) String() string        { return string(t) }
func (u URI) String() string         { return string(u) }
func (k Key) String() string         { return string(k) }
func (f Fingerprint) String() string { return string(f) }
func (Cleared) String() string       { return "" }
func (v Invalid) String() string     { return v.Input }

func (s Seconds) String() string {
	switch {
	case s > 0 && s%day == 0:
		return text.Count(int(s/day), "day")
	case s > 0 && s%hour == 0:
		return text.Count(int(s/hour), "hour")
	case s > 0 && s%minute == 0:
		return text.Count(int(s/minute), "minute")
	}
	return text.Count(int(s), "second")
}

func (list URIs) String() string {
	items := make([]string, len(list))
	for i, uri := range list {
		items[i] = string(uri)
		if strings.Contains(items[i], ",") {
			items[i] = "'" + strings.ReplaceAll(items[i], "'", "''") + "'"
		}
	}
	return strings.Join(items, ", ")
}

func (list Idents) String() string {
	items := make([]string, len(list))
	for i, name := range list {
		items[i] = name.String()
	}
	return strings.Join(items, ", ")
}

// IsEmpty reports whether v says nothing that a CREATE would write.
func IsEmpty(v Value) bool {
	switch v := v.(type) {
	case nil, Cleared:
		return true
	case Bool, Seconds, Invalid:
		return false
	case URIs:
		return len(v) == 0
	case Idents:
		return len(v) == 0
	case Ident:
		return v == ""
	}
	return v.String() == ""
}

// Equal reports whether an account would hold the same thing for a and b.
// Lists are sets, and a key equals its fingerprint.
func Equal(a, b Value) bool {
	if IsEmpty(a) || IsEmpty(b) {
		return IsEmpty(a) == IsEmpty(b)
	}
	return canonical(a) == canonical(b)
}

func canonical(v Value) string {
	switch v := v.(type) {
	case Key:
		return string(v.Fingerprint())
	case Idents:
		return sortedPieces(v)
	case URIs:
		return sortedPieces(v)
	}
	return v.String()
}

// sortedPieces splits at every comma, also inside an item, because DESC joins
// a list with commas and no quotes.
func sortedPieces[S ~string](list []S) string {
	var pieces []string
	for _, item := range list {
		pieces = append(pieces, strings.Split(string(item), ",")...)
	}
	slices.Sort(pieces)
	return strings.Join(slices.Compact(pieces), ",")
}
