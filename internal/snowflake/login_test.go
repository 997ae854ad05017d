package snowflake_test

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/netip"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"

	"snowauth/internal/connection"
	"snowauth/internal/practice/practicetest"
	"snowauth/internal/snowflake"
	. "snowauth/internal/testkit"
)

// inOwnProcess runs the test again in a new process, and reports whether this is that one.
// The driver finds its token cache and reads sf_client_config.json once for each process.
func inOwnProcess(t *testing.T) bool {
	t.Helper()
	if runtime.GOOS != "linux" {
		t.Skip("elsewhere the token cache is the user's keyring")
	}
	if os.Getenv("SNOWAUTH_TEST_PROCESS") == t.Name() {
		return true
	}
	cache := t.TempDir()
	NoError(t, os.Chmod(cache, 0o700))
	cmd := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	cmd.Env = append(os.Environ(), "SNOWAUTH_TEST_PROCESS="+t.Name(), "SF_TEMPORARY_CREDENTIAL_CACHE_DIR="+cache)
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, out)
	}
	return false
}

func blames(t *testing.T, err error, suspect connection.Suspect, wanted ...string) {
	t.Helper()
	Fails(t, err, wanted...)
	if failure, ok := errors.AsType[*connection.LoginError](err); !ok || failure.Suspect != suspect {
		t.Errorf("got %#v, want suspect %d", err, suspect)
	}
}

func serve(t *testing.T, handler http.Handler) (host string, port int) {
	t.Helper()
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	address := netip.MustParseAddrPort(server.Listener.Addr().String())
	return address.Addr().String(), int(address.Port())
}

func TestNoWarehouseStopsALogin(t *testing.T) {
	server := Server(t)
	settings := server.Settings()
	settings.Warehouse = "<none selected>"
	Connect(t, settings)
	if len(server.Logins()) != 1 || len(server.Statements()) != 1 {
		t.Errorf("%d logins, then %q", len(server.Logins()), server.Statements())
	}
	settings.Role = "FINANCE"
	_, err := snowflake.Connect(t.Context(), settings)
	blames(t, err, connection.SuspectRole, "390186")
	Contains(t, server.Logins()[1], `"CLIENT_VALIDATE_DEFAULT_PARAMETERS":true`)
}

func TestTheWarehouseIsUsedOnceAStatementNeedsIt(t *testing.T) {
	for warehouse, want := range map[string]string{
		"compute_wh":   "SHOW ROLES; USE WAREHOUSE IDENTIFIER('compute_wh'); SHOW ROLES: <nil>",
		`"COMPUTE_WH"`: `SHOW ROLES; USE WAREHOUSE IDENTIFIER('"COMPUTE_WH"'); SHOW ROLES: <nil>`,
		"it's":         "SHOW ROLES; USE WAREHOUSE IDENTIFIER('it''s'): Snowflake error 000606",
		"":             "SHOW ROLES: Snowflake error 000606",
	} {
		server := Server(t)
		server.Inject(practicetest.Fault{Kind: practicetest.Refuse, Times: 1, Code: "000606", Message: "No active warehouse selected in the current session."})
		settings := server.Settings()
		settings.Warehouse = warehouse
		session, err := snowflake.Login(t.Context(), settings)
		NoError(t, err)
		_, err = session.Query(t.Context(), "SHOW ROLES")
		Contains(t, fmt.Sprintf("%s: %v", strings.Join(server.Statements(), "; "), err), want)
		NoError(t, session.Close())
	}
}

func TestAConnectionsOwnProxy(t *testing.T) {
	var authorization atomic.Value
	proxy := &connection.Proxy{User: "me", Password: "p@ss"}
	proxy.Host, proxy.Port = serve(t, &httputil.ReverseProxy{Rewrite: func(r *httputil.ProxyRequest) {
		authorization.Store(r.In.Header.Get("Proxy-Authorization"))
	}})
	settings := Server(t).Settings()
	settings.Proxy = proxy
	Connect(t, settings)
	if got := authorization.Load(); got != "Basic bWU6cEBzcw==" {
		t.Errorf("the proxy saw %v", got)
	}

	settings.Name, settings.Proxy = "work", &connection.Proxy{Host: proxy.Host, Port: ClosedPort(t)}
	_, err := snowflake.Connect(t.Context(), settings)
	blames(t, err, connection.SuspectAccount, "the proxy", "refused", "proxy_host")
}

func TestPasscodeInPassword(t *testing.T) {
	server := Server(t)
	settings := server.Settings()
	settings.PasscodeInPassword = true
	Connect(t, settings)
	Contains(t, server.Logins()[0], `"EXT_AUTHN_DUO_METHOD":"passcode"`, `!"PASSCODE"`)
}

