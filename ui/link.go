package ui

import (
	"context"
	"sync/atomic"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/model"
)

// A link is the run's one login, which may still be under way.
type link struct {
	settings connection.Settings
	cancel   context.CancelFunc

	ready   chan struct{} // closed once account or err is set
	account *account.Account
	err     error

	loaded atomic.Pointer[lists]
}

// lists are the account's names. One that could not be read is nil.
type lists struct {
	roles, policies model.Idents
	loading         bool
}

// dial signs in in the background, and then loads the lists if there are questions left to use them.
func (w *wizard) dial(settings connection.Settings, withLists bool) {
	ctx, cancel := context.WithCancel(w.ctx)
	l := &link{settings: settings, cancel: cancel, ready: make(chan struct{})}
	l.loaded.Store(&lists{loading: withLists})
	w.link = l
	wake := func() {
		select {
		case w.changed <- struct{}{}:
		default:
		}
	}
	go func() {
		defer wake()
		l.account, l.err = w.Connect(ctx, settings)
		close(l.ready)
		wake()
		var found lists
		if l.err == nil && withLists {
			// A refused look-up only means that names must be typed.
			found.roles, _ = l.account.Roles(ctx)
			if policies, err := l.account.Policies(ctx); err == nil {
				found.policies = policies
			}
		}
		l.loaded.Store(&found)
	}()
}

func (w *wizard) disconnect() {
	if l := w.link; l != nil {
		l.cancel()
		if closed(l.ready) && l.account != nil {
			l.account.Close()
		}
	}
	w.link = nil
}

func (l *link) lists() lists {
	if l == nil {
		return lists{}
	}
	return *l.loaded.Load()
}

// names returns the source of a prompt's suggestions, or nil without an account.
func (w *wizard) names(policies bool) func() (model.Idents, bool) {
	l := w.link
	if l == nil {
		return nil
	}
	return func() (model.Idents, bool) {
		if policies {
			return l.lists().policies, l.lists().loading
		}
		return l.lists().roles, l.lists().loading
	}
}

const demoLabel = "practice account (not real)"

// status is shown on every screen.
func (w *wizard) status() string {
	switch l := w.link; {
	case w.Demo:
		return demoLabel
	case l == nil:
		return ""
	case !closed(l.ready) && l.settings.Waits() != "":
		return l.settings.Waits()
	case !closed(l.ready):
		return "connecting…"
	case l.err != nil:
		return "not connected: run will say why"
	default:
		return string(l.account.User) + " at " + l.account.Name
	}
}
