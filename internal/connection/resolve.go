package connection

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"os"
	"slices"
	"strconv"
	"strings"

	"snowauth/internal/fault"
	"snowauth/internal/input"
	"snowauth/internal/text"
)

// Settings returns the named connection, or the default one for "".
func (saved *Saved) Settings(name string) (Settings, error) {
	name = cmp.Or(name, saved.Default)
	keys, inFile := saved.sections[name]
	if !inFile && !inEnvironment(name) {
		return Settings{}, saved.notFound(name)
	}
	src := newSource(name, keys)
	s, err := src.settings()
	if err != nil {
		return Settings{}, fmt.Errorf("connection %s in %s: %w", text.Excerpt(src.name), saved.Path, err)
	}
	return s, nil
}

// ErrNoConnection is in the error for a connection that does not exist.
var ErrNoConnection = errors.New("there is no connection")

func (saved *Saved) notFound(name string) error {
	missing := fmt.Errorf("%w named %s", ErrNoConnection, text.Excerpt(name))
	if names := append(saved.Names(), saved.InEnvironment()...); len(names) > 0 {
		return fault.Wrap(fmt.Errorf("%w in %s", missing, saved.Path), "Give --connection one of: "+text.Safe(strings.Join(names, ", ")))
	}
	return fault.Wrap(fmt.Errorf("%w, and none is saved in %s", missing, saved.Path),
		"Add one there (snow connection add does it), or try --demo.")
}

func (src source) settings() (Settings, error) {
	s := Settings{
		Name:       src.name,
		User:       src.user(),
		Role:       src.role(),
		Warehouse:  src.get("warehouse"),
		Password:   Secret(src.get("password")),
		Passcode:   Secret(src.get("passcode", "mfa_passcode")),
		Token:      Secret(src.get("token")),
		KeyFile:    src.get("private_key_file", "private_key_path"),
		KeyText:    Secret(src.get("private_key_raw")),
		Passphrase: Secret(cmp.Or(os.Getenv("PRIVATE_KEY_PASSPHRASE"), src.get("private_key_passphrase", "private_key_file_pwd"))),
		CacheLogin: src.switchedOn("client_store_temporary_credential"),
		OAuth: OAuthClient{
			ID:               src.get("oauth_client_id"),
			Secret:           Secret(src.get("oauth_client_secret")),
			AuthorizationURL: src.get("oauth_authorization_url"),
			TokenURL:         src.get("oauth_token_request_url"),
			RedirectURI:      src.get("oauth_redirect_uri"),
			Scope:            src.get("oauth_scope"),
		},
	}
	address, err := src.address()
	if err != nil {
		return s, err
	}
	s.Address = address
	if err := s.setMethod(src.get("authenticator")); err != nil {
		return s, err
	}
	needsUser := slices.Contains([]Method{Password, PasswordMFA, KeyPair, Okta}, s.Method)
	if needsUser && s.User == "" {
		return s, fault.New("the user is missing", `Add user = "your login name".`)
	}
	if s.Method != AccessToken && s.Method != OAuthToken {
		return s, nil
	}
	if path := src.get("token_file_path"); path != "" && s.Token == "" {
		token, err := input.ReadFile(path, input.KeyLimit)
		s.Token = Secret(strings.TrimSpace(token))
		return s, err
	}
	if s.Method == AccessToken { // other clients take it in place of the password
		s.Token = cmp.Or(s.Token, s.Password)
	}
	return s, nil
}

func (src source) address() (Address, error) {
	account, region := src.account(), src.get("region")
	if account == "" {
		return Address{}, fault.New("the account is missing", `Add account = "myorg-myaccount".`)
	}
	if region != "" && !strings.Contains(account, ".") {
		account += "." + region
	}
	address, err := ParseAddress(account)
	if err != nil {
		return address, err
	}
	address.Host = cmp.Or(src.get("host"), address.Host)
	if port := src.get("port"); port != "" {
		address.Port, err = strconv.Atoi(port)
		inRange := address.Port >= 1 && address.Port <= 65535
		if err != nil || !inRange {
			return address, fault.New("the port is not a number from 1 to 65535", "Correct it, or leave it out for 443.")
		}
	}
	protocol := strings.ToLower(src.get("protocol"))
	switch protocol {
	case "":
	case "http", "https":
		address.Plain = protocol == "http"
	default:
		return address, fault.New("the protocol is neither https nor http", "Leave it out for https.")
	}
	return address, address.Validate()
}

func (s *Settings) setMethod(authenticator string) error {
	named := []Method{Password, PasswordMFA, KeyPair, Browser, AccessToken, OAuthToken, AuthorizationCode, ClientCredentials}
	s.Method = Method(strings.ToLower(authenticator))
	hasKey := s.KeyFile != "" || s.KeyText != ""
	hasOnlyKey := hasKey && s.Password == ""
	switch {
	case slices.Contains(named, s.Method):
	case authenticator == "" && hasOnlyKey:
		s.Method = KeyPair
	case authenticator == "":
		s.Method = Password
	case isHTTPSURL(authenticator):
		s.Method, s.OktaURL = Okta, authenticator
	default:
		// That includes workload_identity, which would contact the cloud's metadata service.
		return fault.New("snowauth does not sign in with that authenticator", "Use "+text.List(named, "or")+", or an Okta URL.")
	}
	return nil
}

func isHTTPSURL(s string) bool {
	u, err := url.Parse(s)
	return err == nil && u.Scheme == "https" && u.Host != ""
}

// switchedOn gives nil for a switch that is not stated.
func (src source) switchedOn(key string) *bool {
	value := src.get(key)
	if value == "" {
		return nil
	}
	return new(strings.EqualFold(value, "true"))
}
