package verify_test

import (
	"errors"
	"slices"
	"testing"

	"snowauth/internal/account"
	"snowauth/internal/preset"
	. "snowauth/internal/testkit"
	"snowauth/internal/verify"
	"snowauth/model"
)

// sound is the facts of a sign-in that works.
func sound() *verify.Facts {
	live := &account.Integration{ClientID: "id", AuthorizeURL: "https://org-acct.snowflakecomputing.com/oauth/authorize"}
	for _, p := range model.Clauses() {
		live.Settings.Set(p, p.Default())
	}
	live.Settings = live.Settings.With(Integration(Typed{
		model.Name: "app", model.Client: "custom", model.ClientType: "confidential", model.RedirectURI: "https://app.example.com/cb",
	}))
	return &verify.Facts{
		Request: verify.Request{Integration: "APP"}, Live: live, Admins: account.AdminsBlocked,
		Subject: account.User{Name: "JO", DefaultRole: "ANALYST", Warehouse: "WH"},
		Match:   preset.Match{App: preset.Other}, UserRoles: model.Idents{"ANALYST", "ACCOUNTADMIN"},
		Current:       verify.Candidate{Role: "ANALYST", Via: "ANALYST", Held: verify.LookUp[bool]{Value: true, Known: true}},
		AccountPolicy: verify.LookUp[model.Ident]{Known: true},
	}
}

// outcomes lists the findings as "outcome id".
func outcomes(result *verify.Result) []string {
	var all []string
	for _, f := range result.Findings {
		all = append(all, string(f.Outcome)+" "+string(f.ID))
	}
	return all
}

func TestJudge(t *testing.T) {
	refused := errors.New("refused")
	for name, tc := range map[string]struct {
		change       func(*verify.Facts)
		want, absent string
		fails        bool
	}{
		"sound":            {change: func(*verify.Facts) {}, want: "passed role.granted", absent: "note user.warehouse"},
		"locked":           {change: func(f *verify.Facts) { f.Subject.Locked = true }, want: "failed user.status", fails: true},
		"user unread":      {change: func(f *verify.Facts) { f.SubjectErr = refused }, want: "unchecked role.choice"},
		"grants unread":    {change: func(f *verify.Facts) { f.Current = verify.Candidate{Role: "ANALYST"} }, want: "unchecked role.granted"},
		"settings unread":  {change: func(f *verify.Facts) { f.Unread = refused }, want: "unchecked integration.settings", fails: true},
		"lists unreported": {change: func(f *verify.Facts) { f.Live.Settings.Set(model.AllowedRoles, nil) }, want: "unchecked role.allowed"},
		"validity unreported": {
			change: func(f *verify.Facts) { f.Live.Settings.Set(model.RefreshTokenValidity, nil) }, want: "passed user.status", absent: "note tokens.period",
		},
		"parameter unread, admins seen to be blocked": {change: func(f *verify.Facts) {
			f.Role, f.Admins, f.Live.AllBlocked = "ACCOUNTADMIN", account.AdminsUnknown, model.Idents{"ACCOUNTADMIN"}
		}, want: "failed role.blocked", fails: true},
		"parameter unread, admins seen not to be": {change: func(f *verify.Facts) {
			f.Role, f.Admins, f.Live.AllBlocked = "ACCOUNTADMIN", account.AdminsUnknown, model.Idents{"FINANCE"}
		}, want: "passed role.blocked"},
		"role selection, with a role to pick": {change: func(f *verify.Facts) {
			f.Subject.DefaultRole = "ACCOUNTADMIN"
			f.Live.Settings.Set(model.EnableRoleSelection, model.Bool(true))
		}, want: "passed role.choice"},
		"confined": {change: func(f *verify.Facts) { f.Subject.ConfinedTo = []string{"STREAMLIT"} }, want: "note user.interfaces"},
		"a policy that lets all in": {change: func(f *verify.Facts) {
			f.Authentication.Known = true
			f.Authentication.Value = &account.AuthenticationPolicy{Methods: []string{"OAUTH"}, Integrations: []string{"APP"}, ClientTypes: []string{"ALL"}}
		}, want: "passed user.status", absent: "note user.authentication_policy"},
		"no default role, and PUBLIC is not allowed": {change: func(f *verify.Facts) {
			f.Subject.DefaultRole = ""
			f.Live.Settings.Set(model.AllowedRoles, model.Idents{"ANALYST"})
		}, want: "failed role.allowed", fails: true},
		"perhaps an MCP client": {change: func(f *verify.Facts) {
			f.Match.App, f.Subject.Warehouse = preset.ByID("claude"), ""
		}, want: "note user.warehouse"},
		"an underscore in the endpoint": {change: func(f *verify.Facts) { f.Live.AuthorizeURL = "https://org-my_acct.snowflakecomputing.com/" }, want: "note host.underscore"},
		"a private account":             {change: func(f *verify.Facts) { f.Host = "org-acct.privatelink.snowflakecomputing.com" }, want: "note host.private"},
		"one policy for browser and application": {change: func(f *verify.Facts) {
			f.AccountPolicy.Value, f.UserPolicy.Value = "OFFICE", "OFFICE"
		}, want: "note network.application", absent: "note network.browser"},
	} {
		facts := sound()
		tc.change(facts)
		result := verify.Judge(facts)
		got := outcomes(result)
		if !slices.Contains(got, tc.want) || slices.Contains(got, tc.absent) || result.ChecksPass() == tc.fails {
			t.Errorf("%s: OK is %v, with %q", name, result.ChecksPass(), got)
		}
	}
}

