package account

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"snowauth/internal/connection"
	"snowauth/internal/fault"
	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
)

// A Listing is an integration of any kind, as SHOW gives it.
type Listing struct {
	Name    model.Ident
	Type    string
	Enabled bool
	Comment string
}

// OAuthClient returns the client of a Snowflake OAuth integration, or "" for
// another type. Snowflake's built-in integrations have clients of their own.
func (l Listing) OAuthClient() model.Choice {
	client, isOAuth := strings.CutPrefix(l.Type, "OAUTH - ")
	if !isOAuth {
		return ""
	}
	return model.Choice(client)
}

// managed reports whether this is an integration that snowauth could have made.
func (l Listing) managed() bool { return slices.Contains(model.Client.Choices(), l.OAuthClient()) }

// An Integration is a Snowflake OAuth integration as the account reports it.
type Integration struct {
	// Settings states every property that was reported, defaults too.
	Settings model.Integration
	// AllBlocked has the privileged roles that Snowflake merges in, which Settings leaves out.
	AllBlocked model.Idents

	ClientID               string
	AuthorizeURL, TokenURL string
	// OtherAuthorizeURLs are the same endpoint under the account's other names.
	OtherAuthorizeURLs []string
}

// List returns the integrations of every kind that the role can see. It does
// not use LIKE, in which _ is a wildcard.
func (a *Account) List(ctx context.Context) ([]Listing, error) {
	rows, err := a.query(ctx, lookTimeout, "SHOW INTEGRATIONS")
	listings := make([]Listing, len(rows))
	for i, row := range rows {
		listings[i] = Listing{model.Ident(row.get("name")), row.get("type"), strings.EqualFold(row.get("enabled"), "true"), row.get("comment")}
	}
	return listings, err
}

func named(listings []Listing, name model.Ident) (Listing, bool) {
	if i := slices.IndexFunc(listings, func(l Listing) bool { return l.Name == name }); i >= 0 {
		return listings[i], true
	}
	return Listing{}, false
}

// Find reads one integration, and returns with it what the account does about
// privileged roles. If only DESC is refused, it returns what SHOW said with the error.
func (a *Account) Find(ctx context.Context, name model.Ident) (*Integration, AdminRoles, error) {
	listings, err := a.List(ctx)
	if err != nil {
		return nil, AdminsUnknown, err
	}
	listing, found := named(listings, name)
	if !found {
		var names []model.Ident
		for _, l := range listings {
			names = append(names, l.Name)
		}
		fix := "snowauth show lists the ones that this role can see."
		if nearest, ok := text.Nearest(name, names); ok {
			fix = "Did you mean " + text.Safe(nearest.String()) + "? " + fix
		}
		return nil, AdminsUnknown, fault.New(fmt.Sprintf("the integration %s does not exist, or role %s cannot see it", name, a.Role), fix)
	}
	if !listing.managed() {
		return nil, AdminsUnknown, otherType(listing, "snowauth show lists the OAuth integrations.")
	}
	in, err := a.describe(ctx, name, listing.OAuthClient())
	if err != nil && !Refused(err) {
		return nil, AdminsUnknown, err
	} else if err != nil {
		err = fault.Wrap(err, "Reading an integration takes OWNERSHIP of it. Use --role with the role that owns it, usually ACCOUNTADMIN.")
	}
	if in.Settings.Stated(model.Enabled) == nil {
		in.Settings.Set(model.Enabled, model.Bool(listing.Enabled))
	}
	return in, a.resolveBlocked(ctx, in), err
}

func otherType(l Listing, fix string) error {
	return fault.New(fmt.Sprintf("%s is an integration of type %s, which snowauth does not manage", l.Name, text.Safe(l.Type)), fix)
}

