package verify

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"snowauth/internal/connection"
	"snowauth/internal/fault"
	"snowauth/internal/text"
	"snowauth/model"
)

const (
	authorizePath  = "/oauth/authorize"
	maxStateLength = 2048
)

// ParseAddress reads the address of a failed sign-in, as copied from a browser.
func ParseAddress(typed string) (*url.URL, url.Values, error) {
	const fix = "Copy the whole address from the browser's error page. It starts with your account's host, and has client_id in it."
	// The query is parsed apart, since url.ParseQuery drops a parameter that has a bad escape.
	base, rawQuery, _ := strings.Cut(strings.Trim(typed, " \t\r\n<>\"'"), "?")
	rawQuery, _, _ = strings.Cut(rawQuery, "#")
	if !strings.Contains(base, "://") {
		base = "https://" + base
	}
	u, err := url.Parse(base)
	query := url.Values{}
	for pair := range strings.SplitSeq(strings.ReplaceAll(rawQuery, "&amp;", "&"), "&") {
		key, value, _ := strings.Cut(pair, "=")
		if decoded, err := url.QueryUnescape(value); err == nil {
			value = decoded
		}
		query.Add(key, value)
	}
	switch {
	case err != nil || u.Host == "":
		return nil, nil, fault.New("that is not a web address", fix)
	case query.Has("error") && !query.Has("client_id"):
		return nil, nil, fault.New("that is where Snowflake sent the browser back, with the error "+text.Excerpt(query.Get("error")), Explain(query.Get("error")))
	case !slices.ContainsFunc([]string{"client_id", "response_type", "redirect_uri"}, query.Has):
		return nil, nil, fault.New("that address is not a request to sign in", fix)
	}
	return u, query, nil
}

func (c *checker) checkAddress() error {
	u, query, err := ParseAddress(c.Address)
	if err != nil {
		return err
	}
	c.checkEndpoint(u)
	c.checkClientID(query.Get("client_id"))
	if responseType := query.Get("response_type"); responseType == "code" {
		c.pass("The response type is code.")
	} else {
		c.fail("The response type is "+given(responseType)+" (error 390304).", "The application must send response_type=code.", "")
	}
	c.checkRedirect(query.Get("redirect_uri"))
	c.checkPKCE(query.Get("code_challenge"), query.Get("code_challenge_method"))
	if n := len(query.Get("state")); n > maxStateLength {
		c.fail(fmt.Sprintf("The state has %d characters (error 390305).", n), fmt.Sprintf("The application must keep it to %d.", maxStateLength), "")
	}
	role := c.checkScope(query.Get("scope"))
	if role != "" && c.Role != "" && role != c.Role {
		c.note("The address asks for the role %s, so that one is checked rather than %s.", role, c.Role)
	}
	c.Role = cmp.Or(role, c.Role)
	return nil
}

func given(value string) string { return cmp.Or(text.Excerpt(value), "missing") }

// accountHost spells alike the hosts that are one account's.
func accountHost(host string) string {
	return strings.NewReplacer("_", "-", ".privatelink.", ".").Replace(strings.ToLower(host))
}

func (c *checker) checkEndpoint(u *url.URL) {
	hosts := []string{accountHost(c.account.Address.Host)}
	for _, endpoint := range append([]string{c.Live.AuthorizeURL}, c.Live.OtherAuthorizeURLs...) {
		if known, err := url.Parse(endpoint); err == nil {
			hosts = append(hosts, accountHost(known.Hostname()))
		}
	}
	fix := "Give the application the authorization endpoint " + cmp.Or(c.Live.AuthorizeURL, "from snowauth show") + "."
	switch {
	case !slices.Contains(hosts, accountHost(u.Hostname())):
		c.fail("The host "+text.Excerpt(u.Hostname())+" is not this account's.", fix, "")
	case u.Scheme != "https" && !connection.IsLoopback(u.Hostname()):
		c.fail("The address is not https.", fix, "")
	default:
		c.pass("The host is this account's.")
	}
	if u.Path == authorizePath {
		c.pass("The path is %s.", authorizePath)
	} else {
		c.fail("The path is "+given(u.Path)+", not "+authorizePath+".", fix, "")
	}
}

func (c *checker) checkClientID(sent string) {
	id := c.Live.ClientID
	once, _ := url.PathUnescape(sent)
	switch {
	case id == "":
		c.unknown("The client id")
	case sent == id:
		c.pass("The client id is this integration's.")
	case strings.ReplaceAll(sent, " ", "+") == id:
		c.fail("The client id lost a +, which arrives as a space when it is not encoded (error 390306).", "The application must URL-encode the id: "+url.QueryEscape(id), "")
	case once == id:
		c.fail("The client id is URL-encoded twice (error 390306).", "Give the application the plain id: "+id, "")
	default:
		c.fail("The client id is "+given(sent)+", and this integration's is "+id+" (error 390306).",
			"Give the application this id and its secret. Both change when an integration is replaced.", "")
	}
}

func (c *checker) checkPKCE(challenge, method string) {
	switch enforced := c.Live.Settings.Is(model.EnforcePKCE); {
	case challenge != "" && method == "S256":
		c.pass("It uses PKCE.")
	case method != "" && method != "S256":
		c.fail("The PKCE method is "+given(method)+" (error 390311).", "The application must send code_challenge_method=S256.", "")
	case enforced:
		c.fail("The integration requires PKCE, and the address lacks code_challenge or code_challenge_method (error 390311).",
			"Turn PKCE on in the application. If it has none, stop requiring it.", c.alter(model.Change{Property: model.EnforcePKCE, To: model.Bool(false)}))
	case challenge != "" || method != "":
		c.note("PKCE is not in use: it takes both code_challenge and code_challenge_method.")
	}
}
