package text

import (
	"net/netip"
	"net/url"
	"strconv"
	"strings"
)

// WithScheme makes an https address of one that was typed from its host on.
func WithScheme(address string) string {
	if strings.Contains(address, "://") {
		return address
	}
	return "https://" + address
}

// IsWebURL refuses a user before the host, which can make one host read as another.
func IsWebURL(u *url.URL) bool {
	return u.User == nil && (u.Scheme == "https" || u.Scheme == "http")
}

// IsLoopback reports whether host is this computer.
func IsLoopback(host string) bool {
	if strings.EqualFold(host, "localhost") {
		return true
	}
	addr, err := netip.ParseAddr(host)
	return err == nil && addr.IsLoopback()
}

// Port gives zero for what is not a number from 1 to 65535.
func Port(s string) int {
	port, err := strconv.ParseUint(s, 10, 16)
	if err != nil {
		return 0
	}
	return int(port)
}
