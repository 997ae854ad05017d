package connection

import (
	"net/http"
	"net/url"

	"snowauth/internal/text"
)

// ChooseProxy is an http.Transport's Proxy for this connection.
func (s *Settings) ChooseProxy() func(*http.Request) (*url.URL, error) {
	if s.Proxy == nil {
		return http.ProxyFromEnvironment
	}
	if s.Plain && !text.IsLoopback(s.Proxy.Host) {
		return nil // unencrypted secrets stay on this computer
	}
	address := Address{Host: s.Proxy.Host, Port: s.Proxy.Port}
	u := &url.URL{Scheme: "http", Host: address.Authority()}
	if s.Proxy.User != "" {
		u.User = url.UserPassword(s.Proxy.User, string(s.Proxy.Password))
	}
	return http.ProxyURL(u)
}
