package model

import "testing"

// meant gives what is said of one input: its first problem's severity, and every change suggested.
func meant(base typed, p Property, input string) string {
	in := build(base, typed{p: input})
	problems := in.Problems()
	if len(problems) == 0 {
		return ""
	}
	said := string(problems[0].Severity)
	for s := problems[0].Suggestion; s != nil; s = s.Also {
		if s.Property == p {
			said += ": " + s.Value.String()
		} else {
			said += " --" + s.Property.Flag()
		}
	}
	return said
}

func wantMeant(t *testing.T, base typed, p Property, cases map[string]string) {
	t.Helper()
	for input, want := range cases {
		if got := meant(base, p, input); got != want {
			t.Errorf("--%s %q:\n got %s\nwant %s", p.Flag(), input, got, want)
		}
	}
}

func TestTheTimeThatWasMeant(t *testing.T) {
	wantMeant(t, custom, RefreshTokenValidity, map[string]string{
		"1": "error: 1 day", "7": "error: 7 days", "30": "error: 30 days", "90": "error: 90 days",
		"24": "error", "1m": "error", "180": "error", "365": "error", "0": "error",
		"3 months": "error: 90 days", "1mo": "error: 30 days", "a month": "error: 30 days", "Two Months": "error: 60 days",
		"6 months": "error", "1 year": "error", "1y": "error", "0 months": "error", "1 month 2 days": "error",
	})
	wantMeant(t, server, RefreshTokenValidity, map[string]string{"90": "warning: 90 days", "30": "error: 30 days"})
	wantMeant(t, desktop, RefreshTokenValidity, map[string]string{"10": "error", "30": "error: 30 days"})
	wantMeant(t, custom, AccessTokenValidity, map[string]string{"10": "error: 10 minutes", "30": "error: 30 minutes", "0": "error", "1 month": "error"})
}

func TestTheRolesThatWereMeant(t *testing.T) {
	const both = "error: SYSADMIN, FINANCE"
	wantMeant(t, custom, BlockedRoles, map[string]string{
		"sysadmin finance": both, "sysadmin;finance": both, "sysadmin; finance;": both, "sysadmin AND finance.": both,
		"sysadmin & finance": both, "sysadmin\tfinance": both, "`sysadmin`, `finance`": both, "'sysadmin' 'finance'": both,
		"a, b, and c": "error: A, B, C", "a, b and c": "error: A, B, C",
		"data analyst, finance": "error", "data analyst and finance": "error", "all except finance": "error", "role finance": "error",
		"sys admin": "error", "sf-analyst": "error", "db.reader": "error", `"a b" c`: "error", ";": "error",
	})
	wantMeant(t, custom, Name, map[string]string{"sales team": "error: SALES_TEAM"})
}

func TestBlockingWithSecondaryRolesIsAWarning(t *testing.T) {
	base := typed{Name: "ts", Client: "tableau-server", UseSecondaryRoles: "implicit"}
	wantMeant(t, base, BlockedRoles, map[string]string{"finance": "warning", "": ""})
}

func TestTheAddressThatWasMeant(t *testing.T) {
	const (
		withSwitch = " --allow-non-tls-redirect-uri"
		authorize  = "https://org-acct.snowflakecomputing.com/oauth/authorize"
		callback   = "https://a.example/cb"
	)
	cases := map[string]string{
		"localhost:8443/cb": "error: https://localhost:8443/cb", "a.example/cb": "error: " + callback,
		"http://a.example/cb": "error", "https://a.example/#/cb": "error",

		authorize: "warning", authorize + "?client_id=x": "error",
		authorize + "?client_id=x%3D&redirect_uri=https%3A%2F%2Fa.example%2Fcb&state=1":      "error: " + callback,
		authorize + "?scope=a b&redirect_uri=https://a.example/cb&state=1":                   "error: " + callback,
		authorize + "?redirect_uri=https%253A%252F%252Fa.example%252Fcb":                     "error: " + callback,
		authorize + "?redirect_uri=http%3A%2F%2Flocalhost%3A3000":                            "error: http://localhost:3000" + withSwitch,
		authorize + "?redirect_uri=":                                                         "error",
		"https://sso.example/in?next=%2Fauth%3Fredirect_uri%3Dhttps%253A%252F%252Fa.example": "error: https://a.example",
		"https://sso.example/auth?client_id=x&response_type=code":                            "error",
		"https://a.example/callback?redirect_uri=https://a.example/home":                     "error: https://a.example/callback",

		"https://a.example/(cb)": "", "https://a.example/cb/...": "error", "https://<host>": "error", "<a.example>": "error",
		"https://a.example:8443.": "error: https://a.example:8443", callback + "?x=1.": "error: " + callback,
	}
	for _, local := range []string{"localhost", "LOCALHOST/cb", "localhost:3000/callback", "127.0.0.1:8080/cb", "127.1.2.3", "[::1]:3000/cb", "app.localhost:3000"} {
		cases[local] = "error: http://" + local + withSwitch
	}
	for _, noHost := range []string{"callback", "oauth/callback", "me@a.example", "urn:ietf:wg:oauth:2.0:oob", "https//a.example", "callback.html", "3000", "10.0.0.5/cb", "a.example:8080"} {
		cases[noHost] = "error"
	}
	for _, mark := range []string{".", ",", ";", ":", "!", ")", ").", "**"} {
		cases[callback+mark] = "warning: " + callback
	}
	for _, wrapped := range []string{"`" + callback + "`.", "<" + callback + ">", "(" + callback + ")", "“" + callback + "”", "[this](" + callback + ")", "**" + callback + "**"} {
		cases[wrapped] = "error: " + callback
	}
	wantMeant(t, custom, RedirectURI, cases)
	wantMeant(t, custom, AlternateRedirectURIs, map[string]string{
		"localhost:1/a":                   "error: http://localhost:1/a" + withSwitch,
		"localhost:1/a, http://b.example": "error: http://localhost:1/a, http://b.example",
	})
	wantMeant(t, looker, RedirectURI, map[string]string{"localhost:9999/cb": "error: http://localhost:9999/cb"})
}

func TestTheChoiceThatWasMeant(t *testing.T) {
	wantMeant(t, custom, UseSecondaryRoles, map[string]string{"explicit": "error", "no": "error", "on": "error", "implict": "error: IMPLICIT"})
	wantMeant(t, custom, ClientType, map[string]string{"conf": "error: CONFIDENTIAL"})
	wantMeant(t, desktop, Client, map[string]string{"tableau": "error"})
}
