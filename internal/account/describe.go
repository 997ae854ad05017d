package account

import (
	"context"
	"strings"

	"snowauth/model"
)

// describe returns the name and client even when it fails.
func (a *Account) describe(ctx context.Context, name model.Ident, client model.Choice) (*Integration, error) {
	in := &Integration{}
	in.Settings.Set(model.Name, name)
	in.Settings.Set(model.Client, client)
	rows, err := a.query(ctx, lookTimeout, describeIntegration(name))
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
			in.AllBlocked = roles
			roles = roles.Unprivileged()
		}
		v = roles
	default:
		v = p.Parse(value)
		switch v.(type) {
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

// bracketedList reads the lists of users and policies, which look like [PASSWORD, SAML].
func bracketedList(cell string) []string {
	var items []string
	for piece := range strings.SplitSeq(strings.Trim(cell, "[]"), ",") {
		if item := strings.Trim(piece, ` "'`); item != "" {
			items = append(items, item)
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
