package account

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"snowauth/internal/connection"
	"snowauth/internal/fault"
	"snowauth/internal/text"
	"snowauth/model"
)

// The integration that every account has for local programs, and its client id.
const (
	LocalApplication model.Ident = "SNOWFLAKE$LOCAL_APPLICATION"
	LocalClientID                = "LOCAL_APPLICATION"
)

// ErrNotOAuth matches Find's errors for a name that is not listed, or is of another type.
var ErrNotOAuth = errors.New("not a Snowflake OAuth integration")

// notOAuth keeps an error's own words, and makes it match ErrNotOAuth.
type notOAuth struct{ error }

func (e notOAuth) Unwrap() []error { return []error{e.error, ErrNotOAuth} }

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

// Readable reports whether it is a Snowflake OAuth integration, or the built-in one.
func (l Listing) Readable() bool { return l.unmanaged() == nil || l.Name == LocalApplication }

// unmanaged says why snowauth could not have made this integration, or gives nil.
func (l Listing) unmanaged() error {
	if slices.Contains(model.Client.Choices(), l.OAuthClient()) {
		return nil
	}
	return fmt.Errorf("%s is an integration of type %s, which snowauth does not manage", l.Name, text.Safe(l.Type))
}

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

// List returns the integrations of every kind that the role can see.
func (a *Account) List(ctx context.Context) ([]Listing, error) {
	rows, err := a.query(ctx, lookTimeout, showIntegrations)
	listings := make([]Listing, len(rows))
	for i, row := range rows {
		listings[i] = Listing{
			Name: model.Ident(row.get("name")), Type: row.get("type"),
			Enabled: row.isTrue("enabled"), Comment: row.get("comment"),
		}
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
// privileged roles. If only DESC fails, it returns what SHOW said with the error.
func (a *Account) Find(ctx context.Context, name model.Ident) (*Integration, AdminRoles, error) {
	listings, err := a.List(ctx)
	if err != nil {
		return nil, AdminsUnknown, err
	}
	listing, found := named(listings, name)
	if !found {
		return nil, AdminsUnknown, notOAuth{a.notListed(name, listings)}
	}
	in, err := a.Describe(ctx, listing)
	if Unanswered(err) {
		return in, AdminsUnknown, err
	}
	return in, a.resolveBlocked(ctx, in), err
}

// Describe reads a listed integration. If DESC fails, it returns what SHOW said
// with the error. For one that is not Readable it returns nil and ErrNotOAuth.
func (a *Account) Describe(ctx context.Context, listing Listing) (*Integration, error) {
	if !listing.Readable() {
		return nil, notOAuth{fault.Wrap(listing.unmanaged(), "snowauth show lists the OAuth integrations.")}
	}
	in, err := a.describe(ctx, listing.Name, listing.OAuthClient())
	if in.Settings.Stated(model.Enabled) == nil {
		in.Settings.Set(model.Enabled, model.Bool(listing.Enabled))
	}
	fix := "Reading an integration takes OWNERSHIP of it. Use --role with the role that owns it, usually ACCOUNTADMIN."
	if in.BuiltIn() {
		in.ClientID = cmp.Or(in.ClientID, LocalClientID)
		fix = "Snowflake owns this integration. Use --role with SECURITYADMIN or ACCOUNTADMIN."
	}
	if Refused(err) {
		err = fault.Wrap(err, fix)
	}
	return in, err
}

// Approvals counts the people who have consented to an integration. It takes
// ACCOUNTADMIN. A pre-authorized role asks for no consent, so 0 proves nothing.
func (a *Account) Approvals(ctx context.Context, integration model.Ident) (int, error) {
	rows, err := a.query(ctx, glanceTimeout, showConsents(integration))
	people := map[string]bool{}
	for _, row := range rows {
		people[row.get("user_name")] = true
	}
	return len(people), err
}

func (a *Account) notListed(name model.Ident, listings []Listing) error {
	var names model.Idents
	for _, l := range listings {
		names = append(names, l.Name)
	}
	fix := "snowauth show lists the ones that this role can see."
	if nearest, ok := text.Nearest(name, names); ok {
		fix = "Did you mean " + text.Safe(nearest.String()) + "? " + fix
	}
	return fault.New(fmt.Sprintf("the integration %s does not exist, or role %s cannot see it", name, a.Role), fix)
}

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
		case !model.Equal(v, p.Default()) || p == model.Enabled:
			stated.Set(p, v)
		}
	}
	return stated, unread
}

// takes reports whether p is a clause that this kind of client has.
func (in *Integration) takes(p model.Property) bool {
	if p == model.RedirectURI {
		return !in.Settings.IsTableau()
	}
	return p >= model.Client && p.AppliesTo(in.Settings.Client())
}

// Secret fetches the integration's first client secret.
func (a *Account) Secret(ctx context.Context, name model.Ident) (connection.Secret, error) {
	rows, err := a.query(ctx, glanceTimeout, selectSecrets(name))
	secret := firstSecret(rows)
	if err == nil && secret == "" {
		err = errors.New("the reply held none")
	}
	if err != nil {
		return "", fault.Wrap(fmt.Errorf("could not read the client secret: %w", err), "As the role that owns the integration, run: "+selectSecrets(name))
	}
	return secret, nil
}

func firstSecret(rows []Row) connection.Secret {
	if len(rows) == 0 || len(rows[0].Cells) == 0 {
		return ""
	}
	var secrets struct {
		First connection.Secret `json:"OAUTH_CLIENT_SECRET"`
	}
	_ = json.Unmarshal([]byte(rows[0].Cells[0]), &secrets) // its error could quote the reply
	return secrets.First
}

// UsesSecret reports whether the application must be given a client secret.
func UsesSecret(in model.Integration) bool {
	return !in.IsTableau() && in.Value(model.ClientType) != model.Public
}
