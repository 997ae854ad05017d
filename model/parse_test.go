package model

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/base64"
	"encoding/pem"
	"fmt"
	"reflect"
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	for _, tc := range []struct {
		p     Property
		input string
		want  Value // nil for Invalid
	}{
		{Name, " analyst ", Ident("ANALYST")},
		{Name, `"Say ""hi"""`, Ident(`Say "hi"`)},
		{Name, `"a" "b"`, nil},
		{Client, "Tableau Desktop", TableauDesktop},
		{Enabled, "FALSE", Bool(false)},
		{Enabled, "maybe", nil},
		{Enabled, "", Cleared{}},
		{Comment, " as typed ", Text(" as typed ")},
		{Comment, "caf\xe9", nil},
		{RedirectURI, " https://a.example/ ", URI("https://a.example/")},
		{RefreshTokenValidity, "86,400", day},
		{RefreshTokenValidity, "90 days", 90 * day},
		{RefreshTokenValidity, "10H", 10 * hour},
		{RefreshTokenValidity, "1h30m", 90 * minute},
		{RefreshTokenValidity, "1.5d", 36 * hour},
		{RefreshTokenValidity, "1,5d", nil},
		{RefreshTokenValidity, "86.000", nil},
		{RefreshTokenValidity, "86 400", nil},
		{RefreshTokenValidity, "3 months", nil},
		{RefreshTokenValidity, "-5", nil},
		{RefreshTokenValidity, "99999999999999999999d", nil},
		{BlockedRoles, ` a, 'b' ,,A, "Sales, EMEA"`, Idents{"A", "B", "Sales, EMEA"}},
		{BlockedRoles, `('a', '"b"')`, Idents{"A", "b"}},
		{BlockedRoles, `a, "open`, nil},
		{BlockedRoles, "(a, bc", nil},
		{BlockedRoles, strings.Repeat("a,", maxListItems+1), nil},
		{AlternateRedirectURIs, `https://a.example/, 'https://b.example/x,y'`, URIs{"https://a.example/", "https://b.example/x,y"}},
	} {
		got := tc.p.Parse(tc.input)
		if _, invalid := got.(Invalid); invalid != (tc.want == nil) || !invalid && !reflect.DeepEqual(got, tc.want) {
			t.Errorf("%s.Parse(%.40q) = %.80q, want %v", tc.p.Keyword(), tc.input, got, tc.want)
		}
		if tc.want != nil && !reflect.DeepEqual(tc.p.Parse(tc.want.String()), tc.want) {
			t.Errorf("%#v does not survive being typed again as %s", tc.want, tc.want)
		}
	}
}

func TestTable(t *testing.T) {
	for _, p := range Properties() {
		if p.Label() == "" || p.Help() == "" || p.Default() == nil {
			t.Errorf("%s has an incomplete row", p.Keyword())
		}
	}
	for p, want := range map[Property]string{RSAPublicKey2: "client-rsa-public-key-2", BlockedRoles: "blocked-roles", IfNotExists: "if-not-exists"} {
		if p.Flag() != want {
			t.Errorf("flag %s, want %s", p.Flag(), want)
		}
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func TestKeys(t *testing.T) {
	armour := func(kind string, der []byte) string {
		return string(pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: der}))
	}
	key := must(rsa.GenerateKey(rand.Reader, 2048))
	spki := must(x509.MarshalPKIXPublicKey(&key.PublicKey))
	want := Key(base64.StdEncoding.EncodeToString(spki))
	for form, input := range map[string]string{
		"PEM":          armour("PUBLIC KEY", spki),
		"on one line":  strings.ReplaceAll(armour("PUBLIC KEY", spki), "\n", " "),
		"PKCS#1":       armour("RSA PUBLIC KEY", x509.MarshalPKCS1PublicKey(&key.PublicKey)),
		"certificate":  armour("CERTIFICATE", must(x509.CreateCertificate(rand.Reader, &x509.Certificate{}, &x509.Certificate{}, &key.PublicKey, key))),
		"base64 alone": string(want),
	} {
		if got := RSAPublicKey.Parse(input); got != Value(want) {
			t.Errorf("%s: got %#v", form, got)
		}
	}

	private := must(x509.MarshalPKCS8PrivateKey(key))
	small := must(rsa.GenerateKey(rand.Reader, 1024))
	for input, message := range map[string]string{
		armour("PRIVATE KEY", private):                                                             "private key",
		base64.StdEncoding.EncodeToString(private):                                                 "private key",
		base64.StdEncoding.EncodeToString(private)[:900]:                                           "not an RSA public key",
		armour("PUBLIC KEY", must(x509.MarshalPKIXPublicKey(&small.PublicKey))):                    "1024 bits",
		armour("PUBLIC KEY", must(x509.MarshalPKIXPublicKey(ed25519.PublicKey(make([]byte, 32))))): "not an RSA public key",
		strings.Repeat("A", maxKeyBytes+1):                                                         "64 KiB",
	} {
		got, _ := RSAPublicKey.Parse(input).(Invalid)
		if !strings.Contains(got.Message, message) || strings.Contains(fmt.Sprintf("%#v", got), input[40:60]) {
			t.Errorf("got %#v, want %q and none of the input", got, message)
		}
	}
}
