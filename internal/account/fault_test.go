package account_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"snowauth/internal/account"
	"snowauth/internal/explain"
	"snowauth/internal/practice/practicetest"
	. "snowauth/internal/testkit"
	"snowauth/model"
)

func TestFaultsWhileRunning(t *testing.T) {
	create := func(t *testing.T, a *account.Account) *account.Plan { return plan(t, a, web) }
	alter := func(t *testing.T, a *account.Account) *account.Plan {
		return plan(t, a, Typed{model.Name: "demo_app", model.Comment: "new"})
	}
	replace := func(t *testing.T, a *account.Account) *account.Plan {
		return replacing(t, a, web, Typed{model.Name: "demo_app"})
	}
	for name, tc := range map[string]struct {
		plan    func(*testing.T, *account.Account) *account.Plan
		fault   practicetest.Fault
		summary string   // for a success
		failure []string // or else
		is      error
	}{
		"one 503":                 {plan: create, fault: practicetest.Fault{Kind: practicetest.Unavailable, Times: 1}, summary: "Created WEB."},
		"503 throughout":          {plan: create, fault: practicetest.Fault{Kind: practicetest.Unavailable}, failure: []string{"HTTP 503", "had not taken effect"}},
		"one reply lost":          {plan: replace, fault: practicetest.Fault{Kind: practicetest.LoseReply, Times: 1}, summary: "Replaced DEMO_APP."},
		"create's replies lost":   {plan: create, fault: practicetest.Fault{Kind: practicetest.LoseReply}, summary: "Created WEB. Snowflake did not confirm"},
		"alter's replies lost":    {plan: alter, fault: practicetest.Fault{Kind: practicetest.LoseReply}, summary: "Altered DEMO_APP. Snowflake did not confirm"},
		"replace's replies lost":  {plan: replace, fault: practicetest.Fault{Kind: practicetest.LoseReply}, summary: "Replaced DEMO_APP. Snowflake did not confirm"},
		"replace meets 503":       {plan: replace, fault: practicetest.Fault{Kind: practicetest.Unavailable}, failure: []string{"had not taken effect"}},
		"every reply lost":        {plan: create, fault: practicetest.Fault{Kind: practicetest.LoseReply, Spreads: true}, failure: []string{"may or may not", "snowauth show WEB"}},
		"cancelled before it ran": {plan: alter, fault: practicetest.Fault{Kind: practicetest.Stall}, is: context.Canceled},
		"cancelled after it ran":  {plan: create, fault: practicetest.Fault{Kind: practicetest.StallReply}, summary: "Created WEB."},
		"session expired":         {plan: create, fault: practicetest.Fault{Kind: practicetest.Expire}, failure: []string{"390114", "outcome is unknown"}},
		"an error after it ran":   {plan: alter, fault: practicetest.Fault{Kind: practicetest.FailAfter, Code: "000603"}, summary: "Altered DEMO_APP. Snowflake did not confirm"},
		"an error before it ran":  {plan: alter, fault: practicetest.Fault{Kind: practicetest.Refuse, Code: "000603"}, failure: []string{"000603", "had not taken effect", "!Nothing was changed"}},
		"the backwards message":   {plan: create, fault: practicetest.Fault{Kind: practicetest.Refuse, Code: "390316", Message: "set to False.\x1b[2J"}, failure: []string{"set to False.", "to TRUE", "!\x1b"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			server, a := Account(t)
			p := tc.plan(t, a)
			ctx, interrupt := context.WithCancel(t.Context())
			defer interrupt()
			if tc.fault.Prefix = p.Statements[0].String(); tc.fault.Kind == practicetest.Stall || tc.fault.Kind == practicetest.StallReply {
				tc.fault.Reached = interrupt
			}
			server.Inject(tc.fault)

			record := a.Apply(ctx, p)
			Contains(t, outcome(record), append(tc.failure, tc.summary)...)
			if succeeds := tc.summary != ""; record.Complete() != succeeds || succeeds && record.Live == nil {
				t.Errorf("stopped with %v, and read back %v", record.Cause, record.Live)
			}
			if tc.is != nil && !errors.Is(record.Cause, tc.is) {
				t.Errorf("got %v, want %v", record.Cause, tc.is)
			}
			if n := strings.Count(strings.Join(server.Statements(), "\n"), tc.fault.Prefix); n != 1 {
				t.Errorf("the statement was sent as %d requests", n)
			}
		})
	}
}

