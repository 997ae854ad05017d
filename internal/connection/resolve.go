package connection

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"os"
	"slices"
	"strings"

	"snowauth/internal/fault"
	"snowauth/internal/text"
	"snowauth/internal/userfile"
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
		return Settings{}, fmt.Errorf("connection %s in %s: %w", text.Excerpt(src.name), cmp.Or(saved.Path, "the environment"), err)
	}
	return s, nil
}

// ErrNoConnection is in the error for a connection that does not exist.
var ErrNoConnection = errors.New("there is no connection")

const (
	snowSQLFile = "~/.snowsql/config"
	setHome     = "Set HOME, or set SNOWFLAKE_HOME to the folder for connections.toml."
)

func (saved *Saved) notFound(name string) error {
	missing := fmt.Errorf("%w named %s", ErrNoConnection, text.Excerpt(name))
	if saved.Path == "" {
		return fault.Wrap(fmt.Errorf("%w, and no home folder to look in", missing), setHome)
	}
	err := fmt.Errorf("%w, and none is saved in %s", missing, saved.Path)
	fix := "Add one there (snow connection add does it), or try --demo."
	if names := append(saved.Names(), saved.InEnvironment()...); len(names) > 0 {
		err = fmt.Errorf("%w in %s", missing, saved.Path)
		fix = "Give --connection one of: " + text.Safe(strings.Join(names, ", "))
	}
	if _, statErr := os.Stat(userfile.ExpandHome(snowSQLFile)); statErr == nil {
		fix = strings.TrimSuffix(fix, ".") + ". SnowSQL's " + snowSQLFile + " is not read. To convert it, run: snow helpers import-snowsql-connections"
	}
	return fault.Wrap(err, fix)
}

func (src source) settings() (Settings, error) {
	s := Settings{
		Name:               src.name,
		User:               src.user(),
		Role:               src.role(),
		Warehouse:          src.warehouse(),
		Password:           Secret(src.get(passwordKey)),
		PasscodeInPassword: src.isOn("passcode_in_password"),
		CacheLogin:         src.switchedOn("client_store_temporary_credential"),
		OAuth: OAuthClient{
			ID:               src.get("oauth_client_id"),
			Secret:           Secret(src.get("oauth_client_secret")),
			AuthorizationURL: src.get("oauth_authorization_url"),
			TokenURL:         src.get("oauth_token_request_url"),
			RedirectURI:      src.get("oauth_redirect_uri"),
			Scope:            src.get("oauth_scope"),
		},
	}
	if !s.PasscodeInPassword {
		s.Passcode = Secret(src.get("passcode", "mfa_passcode"))
	}
	var err error
	if s.Address, err = src.address(); err != nil {
		return s, err
	}
	if s.Proxy, err = src.proxy(); err != nil {
		return s, err
	}
	if err := s.setMethod(src.authenticator()); err != nil {
		return s, err
	}
	needsUser := slices.Contains([]Method{Password, PasswordMFA, KeyPair, Okta}, s.Method)
	if needsUser && s.User == "" {
		return s, fault.New("the user is missing", `Add user = "your login name".`)
	}
	switch s.Method {
	case KeyPair:
		s.setKey(src)
	case AccessToken, OAuthToken:
		err = s.setToken(src)
	}
	return s, err
}

func (src source) address() (Address, error) {
	account, region := src.account(), src.find("region")
	if account == "" {
		return Address{}, fault.New("the account is missing", `Add account = "myorg-myaccount".`)
	}
	// Snowflake CLI ignores SNOWFLAKE_REGION, so it may be left over. Only a locator needs a region.
	isStray := region.generic && strings.Contains(account, "-")
	if region.value != "" && !isStray && !strings.Contains(account, ".") {
		account += "." + region.value
	}
	address, err := ParseAddress(account)
	if err != nil {
		return address, err
	}
	address.Host = cmp.Or(src.get("host"), address.Host)
	if port := src.get("port"); port != "" {
		address.Port = text.Port(port)
		if address.Port == 0 {
			return address, errBadPort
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
	switch {
	case slices.Contains(named, s.Method):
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
