// Package trial tries a real OAuth sign-in through an integration, as its
// application would. Start at Trial.Run. Tokens and the client secret
// never leave it.
package trial

import (
	"context"
	"crypto/rand"
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/oauth2"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/fault"
	"snowauth/internal/snowhost"
	"snowauth/internal/task"
	"snowauth/internal/verify"
	"snowauth/model"
)

// timeLimit is how long a user has to sign in.
const timeLimit model.Seconds = 180

// A Trial is a sign-in to try, and how to deal with the user meanwhile.
type Trial struct {
	Account *account.Account
	Live    *account.Integration
	// User is who is meant to sign in, or "" for anyone. Role is "" for their default role.
	User, Role model.Ident
	Connect    Connector

	Wait task.Waiter
	// AskRedirect shows where to sign in, and returns the URL that the user pastes.
	// It returns "" once the browser has arrived, or to have a practice sign-in simulated.
	AskRedirect func(*Flow) (string, error)
}

// Run tries the sign-in, and returns a finding for each step.
func (t Trial) Run() (findings []verify.Finding, err error) {
	var flow *Flow
	err = t.Wait("Preparing the sign-in", func(ctx context.Context) (err error) {
		flow, err = start(ctx, t.Account, t.Live, t.Role)
		return err
	})
	if flow != nil { // The user may have quit just as it started.
		defer flow.close()
	}
	if err != nil {
		return nil, err
	}
	flow.user = t.User
	flow.openBrowser()
	pasted, err := t.AskRedirect(flow)
	if err != nil {
		return nil, err
	}
	err = t.Wait("Finishing the sign-in", func(ctx context.Context) (err error) {
		if err := flow.receiveCode(ctx, pasted); err != nil {
			return err
		}
		findings, err = flow.finish(ctx, t.Connect)
		return err
	})
	return findings, err
}

// A Flow is one authorization code flow, waiting for its code.
type Flow struct {
	// URL is where the user signs in.
	URL string
	// Arrived is closed when the browser is back, or time is up.
	Arrived chan struct{}
	// Practice says that the account is the practice one, where playBrowser can sign in.
	Practice bool

	// user, if set, is who was meant to sign in.
	user model.Ident
	// route has the way to the account, and no credentials.
	route           connection.Settings
	config          oauth2.Config
	state, verifier string
	server          *http.Server // nil when the URL has to be pasted
	timer           *time.Timer

	once sync.Once
	code string
	err  error
}

// start prepares a sign-in with role, or with the user's default role if it is "".
// For a loopback redirect URI it starts to listen.
func start(ctx context.Context, a *account.Account, live *account.Integration, role model.Ident) (*Flow, error) {
	uris := live.Settings.RedirectURIs()
	switch {
	case live.Settings.Client() != model.Custom:
		return nil, fault.New("only a custom client's sign-in can be tried from here", "Sign in from the partner application itself.")
	case len(uris) == 0 || live.ClientID == "":
		return nil, fault.New("DESC did not give the client ID and redirect URI", "Sign in from the application itself.")
	case !trusted(live.AuthorizeURL, a.Address) || !trusted(live.TokenURL, a.Address):
		return nil, fault.New("the integration's endpoints are not at this account, so snowauth will not use them", "Compare them with the account's URL. The show command prints them.")
	}
	f := &Flow{
		Arrived: make(chan struct{}), Practice: a.Practice,
		route: connection.Settings{Address: a.Address, Proxy: a.Proxy}, state: rand.Text(), verifier: oauth2.GenerateVerifier(),
	}
	f.config = oauth2.Config{
		ClientID: live.ClientID, Scopes: strings.Fields(live.Scope(role)),
		RedirectURL: string(easiest(uris)),
		// In the body, since accounts of how to encode them for Basic authentication differ.
		Endpoint: oauth2.Endpoint{AuthURL: live.AuthorizeURL, TokenURL: live.TokenURL, AuthStyle: oauth2.AuthStyleInParams},
	}
	if account.UsesSecret(live.Settings) {
		secrets, err := a.Secrets(ctx, live.Settings.Name())
		if err != nil {
			return nil, err
		}
		f.config.ClientSecret = string(secrets.First)
	}
	f.URL = f.config.AuthCodeURL(f.state, oauth2.S256ChallengeOption(f.verifier))
	f.listen(ctx)
	f.timer = time.AfterFunc(time.Duration(timeLimit)*time.Second, f.giveUp)
	return f, nil
}

// easiest prefers a URI where the browser's return can be caught, and then one that stays on this computer.
func easiest(uris model.URIs) model.URI {
	for _, suits := range []func(model.URI) bool{canListenAt, model.URI.IsLoopback} {
		if i := slices.IndexFunc(uris, suits); i >= 0 {
			return uris[i]
		}
	}
	return uris[0]
}

// trusted reports whether the secret may go to an endpoint that the account named.
func trusted(endpoint string, reached connection.Address) bool {
	u, err := url.Parse(endpoint)
	if err != nil || u.User != nil {
		return false
	}
	if reached.Plain {
		return u.Scheme == "http" && u.Host == reached.Authority()
	}
	knownHost := strings.EqualFold(u.Hostname(), reached.Host) || snowhost.Parse(u.Hostname()).IsSnowflake()
	return u.Scheme == "https" && knownHost
}

// HasArrived reports whether Arrived is closed.
func (f *Flow) HasArrived() bool {
	select {
	case <-f.Arrived:
		return true
	default:
		return false
	}
}

// AwaitBrowser waits until Arrived is closed.
func (f *Flow) AwaitBrowser(ctx context.Context) error {
	select {
	case <-f.Arrived:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (f *Flow) giveUp() {
	f.arrive("", fault.New("nobody signed in within "+timeLimit.String(), ifAnErrorShows))
}

func (f *Flow) arrive(code string, err error) {
	f.once.Do(func() {
		f.code = code
		f.err = err
		close(f.Arrived)
	})
}

// close ends the flow.
func (f *Flow) close() {
	f.timer.Stop()
	f.arrive("", errors.New("the sign-in was abandoned"))
	if f.server != nil {
		// The browser's page may still be on its way out.
		ctx, cancel := context.WithTimeout(context.Background(), 200*time.Millisecond)
		defer cancel()
		_ = f.server.Shutdown(ctx)
	}
}
