package ui

import (
	"context"
	"errors"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/words"
	"snowauth/ui/internal/screen"
)

// A connector finds out how to sign in, and holds the run's one session. It needs no form.
type connector struct {
	*dialog
	ctx    context.Context
	config Config

	answers signInAnswers
	link    *link // nil until dialled
	// changed wakes the front end when something arrives in the background.
	changed chan struct{}
}

func newConnector(ctx context.Context, d *dialog, config Config) *connector {
	return &connector{dialog: d, ctx: ctx, config: config, answers: signInAnswers{role: config.Role}, changed: make(chan struct{}, 1)}
}

const demoLabel = "practice account (not real)"

// program shows the screens of steps under the state of the connection.
func (c *connector) program(steps func()) screen.Program {
	program := screen.Program{Screens: c.screens(steps), Status: c.status, Changed: c.changed}
	if c.config.Demo {
		program.Caution = demoLabel
	}
	return program
}

// connectEarly starts on the account that was named, without waiting for it.
func (c *connector) connectEarly() error {
	if c.config.Connection == nil {
		return nil
	}
	settings := *c.config.Connection
	c.answers.saved = settings.Name
	err := c.askSecrets(&settings)
	if errors.Is(err, errBack) { // later, then
		return nil
	}
	if err != nil {
		return err
	}
	c.dial(settings, withNames)
	return nil
}

// account returns the session, signing in if there is none.
func (c *connector) account(wanted extras) (*account.Account, error) {
	if c.link == nil {
		settings, err := c.askSettings()
		if err != nil {
			return nil, err
		}
		c.dial(settings, wanted)
	}
	l := c.link
	if err := c.waitWithHint("Connecting to "+l.settings.Account, l.settings.Waits(), l.await); err != nil {
		c.startOver()
		return nil, err
	}
	return l.account, nil
}

func (c *connector) dial(settings connection.Settings, wanted extras) {
	ctx, cancel := context.WithCancel(c.ctx)
	l := &link{settings: settings, cancel: cancel, ready: make(chan struct{})}
	l.names.Store(&accountNames{loading: wanted == withNames})
	c.link = l
	go func() {
		l.account, l.err = c.config.Connect(ctx, settings)
		close(l.ready)
		c.wake()
		if wanted == withNames {
			l.loadNames(ctx)
			c.wake()
		}
	}()
}

func (c *connector) wake() {
	select {
	case c.changed <- struct{}{}:
	default:
	}
}

func (c *connector) disconnect() {
	if c.link != nil {
		c.link.close()
	}
	c.link = nil
}

// startOver drops the session, so that the next one is asked about in full.
func (c *connector) startOver() {
	c.disconnect()
	c.answers.retry = true
}

func (c *connector) names() accountNames {
	if c.link == nil {
		return accountNames{}
	}
	return *c.link.names.Load()
}

func (c *connector) status() string {
	if c.link == nil {
		return ""
	}
	return c.link.status()
}

// via is the flags that reach the same account.
func (c *connector) via() words.Via {
	return words.Route{Demo: c.config.Demo, Connection: c.answers.saved, Role: c.config.Role}.Via()
}
