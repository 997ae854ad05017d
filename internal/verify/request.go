package verify

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"snowauth/internal/connection"
	"snowauth/internal/text"
	"snowauth/model"
)

const (
	authorizePath  = "/oauth/authorize"
	maxStateLength = 2048
)

// checkAddress judges each part of a request to sign in.
func (j *judge) checkAddress() {
	query := j.Address.query
	j.checkEndpoint()
	j.checkClientID(query.Get("client_id"))
	if responseType := query.Get("response_type"); responseType == "code" {
		j.pass(idResponseType, "The response type is code.")
	} else {
		j.fail(idResponseType, "The response type is %s (error 390304).", given(responseType)).fix("The application must send response_type=code.")
	}
	j.checkRedirect(query.Get("redirect_uri"))
	j.checkPKCE(query.Get("code_challenge"), query.Get("code_challenge_method"))
	if n := len(query.Get("state")); n > maxStateLength {
		j.fail(idState, "The state has %d characters (error 390305).", n).fix(fmt.Sprintf("The application must keep it to %d.", maxStateLength))
	}
	j.checkScope(j.Address.scope())
	if j.Role != "" && j.Role != j.askedRole() {
		j.note(idRole, "The address asks for the role %s, so that one is checked rather than %s.", j.askedRole(), j.Role)
	}
}

func given(value string) string { return cmp.Or(text.Excerpt(value), "missing") }

// accountHost spells alike the hosts that are one account's.
func accountHost(host string) string {
	return strings.NewReplacer("_", "-", ".privatelink.", ".").Replace(strings.ToLower(host))
}

func (j *judge) checkEndpoint() {
	u := j.Address.url
	hosts := []string{accountHost(j.Host)}
	for _, endpoint := range append([]string{j.Live.AuthorizeURL}, j.Live.OtherAuthorizeURLs...) {
		if known, err := url.Parse(endpoint); err == nil {
			hosts = append(hosts, accountHost(known.Hostname()))
		}
	}
	fix := "Give the application the authorization endpoint " + cmp.Or(j.Live.AuthorizeURL, "from snowauth show") + "."
	switch {
	case !slices.Contains(hosts, accountHost(u.Hostname())):
		j.fail(idHost, "The host %s is not this account's.", text.Excerpt(u.Hostname())).fix(fix)
	case u.Scheme != "https" && !connection.IsLoopback(u.Hostname()):
		j.fail(idHost, "The address is not https.").fix(fix)
	default:
		j.pass(idHost, "The host is this account's.")
	}
	if u.Path == authorizePath {
		j.pass(idPath, "The path is %s.", authorizePath)
	} else {
		j.fail(idPath, "The path is %s, not %s.", given(u.Path), authorizePath).fix(fix)
	}
}

func (j *judge) checkClientID(sent string) {
	id := j.Live.ClientID
	decodedAgain, _ := url.PathUnescape(sent)
	switch {
	case id == "":
		j.unreported(idClientID, "The client id")
	case sent == id:
		j.pass(idClientID, "The client id is this integration's.")
	case strings.ReplaceAll(sent, " ", "+") == id:
		j.fail(idClientID, "The client id lost a +, which arrives as a space when it is not encoded (error 390306).").
			fix("The application must URL-encode the id: " + url.QueryEscape(id))
	case decodedAgain == id:
		j.fail(idClientID, "The client id is URL-encoded twice (error 390306).").fix("Give the application the plain id: " + id)
	default:
		j.fail(idClientID, "The client id is %s, and this integration's is %s (error 390306).", given(sent), id).
			fix("Give the application this id and its secret. Both change when an integration is replaced.")
	}
}

func (j *judge) checkPKCE(challenge, method string) {
	switch {
	case challenge != "" && method == "S256":
		j.pass(idPKCE, "It uses PKCE.")
	case method != "" && method != "S256":
		j.fail(idPKCE, "The PKCE method is %s (error 390311).", given(method)).fix("The application must send code_challenge_method=S256.")
	case j.Live.Settings.Is(model.EnforcePKCE):
		j.fail(idPKCE, "The integration requires PKCE, and the address lacks code_challenge or code_challenge_method (error 390311).").
			fix("Turn PKCE on in the application. If it has none, stop requiring it.").try(j.set(model.EnforcePKCE, model.Bool(false)))
	case challenge != "" || method != "":
		j.note(idPKCE, "PKCE is not in use: it takes both code_challenge and code_challenge_method.")
	}
}
