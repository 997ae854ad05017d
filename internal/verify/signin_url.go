package verify

import (
	"cmp"
	"fmt"
	"net/url"
	"strings"

	"snowauth/internal/account"
	"snowauth/internal/text"
	"snowauth/model"
)

const maxStateLength = 2048

// checkSignInURL judges each part of a request to sign in.
func (j *judge) checkSignInURL() {
	query := j.SignIn.query
	j.checkHost()
	j.checkPath()
	j.checkClientID(query.Get("client_id"))
	if responseType := query.Get("response_type"); responseType == "code" {
		j.pass(idResponseType, "The response type is code.")
	} else {
		j.fail(idResponseType, "The response type is %s (error 390304).", given(responseType)).fix("The application must send response_type=code.")
	}
	j.checkRedirect()
	j.checkPKCE(query.Get("code_challenge"), query.Get("code_challenge_method"))
	if n := len(query.Get("state")); n > maxStateLength {
		j.fail(idState, "The state has %d characters (error 390305).", n).fix(fmt.Sprintf("The application must keep it to %d.", maxStateLength))
	}
	j.checkScope(j.SignIn.scope())
}

func given(value string) string { return cmp.Or(text.Excerpt(value), "missing") }

func (j *judge) checkClientID(sent string) {
	id := j.Live.ClientID
	if j.Live.BuiltIn() {
		id = account.LocalClientID
	}
	decodedAgain, _ := url.PathUnescape(sent)
	switch {
	case sent == id && id != "":
		j.pass(idClientID, "The client ID is this integration's.")
	case sent == account.LocalClientID && j.Integration != "":
		j.fail(idClientID, "The client ID is %s, which belongs to Snowflake's built-in integration, so the sign-in does not go through this integration.", sent).
			fix("A driver uses that ID when it was given no client ID or no client secret. Give the driver both.")
	case sent == "" || isNullWord(model.Ident(sent)):
		j.fail(idClientID, "The client ID is %s: the application has none set (error 390306).", given(sent)).fix("Enter the client ID in the application.")
	case id == "" && strings.Contains(sent, " "), id != "" && strings.ReplaceAll(sent, " ", "+") == id:
		j.fail(idClientID, "The client ID lost a +, which arrives as a space when it is not encoded (error 390306).").
			fix("The application must URL-encode the client ID: " + url.QueryEscape(strings.ReplaceAll(sent, " ", "+")))
	case id == "":
		j.unreported(idClientID, "The client ID")
	case decodedAgain == id:
		j.fail(idClientID, "The client ID is URL-encoded twice (error 390306).").fix("Give the application the client ID without encoding: " + id)
	default:
		j.fail(idClientID, "The client ID is %s, and this integration's is %s (error 390306).", j.SignIn.sent("client_id"), id).
			fix("Give the application this client ID and its client secret. Both change when an integration is replaced.")
	}
}

func (j *judge) checkPKCE(challenge, method string) {
	switch {
	case challenge != "" && method == "S256":
		j.pass(idPKCE, "The application uses PKCE.")
	case method != "" && method != "S256":
		j.fail(idPKCE, "The PKCE method is %s (error 390311).", given(method)).fix("The application must send code_challenge_method=S256.")
	case j.Live.BuiltIn():
		j.fail(idPKCE, "The built-in integration requires PKCE, and the URL has no PKCE (error 390311).").in(required).fix("Turn PKCE on in the application.")
	case j.Live.Settings.Is(model.EnforcePKCE):
		j.fail(idPKCE, "The integration requires PKCE, and the URL lacks code_challenge or code_challenge_method (error 390311).").in(required).
			fix("Turn PKCE on in the application. Only if the application has no PKCE, stop requiring it.").
			try(j.set(model.EnforcePKCE, model.Bool(false), "No sign-in through this integration has to use PKCE, which protects against a stolen authorization code."))
	case challenge != "" || method != "":
		j.note(idPKCE, "PKCE is not in use, because it requires both code_challenge and code_challenge_method.")
	}
}
