package connection

import (
	"errors"
	"slices"

	"snowauth/internal/task"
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
	into     *Secret
}

// AskSecrets fills in the secrets that s lacks. If ask returns task.ErrBack, the previous secret is asked for again.
func (s *Settings) AskSecrets(wait task.Waiter, ask func(Need) (string, error)) error {
	// Whether a key needs a passphrase can only be seen in its file.
	needs, err := task.Await(wait, "Reading the private key", func() ([]Need, error) { return s.secretsUsed(), nil })
	if err != nil {
		return err
	}
	needs = slices.DeleteFunc(needs, func(need Need) bool { return *need.into != "" })
	for i := 0; i < len(needs); {
		secret, err := ask(needs[i])
		switch {
		case errors.Is(err, task.ErrBack) && i > 0:
			i--
		case err != nil:
			return err
		default:
			*needs[i].into = Secret(secret)
			i++
		}
	}
	return nil
}

// secretsUsed lists the secrets that s signs in with, whether it has them or not.
func (s *Settings) secretsUsed() []Need {
	password := Need{Title: "Password for " + text.Safe(s.User), Key: passwordKey, into: &s.Password}
	clientSecret := Need{Title: "OAuth client secret", Key: "oauth_client_secret", into: &s.OAuth.Secret}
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
		return []Need{password, {Title: "MFA code", Help: help, Optional: true, Key: "passcode", into: &s.Passcode}}
	case AccessToken:
		return []Need{{Title: "Programmatic access token", Key: tokenKey, into: &s.Token}}
	case OAuthToken:
		return []Need{{Title: "OAuth access token", Key: tokenKey, into: &s.Token}}
	case KeyPair:
		if s.keyIsEncrypted() {
			return []Need{{Title: "Passphrase of the private key", Key: "private_key_passphrase", into: &s.Passphrase}}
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
