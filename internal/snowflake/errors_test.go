package snowflake

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"net"
	"strings"
	"testing"
	"time"

	sf "github.com/snowflakedb/gosnowflake/v2"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/fault"
)

func TestOnlyTheServerRefuses(t *testing.T) {
	for number, want := range map[int]bool{0: false, 2003: true, 259999: true, 260000: false, 279999: false, 280000: true} {
		err := translate(&sf.SnowflakeError{Number: number}, &connection.Settings{})
		if _, refused := errors.AsType[*account.Refusal](err); refused != want {
			t.Errorf("%d gives %v", number, err)
		}
	}
}

func TestLoginFailuresNameTheirCauseOrFix(t *testing.T) {
	for _, tc := range []struct {
		err  error
		want string
	}{
		{err: io.EOF, want: "the connection was lost"},
		{err: io.ErrUnexpectedEOF, want: "the connection was lost"},
		{err: context.DeadlineExceeded, want: "timed out"},
		{err: errors.New("HTTP Status: 503. Hanging?"), want: "unavailable, HTTP 503"},
		{err: &sf.SnowflakeError{Number: 390186}, want: "Choose a role"},
		{err: &sf.SnowflakeError{Number: 390189}, want: "Choose a role"},
		{err: &sf.SnowflakeError{Number: 390100}, want: "password at Okta"},
		{err: &sf.SnowflakeError{Number: sf.ErrFailedToAuthOKTA, Message: "HTTP: %v, URL: %v", MessageArgs: []any{401, "u"}}, want: "HTTP 401 Check the user"},
		{err: errors.New("authentication timed out"), want: "timed out Check the account identifier"},
		{err: &json.SyntaxError{}, want: "did not answer as Snowflake does"},
	} {
		err := loginFailure(tc.err, &connection.Settings{Method: connection.Okta})
		if got := err.Error() + " " + fault.Fix(err); !strings.Contains(got, tc.want) {
			t.Errorf("%v gives %q, want %q", tc.err, got, tc.want)
		}
	}
}

func TestAPersonGetsLongerToSignIn(t *testing.T) {
	for method, want := range map[connection.Method]time.Duration{
		connection.Browser: humanLogin, connection.PasswordMFA: humanLogin, connection.KeyPair: machineLogin, connection.AccessToken: machineLogin,
	} {
		if got := loginTimeout(method); got != want {
			t.Errorf("%s gets %v", method, got)
		}
	}
}

func TestNoPartOfASecretIsShown(t *testing.T) {
	for name, s := range map[string]connection.Settings{
		"of two lines":       {Token: "first\nsecond"},
		"that holds another": {Password: "first", Token: "first-second"},
	} {
		if got := clean("bad token "+string(s.Token), &s); got != "bad token ********" {
			t.Errorf("a secret %s gives %q", name, got)
		}
	}
}

func TestAPortThatIsTakenIsNotTheNetworksFault(t *testing.T) {
	reason := errors.New("no luck")
	if cause, isNetwork := networkCause(&net.OpError{Op: "dial", Err: reason}); !isNetwork || cause != "no luck" {
		t.Errorf("a failed dial gives %q, %v", cause, isNetwork)
	}
	if _, isNetwork := networkCause(&net.OpError{Op: "listen", Err: reason}); isNetwork {
		t.Error("a failed listen is blamed on the network")
	}
}
