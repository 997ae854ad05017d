package snowflake

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"os/exec"
	"strings"

	sf "github.com/snowflakedb/gosnowflake/v2"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/fault"
	"snowauth/internal/text"
)

// errOutOfTime is a login that reached its own limit, rather than that of one request.
var errOutOfTime = fmt.Errorf("login: %w", context.DeadlineExceeded)

// clean makes a message from elsewhere safe to show.
func clean(message string, s *connection.Settings) string {
	return text.Safe(strings.ReplaceAll(s.Redact(message), "\n", " "))
}

// translate tells Snowflake's own answer, an *account.Refusal, from a failure
// to get one. Either is made safe to show.
func translate(err error, s *connection.Settings) error {
	if refusal := refusalIn(err, s); refusal != nil {
		return refusal
	}
	if errors.Is(err, context.Canceled) {
		return context.Canceled
	}
	cause, _ := networkCause(err)
	return fault.Wrap(noAnswer(cause, s), "Check the network, VPN or proxy, and try again.")
}

// refusalIn gives Snowflake's own answer, or nil.
func refusalIn(err error, s *connection.Settings) *account.Refusal {
	e, ok := errors.AsType[*sf.SnowflakeError](err)
	if !ok || !isFromServer(e) {
		return nil
	}
	return &account.Refusal{Code: account.Code(e.Number), Message: clean(messageOf(e), s)}
}

func noAnswer(cause string, s *connection.Settings) error {
	return fmt.Errorf("no answer from %s: %s", s.Authority(), clean(cause, s))
}

func isFromServer(e *sf.SnowflakeError) bool {
	driversOwn := e.Number >= 260000 && e.Number <= 279999
	return e.Number > 0 && !driversOwn
}

func messageOf(e *sf.SnowflakeError) string {
	if len(e.MessageArgs) == 0 {
		return e.Message
	}
	return fmt.Sprintf(e.Message, e.MessageArgs...)
}

// httpStatus gives the status that the driver gave up on, or zero. Only its messages have it.
func httpStatus(err error) int {
	for _, label := range []string{"HTTP: ", "HTTP Status: "} {
		var status int
		_, rest, _ := strings.Cut(err.Error(), label)
		if _, err := fmt.Sscanf(rest, "%d", &status); err == nil {
			return status
		}
	}
	return 0
}

// networkCause words err briefly, and reports whether it is a failure to reach the host.
func networkCause(err error) (cause string, isNetwork bool) {
	urlErr, inTransit := errors.AsType[*url.Error](err)
	if inTransit {
		err = urlErr.Err // The URL is long and says nothing.
	}
	netErr, isNetErr := errors.AsType[*net.OpError](err)
	status := httpStatus(err)
	// Single sign-on reports a request that timed out in these words alone.
	timedOut := errors.Is(err, context.DeadlineExceeded) || err.Error() == "authentication timed out"
	switch {
	case timedOut:
		return "timed out", true
	case errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF):
		return "the connection was lost", true
	case isNetErr && netErr.Op != "listen":
		return netErr.Err.Error(), true // The caller's message names the host already.
	case isOutage(status):
		return fmt.Sprintf("the service is unavailable, HTTP %d", status), false
	case status != 0:
		return fmt.Sprintf("HTTP %d", status), false
	}
	return err.Error(), inTransit
}

func isOutage(status int) bool {
	return status >= http.StatusInternalServerError || status == http.StatusTooManyRequests || status == http.StatusRequestTimeout
}

// loginFailure is a *connection.LoginError, unless the login was cancelled.
func loginFailure(err error, s *connection.Settings) error {
	if errors.Is(err, context.Canceled) {
		return context.Canceled
	}
	fix, cause := diagnose(err, s)
	return fix.attach(cause, s)
}

func diagnose(err error, s *connection.Settings) (remedy, error) {
	if refusal := refusalIn(err, s); refusal != nil {
		return remedyFor(refusal.Code, s.Method), refusal
	}
	if _, ok := errors.AsType[*exec.Error](err); ok {
		return noBrowser, errors.New("there is no browser to open")
	}
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return noBrowser, fmt.Errorf("the browser would not open (%w)", exit)
	}
	if e, ok := errors.AsType[*sf.SnowflakeError](err); ok && e.Number == sf.ErrCodeClientConfigFailed {
		return badClientConfig, errors.New("the driver cannot use sf_client_config.json: " + clean(fmt.Sprint(e.MessageArgs...), s))
	}
	outOfTime := errors.Is(err, errOutOfTime)
	status := httpStatus(err)
	_, isSyntax := errors.AsType[*json.SyntaxError](err)
	cause, isNetwork := networkCause(err)
	switch {
	case outOfTime && s.Method.UsesBrowser():
		return browserUnfinished, errors.New("the sign-in in the browser was not finished in time")
	case outOfTime && s.AwaitsPush():
		return pushUnapproved, errors.New("the sign-in was not approved in time")
	case isProxyFailure(err):
		return badProxy, errors.New("no answer from the proxy: " + clean(cause, s))
	case isNetwork:
		return unreachable, noAnswer(cause, s)
	case isOutage(status):
		return unavailable, noAnswer(cause, s)
	case status != 0 && !isFromOkta(err):
		return wrongAccount, fmt.Errorf("%s answered HTTP %d", s.Authority(), status)
	case isSyntax:
		return wrongAccount, fmt.Errorf("%s did not answer as Snowflake does", s.Authority())
	}
	return credentials[s.Method], errors.New(clean(cause, s))
}

func isProxyFailure(err error) bool {
	netErr, ok := errors.AsType[*net.OpError](err)
	return ok && netErr.Op == "proxyconnect"
}

func isFromOkta(err error) bool {
	e, ok := errors.AsType[*sf.SnowflakeError](err)
	return ok && (e.Number == sf.ErrFailedToAuthOKTA || e.Number == sf.ErrFailedToGetSSO)
}
