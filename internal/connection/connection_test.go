package connection_test

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/youmark/pkcs8"

	"snowauth/internal/connection"
	"snowauth/internal/testhome"
	. "snowauth/internal/testkit"
)

func TestParseAddress(t *testing.T) {
	for typed, want := range map[string]string{
		" MyOrg-My_Account ":    "myorg-my_account myorg-my-account.snowflakecomputing.com",
		"myorg.myaccount":       "myorg-myaccount myorg-myaccount.snowflakecomputing.com",
		"xy12345.us-east-2.aws": "xy12345 xy12345.us-east-2.aws.snowflakecomputing.com",
		"xy12345.cn-north-1":    "xy12345 xy12345.cn-north-1.snowflakecomputing.cn",
		"org-acct.privatelink":  "org-acct org-acct.privatelink.snowflakecomputing.com",
		"https://org-acct.snowflakecomputing.com/console/login#/": "org-acct org-acct.snowflakecomputing.com",
		"https://app.snowflake.com/myorg/myaccount/#/homepage":    "myorg-myaccount myorg-myaccount.snowflakecomputing.com",
		"app.snowflake.com/eu-west-1/xy12345/worksheets":          "xy12345 xy12345.eu-west-1.snowflakecomputing.com",
		"app.snowflake.com/us-west-2/xy12345":                     "xy12345 xy12345.snowflakecomputing.com",
		"https://app.snowflake.com/":                              "",
		"https://snowflakecomputing.com.evil.example/":            "",
		"https://a.snowflakecomputing.com@evil.example/":          "",
		"my account": "",
		"":           "",
	} {
		address, err := connection.ParseAddress(typed)
		if got := strings.TrimSpace(address.Account + " " + address.Host); got != want || (err == nil) != (want != "") || address.Plain {
			t.Errorf("%q gives %q, %v; want %q", typed, got, err, want)
		}
	}
}

func TestPlainHTTPIsForLoopbackOnly(t *testing.T) {
	for host, want := range map[string]bool{
		"127.0.0.1": true, "localhost": true, "::1": true,
		"127.0.0.1.example.com": false, "localhost.example.com": false, "192.0.2.1": false, "a.snowflakecomputing.com": false, "localhost@example.com": false,
	} {
		if err := (connection.Address{Host: host, Plain: true}).Validate(); (err == nil) != want {
			t.Errorf("%s: %v", host, err)
		}
	}
}

// home makes a home folder with these files, and an environment with these variables alone.
func home(t *testing.T, files map[string]string, env ...string) string {
	t.Helper()
	dir := testhome.Use(t)
	for _, entry := range env {
		name, value, _ := strings.Cut(entry, "=")
		t.Setenv(name, strings.ReplaceAll(value, "~", dir))
	}
	for name, content := range files {
		path := filepath.Join(dir, name)
		NoError(t, os.MkdirAll(filepath.Dir(path), 0o700))
		NoError(t, os.WriteFile(path, []byte(content), 0o600))
	}
	return dir
}

func load() (connection.Settings, error) {
	saved, err := connection.Load()
	if err != nil {
		return connection.Settings{}, err
	}
	return saved.Settings("")
}

const (
	connections = ".snowflake/connections.toml"
	config      = ".snowflake/config.toml"
)

func section(name, user string) string {
	return fmt.Sprintf("[%s]\naccount = \"org-acct\"\nuser = %q\n", name, user)
}

func TestWhichConnectionIsFound(t *testing.T) {
	var wide []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + strings.ReplaceAll(section("default", "wanted"), "\n", "\r\n"))) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	right, wrong := section("default", "wanted"), section("default", "other")
	for name, tc := range map[string]struct {
		files map[string]string
		env   []string
	}{
		"config.toml":             {files: map[string]string{config: section("connections.default", "wanted")}},
		"connections.toml wins":   {files: map[string]string{config: section("connections.default", "other"), connections: right}},
		"default from config":     {files: map[string]string{config: `default_connection_name = "b"`, connections: wrong + section("b", "wanted")}},
		"default from a variable": {map[string]string{config: `default_connection_name = "default"`, connections: wrong + section("b", "wanted")}, []string{"SNOWFLAKE_DEFAULT_CONNECTION_NAME=b"}},
		"SNOWFLAKE_HOME":          {map[string]string{connections: wrong, "x/connections.toml": right}, []string{"SNOWFLAKE_HOME=~/x"}},
		"its own variable wins":   {map[string]string{connections: wrong}, []string{"SNOWFLAKE_CONNECTIONS_DEFAULT_USER=wanted"}},
		"a generic one does not":  {map[string]string{connections: right}, []string{"SNOWFLAKE_USER=other"}},
		"variables alone":         {nil, []string{"SNOWFLAKE_ACCOUNT=org-acct", "SNOWFLAKE_USER=wanted"}},
		"a byte-order mark":       {files: map[string]string{connections: "\ufeff" + right}},
		"UTF-16 with CRLF":        {files: map[string]string{connections: string(wide)}},
		"unknown keys":            {files: map[string]string{connections: right + "port = 443\nlogin_timeout = 30\nx = [1]\n[default.y]\nz = true"}},
	} {
		t.Run(name, func(t *testing.T) {
			home(t, tc.files, tc.env...)
			if s, err := load(); err != nil || s.User != "wanted" || s.Host != "org-acct.snowflakecomputing.com" {
				t.Errorf("got %+v, %v", s, err)
			}
		})
	}
}

