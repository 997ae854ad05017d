package verify

import (
	"context"
	"fmt"
	"slices"

	"snowauth/internal/account"
	"snowauth/internal/fault"
	"snowauth/model"
)

// Owner finds the integration that an address is for: by its client ID or, if
// no integration has that, as the only one with its redirect URI.
func Owner(ctx context.Context, a *account.Account, address *SignInURL) (model.Ident, error) {
	listings, err := a.List(ctx)
	if err != nil {
		return "", err
	}
	var sameURI model.Idents
	for _, listing := range listings {
		if !listing.Readable() || listing.Name == account.LocalApplication {
			continue
		}
		live, err := a.Describe(ctx, listing)
		if unanswered(err) {
			return "", err
		}
		if live.ClientID != "" && slices.Contains(address.clientIDs(), live.ClientID) {
			return listing.Name, nil
		}
		if slices.Contains(live.Settings.RedirectURIs(), address.redirectURI()) {
			sameURI = append(sameURI, listing.Name)
		}
	}
	switch {
	case len(sameURI) == 1:
		return sameURI[0], nil
	case address.query.Get("client_id") == account.LocalClientID:
		return account.LocalApplication, nil
	}
	return "", fault.New(fmt.Sprintf("no integration that role %s can read has the client ID %s (error 390306)", a.Role, address.sent("client_id")),
		"The integration may have been replaced, or be in another account. Put the integration's NAME after verify. snowauth show lists the names.")
}
