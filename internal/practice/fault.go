package practice

import (
	"net/http"
	"slices"
	"strings"
)

// A FaultKind is one way in which an account misbehaves.
type FaultKind uint8

// The kinds of fault.
const (
	Refuse      FaultKind = iota + 1 // answer with Fault.Code, and run nothing
	LoseReply                        // run the statement, then drop the connection
	Unavailable                      // answer 503, and run nothing
	Stall                            // run nothing, and hold the request until the client gives up
	StallReply                       // run the statement, then hold the request likewise
	Expire                           // end the session
	OddRows                          // drop the rows named in Fault.Drop, and add an unknown one
)

// A Fault is trouble to inject into the statements that start with Prefix.
type Fault struct {
	Kind   FaultKind
	Prefix string
	// Times bounds how many requests it hits. Zero means all of them.
	Times int
	// Spreads makes it hit every statement once it has hit one.
	Spreads bool

	Code, Message string
	Drop          []string
	// Reached, if set, is called when the fault hits.
	Reached func()
}

// Inject adds a fault.
func (s *Server) Inject(f Fault) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.faults = append(s.faults, &f)
}

func (s *Server) faultFor(statement string) Fault {
	i := slices.IndexFunc(s.faults, func(f *Fault) bool { return strings.HasPrefix(statement, f.Prefix) })
	if i < 0 {
		return Fault{}
	}
	f := s.faults[i]
	if f.Spreads {
		f.Prefix = ""
	}
	f.Times--
	if f.Times == 0 {
		s.faults = slices.Delete(s.faults, i, i+1)
	}
	return *f
}

func (f Fault) alter(result table) table {
	if f.Kind == OddRows {
		result.rows = slices.DeleteFunc(result.rows, func(row []string) bool { return slices.Contains(f.Drop, row[0]) })
		result.rows = append(result.rows, slices.Repeat([]string{"NOT_YET_INVENTED"}, len(result.columns)))
	}
	return result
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
