package signin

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
	"snowauth/internal/report"
	"snowauth/internal/text"
	"snowauth/internal/verify"
)

// A Connector signs in through the driver.
type Connector func(context.Context, connection.Settings) (*account.Account, error)

// client follows no redirect, so a secret goes only where trusted has allowed.
func client() *http.Client {
	return &http.Client{Timeout: 15 * time.Second, CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }}
}

// Finish waits for the code, exchanges it, logs in with the token and refreshes
// it once. It returns a line for each step; its error is only ever ctx's.
func (f *Flow) Finish(ctx context.Context, connect Connector) ([]report.Block, error) {
	select {
	case <-f.Arrived:
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	var checks []report.Block
	err := f.prove(context.WithValue(ctx, oauth2.HTTPClient, client()), connect, func(tone report.Tone, line string) {
		checks = append(checks, report.Say(tone, line))
	})
	if err != nil {
		failed := report.Failure(err)
		failed.Tone = report.Failed
		checks = append(checks, failed)
	}
	return checks, ctx.Err()
}

func (f *Flow) prove(ctx context.Context, connect Connector, say func(report.Tone, string)) error {
	if f.err != nil {
		return f.err
	}
	token, err := f.config.Exchange(ctx, f.code, oauth2.VerifierOption(f.verifier))
	if err != nil {
		return tokenFailure("exchange the code", err)
	}
	say(report.Passed, "The code was exchanged for an access token.")

	user, _ := token.Extra("username").(string)
	session, err := connect(ctx, connection.Settings{Address: f.address, User: user, Method: connection.OAuthToken, Token: connection.Secret(token.AccessToken)})
	if err != nil {
		return fault.Wrap(err, "The token was issued but not accepted. Check the network policies, and any authentication policy on the user.")
	}
	session.Close()
	say(report.Passed, fmt.Sprintf("The token signed in as user %s with role %s.", session.User, session.Role))
	if f.User != "" && !strings.EqualFold(string(f.User), string(session.User)) {
		say(report.Unchecked, fmt.Sprintf("A real sign-in by %s: it was %s who signed in.", f.User, session.User))
	}

	if token.RefreshToken == "" {
		say(report.Note, "No refresh token came, so none was tried.")
		return nil
	}
	if _, err := f.config.TokenSource(ctx, &oauth2.Token{RefreshToken: token.RefreshToken}).Token(); err != nil {
		return tokenFailure("refresh the token", err)
	}
	say(report.Passed, "The refresh token gave a new access token.")
	return nil
}

// tokenFailure passes on the error's code alone: the library's message holds the whole reply.
func tokenFailure(doing string, err error) error {
	if refused, ok := errors.AsType[*oauth2.RetrieveError](err); ok {
		code := cmp.Or(refused.ErrorCode, fmt.Sprint("HTTP ", refused.Response.StatusCode))
		return fault.New("could not "+doing+": Snowflake answered "+text.Excerpt(code), verify.Explain(code))
	}
	cause := "the reply made no sense"
	if unreached, ok := errors.AsType[*url.Error](err); ok {
		cause = unreached.Err.Error()
	}
	return fault.New("could not "+doing+": "+cause, "Check that this computer can reach the token endpoint.")
}