// describe returns the name and client even when it fails.
func (a *Account) describe(ctx context.Context, name model.Ident, client model.Choice) (*Integration, error) {
	in := &Integration{}
	in.Settings.Set(model.Name, name)
	in.Settings.Set(model.Client, client)
	rows, err := a.query(ctx, lookTimeout, sqlgen.Describe(name))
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
	}
	p, known := model.ClauseNamed(strings.TrimSuffix(keyword, "_FP"))
	if !known || p == model.Client || !p.AppliesTo(in.Settings.Client()) {
		return
	}
	var v model.Value
	switch p.Default().(type) {
	case model.Text:
		v = model.Text(value)
	case model.URI:
		v = model.URI(value)
	case model.Ident:
		v = storedName(value)
	case model.Key:
		v = model.Fingerprint(value)
	case model.URIs:
		v = model.URIs(splitList[model.URI](value))
	case model.Idents:
		roles := model.Idents(splitList[model.Ident](value))
		if p == model.BlockedRoles {
			in.AllBlocked, roles = roles, roles.Unprivileged()
		}
		v = roles
	default:
		switch v = p.Parse(value); v.(type) {
		case model.Invalid, model.Cleared:
			return
		}
	}
	in.Settings.Set(p, v)
}

// splitList undoes DESC's joining. It puts no space after its commas, so a
// comma with one belongs to a name.
func splitList[S ~string](joined string) []S {
	var items []S
	if joined == "" || joined == "[]" {
		return nil
	}
	for piece := range strings.SplitSeq(joined, ",") {
		if strings.HasPrefix(piece, " ") && len(items) > 0 {
			items[len(items)-1] += S("," + piece)
		} else {
			items = append(items, S(piece))
		}
	}
	return items
}

// storedName reads a name from a result, where some columns quote it and others do not.
func storedName(cell string) model.Ident {
	if name, ok := model.Name.Parse(cell).(model.Ident); ok && strings.HasPrefix(cell, `"`) {
		return name
	}
	return model.Ident(cell)
}

// Stated returns the settings that a CREATE must state to make this
// integration again, and the properties that cannot be read back.
func (in *Integration) Stated() (stated model.Integration, unread []model.Property) {
	for _, p := range model.Properties() {
		v := in.Settings.Stated(p)
		_, isFingerprint := v.(model.Fingerprint)
		switch {
		case v == nil && (p < model.Client || !p.AppliesTo(in.Settings.Client()) || p == model.RedirectURI && in.Settings.IsTableau()):
		case v == nil || isFingerprint && !model.IsEmpty(v):
			unread = append(unread, p)
		case !model.Equal(v, p.Default()) || p == model.Enabled:
			stated.Set(p, v)
		}
	}
	return stated, unread
}

// Scope returns the scope that asks for role, or for each user's default role if it is "".
func (in *Integration) Scope(role model.Ident) string {
	var scopes []string
	if in.Settings.Is(model.IssueRefreshTokens) {
		scopes = append(scopes, "refresh_token")
	}
	if role != "" {
		scopes = append(scopes, RoleScope(role))
	}
	return strings.Join(scopes, " ")
}

// UsualScope is the scope to hand over. It names a role only when the integration lists the allowed ones.
func (in *Integration) UsualScope() string {
	if allowed := in.Settings.Roles(model.AllowedRoles).Unprivileged(); len(allowed) > 0 {
		return in.Scope(allowed[0])
	}
	return in.Scope("")
}

// RoleScope returns the scope that asks for role.
func RoleScope(role model.Ident) string {
	if encoded := strings.ReplaceAll(url.QueryEscape(string(role)), "+", "%20"); !role.Ordinary() && encoded != string(role) {
		return "session:role-encoded:" + encoded
	}
	return "session:role:" + string(role)
}

// Secret fetches the integration's first client secret.
func (a *Account) Secret(ctx context.Context, name model.Ident) (connection.Secret, error) {
	rows, err := a.query(ctx, glanceTimeout, sqlgen.Secrets(name))
	var secrets struct {
		First connection.Secret `json:"OAUTH_CLIENT_SECRET"`
	}
	// The decoder's error could quote the reply, so it is not passed on.
	if err == nil && (len(rows) == 0 || len(rows[0].Cells) == 0 || json.Unmarshal([]byte(rows[0].Cells[0]), &secrets) != nil || secrets.First == "") {
		err = errors.New("the reply held none")
	}
	if err != nil {
		return "", fault.Wrap(fmt.Errorf("could not read the client secret: %w", err), "As the role that owns the integration, run: "+sqlgen.Secrets(name))
	}
	return secrets.First, nil
}
