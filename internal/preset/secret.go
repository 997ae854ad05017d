package preset

import (
	"slices"

	"snowauth/model"
)

// Copies is what is known of where an integration's client secret is kept, which decides how hard it is to move.
type Copies struct {
	// PerComputer says that each user's computer has one.
	PerComputer bool
	// Fixed is an application that cannot edit its secret in place. Its App is nil if there is none.
	Fixed Match
}

// HardToMove reports whether each move to another secret disturbs the users.
func (c Copies) HardToMove() bool { return c.PerComputer || c.Fixed.App != nil }

// CopiesOf looks at every application that the integration may serve.
func CopiesOf(in model.Integration) Copies {
	// Only a program on the user's own computer listens on loopback.
	copies := Copies{PerComputer: slices.ContainsFunc(in.RedirectURIs(), model.URI.IsLoopback)}
	candidates := matches(in)
	if len(candidates) == 0 {
		candidates = onAnyPort(in)
	}
	for _, m := range candidates {
		copies.PerComputer = copies.PerComputer || m.App.Desktop
		if m.App.FixedSecret && copies.Fixed.App == nil {
			copies.Fixed = m
		}
	}
	return copies
}

// onAnyPort guesses at the applications that let the user pick a port. Their paths are too common for Recognise.
func onAnyPort(in model.Integration) []Match {
	var guesses []Match
	for _, app := range All() {
		if app.AsksPort() && app.HostOf(in.Value(model.RedirectURI).String()) != "" {
			guesses = append(guesses, Match{App: app})
		}
	}
	return guesses
}
