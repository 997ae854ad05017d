package snowflake

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/url"
	"os/exec"
	"strings"

	sf "github.com/snowflakedb/gosnowflake/v2"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/fault"
	"snowauth/internal/text"
)

// translate tells Snowflake's own answer, an *account.Refusal, from a failure
// to get one. Either is made safe to show.
func translate(err error, s *connection.Settings) error {
	clean := func(message string) string {
		return text.Safe(s.Redact(strings.ReplaceAll(message, "\n", " ")))
	}
	if e, ok := errors.AsType[*sf.SnowflakeError](err); ok && isFromServer(e) {
		message := e.Message
		if len(e.MessageArgs) > 0 {
			message = fmt.Sprintf(message, e.MessageArgs...)
		}
		return &account.Refusal{Code: account.Code(e.Number), Message: clean(message)}
	}
	if urlErr, ok := errors.AsType[*url.Error](err); ok {
		err = urlErr.Err // the URL is long and says nothing
	}
	cause := clean(err.Error())
	_, status, gaveUp := strings.Cut(cause, "HTTP Status: ")
	netErr, isNetErr := errors.AsType[*net.OpError](err)
	switch {
	case errors.Is(err, context.Canceled):
		return context.Canceled
	case errors.Is(err, context.DeadlineExceeded):
		cause = "timed out"
	case errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF):
		cause = "the connection was lost"
	case isNetErr:
		cause = clean(netErr.Err.Error()) // without the address a second time
	case gaveUp:
		cause = "the service is unavailable, HTTP " + strings.TrimSuffix(status, ". Hanging?")
	}
	return fault.New(fmt.Sprintf("no answer from %s: %s", s.Authority(), cause), "Check the network, VPN or proxy, and try again.")
}

func isFromServer(e *sf.SnowflakeError) bool {
	driversOwn := e.Number >= 260000 && e.Number <= 279999
	return e.Number > 0 && !driversOwn
}

// The refusals of a login that are about its role.
const (
	roleNotGranted account.Code = 390186
	roleNotFound   account.Code = 390189
)

var loginFixes = map[connection.Method]string{
	connection.Password:    `Check the user and password. If the user has MFA, set authenticator = "username_password_mfa".`,
	connection.PasswordMFA: "Check the user, the password and the MFA code, which lasts only seconds.",
	connection.KeyPair:     "Check the user, and that DESC USER shows this key's fingerprint.",
	connection.AccessToken: "Check the user and that the token has not expired. Tokens usually work only for a user under a network policy.",
	connection.Browser:     "Check that the user is the one your browser signed in as, and that the account has single sign-on.",
}

func loginFailure(err error, s *connection.Settings) error {
	if _, ok := errors.AsType[*exec.Error](err); ok {
		return fault.New("could not sign in: there is no browser to open", "Sign in with a key pair or an access token instead.")
	}
	err = translate(err, s)
	if errors.Is(err, context.Canceled) {
		return err
	}
	fix, known := loginFixes[s.Method]
	refusal, refused := errors.AsType[*account.Refusal](err)
	switch {
	case !refused:
		fix = "Check the account identifier, then the network, VPN or proxy."
	case refusal.Code == roleNotFound || refusal.Code == roleNotGranted:
		fix = "Choose a role that is granted to this user."
	case !known:
		fix = "Check the user and the credentials of this connection."
	}
	return fault.Wrap(fmt.Errorf("could not sign in: %w", err), fix)
}
