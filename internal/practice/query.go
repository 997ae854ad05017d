package practice

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
)

func (s *Server) query(w http.ResponseWriter, r *http.Request) {
	var body struct {
		SQL string `json:"sqlText"`
	}
	data, err := io.ReadAll(r.Body)
	if err != nil || json.Unmarshal(data, &body) != nil {
		http.Error(w, "not a query", http.StatusBadRequest)
		return
	}
	answer, fault := s.answer(r.Header.Get("Authorization"), r.URL.Query().Get("requestId"), body.SQL)
	if !fault.disturb(w, r) {
		send(w, answer)
	}
}

func (s *Server) answer(authorization, requestID, statement string) (reply, Fault) {
	s.mu.Lock()
	defer s.mu.Unlock()
	who, signedIn := s.sessions[authorization]
	if !signedIn {
		return errSessionExpired.reply(), Fault{}
	}
	answer, seen := s.replies[requestID]
	if !seen {
		s.statements = append(s.statements, statement)
	}
	fault := s.faultFor(statement)
	switch {
	case answer.Success: // a retry of what has run
	case fault.Kind == Expire:
		delete(s.sessions, authorization)
		answer = errSessionExpired.reply()
	case fault.Kind == Refuse:
		answer = (&sqlError{code: fault.Code, state: "42501", message: fault.Message}).reply()
	case fault.Kind != Unavailable && fault.Kind != Stall:
		result, err := s.execute(who, statement)
		if err != nil {
			answer = err.reply()
		} else {
			answer = fault.alter(result).reply()
			who.role = cmp.Or(result.role, who.role)
			s.sessions[authorization] = who
		}
	}
	if answer.Data.QueryID == "" {
		answer.Data.QueryID = fmt.Sprintf("01000000-0000-0000-0000-%012x", len(s.statements))
	}
	s.replies[requestID] = answer
	return answer, fault
}
