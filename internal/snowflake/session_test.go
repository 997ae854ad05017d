package snowflake_test

import (
	"fmt"
	"testing"

	"snowauth/internal/account"
	"snowauth/internal/practice/practicetest"
	"snowauth/internal/snowflake"
	. "snowauth/internal/testkit"
)

func TestTracedReportsEveryStatement(t *testing.T) {
	server := Server(t)
	settings := server.Settings()
	var traces []account.Trace
	connect := snowflake.Traced(func(trace account.Trace) { traces = append(traces, trace) })
	for _, trouble := range []practicetest.Fault{{}, {Kind: practicetest.Refuse, Code: "003001", Message: "no \x1b[2J" + string(settings.Password)}} {
		trouble.Times = 1
		server.Inject(trouble)
		a, err := connect(t.Context(), settings)
		NoError(t, err)
		a.Close()
	}
	if len(traces) != 2 {
		t.Fatalf("traces: %+v", traces)
	}
	answered, refused := traces[0], traces[1]
	if answered.Statement != server.Statements()[0] || answered.Rows != 1 || answered.Err != nil || answered.Sent.IsZero() {
		t.Errorf("answered: %+v", answered)
	}
	if answered.QueryID == "" || refused.QueryID == "" || answered.QueryID == refused.QueryID {
		t.Errorf("query ids %q and %q", answered.QueryID, refused.QueryID)
	}
	Contains(t, fmt.Sprint(refused.Err), "3001", "!\x1b", "!"+string(settings.Password))
}