func TestAFailedSecondStatementSaysWhatTheFirstDid(t *testing.T) {
	_, a := Account(t)
	apply(t, a, plan(t, a, web, Typed{model.UseSecondaryRoles: "implicit"}))
	fails(t, a, plan(t, a, web, Typed{model.UseSecondaryRoles: "none", model.AllowedRoles: "nobody"}), "002003", "1 of 2 statements ran, which changed OAUTH_USE_SECONDARY_ROLES")
}

func TestRefusedLookUpsDoNotBlock(t *testing.T) {
	server, a := Account(t)
	server.Inject(practicetest.Fault{Kind: practicetest.Refuse, Prefix: "SHOW", Code: "003001"})
	server.Inject(practicetest.Fault{Kind: practicetest.Refuse, Prefix: "DESC", Code: "003001"})
	result := apply(t, a, plan(t, a, web, Typed{model.BlockedRoles: "finance", model.NetworkPolicy: "office_only"}))
	Contains(t, outcome(result), "Created WEB.", "could not be read back", "DESC SECURITY INTEGRATION WEB;")
}

func TestMissingAndUnknownRowsAreNoMismatch(t *testing.T) {
	server, a := Account(t)
	server.Inject(practicetest.Fault{Kind: practicetest.OddRows, Prefix: "DESC", Drop: []string{"OAUTH_CLIENT_TYPE", "OAUTH_ENFORCE_PKCE"}})
	pkce := Typed{model.EnforcePKCE: "true"}
	if result := apply(t, a, plan(t, a, web, pkce)); len(result.Mismatches) > 0 {
		t.Errorf("read back with %s", outcome(result))
	}
	again := plan(t, a, web, pkce)
	Contains(t, sent(again)+said(explain.PlanWarnings(a, again)), "SET OAUTH_ENFORCE_PKCE = TRUE;", "sets it on every run")
	unchanged := plan(t, a, web)
	Contains(t, outcome(apply(t, a, unchanged))+said(explain.PlanWarnings(a, unchanged)), "in every setting that Snowflake reports", "OAUTH_CLIENT_TYPE was not compared")
}

func TestAReplacementIsUnknownWithoutTheOldClientID(t *testing.T) {
	server, a := Account(t)
	server.Inject(practicetest.Fault{Kind: practicetest.OddRows, Prefix: "DESC", Drop: []string{"OAUTH_CLIENT_ID"}, Times: 1})
	replace := replacing(t, a, web, Typed{model.Name: "demo_app"})
	server.Inject(practicetest.Fault{Kind: practicetest.Unavailable, Prefix: "CREATE"})
	fails(t, a, replace, "outcome is unknown")
}

func TestANameThatBecomesAnotherTypeIsNotReplaced(t *testing.T) {
	server, a := Account(t)
	replace := replacing(t, a, web, Typed{model.Name: "demo_app"})
	NoError(t, server.Exec("DROP SECURITY INTEGRATION DEMO_APP"))
	NoError(t, server.Exec("CREATE SECURITY INTEGRATION DEMO_APP TYPE = OAUTH OAUTH_CLIENT = TABLEAU_SERVER"))
	Contains(t, outcome(a.Apply(t.Context(), replace)), "of type OAUTH - TABLEAU_SERVER took the name DEMO_APP", "sent no statement")
	Contains(t, strings.Join(server.Statements(), "\n"), "!OR REPLACE")
}