func TestHosts(t *testing.T) {
	const domain = ".snowflakecomputing.com"
	redirects := func(f *verify.Facts) {
		f.RedirectHosts = verify.LookUp[[]string]{Value: []string{"org-prod" + domain}, Known: true}
	}
	hosted := func(f *verify.Facts) { f.Match = preset.Match{App: preset.ByID("hex"), Sure: true} }
	for _, tc := range []struct {
		host   string
		change func(*verify.Facts)
		want   string
	}{
		{host: "ORG-ACCT" + domain, want: "passed address.host"},
		{host: "org_acct" + domain, want: "note host.underscore"},
		{host: "xy123.us-east-2.privatelink" + domain, want: "passed address.host"},
		{host: "xy123.us-east-2.privatelink" + domain, want: "note host.private"},
		{host: "xy123.eu-west-1" + domain, want: "failed address.host"},
		{host: "zz999.us-east-2.aws" + domain, want: "failed address.host"},
		{host: "org-acct" + domain + ".example.com", want: "failed address.host"},
		{host: "org-prod" + domain, want: "unchecked address.host"},
		{host: "org-prod" + domain, change: redirects, want: "passed address.host"},
		{host: "org-dev" + domain, change: redirects, want: "failed address.host"},
		{host: "org-dev" + domain, change: func(f *verify.Facts) { redirects(f); f.RedirectHosts.Value, f.Live.AuthorizeURL = nil, "" }, want: "unchecked address.host"},
		{host: "xy123.us-east-2" + domain, change: func(f *verify.Facts) { f.Live.OtherAuthorizeURLs = nil }, want: "unchecked address.host"},
		{host: "org-acct.privatelink" + domain, change: hosted, want: "failed host.private"},
		{host: "org-acct.privatelink" + domain, change: func(f *verify.Facts) {
			hosted(f)
			f.Live.Settings.Set(model.UsePrivateLink, model.Bool(true))
		}, want: "note host.private"},
	} {
		facts := sound()
		facts.Locator = "XY123"
		facts.Live.OtherAuthorizeURLs = []string{"https://xy123.us-east-2.aws" + domain + "/oauth/authorize"}
		facts.SignIn = address(t, "https://"+tc.host+"/oauth/authorize?client_id=id")
		if tc.change != nil {
			tc.change(facts)
		}
		if got := outcomes(verify.Judge(facts)); !slices.Contains(got, tc.want) {
			t.Errorf("%s: want %s in %q", tc.host, tc.want, got)
		}
	}
}