func TestATypedCodeBeatsACachedToken(t *testing.T) {
	if !inOwnProcess(t) {
		return
	}
	server := Server(t)
	settings := server.Settings()
	settings.Method = connection.PasswordMFA
	for i, step := range []struct {
		passcode connection.Secret
		cache    bool
		sends    []string
	}{
		{passcode: "111111", cache: true, sends: []string{`"PASSCODE":"111111"`}},
		{cache: true, sends: []string{`"TOKEN"`}},
		{passcode: "222222", cache: true, sends: []string{`"PASSCODE":"222222"`, `!"TOKEN"`}},
		{cache: false, sends: []string{`!"TOKEN"`, "!CLIENT_REQUEST_MFA_TOKEN"}},
	} {
		settings.Passcode, settings.CacheLogin = step.passcode, &step.cache
		Connect(t, settings)
		Contains(t, server.Logins()[i], step.sends...)
	}
}

func TestABadClientConfigIsNamed(t *testing.T) {
	if !inOwnProcess(t) {
		return
	}
	path := filepath.Join(t.TempDir(), "sf_client_config.json")
	NoError(t, os.WriteFile(path, []byte("{"), 0o600))
	t.Setenv("SF_CLIENT_CONFIG_FILE", path)
	_, err := snowflake.Connect(t.Context(), Server(t).Settings())
	blames(t, err, connection.SuspectMethod, "sf_client_config.json", "!network", "!no answer")
}

func TestAWrongAccountOrABlock(t *testing.T) {
	for _, status := range []int{http.StatusForbidden, http.StatusNotFound} {
		for _, method := range []connection.Method{connection.Password, connection.Browser} {
			settings := Server(t).Settings()
			settings.Method = method
			settings.Host, settings.Port = serve(t, http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(status) }))
			_, err := snowflake.Connect(t.Context(), settings)
			blames(t, err, connection.SuspectAccount, fmt.Sprint("HTTP ", status), "account identifier", "!http://", "!request", "!network", "!no answer")
		}
	}
}

func TestEachRefusalHasItsFix(t *testing.T) {
	for _, tc := range []struct {
		code         string
		method       connection.Method
		suspect      connection.Suspect
		typed, saved string
	}{
		{code: "390100", typed: "Check the user and password", saved: "user and password"},
		{code: "390101", typed: "DISABLED = FALSE"},
		{code: "390102", typed: "MINS_TO_UNLOCK = 0"},
		{code: "390106", typed: "new password", saved: "change password"},
		{code: "390126", typed: "approve"},
		{code: "390127", typed: "fresh MFA code", saved: "passcode"},
		{code: "390186", suspect: connection.SuspectRole, typed: "Choose a role", saved: "Set role"},
		{code: "390189", suspect: connection.SuspectRole, typed: "Choose a role", saved: "Set role"},
		{code: "390190", typed: "own sign-in page", saved: `authenticator = "oauth_authorization_code"`},
		{code: "390191", typed: "browser", saved: "Set user"},
		{code: "390194", suspect: connection.SuspectRole, typed: "default role", saved: "Set role"},
		{code: "390197", typed: "set up MFA"},
		{code: "394509", typed: "authenticator app", saved: "authenticator app"},
		{code: "390144", method: connection.OAuthToken, typed: "token", saved: "token_file_path"},
		{code: "390201", suspect: connection.SuspectRole, typed: "role", saved: "role"},
		{code: "390202", typed: "authentication policy", saved: "authenticator"},
		{code: "390303", method: connection.OAuthToken, typed: "token", saved: "token_file_path"},
		{code: "390422", suspect: connection.SuspectAccount, typed: "network policy"},
		{code: "390432", typed: "network policy", saved: "authenticator"},
		{code: "394508", typed: "MFA", saved: `authenticator = "username_password_mfa"`},
	} {
		settings := Server(t).Settings()
		settings.Method, settings.Token = cmp.Or(tc.method, settings.Method), "a token"
		settings.Host, settings.Port = serve(t, http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			_, _ = fmt.Fprintf(w, `{"code": %q, "message": "No."}`, tc.code)
		}))
		_, err := snowflake.Connect(t.Context(), settings)
		blames(t, err, tc.suspect, tc.code, tc.typed, "!authenticator =", "!connection")
		settings.Name = "work"
		_, err = snowflake.Connect(t.Context(), settings)
		if tc.saved == "" {
			blames(t, err, tc.suspect, tc.typed)
		} else {
			blames(t, err, tc.suspect, tc.saved, `connection "work"`)
		}
	}
}
