package snowhost

import "testing"

func TestParse(t *testing.T) {
	for name, want := range map[string]Host{
		"Org-My_Acct.snowflakecomputing.com":               {ID: "org-my_acct", Domain: Domain, Account: "org-my-acct"},
		"org-acct.privatelink.snowflakecomputing.cn":       {ID: "org-acct.privatelink", Domain: ChinaDomain, Account: "org-acct", Private: true},
		"xy1.eu-west-2.aws.snowflakecomputing.com":         {ID: "xy1.eu-west-2.aws", Domain: Domain, Account: "xy1", Region: "eu-west-2"},
		"xy1.us-west-2.privatelink.snowflakecomputing.com": {ID: "xy1.us-west-2.privatelink", Domain: Domain, Account: "xy1", Private: true},
		"localhost": {ID: "localhost", Account: "localhost"},
	} {
		if got := Parse(name); got != want {
			t.Errorf("%s gives %+v, want %+v", name, got, want)
		}
	}
}

func TestForms(t *testing.T) {
	for name, want := range map[string]struct{ snowflake, publicOrganization bool }{
		"org-acct.snowflakecomputing.com":             {snowflake: true, publicOrganization: true},
		"org-acct.snowflakecomputing.cn":              {snowflake: true, publicOrganization: true},
		"org-acct.privatelink.snowflakecomputing.com": {snowflake: true},
		"xy1.snowflakecomputing.com":                  {snowflake: true},
		"org-acct.snowflakecomputing.com.example":     {},
		"org-acct-snowflakecomputing.com":             {},
	} {
		h := Parse(name)
		if h.IsSnowflake() != want.snowflake || h.IsPublicOrganization() != want.publicOrganization {
			t.Errorf("%s: Snowflake's is %t, and the public organization form is %t", name, h.IsSnowflake(), h.IsPublicOrganization())
		}
	}
}
