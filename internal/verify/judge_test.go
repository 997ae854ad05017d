package verify_test

import (
	"errors"
	"slices"
	"testing"

	"snowauth/internal/account"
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
		Person: account.User{Name: "JO", DefaultRole: "ANALYST", Warehouse: "WH"},
		Held: verify.Holdings{
			Roles: model.Idents{"ANALYST", "ACCOUNTADMIN"},
			Via:   map[model.Ident]model.Ident{"ANALYST": "ANALYST", "ACCOUNTADMIN": "ACCOUNTADMIN"},
		},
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
		"locked":           {change: func(f *verify.Facts) { f.Person.Locked = true }, want: "failed user.status", fails: true},
		"user unread":      {change: func(f *verify.Facts) { f.PersonErr = refused }, want: "unchecked role.choice"},
		"grants unread":    {change: func(f *verify.Facts) { f.Held = verify.Holdings{Partial: true} }, want: "unchecked role.granted"},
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
		"one policy for browser and application": {change: func(f *verify.Facts) {
			f.AccountPolicy.Value, f.UserPolicy.Value = "OFFICE", "OFFICE"
		}, want: "note network.application", absent: "note network.browser"},
	} {
		facts := sound()
		tc.change(facts)
		result := verify.Judge(facts)
		got := outcomes(result)
		if !slices.Contains(got, tc.want) || slices.Contains(got, tc.absent) || result.OK() == tc.fails {
			t.Errorf("%s: OK is %v, with %q", name, result.OK(), got)
		}
	}
}
