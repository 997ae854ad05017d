package userfile_test

import (
	"bytes"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/base64"
	"encoding/binary"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	. "snowauth/internal/testkit"
	"snowauth/internal/userfile"
	"snowauth/model"
)

func TestEveryEncodingGivesTheSameText(t *testing.T) {
	const want = "-- café\nCOMMENT = 'Bob’s €';\n"
	wide := func(s string, order binary.AppendByteOrder) (data []byte) {
		for _, unit := range utf16.Encode([]rune(s)) {
			data = order.AppendUint16(data, unit)
		}
		return data
	}
	for name, data := range map[string][]byte{
		"UTF-8":              []byte(want),
		"UTF-8 with a mark":  []byte("\ufeff" + want),
		"CRLF":               []byte(strings.ReplaceAll(want, "\n", "\r\n")),
		"CR":                 []byte(strings.ReplaceAll(want, "\n", "\r")),
		"Windows-1252":       []byte("-- caf\xe9\nCOMMENT = 'Bob\x92s \x80';\n"),
		"UTF-16LE":           wide(want, binary.LittleEndian),
		"UTF-16BE":           wide(want, binary.BigEndian),
		"UTF-16LE with mark": wide("\ufeff"+want, binary.LittleEndian),
		"UTF-16BE with mark": wide("\ufeff"+want, binary.BigEndian),
	} {
		if got, err := userfile.Read(bytes.NewReader(data), name, userfile.SQLLimit); got != want || err != nil {
			t.Errorf("%s: %q, %v", name, got, err)
		}
	}
}

func TestTheLimitIsExact(t *testing.T) {
	full := strings.Repeat("x", int(userfile.KeyLimit))
	_, err := userfile.Read(strings.NewReader(full), "key", userfile.KeyLimit)
	NoError(t, err)
	_, err = userfile.Read(strings.NewReader(full+"x"), "key", userfile.KeyLimit)
	Fails(t, err, "key is over the limit of 64 KiB")
}

func TestAnotherCodePageIsNoticed(t *testing.T) {
	cyrillic, err := userfile.Read(strings.NewReader("\xcf\xf0\xe8\xe2\xe5\xf2"), "cp1251", userfile.SQLLimit)
	if err != nil || !userfile.LooksMisdecoded(cyrillic) || userfile.LooksMisdecoded("Größe, ação, Привет") {
		t.Errorf("%q, %v", cyrillic, err)
	}
}

func TestWhatIsNotUTF16(t *testing.T) {
	for data, want := range map[string]string{
		"a\x00bcd":           "a\x00bcd",
		"\x00abcd":           "\x00abcd",
		"ab\x00\x00\x00\x00": "ab\x00\x00\x00\x00",
		"é\ufffd caf\xe9":    "é\ufffd café",
	} {
		if got, err := userfile.Read(strings.NewReader(data), "file", userfile.KeyLimit); got != want || err != nil {
			t.Errorf("%q gives %q, %v", data, got, err)
		}
	}
}

func TestExpandHome(t *testing.T) {
	home, err := os.UserHomeDir()
	NoError(t, err)
	for path, want := range map[string]string{
		"~": filepath.Clean(home), "~/a": filepath.Join(home, "a"), `~\a`: filepath.Join(home, `\a`), "~bob/a": "~bob/a", "a/~": "a/~",
	} {
		if got := userfile.ExpandHome(path); got != want {
			t.Errorf("%s gives %s, want %s", path, got, want)
		}
	}
}

func TestLooksLikeKey(t *testing.T) {
	long := strings.Repeat("a", 60)
	for s, want := range map[string]bool{
		"-----BEGIN": true, "a\nb": true, "MIIB": true, long: true,
		long + ".pub": false, "key": false,
	} {
		if userfile.LooksLikeKey(s) != want {
			t.Errorf("%q: want %v", s, want)
		}
	}
}

func TestAKeyMayBeGivenAsItsFile(t *testing.T) {
	private, err := rsa.GenerateKey(rand.Reader, 2048)
	NoError(t, err)
	der, err := x509.MarshalPKIXPublicKey(&private.PublicKey)
	NoError(t, err)
	key := base64.StdEncoding.EncodeToString(der)
	t.Chdir(t.TempDir())
	for name, content := range map[string]string{"key.pub": key, "empty.pub": "\n", "notes.txt": "hello"} {
		NoError(t, os.WriteFile(name, []byte(content), 0o600))
	}

	for _, typed := range []string{key, "key.pub", " 'key.pub' "} {
		if got := userfile.Value(model.RSAPublicKey, typed); got.String() != key {
			t.Errorf("%q gives %v", typed, got)
		}
	}
	for typed, want := range map[string]string{
		"missing.pub": "neither a key nor a key file", "empty.pub": "is empty", "notes.txt": "not an RSA public key",
	} {
		bad, _ := userfile.Value(model.RSAPublicKey, typed).(model.Invalid)
		Contains(t, bad.Message, want)
		if bad.Input != typed {
			t.Errorf("%q is kept as %q", typed, bad.Input)
		}
	}
	damaged, _ := userfile.Value(model.RSAPublicKey, key[:40]).(model.Invalid)
	Contains(t, damaged.Message, "not an RSA public key", "!"+key[:40])

	bad, _ := userfile.Value(model.Enabled, "empty.pub").(model.Invalid)
	Contains(t, bad.Message, "!is empty")
}
