package ui

import (
	"cmp"
	"context"
	"strings"
	"sync/atomic"

	"snowauth/internal/account"
	"snowauth/internal/connection"
)

// A login is one attempt to connect, which may still be under way.
type login struct {
	settings connection.Settings
	cancel   context.CancelFunc

	ready   chan struct{} // closed once account or err is set
	account *account.Account
	err     error

	names atomic.Pointer[accountNames]
}

// prefetch is what to fetch in the background after a login.
type prefetch uint8

const (
	prefetchNothing prefetch = iota
	prefetchNames            // of roles and policies
	prefetchAll              // those, and the integrations
)

type accountNames struct {
	account.Names
	integrations []account.Listing
	// connected says that the names were asked for, and that the login has not failed.
	connected, loading bool
}

func (l *login) await(ctx context.Context) error {
	select {
	case <-l.ready:
		return l.err
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (l *login) isReady() bool {
	select {
	case <-l.ready:
		return true
	default:
		return false
	}
}

// loadNames reads the integrations before the roles, because the form asks for the name first.
// A refused look-up only means that a hint is missing.
func (l *login) loadNames(ctx context.Context, wanted prefetch, arrived func()) {
	found := accountNames{connected: l.err == nil, loading: l.err == nil}
	publish := func() {
		l.names.Store(new(found))
		arrived()
	}
	if found.connected && wanted == prefetchAll {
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

func (l *login) close() {
	l.cancel()
	if l.isReady() && l.account != nil {
		l.account.Close()
	}
}

func (l *login) status() string {
	switch {
	case !l.isReady():
		firstSentence, _, _ := strings.Cut(l.settings.Waits(), ". ")
		return cmp.Or(firstSentence, "connecting…")
	case l.err != nil:
		return "not connected; choose Run to see why"
	}
	return string(l.account.User) + " at " + l.account.Name
}
