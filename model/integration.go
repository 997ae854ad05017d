package model

// An Integration holds what was stated about one. The zero value states
// nothing, and a copy is independent of its original.
type Integration struct {
	values [propertyCount]Value
}

// Set states v for p. A nil v takes the statement back.
func (in *Integration) Set(p Property, v Value) { in.values[p] = v }

// Stated returns what was stated for p, or nil.
func (in *Integration) Stated(p Property) Value { return in.values[p] }

// Value returns the value in force for p: the valid one stated, or else
// Snowflake's default.
func (in *Integration) Value(p Property) Value {
	switch in.values[p].(type) {
	case nil, Cleared, Invalid:
		return p.Default()
	}
	return in.values[p]
}

// Name returns the integration's name, or "" when it has no valid one.
func (in *Integration) Name() Ident { return get[Ident](in, Name) }

// Client returns the kind of client, or "" when it has no valid one.
func (in *Integration) Client() Choice { return get[Choice](in, Client) }

// IsTableau reports whether the client is one of Tableau's partner clients,
// which need no redirect URI, client ID or secret.
func (in *Integration) IsTableau() bool {
	return in.Client() == TableauDesktop || in.Client() == TableauServer
}

// Is reports whether the switch p is on.
func (in *Integration) Is(p Property) bool { return bool(get[Bool](in, p)) }

// Roles returns the list of roles p.
func (in *Integration) Roles(p Property) Idents { return get[Idents](in, p) }

// RedirectURIs returns the redirect URI, if any, followed by the alternates.
func (in *Integration) RedirectURIs() URIs {
	var all URIs
	if uri := get[URI](in, RedirectURI); uri != "" {
		all = append(all, uri)
	}
	return append(all, get[URIs](in, AlternateRedirectURIs)...)
}

// SignInPeriod returns how long users stay signed in.
func (in *Integration) SignInPeriod() Seconds {
	if in.Is(IssueRefreshTokens) {
		return get[Seconds](in, RefreshTokenValidity)
	}
	return get[Seconds](in, AccessTokenValidity)
}

// With returns a copy in which everything that top states wins.
func (in *Integration) With(top Integration) Integration {
	merged := *in
	for p, v := range top.values {
		if v != nil {
			merged.values[p] = v
		}
	}
	return merged
}

// Requires reports whether a CREATE needs p, given the client.
func (in *Integration) Requires(p Property) bool {
	switch p {
	case Name, Client:
		return true
	case ClientType:
		return in.Client() == Custom
	case RedirectURI:
		return in.Client() == Custom || in.Client() == Looker
	}
	return false
}

func get[V Value](in *Integration, p Property) V {
	v, _ := in.Value(p).(V)
	return v
}
