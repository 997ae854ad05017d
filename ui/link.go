package ui

import (
	"cmp"
	"context"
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
	sessionOnly extras = iota
	withNames
)

type accountNames struct {
	account.Names
	loading bool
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

func (l *link) loadNames(ctx context.Context) {
	var found accountNames
	if l.err == nil {
		// A refused look-up only means that names must be typed.
		found.Roles, _ = l.account.Roles(ctx)
		found.Policies, _ = l.account.Policies(ctx)
	}
	l.names.Store(&found)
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
		return cmp.Or(l.settings.Waits(), "connecting…")
	case l.err != nil:
		return "not connected: run will say why"
	}
	return string(l.account.User) + " at " + l.account.Name
}
