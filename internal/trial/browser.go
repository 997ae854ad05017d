package trial

import (
	"context"
	"crypto/subtle"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"

	"github.com/pkg/browser"

	"snowauth/internal/fault"
	"snowauth/internal/task"
	"snowauth/internal/text"
)

// Instructions says what the user is to do.
func (f *Flow) Instructions() string {
	how := "Your browser will end on " + f.config.RedirectURL + ", perhaps with an error. Paste that page's whole URL here."
	if f.Listening() {
		how = "snowauth is listening on " + f.config.RedirectURL + ". If your browser is on another computer, paste the last URL that it shows."
	}
	if f.Practice {
		how = "Press Enter to simulate the sign-in, or do it yourself. " + how
	}
	return fmt.Sprintf("%s snowauth waits for %s.", how, timeLimit)
}

// Listening reports whether the browser's return is caught without pasting.
func (f *Flow) Listening() bool { return f.server != nil }

// openBrowser tries to, and does not wait. The URL is always shown as well.
// A practice sign-in stays off any real application's site.
func (f *Flow) openBrowser() {
	if !f.Practice || f.Listening() {
		task.Go(func() { _ = browser.OpenURL(f.URL) })
	}
}

// playBrowser signs in to the practice account, which asks for nothing.
func (f *Flow) playBrowser(ctx context.Context) error {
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
		return f.accept(back)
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
	query, _ := url.ParseQuery(rawQuery) // A parameter that cannot be read is reported below as missing.
	switch {
	case query.Has("client_id") && !query.Has("code"):
		return nil, fault.New("that URL is still Snowflake's sign-in page", "Finish signing in there. "+ifAnErrorShows)
	case !query.Has("code") && !query.Has("error"):
		return nil, fault.New("that URL has no code in it", "Copy the whole URL of the last page that the browser showed.")
	case subtle.ConstantTimeCompare([]byte(query.Get("state")), []byte(f.state)) != 1:
		return nil, fault.New("that URL is from another sign-in: its state does not match", "Sign in at the URL that is shown here.")
	}
	return query, nil
}

// accept takes the URL where the browser ended.
func (f *Flow) accept(address string) error {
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
	return withAdvice(errors.New("Snowflake refused the sign-in: "+said), query.Get("error")+" "+query.Get("error_description"))
}

func (f *Flow) receiveCode(ctx context.Context, pasted string) error {
	switch {
	case pasted != "":
		return f.accept(pasted)
	case f.HasArrived():
		return nil
	}
	return f.playBrowser(ctx)
}

const ifAnErrorShows = "If the browser shows an error, run verify again, with that page's URL as --url."
