package practice

import (
	"fmt"
	"strings"
	"testing"
)

// seeded is an account that serves no HTTP, for tests that choose the session themselves.
func seeded() *Server {
	s := &Server{}
	s.seed()
	return s
}

func mustExecute(t *testing.T, s *Server, who session, statement string) table {
	t.Helper()
	result, err := execute(append(s.forms(), s.adminForms()...), who, statement)
	if err != nil {
		t.Fatalf("%s: %v", statement, err)
	}
	return result
}

func TestDescribingAUserRequiresOwnership(t *testing.T) {
	s := seeded()
	owner := session{user: demoUser, role: accountAdmin}
	grantManager := session{user: demoUser, role: "SECURITYADMIN"}
	mustExecute(t, s, owner, "CREATE USER U")

	mustExecute(t, s, owner, "DESC USER U")
	mustExecute(t, s, grantManager, "DESC USER REPORT_USER") // SECURITYADMIN inherits the owner, USERADMIN.
	mustExecute(t, s, session{user: "U", role: public}, "DESC USER U")
	if _, err := execute(append(s.forms(), s.adminForms()...), grantManager, "DESC USER U"); !strings.Contains(fmt.Sprint(err), "Insufficient privileges") {
		t.Errorf("with MANAGE GRANTS alone: got %v, want insufficient privileges", err)
	}
}

func TestOnlyAConfidentialClientSkipsConsentForAPreAuthorizedRole(t *testing.T) {
	admin := session{user: demoUser, role: accountAdmin}
	for _, c := range []struct {
		clientType, role string
		consents         int
	}{
		{"CONFIDENTIAL", "ANALYST", 0},
		{"CONFIDENTIAL", "REPORTER", 1},
		{"PUBLIC", "ANALYST", 1},
	} {
		s := seeded()
		mustExecute(t, s, admin, `CREATE SECURITY INTEGRATION A TYPE = OAUTH OAUTH_CLIENT = CUSTOM OAUTH_CLIENT_TYPE = '`+c.clientType+`'
			OAUTH_REDIRECT_URI = 'https://a.example/cb' PRE_AUTHORIZED_ROLES_LIST = ('ANALYST')`)
		if _, err := s.SignIn("A", demoUser, c.role); err != nil {
			t.Fatal(err)
		}
		consents := mustExecute(t, s, admin, "SHOW DELEGATED AUTHORIZATIONS TO SECURITY INTEGRATION A")
		if got := len(consents.rows); got != c.consents {
			t.Errorf("%s client, role %s: got %d consents, want %d", c.clientType, c.role, got, c.consents)
		}
	}
}
