package ui

import (
	"context"
	"errors"
	"sync"

	"snowauth/internal/account"
	"snowauth/internal/cmdline"
	"snowauth/internal/connection"
	"snowauth/internal/report"
	"snowauth/internal/task"
	"snowauth/ui/internal/screen"
)

// A connector finds out how to sign in, and holds the run's one session. It needs no form.
type connector struct {
	*dialog
	ctx    context.Context
	config Config

	answers signInAnswers
	// earlier has the answers for each account that was chosen before this one.
	earlier map[accountChoice]signInAnswers
	// typedAccount is the last one that was typed, which "Another account" starts on.
	typedAccount string
	login        *login // nil until dialled
	// canCopy says that there is a statement, which Snowsight could run instead.
	canCopy bool
	// refusal is why the last login failed, until a question has shown it.
	refusal error
	// unsaved has the lines of a connection that could not be saved, for the scrollback.
	unsaved []report.Block
	closing sync.WaitGroup
	// changed wakes the front end when something arrives in the background.
	changed chan struct{}
}

func newConnector(ctx context.Context, d *dialog, config Config) *connector {
	return &connector{
		dialog: d, ctx: ctx, config: config,
		answers: signInAnswers{accountChoice: accountChoice{account: config.Account}, role: config.Role}, typedAccount: config.Account,
		earlier: map[accountChoice]signInAnswers{}, changed: make(chan struct{}, 1),
	}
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
func (c *connector) connectEarly(wanted prefetch) error {
	if c.config.Connection == nil {
		return nil
	}
	settings := *c.config.Connection
	c.answers.saved = settings.Name
	err := settings.AskSecrets(c.waitQuietly, c.askSecret)
	if errors.Is(err, errBack) { // The user skipped the password, so the login waits until it is needed.
		return nil
	}
	if err != nil {
		return err
	}
	c.dial(settings, wanted)
	return nil
}

// account returns the session, signing in if there is none. A typed-in login
// that fails leads back to the question that it puts in doubt.
func (c *connector) account(wanted prefetch) (*account.Account, error) {
	from := savedQuestion
	for {
		if c.login == nil {
			settings, err := c.askSettings(from)
			if err != nil {
				return nil, err
			}
			c.dial(settings, wanted)
		}
		l := c.login
		connecting := &screen.Task{Label: "Connecting to " + l.settings.Account, Hint: l.settings.Waits()}
		if connecting.Hint != "" {
			connecting.BackLabel = "sign in another way"
		}
		err := c.runTask(connecting, l.await)
		if err == nil {
			c.answers.worked = true
			return l.account, c.offerToSave()
		}
		c.startOver()
		if errors.Is(err, errBack) {
			from = methodQuestion
			if c.answers.useSaved() {
				from = savedQuestion
			}
			continue
		}
		failure, tried := errors.AsType[*connection.LoginError](err)
		if !tried || !c.isTypedLogin() || !c.asksLoginAgain() {
			return nil, err
		}
		c.refusal = err
		from = questionAbout[failure.Suspect]
	}
}

// isTypedLogin reports whether the login comes from answers, and not from a saved connection.
func (c *connector) isTypedLogin() bool {
	return !c.answers.useSaved() && !c.config.Demo
}

// offerToSave asks once whether to keep a login that has worked.
func (c *connector) offerToSave() error {
	if c.answers.offeredToSave || !c.isTypedLogin() || !c.meets("save-connection") {
		return nil
	}
	c.answers.offeredToSave = true
	saved, err := task.Await(c.waitQuietly, "Reading your saved connections", connection.Load)
	if errors.Is(err, errStopped) {
		return err
	}
	if err != nil || saved.Path == "" {
		return nil // There is no file to add to. If it is unreadable, the question on the account has said why.
	}
	settings := c.login.settings
	name := saved.SuggestName(settings)
	readers := "snowauth and Snowflake CLI would both know it as " + name + "."
	if saved.Misencoded {
		readers = "snowauth would know it as " + name + ". Snowflake CLI cannot read this file until you save it as UTF-8 without a byte-order mark (BOM)."
	}
	key, err := c.present(&screen.Page{
		ID: "save-connection", Body: []report.Block{
			report.Say(report.Done, "Signed in to "+settings.Account+" as "+settings.User+"."), report.Gap,
			report.Say(report.Heading, "Save this connection for next time?"),
			report.Paragraph(readers + " It is added to the end of:"),
			report.Command(saved.Path),
			report.Paragraph("No password or token is saved, and your default connection stays as it is."),
		},
		Actions:  []screen.Action{action("y", "yes, save it"), action("n", "no, go on without"), unlistedBack},
		Fallback: "n", IgnoresTypeAhead: true,
	})
	if errors.Is(err, errStopped) {
		return err
	}
	if key != "y" {
		return nil
	}
	if err := c.run("Saving the connection", func() error { return saved.Add(name, settings) }); err != nil {
		if errors.Is(err, errStopped) {
			return err
		}
		refusal := warning(err)
		if unwritten, ok := errors.AsType[*connection.WriteError](err); ok {
			refusal.Try = unwritten.Lines
			c.unsaved = []report.Block{refusal}
		}
		c.tell(refusal)
		return nil
	}
	c.answers.saved = name
	c.login.account.Saved = name
	c.tell(report.Say(report.Done, "Saved the connection as "+name+"."))
	return nil
}

func (c *connector) dial(settings connection.Settings, wanted prefetch) {
	ctx, cancel := context.WithCancel(c.ctx)
	l := &login{settings: settings, cancel: cancel, ready: make(chan struct{})}
	loadsNames := wanted != prefetchNothing
	l.names.Store(&accountNames{connected: loadsNames, loading: loadsNames})
	c.login = l
	task.Go(func() {
		l.account, l.err = c.config.Connect(ctx, settings)
		close(l.ready)
		c.notifyChanged()
		if loadsNames {
			l.loadNames(ctx, wanted, c.notifyChanged)
		}
	})
}

func (c *connector) notifyChanged() {
	select {
	case c.changed <- struct{}{}:
	default:
	}
}

// disconnect logs out in the background, since that takes a request.
func (c *connector) disconnect() {
	if l := c.login; l != nil {
		c.closing.Add(1)
		task.Go(func() {
			l.close()
			c.closing.Done()
		})
	}
	c.login = nil
}

// close logs out, and waits until that is done.
func (c *connector) close() {
	c.disconnect()
	c.closing.Wait()
}

// startOver drops the session, so that the next one is asked about in full.
func (c *connector) startOver() {
	c.disconnect()
	c.answers.retry = true
}

// isConnected reports whether a login has worked, or is under way.
func (c *connector) isConnected() bool {
	return c.login != nil && (!c.login.isReady() || c.login.err == nil)
}

// isIn reports whether the session is, or will be, in the account at this address.
func (c *connector) isIn(address connection.Address) bool {
	return c.login != nil && c.login.settings.Address == address
}

func (c *connector) names() accountNames {
	if c.login == nil {
		return accountNames{}
	}
	return *c.login.names.Load()
}

func (c *connector) status() string {
	if c.login == nil {
		return ""
	}
	return c.login.status()
}

// via is the flags that reach the same account.
func (c *connector) via() cmdline.Via {
	route := cmdline.Route{Demo: c.config.Demo, Connection: c.answers.saved, Role: c.config.Role}
	if c.answers.useSaved() { // An account that was typed is asked for its role again.
		route.Role = c.answers.role
	}
	route.Address, _ = connection.ParseAddress(c.answers.account)
	return route.Via()
}
