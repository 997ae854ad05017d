package input_test

import (
	"bytes"
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"

	"snowauth/internal/input"
	. "snowauth/internal/testkit"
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
		if got, err := input.Read(bytes.NewReader(data), name, input.SQLLimit); got != want || err != nil {
			t.Errorf("%s: %q, %v", name, got, err)
		}
	}
}

func TestTheLimitIsExact(t *testing.T) {
	full := strings.Repeat("x", int(input.KeyLimit))
	_, err := input.Read(strings.NewReader(full), "key", input.KeyLimit)
	NoError(t, err)
	_, err = input.Read(strings.NewReader(full+"x"), "key", input.KeyLimit)
	Fails(t, err, "key is over the limit of 64 KiB")
}

func TestAnotherCodePageIsNoticed(t *testing.T) {
	cyrillic, err := input.Read(strings.NewReader("\xcf\xf0\xe8\xe2\xe5\xf2"), "cp1251", input.SQLLimit)
	if err != nil || !input.LooksMisdecoded(cyrillic) || input.LooksMisdecoded("Größe, ação, Привет") {
		t.Errorf("%q, %v", cyrillic, err)
	}
}
