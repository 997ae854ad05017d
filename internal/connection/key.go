package connection

import (
	"crypto/rsa"
	"crypto/x509"
	"encoding/base64"
	"encoding/pem"
	"strings"

	"github.com/youmark/pkcs8"

	"snowauth/internal/fault"
	"snowauth/internal/userfile"
)

// PrivateKey reads the key of a KeyPair sign-in: PKCS#1 or PKCS#8, plain or encrypted.
func (s *Settings) PrivateKey() (*rsa.PrivateKey, error) {
	block, err := s.keyBlock()
	if err != nil {
		return nil, err
	}
	if key := decodeKey(block, []byte(s.Passphrase)); key != nil {
		return key, nil
	}
	if isEncrypted(block) {
		return nil, fault.Try(fault.New("the passphrase does not open the private key", "Check the passphrase. If it is right, encrypt the key again."),
			"openssl pkcs8 -topk8 -v2 aes256 -in KEY -out NEW_KEY")
	}
	return nil, errNotAKey
}

var errNotAKey = fault.New("the key is not an RSA private key", "Give the private half of the pair, such as rsa_key.p8.")

// ErrKeyForPath is the answer to a key that was given in place of its file's path.
var ErrKeyForPath = fault.New("that is a key, where the path of its file belongs", "Save the key to a file, and give the path.")

// CheckKey reports a key that no passphrase could make usable.
func (s *Settings) CheckKey() error {
	if s.keyIsEncrypted() {
		return nil
	}
	_, err := s.PrivateKey()
	return err
}

func (s *Settings) keyIsEncrypted() bool {
	block, err := s.keyBlock()
	return err == nil && isEncrypted(block)
}

func isEncrypted(block *pem.Block) bool {
	return block.Type == "ENCRYPTED PRIVATE KEY" || block.Headers["DEK-Info"] != ""
}

func (s *Settings) keyBlock() (*pem.Block, error) {
	content, err := s.keyContent()
	if err != nil {
		return nil, err
	}
	if block, _ := pem.Decode([]byte(strings.TrimSpace(content))); block != nil {
		return block, nil
	}
	der, err := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(content), ""))
	if err != nil {
		return nil, errNotAKey
	}
	return &pem.Block{Bytes: der}, nil
}

// keyContent gives the key that the connection holds, or else its file's.
func (s *Settings) keyContent() (string, error) {
	if s.KeyText != "" {
		return string(s.KeyText), nil
	}
	if s.KeyFile == "" {
		return "", fault.New("key pair sign-in needs a private key", "Set private_key_file in the connection.")
	}
	content, err := userfile.ReadFile(s.KeyFile, userfile.KeyLimit)
	if err != nil && userfile.LooksLikeKey(s.KeyFile) {
		return "", ErrKeyForPath
	}
	return content, err
}

// decodeKey returns nil rather than an error, whose text could describe the key.
func decodeKey(block *pem.Block, passphrase []byte) (key *rsa.PrivateKey) {
	// The cipher panics on a damaged file whose length is not whole blocks.
	defer func() { _ = recover() }()
	der := block.Bytes
	switch {
	case block.Type == "ENCRYPTED PRIVATE KEY":
		key, _ = pkcs8.ParsePKCS8PrivateKeyRSA(der, passphrase)
		return key
	case isEncrypted(block):
		der, _ = x509.DecryptPEMBlock(block, passphrase) //nolint:staticcheck // weak, but it is what `openssl genrsa -des3` wrote
	}
	if key, err := x509.ParsePKCS1PrivateKey(der); err == nil {
		return key
	}
	parsed, _ := x509.ParsePKCS8PrivateKey(der)
	key, _ = parsed.(*rsa.PrivateKey)
	return key
}
