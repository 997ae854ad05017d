// Package practice is a pretend Snowflake account: an HTTP server on loopback
// that the real driver talks to. It serves --demo and the tests, and forgets
// everything when it closes. Start at Start.
//
// It judges statements by Snowflake's documentation, with a parser of its own.
// It must not use model or sqlgen, or it would agree with their mistakes.
package practice

import (
	"crypto/rand"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"slices"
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
	replies     map[string]reply   // by request id, so that a retry runs nothing twice
	faults      []*Fault
	statements  []string
	logins      []string
	cachedToken string // what a driver may keep in place of SSO or MFA
}

// Start serves a fresh account on a free loopback port.
func Start() (*Server, error) {
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		return nil, fmt.Errorf("cannot start the practice account: %w", err)
	}
	s := &Server{password: rand.Text(), cachedToken: rand.Text(), sessions: map[string]session{}, replies: map[string]reply{}}
	s.address, _ = listener.Addr().(*net.TCPAddr)
	s.seed()

	mux := http.NewServeMux()
	mux.HandleFunc("POST /session/v1/login-request", s.login)
	mux.HandleFunc("POST /session/authenticator-request", s.startSSO)
	mux.HandleFunc("POST /session/token-request", func(w http.ResponseWriter, _ *http.Request) { send(w, errLoginExpired.reply()) })
	mux.HandleFunc("POST /session", acknowledge)
	mux.HandleFunc("POST /queries/v1/query-request", s.query)
	mux.HandleFunc("POST /queries/v1/abort-request", acknowledge)
	mux.HandleFunc("GET /oauth/authorize", s.authorize)
	mux.HandleFunc("POST /oauth/token-request", s.token)
	s.http = &http.Server{Handler: mux, ReadHeaderTimeout: 10 * time.Second, ErrorLog: log.New(io.Discard, "", 0)}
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

// Statements returns every statement received so far. A retry is not counted again.
func (s *Server) Statements() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.statements)
}

// Exec runs a statement as the administrator, behind every session's back.
func (s *Server) Exec(statement string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if _, err := s.execute(session{user: demoUser, role: accountAdmin}, statement); err != nil {
		return err
	}
	return nil
}

// A reply is the driver's envelope. It comes with HTTP 200 even for an error.
type reply struct {
	Success bool      `json:"success"`
	Code    string    `json:"code,omitempty"`
	Message string    `json:"message,omitempty"`
	Data    replyData `json:"data"`
}

type replyData struct {
	Token    string     `json:"token,omitempty"`
	IDToken  string     `json:"idToken,omitempty"`
	MFAToken string     `json:"mfaToken,omitempty"`
	QueryID  string     `json:"queryId,omitempty"`
	SSOURL   string     `json:"ssoUrl,omitempty"`
	SQLState string     `json:"sqlState,omitempty"`
	RowType  []column   `json:"rowtype,omitempty"`
	RowSet   [][]string `json:"rowset,omitempty"`
}

type column struct {
	Name string `json:"name"`
	Type string `json:"type"`
}

func send[T any](w http.ResponseWriter, body T) {
	_ = json.NewEncoder(w).Encode(body) // fails only if the client has left
}

func acknowledge(w http.ResponseWriter, _ *http.Request) { send(w, reply{Success: true}) }
