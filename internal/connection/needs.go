package connection

import (
	"cmp"

	"snowauth/internal/text"
)

// UsesBrowser reports whether signing in this way opens a browser.
func (m Method) UsesBrowser() bool { return m == Browser || m == AuthorizationCode }

// AwaitsPush reports whether MFA goes by a push, for want of a code.
func (s *Settings) AwaitsPush() bool {
	return s.Method == PasswordMFA && s.Passcode == "" && !s.PasscodeInPassword
}

// Waits says what the person must do while signing in, or "" if nothing.
func (s *Settings) Waits() string {
	switch {
	case s.Method == AuthorizationCode && s.OAuth.AuthorizationURL == "":
		return "Finish signing in in your browser. Snowflake's page may refuse admin roles: if it shows an error, stop here and sign in with a password instead."
	case s.Method.UsesBrowser():
		return "Finish signing in in your browser."
	case s.AwaitsPush():
		return "Approve the sign-in on your phone."
	}
	return ""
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
