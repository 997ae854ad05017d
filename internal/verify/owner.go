package verify

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"snowauth/internal/account"
	"snowauth/internal/fault"
	"snowauth/internal/knownerror"
	"snowauth/internal/preset"
	"snowauth/model"
)

// This file finds the integration that a URL or an error is about.

// Owner finds the integration that a URL is for: by its client ID or, if
// no integration has that, as the only one with its redirect URI.
func Owner(ctx context.Context, a *account.Account, address *SignInURL) (model.Ident, error) {
	var sameURI model.Idents
	for live, err := range integrations(ctx, a) {
		if err != nil {
			return "", err
		}
		if live.ClientID != "" && slices.Contains(address.clientIDs(), live.ClientID) {
			return live.Settings.Name(), nil
		}
		if slices.Contains(live.Settings.RedirectURIs(), address.redirectURI()) {
			sameURI = append(sameURI, live.Settings.Name())
		}
	}
	switch {
	case len(sameURI) == 1:
		return sameURI[0], nil
	case address.query.Get("client_id") == account.LocalClientID:
		return account.LocalApplication, nil
	}
	return "", fault.New(fmt.Sprintf("no integration that role %s can read has the client ID %s (error 390306)", a.Role, address.sent("client_id")),
		"The integration may have been replaced, or be in another account. Put the integration's NAME after verify.")
}

// Serving finds the one integration that serves a kind of application. It returns "" if none does, or several do.
func Serving(ctx context.Context, a *account.Account, client knownerror.Client) (model.Ident, error) {
	var found model.Idents
	for live, err := range integrations(ctx, a) {
		if err != nil {
			return "", err
		}
		if app := preset.For(live.Settings); knownerror.Client(app.ID) == client || app.MCP && client == knownerror.MCPClient {
			found = append(found, live.Settings.Name())
		}
	}
	if len(found) != 1 {
		return "", nil
	}
	return found[0], nil
}

// integrations reads the account's own Snowflake OAuth integrations in turn. One that DESC refuses has only what SHOW said.
func integrations(ctx context.Context, a *account.Account) iter.Seq2[*account.Integration, error] {
	return func(yield func(*account.Integration, error) bool) {
		listings, err := a.List(ctx)
		if err != nil {
			yield(nil, err)
			return
		}
		for _, listing := range listings {
			if !listing.Readable() || listing.Name == account.LocalApplication {
				continue
			}
			live, err := a.Describe(ctx, listing)
			if !unanswered(err) {
				err = nil
			}
			if !yield(live, err) {
				return
			}
		}
	}
}
