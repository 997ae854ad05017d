package cli

import (
	"context"

	"snowauth/internal/account"
	"snowauth/internal/handover"
	"snowauth/model"
)

// A listingJSON is one element of the JSON of show without a name.
type listingJSON struct {
	Name    model.Ident  `json:"name"`
	Client  model.Choice `json:"client"`
	Enabled bool         `json:"enabled"`
	Comment string       `json:"comment"`
	// The rest comes with --long.
	Application string           `json:"application,omitempty"`
	RedirectURI string           `json:"redirect_uri,omitempty"`
	Consents    account.Consents `json:"consents,omitzero"`
}

// An integrationJSON is the output of show with a name.
type integrationJSON struct {
	Name                  model.Ident            `json:"name"`
	Properties            map[string]model.Value `json:"properties"`
	ClientID              string                 `json:"client_id"`
	ClientSecret          string                 `json:"client_secret,omitempty"`
	ClientSecret2         string                 `json:"client_secret_2,omitempty"`
	AuthorizationEndpoint string                 `json:"authorization_endpoint"`
	TokenEndpoint         string                 `json:"token_endpoint"`
	Scope                 string                 `json:"scope"`
	AccountURL            string                 `json:"account_url"`
	// MCPServerURLs is there for an MCP client alone, and empty if no server was seen.
	MCPServerURLs []string `json:"mcp_server_urls,omitzero"`
	// Application is the ID of the preset, if it was recognised or named.
	Application string `json:"application,omitempty"`
	// Consents is left out if they could not be read.
	Consents account.Consents `json:"consents,omitzero"`
}

func (e *env) showJSON(ctx context.Context, f *showFlags, live *account.Integration) (err error) {
	var secrets account.Secrets
	if f.withSecret {
		if secrets, err = f.account.Secrets(ctx, live.Settings.Name()); err != nil {
			return err
		}
	}
	integration := newIntegrationJSON(f.sheet(ctx, live), secrets)
	integration.Consents, _ = f.account.Consents(ctx, live.Settings.Name())
	return printJSON(e, integration)
}

func newIntegrationJSON(sheet *handover.Sheet, secrets account.Secrets) integrationJSON {
	live := sheet.Live
	var servers []string
	if sheet.App.MCP {
		servers = sheet.ServerURLs()
	}
	return integrationJSON{
		Name: live.Settings.Name(), Properties: properties(live), ClientID: live.ClientID,
		ClientSecret: string(secrets.First), ClientSecret2: string(secrets.Second),
		AuthorizationEndpoint: live.AuthorizeURL, TokenEndpoint: live.TokenURL, Scope: live.UsualScope(),
		AccountURL: sheet.AccountURL, MCPServerURLs: servers, Application: sheet.App.ID,
	}
}

// properties has every property that the account reported. A key is under its fingerprint's keyword.
func properties(live *account.Integration) map[string]model.Value {
	all := map[string]model.Value{}
	for _, p := range model.Clauses() {
		switch v := live.Settings.Stated(p).(type) {
		case nil:
		case model.Fingerprint:
			all[p.Keyword()+"_FP"] = v
		case model.Idents:
			all[p.Keyword()] = append(model.Idents{}, v...) // [] rather than null
		case model.URIs:
			all[p.Keyword()] = append(model.URIs{}, v...)
		default:
			all[p.Keyword()] = v
		}
	}
	return all
}
