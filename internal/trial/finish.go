package trial

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"time"

	"golang.org/x/oauth2"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/fault"
	"snowauth/internal/knownerror"
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/internal/verify"
)

// A Connector signs in through the driver.
type Connector func(context.Context, connection.Settings) (*account.Account, error)

// client follows no redirect, so a secret goes only where trusted has allowed.
func (f *Flow) client() *http.Client {
	return &http.Client{
		Timeout:       15 * time.Second,
		Transport:     &http.Transport{Proxy: f.route.ChooseProxy(), DisableKeepAlives: true},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
}

// finish waits for the code, exchanges it, logs in with the token and refreshes
// it once. It returns a finding for each step; its error is only ever ctx's.
func (f *Flow) finish(ctx context.Context, connect Connector) ([]verify.Finding, error) {
	if err := f.AwaitBrowser(ctx); err != nil {
		return nil, err
	}
	ctx = context.WithValue(ctx, oauth2.HTTPClient, f.client())
	t := &exchange{Flow: f}
	t.run(ctx, connect)
	return t.findings, ctx.Err()
}

// An exchange is the steps after the browser's. The first to fail ends it.
type exchange struct {
	*Flow
	findings []verify.Finding
}

func (t *exchange) say(id verify.ID, outcome verify.Outcome, message string) {
	t.findings = append(t.findings, verify.Finding{ID: id, Outcome: outcome, Message: message, Shown: verify.Always})
}

func (t *exchange) fail(id verify.ID, err error) {
	failure := report.Failure(err)
	t.findings = append(t.findings, verify.Finding{ID: id, Outcome: verify.Failed, Message: failure.Text, Fix: failure.Fix, Command: failure.Try})
}

func (t *exchange) run(ctx context.Context, connect Connector) {
	if t.err != nil {
		t.fail(verify.TrialCode, t.err)
		return
	}
	token, err := t.config.Exchange(ctx, t.code, oauth2.VerifierOption(t.verifier))
	if err != nil {
		t.fail(verify.TrialToken, tokenFailure("exchange the code", err))
		return
	}
	t.say(verify.TrialToken, verify.Passed, "The code was exchanged for an access token.")

	login := t.route
	login.Method = connection.OAuthToken
	login.Token = connection.Secret(token.AccessToken)
	login.User, _ = token.Extra("username").(string)
	session, err := connect(ctx, login)
	if err != nil {
		t.fail(verify.TrialLogin, loginFailure(err))
		return
	}
	session.Close()
	t.say(verify.TrialLogin, verify.Passed, fmt.Sprintf("The token signed in as user %s with role %s.", session.User, session.Role))
	if t.user != "" && !strings.EqualFold(string(t.user), string(session.User)) {
		t.say(verify.TrialUser, verify.Unchecked, fmt.Sprintf("A real sign-in by %s, because %s signed in instead.", t.user, session.User))
	}
	t.refresh(ctx, token)
}

func (t *exchange) refresh(ctx context.Context, token *oauth2.Token) {
	if token.RefreshToken == "" {
		t.say(verify.TrialRefresh, verify.Note, "Snowflake issued no refresh token, so there was none to test.")
		return
	}
	if _, err := t.config.TokenSource(ctx, &oauth2.Token{RefreshToken: token.RefreshToken}).Token(); err != nil {
		t.fail(verify.TrialRefresh, tokenFailure("refresh the token", err))
		return
	}
	t.say(verify.TrialRefresh, verify.Passed, "The refresh token gave a new access token.")
}

func withAdvice(err error, message string) error {
	return knownerror.Find(message).Advise(err, "Check the network policies, any authentication policy on the user, and Snowflake's login history.")
}

func loginFailure(err error) error {
	return withAdvice(fault.After(err, "The token was issued but not accepted."), err.Error())
}

// tokenFailure passes on the error's code alone: the library's message holds the whole reply.
func tokenFailure(doing string, err error) error {
	if refused, ok := errors.AsType[*oauth2.RetrieveError](err); ok {
		code := cmp.Or(refused.ErrorCode, fmt.Sprint("HTTP ", refused.Response.StatusCode))
		return withAdvice(errors.New("could not "+doing+": Snowflake answered "+text.Excerpt(code)), code)
	}
	cause := "the reply was not valid"
	if unreached, ok := errors.AsType[*url.Error](err); ok {
		cause = unreached.Err.Error()
	}
	return fault.New("could not "+doing+": "+cause, "Check that this computer can reach the token endpoint.")
}
