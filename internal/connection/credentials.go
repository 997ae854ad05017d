package connection

import (
	"os"
	"strings"

	"snowauth/internal/userfile"
)

// Keys that stand in for each other, in the order that Snowflake's own clients prefer them.
const (
	keyFileKey   = "private_key_file"
	keyPathKey   = "private_key_path"
	keyTextKey   = "private_key_raw"
	tokenFileKey = "token_file_path"
	tokenKey     = "token"
	passwordKey  = "password"
)

// authenticator gives the one that is stated, or else the one that the nearest credential implies.
func (src source) authenticator() string {
	stated := src.find("authenticator")
	credential := src.find(keyFileKey, keyPathKey, keyTextKey, passwordKey)
	impliesKey := credential.key != "" && credential.key != passwordKey
	isStray := stated.generic && !credential.generic
	if impliesKey && (stated.value == "" || isStray) {
		return string(KeyPair)
	}
	return stated.value
}

// setKey takes the nearest key, in whichever form, and its passphrase.
func (s *Settings) setKey(src source) {
	key := src.find(keyFileKey, keyPathKey, keyTextKey)
	if key.key == keyTextKey {
		s.KeyText = Secret(key.value)
	} else {
		s.KeyFile = key.value
	}
	s.Passphrase = Secret(src.get("private_key_passphrase", "private_key_file_pwd"))
	// Snowflake CLI goes by this variable, but it may be meant for another connection's key.
	variable := Secret(os.Getenv("PRIVATE_KEY_PASSPHRASE"))
	if variable != "" && !s.passphraseFits() {
		s.Passphrase = variable
	}
}

func (s *Settings) passphraseFits() bool {
	if s.Passphrase == "" {
		return false
	}
	_, err := s.PrivateKey()
	return err == nil
}

// setToken takes the nearest token, in whichever form.
func (s *Settings) setToken(src source) error {
	keys := []string{tokenFileKey, tokenKey}
	if s.Method == AccessToken { // Other clients take it in place of the password.
		keys = append(keys, passwordKey)
	}
	token := src.find(keys...)
	if token.key != tokenFileKey {
		s.Token = Secret(token.value)
		return nil
	}
	content, err := userfile.ReadFile(token.value, userfile.KeyLimit)
	s.Token = Secret(strings.TrimSpace(content))
	return err
}
