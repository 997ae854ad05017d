package account

import (
	"context"
	"strings"

	"snowauth/model"
)

// LocalApplication is the integration that every account has for local programs.
const LocalApplication model.Ident = "SNOWFLAKE$LOCAL_APPLICATION"

// LocalClientID is the client ID of LocalApplication.
const LocalClientID = "LOCAL_APPLICATION"

// An Integration is a Snowflake OAuth integration as the account reports it.
type Integration struct {
	// Settings states every property that was reported, defaults too.
	Settings model.Integration
	// AllBlocked has the privileged roles that Snowflake merges in, which Settings leaves out.
	AllBlocked model.Idents

	ClientID               string
	AuthorizeURL, TokenURL string
	// OtherAuthorizeURLs and OtherTokenURLs are the same endpoints under the account's other names.
	OtherAuthorizeURLs, OtherTokenURLs []string
}

// BuiltIn reports whether this is LocalApplication, which can be read but is never changed.
func (in *Integration) BuiltIn() bool { return in.Settings.Name() == LocalApplication }

// Stated returns the settings that a CREATE must state to make this
// integration again, and the properties that cannot be read back.
func (in *Integration) Stated() (stated model.Integration, unread []model.Property) {
	for _, p := range model.Properties() {
		v := in.Settings.Stated(p)
		_, isFingerprint := v.(model.Fingerprint)
		switch {
		case v == nil && !in.takes(p):
		case v == nil, isFingerprint && !model.IsEmpty(v):
			unread = append(unread, p)
		case !model.Equal(v, p.Default()) || !p.HasSureDefault(in.Settings.Client()):
			stated.Set(p, v)
		}
	}
	return stated, unread
}

// reported is p as DESC gave it, with the privileged roles in the blocked list. It is nil if DESC did not.
func (in *Integration) reported(p model.Property) model.Value {
	if p == model.BlockedRoles && in.Settings.Stated(p) != nil {
		return in.AllBlocked
	}
	return in.Settings.Stated(p)
}

// isRemakeOf reports whether the client ID shows this to be another integration under the same name.
func (in *Integration) isRemakeOf(earlier *Integration) bool {
	return in.ClientID != "" && earlier.ClientID != "" && in.ClientID != earlier.ClientID
}

// takes reports whether p is a clause that this kind of client has.
func (in *Integration) takes(p model.Property) bool {
	if p == model.RedirectURI {
		return !in.Settings.IsTableau()
	}
	return p >= model.Client && p.AppliesTo(in.Settings.Client())
}

// describe returns the name and client even when it fails.
func (a *Account) describe(ctx context.Context, name model.Ident, client model.Choice) (*Integration, error) {
	in := &Integration{}
	in.Settings.Set(model.Name, name)
	in.Settings.Set(model.Client, client)
	rows, err := a.query(ctx, lookupTimeout, describeIntegration(name))
	for _, row := range rows {
		in.read(strings.ToUpper(row.get("property")), row.get("property_value"))
	}
	return in, err
}

// read takes one row of DESC. Rows come and go between releases, so one that
// is unknown or makes no sense is passed over.
func (in *Integration) read(keyword, value string) {
	switch keyword {
	case "OAUTH_CLIENT_ID":
		in.ClientID = value
	case "OAUTH_AUTHORIZATION_ENDPOINT":
		in.AuthorizeURL = value
	case "OAUTH_TOKEN_ENDPOINT":
		in.TokenURL = value
	case "OAUTH_ALLOWED_AUTHORIZATION_ENDPOINTS":
		in.OtherAuthorizeURLs = splitList[string](value)
	case "OAUTH_ALLOWED_TOKEN_ENDPOINTS":
		in.OtherTokenURLs = splitList[string](value)
	}
	p, known := model.ClauseNamed(strings.TrimSuffix(keyword, "_FP"))
	if !known || p == model.Client {
		return
	}
	if !p.AppliesTo(in.Settings.Client()) && !in.BuiltIn() {
		return
	}
	v := describedValue(p, value)
	if roles, isList := v.(model.Idents); isList && p == model.BlockedRoles {
		in.AllBlocked = roles
		v = roles.Unprivileged()
	}
	if v != nil {
		in.Settings.Set(p, v)
	}
}

// describedValue gives nil for a cell that makes no sense.
func describedValue(p model.Property, cell string) model.Value {
	switch p.Default().(type) {
	case model.Text:
		return model.Text(cell)
	case model.URI:
		return model.URI(cell)
	case model.Ident:
		return storedName(cell)
	case model.Key:
		return model.Fingerprint(cell)
	case model.URIs:
		return model.URIs(splitList[model.URI](cell))
	case model.Idents:
		return model.Idents(splitList[model.Ident](cell))
	}
	v := p.Parse(cell)
	switch v.(type) {
	case model.Invalid, model.Cleared:
		return nil
	}
	return v
}
