// Package practice is a pretend Snowflake account: an HTTP server on loopback
// that the real driver talks to. It serves --demo and the tests, and forgets
// everything when it closes. Start at Start.
//
// It judges statements by Snowflake's documentation, with a parser of its own.
// It must not use model or sqlgen, or it would agree with their mistakes.
package practice

import (
	"crypto/rand"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"sync"
	"time"

	"snowauth/internal/connection"
)

const (
	organizationName = "DEMO"
	accountName      = "PRACTICE"
)

// A Server is one practice account.
type Server struct {
	http     *http.Server
	address  *net.TCPAddr
	password string // every user's, and their access token too

	mu sync.Mutex
	state
	sessions    map[string]session // by token
	queries     int
	cachedToken string // what a driver may keep in place of SSO or MFA
}

// The paths at which the driver logs in, and sends a statement.
const (
	LoginPath = "/session/v1/login-request"
	QueryPath = "/queries/v1/query-request"
)

// Start serves a fresh account on a free loopback port. Any middleware sees each request first.
func Start(middleware ...func(http.Handler) http.Handler) (*Server, error) {
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		return nil, fmt.Errorf("cannot start the practice account: %w", err)
	}
	s := &Server{password: rand.Text(), cachedToken: rand.Text(), sessions: map[string]session{}}
	s.address, _ = listener.Addr().(*net.TCPAddr)
	s.seed()

	mux := http.NewServeMux()
	mux.HandleFunc("POST "+LoginPath, s.login)
	mux.HandleFunc("POST /session/authenticator-request", s.startSSO)
	mux.HandleFunc("POST /session/token-request", func(w http.ResponseWriter, _ *http.Request) { send(w, errLoginExpired.reply()) })
	mux.HandleFunc("POST /session", acknowledge)
	mux.HandleFunc("POST "+QueryPath, s.query)
	mux.HandleFunc("POST /queries/v1/abort-request", acknowledge)
	mux.HandleFunc("GET /oauth/authorize", s.authorize)
	mux.HandleFunc("POST /oauth/token-request", s.token)
	s.http = &http.Server{Handler: mux, ReadHeaderTimeout: 10 * time.Second, ErrorLog: log.New(io.Discard, "", 0)}
	for _, wrap := range middleware {
		s.http.Handler = wrap(s.http.Handler)
	}
	go func() { _ = s.http.Serve(listener) }() // returns on Close
	return s, nil
}

// Close stops the server.
func (s *Server) Close() { _ = s.http.Close() }

// Settings signs in as the account's administrator.
func (s *Server) Settings() connection.Settings {
	return connection.Settings{
		Address: connection.Address{Account: accountName, Host: s.address.IP.String(), Port: s.address.Port, Plain: true},
		User:    demoUser, Role: accountAdmin, Method: connection.Password, Password: connection.Secret(s.password),
	}
}

func (s *Server) url() string { return "http://" + s.address.String() }
