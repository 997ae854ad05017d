package ui

import (
	"cmp"
	"context"
	"strings"
	"sync/atomic"

	"snowauth/internal/account"
	"snowauth/internal/connection"
)

// A link is one login, which may still be under way.
type link struct {
	settings connection.Settings
	cancel   context.CancelFunc

	ready   chan struct{} // closed once account or err is set
	account *account.Account
	err     error

	names atomic.Pointer[accountNames]
}

// extras is what to fetch in the background after a login.
type extras uint8

const (
	sessionOnly    extras = iota
	withNames             // of roles and policies
	withTakenNames        // those, and the integrations
)

type accountNames struct {
	account.Names
	integrations []account.Listing
	// connected says that the names were asked for, and that the login has not failed.
	connected, loading bool
}

func (l *link) await(ctx context.Context) error {
	select {
	case <-l.ready:
		return l.err
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (l *link) isReady() bool {
	select {
	case <-l.ready:
		return true
	default:
		return false
	}
}

// loadNames fetches what the form asks for first, first. A refused look-up only means that a hint is missing.
func (l *link) loadNames(ctx context.Context, wanted extras, arrived func()) {
	found := accountNames{connected: l.err == nil, loading: l.err == nil}
	publish := func() {
		l.names.Store(new(found))
		arrived()
	}
	if found.connected && wanted == withTakenNames {
		found.integrations, _ = l.account.List(ctx)
		publish()
	}
	if found.connected {
		found.Roles, _ = l.account.Roles(ctx)
		found.Policies, _ = l.account.Policies(ctx)
	}
	found.loading = false
	publish()
}

func (l *link) close() {
	l.cancel()
	if l.isReady() && l.account != nil {
		l.account.Close()
	}
}

func (l *link) status() string {
	switch {
	case !l.isReady():
		firstSentence, _, _ := strings.Cut(l.settings.Waits(), ". ")
		return cmp.Or(firstSentence, "connecting…")
	case l.err != nil:
		return "not connected; choose Run to see why"
	}
	return string(l.account.User) + " at " + l.account.Name
}
