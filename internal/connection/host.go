package connection

import (
	"fmt"
	"net"
	"net/netip"
	"strconv"
	"strings"

	"snowauth/internal/fault"
	"snowauth/internal/text"
)

// An Address is where an account is.
type Address struct {
	Account string
	Host    string
	Port    int  // zero for the protocol's own
	Plain   bool // http, which only loopback may use
}

// Authority gives the host, with the port if one is set.
func (a Address) Authority() string {
	if a.Port == 0 {
		return a.Host
	}
	return net.JoinHostPort(a.Host, strconv.Itoa(a.Port))
}

// Validate refuses an address that would send secrets unencrypted or astray.
func (a Address) Validate() error {
	if !isIPAddress(a.Host) && !isHostName(a.Host) {
		return fault.New("the host is not a host name", "Give the name alone, such as myorg-myaccount.snowflakecomputing.com.")
	}
	if a.Plain && !text.IsLoopback(a.Host) {
		return fault.New(fmt.Sprintf("protocol http would send secrets to %s unencrypted", a.Host), "Use https; http is only for loopback.")
	}
	return nil
}

func isIPAddress(s string) bool {
	_, err := netip.ParseAddr(s)
	return err == nil
}

func isHostName(s string) bool {
	isForeign := func(r rune) bool { return !text.IsAlphanumeric(r) && !strings.ContainsRune("._-", r) }
	hasEmptyLabel := strings.Contains("."+s+".", "..")
	return !hasEmptyLabel && !strings.ContainsFunc(s, isForeign)
}
