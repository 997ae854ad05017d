package practice

import (
	"crypto"
	"crypto/rsa"
	"crypto/sha256"
	"crypto/x509"
	"encoding/base64"
	"strings"
)

// readKey gives nil for anything but an RSA public key that Snowflake would take.
func readKey(encoded string) (key *rsa.PublicKey, fingerprint string) {
	der, _ := base64.StdEncoding.DecodeString(encoded)
	parsed, _ := x509.ParsePKIXPublicKey(der)
	key, _ = parsed.(*rsa.PublicKey)
	if key == nil || key.N.BitLen() < 2048 {
		return nil, ""
	}
	sum := sha256.Sum256(der)
	return key, "SHA256:" + base64.StdEncoding.EncodeToString(sum[:])
}

// keyOwner finds the user whose key signed a JWT.
func (st *state) keyOwner(jwt string) (name string, found bool) {
	dot := strings.LastIndexByte(jwt, '.')
	signature, _ := base64.RawURLEncoding.DecodeString(jwt[dot+1:])
	digest := sha256.Sum256([]byte(jwt[:max(dot, 0)]))
	for name, u := range st.users {
		if u.key != nil && rsa.VerifyPKCS1v15(u.key, crypto.SHA256, digest[:], signature) == nil {
			return name, true
		}
	}
	return "", false
}
