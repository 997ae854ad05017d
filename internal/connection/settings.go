// Package connection says where an account is and how to sign in to it,
// without connecting. Start at Settings; ParseAddress fills it from what a
// person types, and Load from Snowflake CLI's files.
package connection

import (
	"cmp"
	"fmt"
	"net"
	"net/netip"
	"slices"
	"strconv"
	"strings"

	"snowauth/internal/fault"
	"snowauth/internal/text"
)

// A Secret prints as a mask, so that it cannot slip into a message.
type Secret string

func (Secret) String() string { return "********" }

// GoString keeps the mask under %#v.
func (s Secret) GoString() string { return s.String() }

// A Method is a way to sign in, named as in connection files.
type Method string

// The methods that suit a person at a terminal.
const (
	Password          Method = "snowflake"
	PasswordMFA       Method = "username_password_mfa"
	KeyPair           Method = "snowflake_jwt"
	Browser           Method = "externalbrowser"
	AccessToken       Method = "programmatic_access_token"
	OAuthToken        Method = "oauth"
	AuthorizationCode Method = "oauth_authorization_code"
	ClientCredentials Method = "oauth_client_credentials"
	Okta              Method = "okta"
)

// An Address is where an account is.
type Address struct {
	Account string
	Host    string
	Port    int  // zero for the protocol's own
	Plain   bool // http, which only loopback may use
}

// Settings is everything needed to sign in.
type Settings struct {
	Address
	Name string // of the saved connection, if it is one

	User, Role, Warehouse string

	Method             Method
	Password, Passcode Secret
	Token              Secret
	KeyFile            string
	KeyText            Secret
	Passphrase         Secret
	OktaURL            string
	OAuth              OAuthClient
	// PasscodeInPassword says that the MFA code is the end of the password.
	PasscodeInPassword bool
	// CacheLogin says whether the driver may keep an SSO or MFA token. Nil leaves it to the driver.
	CacheLogin *bool
	// Proxy is the connection's own, or nil for the environment's.
	Proxy *Proxy
}

// A Proxy is an HTTP proxy.
type Proxy struct {
	Host     string
	Port     int
	User     string
	Password Secret
}

// OAuthClient is the client behind AuthorizationCode and ClientCredentials.
type OAuthClient struct {
	ID                                             string
	Secret                                         Secret
	AuthorizationURL, TokenURL, RedirectURI, Scope string
}

// Authority gives the host, with the port if one is set.
func (a Address) Authority() string {
	if a.Port == 0 {
		return a.Host
	}
	return net.JoinHostPort(a.Host, strconv.Itoa(a.Port))
}

// Validate refuses an address that would send secrets unencrypted or astray.
func (a Address) Validate() error {
	if !isIPAddress(a.Host) && !isHostName(a.Host) {
		return fault.New("the host is not a host name", "Give the name alone, such as myorg-myaccount.snowflakecomputing.com.")
	}
	if a.Plain && !text.IsLoopback(a.Host) {
		return fault.New(fmt.Sprintf("protocol http would send secrets to %s unencrypted", a.Host), "Use https; http is only for loopback.")
	}
	return nil
}

func isIPAddress(s string) bool {
	_, err := netip.ParseAddr(s)
	return err == nil
}

func isHostName(s string) bool {
	isForeign := func(r rune) bool { return !text.IsAlphanumeric(r) && !strings.ContainsRune("._-", r) }
	hasEmptyLabel := strings.Contains("."+s+".", "..")
	return !hasEmptyLabel && !strings.ContainsFunc(s, isForeign)
}

// UsesBrowser reports whether signing in this way opens a browser.
func (m Method) UsesBrowser() bool { return m == Browser || m == AuthorizationCode }

// AwaitsPush reports whether MFA goes by a push, for want of a code.
func (s *Settings) AwaitsPush() bool {
	return s.Method == PasswordMFA && s.Passcode == "" && !s.PasscodeInPassword
}

// Waits says what the person must do while signing in, or "" if nothing.
func (s *Settings) Waits() string {
	switch {
	case s.Method.UsesBrowser():
		return "Finish signing in in your browser."
	case s.AwaitsPush():
		return "Approve the sign-in on your phone."
	}
	return ""
}

// Redact masks every secret of s in a message that came from elsewhere.
func (s *Settings) Redact(message string) string {
	secrets := []Secret{s.Password, s.Passcode, s.Token, s.KeyText, s.Passphrase, s.OAuth.Secret}
	if s.Proxy != nil {
		secrets = append(secrets, s.Proxy.Password)
	}
	// The longest first, since one may hold another.
	slices.SortFunc(secrets, func(a, b Secret) int { return cmp.Compare(len(b), len(a)) })
	for _, secret := range secrets {
		// A very short secret would match inside ordinary words, and give itself away.
		if len(secret) >= 4 {
			message = strings.ReplaceAll(message, string(secret), secret.String())
		}
	}
	return message
}

// A Need is a secret that has to be asked for.
type Need struct {
	Title    string
	Help     string
	Optional bool
	Key      string // its key in a connection file
	Into     *Secret
}

// Needs lists the secrets that s lacks. Answers go straight into s.
func (s *Settings) Needs() []Need {
	var needs []Need
	for _, need := range s.secretsUsed() {
		if *need.Into == "" {
			need.Help = cmp.Or(need.Help, "It is used for this sign-in only, and never saved.")
			needs = append(needs, need)
		}
	}
	return needs
}

// secretsUsed lists the secrets that s signs in with, whether it has them or not.
func (s *Settings) secretsUsed() []Need {
	password := Need{Title: "Password for " + text.Safe(s.User), Key: passwordKey, Into: &s.Password}
	clientSecret := Need{Title: "OAuth client secret", Key: "oauth_client_secret", Into: &s.OAuth.Secret}
	takesCode := s.Method == Password || s.Method == PasswordMFA
	if takesCode && s.PasscodeInPassword {
		password.Title += ", ending in the MFA code"
		return []Need{password}
	}
	switch s.Method {
	case Password, Okta:
		return []Need{password}
	case PasswordMFA:
		const help = "The code from your authenticator app. Leave it empty to get a push instead."
		return []Need{password, {Title: "MFA code", Help: help, Optional: true, Key: "passcode", Into: &s.Passcode}}
	case AccessToken:
		return []Need{{Title: "Programmatic access token", Key: tokenKey, Into: &s.Token}}
	case OAuthToken:
		return []Need{{Title: "OAuth access token", Key: tokenKey, Into: &s.Token}}
	case KeyPair:
		if s.keyIsEncrypted() {
			return []Need{{Title: "Passphrase of the private key", Key: "private_key_passphrase", Into: &s.Passphrase}}
		}
	case ClientCredentials:
		return []Need{clientSecret}
	case AuthorizationCode:
		if s.OAuth.ID != "" { // Snowflake's built-in client has no secret
			return []Need{clientSecret}
		}
	}
	return nil
}
