// Package connection says where an account is and how to sign in to it,
// without connecting. Start at Settings; ParseAddress fills it from what a
// person types, and Load from Snowflake CLI's files.
package connection

import (
	"cmp"
	"slices"
	"strings"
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

// Settings is everything needed to sign in.
type Settings struct {
	Address
	Name string // of the saved connection, if it is one

	User, Role, Warehouse string
	// OtherRole is set when Role is not the connection's own. See WorkAs.
	OtherRole string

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

// WorkAs puts role, unless it is "", in the place of the connection's own.
func (s *Settings) WorkAs(role string) {
	if role != "" {
		s.Role, s.OtherRole = role, role
	}
}

// OAuthClient is the client behind AuthorizationCode and ClientCredentials.
type OAuthClient struct {
	ID                                             string
	Secret                                         Secret
	AuthorizationURL, TokenURL, RedirectURI, Scope string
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

// A Suspect is the part of a connection that a failed login points to.
type Suspect uint8

// The suspects.
const (
	SuspectMethod  Suspect = iota // the way of signing in, or its credentials
	SuspectAccount                // the account's address, or the way to it
	SuspectRole
)

// A LoginError is a login that was tried and failed. Err has the cause and the fix.
type LoginError struct {
	Err     error
	Suspect Suspect
}

func (e *LoginError) Error() string { return e.Err.Error() }
func (e *LoginError) Unwrap() error { return e.Err }
