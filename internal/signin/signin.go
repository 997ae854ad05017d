// Package signin tries a real OAuth sign-in through an integration, as its
// application would. Start at Start, then Flow.Finish. Tokens and the client
// secret never leave it.
package signin

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/pkg/browser"
	"golang.org/x/oauth2"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/fault"
	"snowauth/internal/text"
	"snowauth/internal/verify"
	"snowauth/model"
)

// patience is how long a person has to sign in.
const patience model.Seconds = 180

// A Flow is one authorization code flow, waiting for its code.
type Flow struct {
	// URL is where the person signs in.
	URL string
	// User, if set, is who was meant to sign in.
	User model.Ident
	// Arrived is closed when the browser is back, or time is up.
	Arrived chan struct{}

	// route has the way to the account, and no credentials.
	route           connection.Settings
	config          oauth2.Config
	state, verifier string
	server          *http.Server // nil when the address has to be pasted
	timer           *time.Timer

	once sync.Once
	code string
	err  error
}

// Start prepares a sign-in with role, or with the person's default role if it is "".
// For a loopback redirect URI it starts to listen.
func Start(ctx context.Context, a *account.Account, live *account.Integration, role model.Ident) (*Flow, error) {
	uris := live.Settings.RedirectURIs()
	switch {
	case live.Settings.Client() != model.Custom:
		return nil, fault.New("only a custom client's sign-in can be tried from here", "Sign in from the partner application itself.")
	case len(uris) == 0 || live.ClientID == "":
		return nil, fault.New("DESC did not give the client id and redirect URI", "Sign in from the application itself.")
	case !trusted(live.AuthorizeURL, a.Address) || !trusted(live.TokenURL, a.Address):
		return nil, fault.New("the integration's endpoints are not at this account, so snowauth will not use them", "Look at them with snowauth show.")
	}
	f := &Flow{Arrived: make(chan struct{}), route: connection.Settings{Address: a.Address, Proxy: a.Proxy}, state: rand.Text(), verifier: oauth2.GenerateVerifier()}
	f.config = oauth2.Config{
		ClientID: live.ClientID, Scopes: strings.Fields(live.Scope(role)),
		RedirectURL: string(easiest(uris)),
		// In the body, since accounts of how to encode them for Basic authentication differ.
		Endpoint: oauth2.Endpoint{AuthURL: live.AuthorizeURL, TokenURL: live.TokenURL, AuthStyle: oauth2.AuthStyleInParams},
	}
	if account.UsesSecret(live.Settings) {
		secret, err := a.Secret(ctx, live.Settings.Name())
		if err != nil {
			return nil, err
		}
		f.config.ClientSecret = string(secret)
	}
	f.URL = f.config.AuthCodeURL(f.state, oauth2.S256ChallengeOption(f.verifier))
	f.listen(ctx)
	f.timer = time.AfterFunc(time.Duration(patience)*time.Second, f.giveUp)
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
func trusted(endpoint string, account connection.Address) bool {
	u, err := url.Parse(endpoint)
	if err != nil || u.User != nil {
		return false
	}
	if account.Plain {
		return u.Scheme == "http" && u.Host == account.Authority()
	}
	knownHost := strings.EqualFold(u.Hostname(), account.Host) || connection.IsSnowflakeHost(u.Hostname())
	return u.Scheme == "https" && knownHost
}

// Instructions says what the person is to do.
func (f *Flow) Instructions(practice bool) string {
	how := "Your browser will end on " + f.config.RedirectURL + ", perhaps with an error. Paste that page's whole address here."
	if f.Listening() {
		how = "snowauth is listening on " + f.config.RedirectURL + ". If your browser is on another computer, paste the address where it ends here."
	}
	if practice {
		how = "Press Enter to simulate the sign-in, or do it yourself. " + how
	}
	return fmt.Sprintf("%s It gives up after %s.", how, patience)
}

// Listening reports whether the browser's return is caught without pasting.
func (f *Flow) Listening() bool { return f.server != nil }

// HasArrived reports whether Arrived is closed.
func (f *Flow) HasArrived() bool {
	select {
	case <-f.Arrived:
		return true
	default:
		return false
	}
}

// OpenBrowser tries to, and does not wait. The URL is always shown as well.
// A practice sign-in stays off any real application's site.
func (f *Flow) OpenBrowser(practice bool) {
	if !practice || f.Listening() {
		go func() { _ = browser.OpenURL(f.URL) }()
	}
}

// PlayBrowser signs in to the practice account, which asks for nothing.
func (f *Flow) PlayBrowser(ctx context.Context) error {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, f.URL, nil)
	if err != nil {
		return err
	}
	response, err := f.client().Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if back := response.Header.Get("Location"); back != "" {
		return f.Accept(back)
	}
	return fault.New("the practice account refused the sign-in", "It signs in as DEMO_USER, who must hold the role.")
}

// Check says why address is not this sign-in's return, if it is not.
func (f *Flow) Check(address string) error {
	_, err := f.parse(address)
	return err
}

func (f *Flow) parse(address string) (url.Values, error) {
	_, rawQuery, _ := strings.Cut(strings.TrimSpace(address), "?")
	rawQuery, _, _ = strings.Cut(rawQuery, "#")
	query, _ := url.ParseQuery(rawQuery) // what it cannot read is missed below
	switch {
	case query.Has("client_id") && !query.Has("code"):
		return nil, fault.New("that address is still Snowflake's page", "Finish signing in there. If it shows an error, give the address to snowauth verify --url.")
	case !query.Has("code") && !query.Has("error"):
		return nil, fault.New("that address has no code in it", "Copy the whole address of the page where the browser ended.")
	case subtle.ConstantTimeCompare([]byte(query.Get("state")), []byte(f.state)) != 1:
		return nil, fault.New("that address has the wrong state, so it is from another sign-in and was refused", "Sign in with the address shown here.")
	}
	return query, nil
}

// Accept takes the address where the browser ended.
func (f *Flow) Accept(address string) error {
	query, err := f.parse(address)
	if err == nil {
		f.arrive(query.Get("code"), refusal(query))
	}
	return err
}

func refusal(query url.Values) error {
	if !query.Has("error") {
		return nil
	}
	said := strings.TrimSpace(text.Excerpt(query.Get("error")) + " " + text.Excerpt(query.Get("error_description")))
	return fault.New("Snowflake refused the sign-in: "+said, verify.ExplainReturn(query))
}

func (f *Flow) giveUp() {
	f.arrive("", fault.New("nobody signed in within "+patience.String(), "If the browser shows an error, give its address to snowauth verify --url."))
}

func (f *Flow) arrive(code string, err error) {
	f.once.Do(func() {
		f.code = code
		f.err = err
		close(f.Arrived)
	})
}

// Close ends the flow.
func (f *Flow) Close() {
	f.timer.Stop()
	f.arrive("", errors.New("the sign-in was abandoned"))
	if f.server != nil {
		// The browser's page may still be on its way out.
		ctx, cancel := context.WithTimeout(context.Background(), 200*time.Millisecond)
		defer cancel()
		_ = f.server.Shutdown(ctx)
	}
}
