package account_test

import (
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"snowauth/internal/account"
	"snowauth/internal/connection"
	"snowauth/internal/practice/practicetest"
	. "snowauth/internal/testkit"
)

const refreshPrefix = "ALTER SECURITY INTEGRATION DEMO_APP REFRESH"

func refreshPlan(t *testing.T, a *account.Account, numbers ...account.SecretNumber) *account.Plan {
	t.Helper()
	live, _, err := a.Find(t.Context(), "DEMO_APP")
	NoError(t, err)
	secrets, err := a.Secrets(t.Context(), "DEMO_APP")
	NoError(t, err)
	plan, err := account.PlanRefresh(live, secrets, account.OnRequest, numbers...)
	NoError(t, err)
	return plan
}

// acceptsSecret sends a made-up code, so the endpoint answers invalid_grant once it has accepted the client.
func acceptsSecret(t *testing.T, live *account.Integration, secret connection.Secret) bool {
	t.Helper()
	form := url.Values{"client_id": {live.ClientID}, "client_secret": {string(secret)}, "grant_type": {"authorization_code"}, "code": {"x"}}
	response, err := http.PostForm(live.TokenURL, form)
	NoError(t, err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	NoError(t, err)
	return strings.Contains(string(body), "invalid_grant")
}

func TestOnlyTheRefreshedSecretStopsWorking(t *testing.T) {
	for refreshed, kept := range map[account.SecretNumber]account.SecretNumber{account.Secret1: account.Secret2, account.Secret2: account.Secret1} {
		_, a := Account(t)
		before, err := a.Secrets(t.Context(), "DEMO_APP")
		NoError(t, err)
		plan := refreshPlan(t, a, refreshed)
		apply(t, a, plan)
		after, err := a.Secrets(t.Context(), "DEMO_APP")
		NoError(t, err)
		if acceptsSecret(t, plan.Live, before.Get(refreshed)) {
			t.Errorf("the old secret %d still works", refreshed)
		}
		if !acceptsSecret(t, plan.Live, after.Get(refreshed)) || !acceptsSecret(t, plan.Live, before.Get(kept)) {
			t.Errorf("after refreshing secret %d, the new one or the other one fails", refreshed)
		}
	}
}

func TestARefreshIsNeverSentTwice(t *testing.T) {
	for name, c := range map[string]struct {
		fault  practicetest.Fault
		effect account.Effect
	}{
		"the reply is lost":    {fault: practicetest.Fault{Kind: practicetest.LoseReply}, effect: account.Done},
		"it never arrives":     {fault: practicetest.Fault{Kind: practicetest.Unavailable}, effect: account.NotYet},
		"an error follows it":  {fault: practicetest.Fault{Kind: practicetest.FailAfter, Code: "390111"}, effect: account.Done},
		"nothing more answers": {fault: practicetest.Fault{Kind: practicetest.LoseReply, Spreads: true}, effect: account.Unknown},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			server, a := Account(t)
			plan := refreshPlan(t, a, account.Secret1)
			c.fault.Prefix = refreshPrefix
			server.Inject(c.fault)
			if record := a.Apply(t.Context(), plan); record.Effects[0] != c.effect {
				t.Errorf("got effect %d, want %d: %s", record.Effects[0], c.effect, outcome(record))
			}
			if sent := strings.Count(strings.Join(server.Statements(), "\n"), refreshPrefix); sent != 1 {
				t.Errorf("REFRESH was sent %d times", sent)
			}
		})
	}
}
