package connection

import (
	"net/http"
	"net/url"
	"strings"

	"snowauth/internal/fault"
	"snowauth/internal/text"
)

// A Proxy is an HTTP proxy.
type Proxy struct {
	Host     string
	Port     int
	User     string
	Password Secret
}

// proxy needs both a host and a port, as Snowflake CLI does.
func (src source) proxy() (*Proxy, error) {
	host, port := src.get("proxy_host"), src.get("proxy_port")
	if host == "" || port == "" {
		return nil, nil
	}
	proxy := &Proxy{
		Host:     strings.TrimSuffix(strings.TrimPrefix(host, "http://"), "/"),
		Port:     text.Port(port),
		User:     src.get("proxy_user"),
		Password: Secret(src.get("proxy_password")),
	}
	if !isIPAddress(proxy.Host) && !isHostName(proxy.Host) {
		return nil, fault.New("proxy_host is not a host name", "Give the name alone. The rest goes in proxy_port, proxy_user and proxy_password.")
	}
	if proxy.Port == 0 {
		return nil, fault.New("proxy_port is not a number from 1 to 65535", "Give the proxy's port, such as 8080.")
	}
	return proxy, nil
}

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
