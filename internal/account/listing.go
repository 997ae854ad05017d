package account

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"snowauth/internal/fault"
	"snowauth/internal/text"
	"snowauth/model"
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

// List returns the integrations of every kind that the role can see.
func (a *Account) List(ctx context.Context) ([]Listing, error) {
	rows, err := a.query(ctx, lookupTimeout, showIntegrations)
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

func namedEither(listings []Listing, name, asTyped model.Ident) (Listing, bool) {
	if listing, found := named(listings, name); found {
		return listing, true
	}
	return named(listings, asTyped)
}

// Find reads one integration, and returns with it what the account does about
// privileged roles. If only DESC fails, it returns what SHOW said with the error.
func (a *Account) Find(ctx context.Context, name model.Ident) (*Integration, AdminRoles, error) {
	return a.FindEither(ctx, name, name)
}

// FindEither is Find, but falls back on the name as it was typed. A shell takes the quotes off a name that was copied from a list.
func (a *Account) FindEither(ctx context.Context, name, asTyped model.Ident) (*Integration, AdminRoles, error) {
	listings, err := a.List(ctx)
	if err != nil {
		return nil, AdminsUnknown, err
	}
	listing, found := namedEither(listings, name, asTyped)
	if !found {
		return nil, AdminsUnknown, notOAuth{error: a.notListed(name, listings)}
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
		return nil, notOAuth{error: fault.Wrap(listing.unmanaged(), "Name a Snowflake OAuth integration.")}
	}
	in, err := a.describe(ctx, listing.Name, listing.OAuthClient())
	if in.Settings.Stated(model.Enabled) == nil {
		in.Settings.Set(model.Enabled, model.Bool(listing.Enabled))
	}
	fix := "Reading an integration requires OWNERSHIP of it. Use --role with the role that owns it, usually ACCOUNTADMIN."
	if in.BuiltIn() {
		in.ClientID = cmp.Or(in.ClientID, LocalClientID)
		fix = "Snowflake owns this integration. Use --role with SECURITYADMIN or ACCOUNTADMIN."
	}
	if Refused(err) {
		err = fault.Wrap(err, fix)
	}
	return in, err
}

func (a *Account) notListed(name model.Ident, listings []Listing) error {
	var names model.Idents
	var readable []string
	for _, l := range listings {
		names = append(names, l.Name)
		if l.Readable() {
			readable = append(readable, l.Name.String())
		}
	}
	fix := "This role sees no Snowflake OAuth integration."
	if readable != nil {
		fix = "This role sees " + text.List(readable, "and") + "."
	}
	if nearest, ok := text.Nearest(name, names); ok {
		fix = "Did you mean " + text.Safe(nearest.String()) + "? " + fix
	}
	return fault.New(fmt.Sprintf("the integration %s does not exist, or role %s cannot see it", name, a.Role), fix)
}
