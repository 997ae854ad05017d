package trial

import (
	"context"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"testing"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/report"
	"snowauth/internal/snowflake"
	. "snowauth/internal/testkit"
	"snowauth/internal/verify"
	"snowauth/model"
)

const alter = "ALTER SECURITY INTEGRATION DEMO_APP SET "

func started(t *testing.T, scene ...string) *Flow {
	t.Helper()
	_, a := Account(t, scene...)
	live, _, err := a.Find(t.Context(), "DEMO_APP")
	NoError(t, err)
	flow, err := start(t.Context(), a, live, "REPORTER")
	NoError(t, err)
	t.Cleanup(flow.close)
	return flow
}

func finished(t *testing.T, flow *Flow) string {
	t.Helper()
	checks, err := flow.finish(t.Context(), snowflake.Connect)
	NoError(t, err)
	said := report.Plain(verify.Render(checks)...)
	Contains(t, said, "!"+flow.config.ClientSecret, "!\x1b")
	return said
}

func get(t *testing.T, address string) string {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, address, nil)
	NoError(t, err)
	response, err := http.DefaultClient.Do(request)
	NoError(t, err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	NoError(t, err)
	return response.Status + " " + response.Header.Get("Content-Type") + " " + string(body)
}

func TestLoopbackRedirect(t *testing.T) {
	free := Listener(t)
	callback := "http://" + free.Addr().String() + "/cb"
	scene := alter + "OAUTH_ALLOW_NON_TLS_REDIRECT_URI = TRUE OAUTH_SINGLE_USE_REFRESH_TOKENS_REQUIRED = TRUE OAUTH_REDIRECT_URI = '" + callback + "'"
	if flow := started(t, scene); flow.Listening() {
		t.Error("claims to listen on a port that is taken")
	}
	NoError(t, free.Close())

	flow := started(t, scene)
	if !flow.Listening() {
		t.Fatal("does not listen on a port that is free")
	}
	Contains(t, get(t, callback+"?code=<script>&state=forged"), "400", "text/plain", "state does not match", "!<script>")
	Contains(t, get(t, flow.URL), "200", "text/plain")
	Contains(t, finished(t, flow), "user DEMO_USER with role REPORTER", "passed: The refresh token", "!failed")
}

func TestOutcomes(t *testing.T) {
	play := func(t *testing.T, flow *Flow) { NoError(t, flow.playBrowser(t.Context())) }
	paste := func(query string) func(*testing.T, *Flow) {
		return func(t *testing.T, flow *Flow) {
			NoError(t, flow.accept("https://app.example.com/oauth/callback?state="+flow.state+"&"+query))
		}
	}
	for want, tc := range map[string]struct {
		scene   string
		browser func(*testing.T, *Flow)
	}{
		"issued no refresh token": {"OAUTH_ISSUE_REFRESH_TOKENS = FALSE", play},
		"invalid_client.\n  fix: The likely causes: (1) A network policy": {"NETWORK_POLICY = 'OFFICE_ONLY'", play},
		"invalid_grant":                     {"ENABLED = TRUE", paste("code=stale")},
		`access_denied \x1b[2J`:             {"ENABLED = TRUE", paste("error=access_denied&error_description=%1B[2J")},
		"Nobody signed in within 3 minutes": {"ENABLED = TRUE", func(_ *testing.T, flow *Flow) { flow.giveUp() }},
	} {
		flow := started(t, alter+tc.scene)
		tc.browser(t, flow)
		Contains(t, finished(t, flow), want)
	}
}

func TestSomeoneElseSigningInProvesNothingForTheUser(t *testing.T) {
	for user, want := range map[model.Ident]string{
		"":            "!could not check",
		"demo_user":   "!could not check",
		"REPORT_USER": "could not check: A real sign-in by REPORT_USER, because DEMO_USER signed in instead.",
	} {
		flow := started(t)
		flow.user = user
		NoError(t, flow.playBrowser(t.Context()))
		Contains(t, finished(t, flow), want)
	}
}

func TestTheSecretGoesInTheBody(t *testing.T) {
	flow := started(t)
	endpoint := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		inBody := r.PostFormValue("client_id") == flow.config.ClientID && r.PostFormValue("client_secret") == flow.config.ClientSecret
		if !inBody || r.Header.Get("Authorization") != "" {
			t.Error("the id and secret are not in the body alone")
		}
		w.WriteHeader(http.StatusTeapot)
	}))
	defer endpoint.Close()
	flow.config.Endpoint.TokenURL = endpoint.URL
	NoError(t, flow.playBrowser(t.Context()))
	Contains(t, finished(t, flow), "HTTP 418")
}

func TestARefusedTokenIsExplained(t *testing.T) {
	flow := started(t)
	NoError(t, flow.playBrowser(t.Context()))
	checks, err := flow.finish(t.Context(), func(ctx context.Context, login connection.Settings) (*account.Account, error) {
		login.Token = "stale"
		return snowflake.Connect(ctx, login)
	})
	NoError(t, err)
	Contains(t, report.Plain(verify.Render(checks)...), "grants, changed")
}

func TestInterrupted(t *testing.T) {
	flow := started(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := flow.finish(ctx, snowflake.Connect); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestGuards(t *testing.T) {
	local := connection.Address{Host: "127.0.0.1", Port: 81, Plain: true}
	for endpoint, want := range map[string]bool{"http://127.0.0.1:81/t": true, "http://127.0.0.1:82/t": false, "ftp://127.0.0.1:81/t": false, "http://me@127.0.0.1:81/t": false} {
		if trusted(endpoint, local) != want {
			t.Errorf("trusted(%s) is not %v", endpoint, want)
		}
	}
	account := connection.Address{Host: "org-acct.snowflakecomputing.com"}
	for endpoint, want := range map[string]bool{
		"https://xy1.eu-west-1.snowflakecomputing.com/oauth/token-request": true,
		"http://org-acct.snowflakecomputing.com/oauth/token-request":       false,
		"https://org-acct.snowflakecomputing.com.example.com/":             false,
		"https://org-acct.snowflakecomputing.com@example.com/":             false,
		"file:///etc/passwd": false,
	} {
		if trusted(endpoint, account) != want {
			t.Errorf("trusted(%s) is not %v", endpoint, want)
		}
	}
	for redirect, want := range map[string]string{
		"http://localhost:81/": "127.0.0.1:81 [::1]:81", "http://127.0.0.1/": "127.0.0.1:80",
		"http://0.0.0.0:81/": "", "http://example.com/": "", "https://localhost/": "",
	} {
		u, err := url.Parse(redirect)
		NoError(t, err)
		if got := listenAddresses(u); !slices.Equal(got, strings.Fields(want)) {
			t.Errorf("%s listens on %v", redirect, got)
		}
	}
}

func TestTheURIThatCanBeCaughtIsPreferred(t *testing.T) {
	const plain = "http://localhost:8080/cb"
	if got := easiest(model.URIs{"https://app.example.com/cb", "https://localhost:8443/cb", plain}); got != plain {
		t.Errorf("got %s", got)
	}
}
