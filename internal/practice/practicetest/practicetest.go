// Package practicetest stands between the driver and a practice account, to record
// requests and to inject faults. Start at Start, and then Fault.
package practicetest

import (
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"

	"snowauth/internal/practice"
)

// A FaultKind is one way in which an account misbehaves.
type FaultKind uint8

// The kinds of fault.
const (
	Refuse      FaultKind = iota + 1 // answer with Fault.Code, and run nothing
	FailAfter                        // run the statement, then answer with Fault.Code
	LoseReply                        // run the statement, then drop the connection
	Unavailable                      // answer 503, and run nothing
	Stall                            // run nothing, and hold the request until the client gives up
	StallReply                       // run the statement, then hold the request likewise
	Expire                           // end the session
	OddRows                          // drop the rows named in Fault.Drop, and add an unknown one
)

// A Fault is trouble to inject into the statements that start with Prefix. One without a Kind only calls Reached.
type Fault struct {
	Kind   FaultKind
	Prefix string
	// Skips is how many such statements it lets pass first.
	Skips int
	// Times bounds how many requests it hits. Zero means all of them.
	Times int
	// Spreads makes it hit every statement once it has hit one.
	Spreads bool

	Code, Message string
	Drop          []string
	// Reached, if set, is called when the fault hits.
	Reached func()
}

// A Server is a practice account that records its requests, and misbehaves on demand.
type Server struct {
	*practice.Server
	account http.Handler

	mu         sync.Mutex
	faults     []*Fault
	statements []string
	logins     []string
	expired    map[string]bool   // by the session's token
	replies    map[string][]byte // by request ID, and nil until the statement has run
}

// Start serves a fresh account until the test ends.
func Start(tb testing.TB) *Server {
	tb.Helper()
	s := &Server{expired: map[string]bool{}, replies: map[string][]byte{}}
	server, err := practice.Start(func(account http.Handler) http.Handler {
		s.account = account
		return s
	})
	if err != nil {
		tb.Fatal(err)
	}
	s.Server = server
	tb.Cleanup(server.Close)
	return s
}

// Statements returns every statement received so far. A retry is not counted again.
func (s *Server) Statements() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.statements)
}

// Logins returns the body of every request to sign in so far.
func (s *Server) Logins() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.logins)
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	body, _ := io.ReadAll(r.Body) // The account refuses a body that was cut short.
	r.Body = io.NopCloser(bytes.NewReader(body))
	switch r.URL.Path {
	case practice.QueryPath:
		reply, fault := s.answer(r, body)
		if !fault.disturb(w, r) {
			_, _ = w.Write(reply) // This fails only if the client has left.
		}
		return
	case practice.LoginPath:
		s.mu.Lock()
		s.logins = append(s.logins, string(body))
		s.mu.Unlock()
	}
	s.account.ServeHTTP(w, r)
}

// answer runs a statement at most once, however often the driver retries its request.
func (s *Server) answer(r *http.Request, body []byte) ([]byte, Fault) {
	s.mu.Lock()
	defer s.mu.Unlock()
	session, requestID := r.Header.Get("Authorization"), r.URL.Query().Get("requestId")
	if s.expired[session] {
		return sessionExpired, Fault{}
	}
	var query struct{ SQLText string }
	_ = json.Unmarshal(body, &query) // The account refuses what is not JSON.
	reply, isRetry := s.replies[requestID]
	if !isRetry {
		s.statements = append(s.statements, query.SQLText)
	}
	fault := s.faultFor(query.SQLText)
	switch {
	case reply != nil, fault.Kind == Unavailable, fault.Kind == Stall:
	case fault.Kind == Expire:
		s.expired[session] = true
		reply = sessionExpired
	case fault.Kind == Refuse:
		reply = refusal(fault.Code, "42501", fault.Message)
	default:
		recorder := httptest.NewRecorder()
		s.account.ServeHTTP(recorder, r)
		reply = fault.alter(recorder.Body.Bytes())
	}
	s.replies[requestID] = reply
	return reply, fault
}

var sessionExpired = refusal("390112", "08001", "Your session has expired. Please login again.")

func refusal(code, state, message string) []byte {
	reply, _ := json.Marshal(practice.Reply{Code: code, Message: message, Data: practice.ReplyData{SQLState: state, QueryID: "injected"}})
	return reply
}

// Inject adds a fault.
func (s *Server) Inject(f Fault) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.faults = append(s.faults, &f)
}

// Heal removes every fault.
func (s *Server) Heal() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.faults = nil
}

func (s *Server) faultFor(statement string) Fault {
	i := slices.IndexFunc(s.faults, func(f *Fault) bool { return strings.HasPrefix(statement, f.Prefix) })
	if i < 0 {
		return Fault{}
	}
	f := s.faults[i]
	if f.Skips > 0 {
		f.Skips--
		return Fault{}
	}
	if f.Spreads {
		f.Prefix = ""
	}
	f.Times--
	if f.Times == 0 {
		s.faults = slices.Delete(s.faults, i, i+1)
	}
	return *f
}

func (f Fault) alter(encoded []byte) []byte {
	if f.Kind == FailAfter {
		return refusal(f.Code, "XX000", f.Message)
	}
	var reply practice.Reply
	if f.Kind != OddRows || json.Unmarshal(encoded, &reply) != nil {
		return encoded
	}
	data := &reply.Data
	data.RowSet = slices.DeleteFunc(data.RowSet, func(row []string) bool { return slices.Contains(f.Drop, row[0]) })
	data.RowSet = append(data.RowSet, slices.Repeat([]string{"NOT_YET_INVENTED"}, len(data.RowType)))
	encoded, _ = json.Marshal(reply)
	return encoded
}

// disturb reports whether the fault has taken the place of the reply.
func (f Fault) disturb(w http.ResponseWriter, r *http.Request) bool {
	if f.Reached != nil {
		f.Reached()
	}
	switch f.Kind {
	case Unavailable:
		w.WriteHeader(http.StatusServiceUnavailable)
	case Stall, StallReply:
		<-r.Context().Done()
	case LoseReply:
		panic(http.ErrAbortHandler) // net/http's way to drop a connection
	default:
		return false
	}
	return true
}
