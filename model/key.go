package model

import (
	"crypto"
	"crypto/rsa"
	"crypto/sha256"
	"crypto/x509"
	"encoding/base64"
	"fmt"
	"strings"

	"snowauth/internal/text"
)

const (
	maxKeyBytes = 64 << 10
	minKeyBits  = 2048
	exportKey   = "openssl pkey -in private.pem -pubout"
)

var privateKey = Invalid{Message: "That is a private key, which must stay with the application.", Fix: "Give the matching public key: " + exportKey}

// Fingerprint returns the key as DESC reports it.
func (k Key) Fingerprint() Fingerprint {
	der, _ := base64.StdEncoding.DecodeString(string(k)) // Parse made it, so it is base64
	sum := sha256.Sum256(der)
	return Fingerprint("SHA256:" + base64.StdEncoding.EncodeToString(sum[:]))
}

// parseKey reads PEM, a certificate, PKCS#1 or bare base64. What it refuses
// may be a damaged private key, so it keeps none of the input.
func parseKey(input string) Value {
	if len(input) > maxKeyBytes {
		return Invalid{Message: "The key is over the limit of 64 KiB.", Fix: "Give one RSA public key."}
	}
	// A key that is not base64 decodes to something that no parser below accepts.
	der, _ := base64.RawStdEncoding.DecodeString(keyBody(input))
	key, isRSA := publicKey(der).(*rsa.PublicKey)
	switch {
	case !isRSA && isPrivateKey(der):
		return privateKey
	case !isRSA && (strings.Contains(input, "..") || strings.Contains(input, "…")):
		return Invalid{
			Message: "The key is a shortened example, not a real key.", Suggestion: Cleared{},
			Fix: "Give the application's RSA public key. Most applications have none, and then you can leave the key out.",
		}
	case !isRSA && text.Placeholder(input) == input:
		return Invalid{Message: text.Excerpt(input) + " is a placeholder.", Fix: "Put the application's RSA public key in its place."}
	case !isRSA:
		return Invalid{Message: "That is not an RSA public key.", Fix: "Give the output of: " + exportKey}
	case key.N.BitLen() < minKeyBits:
		return Invalid{
			Message: fmt.Sprintf("The key has %d bits, and Snowflake needs %d or more.", key.N.BitLen(), minKeyBits),
			Fix:     "Make a new pair: openssl genrsa -out private.pem 2048",
		}
	}
	der, err := x509.MarshalPKIXPublicKey(key)
	if err != nil {
		return Invalid{Message: "The key is damaged: " + err.Error(), Fix: "Export it again: " + exportKey}
	}
	return Key(base64.StdEncoding.EncodeToString(der))
}

// keyBody does not use encoding/pem, since a paste turns line breaks into spaces.
func keyBody(input string) string {
	if _, block, isPEM := strings.Cut(input, "-----BEGIN"); isPEM {
		_, block, _ = strings.Cut(block, "-----")
		input, _, _ = strings.Cut(block, "-----END")
	}
	input = strings.ReplaceAll(input, `\n`, "") // as copied out of JSON
	return strings.Trim(strings.Join(strings.Fields(input), ""), `='"`)
}

func publicKey(der []byte) crypto.PublicKey {
	if key, err := x509.ParsePKIXPublicKey(der); err == nil {
		return key
	}
	if key, err := x509.ParsePKCS1PublicKey(der); err == nil {
		return key
	}
	if cert, err := x509.ParseCertificate(der); err == nil {
		return cert.PublicKey
	}
	return nil
}

func isPrivateKey(der []byte) bool {
	_, notPKCS8 := x509.ParsePKCS8PrivateKey(der)
	_, notPKCS1 := x509.ParsePKCS1PrivateKey(der)
	return notPKCS8 == nil || notPKCS1 == nil
}