func TestTokenFileAndMaskedSecrets(t *testing.T) {
	home(t, map[string]string{
		connections: section("default", "me") + "authenticator = 'PROGRAMMATIC_ACCESS_TOKEN'\ntoken_file_path = '~/token'", "token": "hunter2\r\n",
	})
	s, err := load()
	if err != nil || s.Token != "hunter2" || len(asked(t, &s, "")) > 0 {
		t.Fatalf("got %+v, %v", s, err)
	}
	Contains(t, fmt.Sprintf("%v %+v %#v", s, s, s)+s.Redact("bad token hunter2"), "!hunter2")
}

func TestBadConnections(t *testing.T) {
	good := section("default", "me")
	for content, want := range map[string][]string{
		section("dev", "me") + section("prod", "me"): {"no connection named default", "dev, prod"},
		good + "password = hunter2":                  {"connections.toml: line 4", "!hunter"},
		good + "port = 'hunter2'":                    {"port", "!hunter"},
		good + "protocol = 'http'":                   {"only for loopback"},
		good + "authenticator = 'workload_identity'": {"authenticator", "externalbrowser"},
		"[default]\nuser = 'me'":                     {"account is missing"},
		good + "# " + strings.Repeat("padding", 2e5): {"limit of 1 MiB"},
	} {
		home(t, map[string]string{connections: content})
		_, err := load()
		Fails(t, err, want...)
	}
}

func TestPermissions(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has access lists in place of modes")
	}
	path := filepath.Join(home(t, map[string]string{connections: section("default", "me")}), connections)
	NoError(t, os.Chmod(path, 0o644))
	saved, err := connection.Load()
	NoError(t, err)
	Fails(t, errors.Join(saved.Warnings...), "others can read", "chmod 600")

	NoError(t, os.Chmod(path, 0o620))
	_, err = connection.Load()
	Fails(t, err, "others can write", "chmod 600")
}

func TestPrivateKeys(t *testing.T) {
	key, err := rsa.GenerateKey(rand.Reader, 2048)
	NoError(t, err)
	const passphrase = "open sesame"
	pkcs8Block := func(cipher pkcs8.Cipher) *pem.Block {
		der, err := pkcs8.MarshalPrivateKey(key, []byte(passphrase), &pkcs8.Opts{Cipher: cipher, KDFOpts: pkcs8.DefaultOpts.KDFOpts})
		NoError(t, err)
		return &pem.Block{Type: "ENCRYPTED PRIVATE KEY", Bytes: der}
	}
	plain, err := x509.MarshalPKCS8PrivateKey(key)
	NoError(t, err)
	legacy, err := x509.EncryptPEMBlock(rand.Reader, "RSA PRIVATE KEY", x509.MarshalPKCS1PrivateKey(key), []byte(passphrase), x509.PEMCipher3DES) //nolint:staticcheck // the format under test
	NoError(t, err)

	for name, block := range map[string]*pem.Block{
		"PKCS#1": {Type: "RSA PRIVATE KEY", Bytes: x509.MarshalPKCS1PrivateKey(key)}, "PKCS#8": {Type: "PRIVATE KEY", Bytes: plain},
		"encrypted PKCS#1": legacy, "encrypted with DES3": pkcs8Block(pkcs8.TripleDESCBC), "encrypted with AES": pkcs8Block(pkcs8.AES256CBC),
	} {
		home(t, map[string]string{connections: section("default", "me") + "private_key_path = '~/key'", "key": string(pem.EncodeToMemory(block))})
		s, err := load()
		NoError(t, err)
		if strings.HasPrefix(name, "encrypted") {
			s.Passphrase = "wrong"
			_, err := s.PrivateKey()
			Fails(t, err, "passphrase")
			s.Passphrase = ""
			asked(t, &s, passphrase)
		}
		if got, err := s.PrivateKey(); err != nil || !got.Equal(key) || len(asked(t, &s, "")) > 0 {
			t.Errorf("%s: %v", name, err)
		}
	}
}
