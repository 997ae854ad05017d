package userfile

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// IsPlainUTF8 reports whether data is UTF-8 with no byte-order mark.
func IsPlainUTF8(data []byte) bool {
	return utf8.Valid(data) && utf16Order(data) == nil && !bytes.HasPrefix(data, []byte("\ufeff"))
}

// Decode gives UTF-8 with \n line ends and no byte-order mark.
func Decode(data []byte) string {
	var s string
	order := utf16Order(data)
	switch {
	case order != nil:
		units := make([]uint16, len(data)/2)
		for i := range units {
			units[i] = order.Uint16(data[2*i:])
		}
		s = string(utf16.Decode(units))
	case utf8.Valid(data):
		s = string(data)
	default:
		s = decodeMixed(data)
	}
	s = strings.TrimPrefix(s, "\ufeff")
	s = strings.ReplaceAll(s, "\r\n", "\n")
	return strings.ReplaceAll(s, "\r", "\n")
}

// decodeMixed reads as Windows-1252 the bytes that are not UTF-8, which also
// suits a UTF-8 file that a line was pasted into.
func decodeMixed(data []byte) string {
	var b strings.Builder
	b.Grow(len(data))
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		b.WriteRune(r)
		data = data[size:]
	}
	return b.String()
}

// LooksMisdecoded reports whether s has a run of accented letters and signs, as
// Cyrillic or East Asian text does when it is read as Windows-1252.
func LooksMisdecoded(s string) bool {
	run := 0
	for _, r := range s {
		accentedOrSign := r > 0xa0 && r <= 0xff
		if !accentedOrSign {
			run = 0
			continue
		}
		run++
		if run == 4 {
			return true
		}
	}
	return false
}

// utf16Order recognises UTF-16 by its mark, or by the zero bytes that ASCII
// characters leave on one side. It returns nil for anything else.
func utf16Order(data []byte) binary.ByteOrder {
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}):
		return binary.LittleEndian
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}):
		return binary.BigEndian
	case bytes.IndexByte(data, 0) < 0:
		return nil
	}
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	even, odd := zeros[0], zeros[1]
	enough := max(2, len(data)/40)
	switch {
	case odd >= enough && odd > 2*even:
		return binary.LittleEndian
	case even >= enough && even > 2*odd:
		return binary.BigEndian
	}
	return nil
}
