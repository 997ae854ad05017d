package practice

import (
	"cmp"
	"crypto/rand"
	"encoding/json"
	"io"
	"net/http"
	"slices"
	"strings"
)

// Logins returns the body of every request to sign in so far.
func (s *Server) Logins() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.logins)
}

// ExpireCachedTokens ends every SSO and MFA token that a driver has kept.
func (s *Server) ExpireCachedTokens() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.cachedToken = rand.Text()
}

var (
	errNoSSO       = &sqlError{code: "390190", state: "08004", message: "There was an error related to the SAML Identity Provider account parameter. Contact Snowflake support."}
	errIDToken     = &sqlError{code: "390195", state: "08004", message: "The provided ID Token is invalid."}
	errNoWarehouse = &sqlError{code: "390201", state: "08004", message: "The requested warehouse does not exist or not authorized."}
)

type loginRequest struct {
	Data struct {
		User          string `json:"LOGIN_NAME"`
		Password      string `json:"PASSWORD"`
		Authenticator string `json:"AUTHENTICATOR"`
		Token         string `json:"TOKEN"`
		CallbackPort  string `json:"BROWSER_MODE_REDIRECT_PORT"`
		Parameters    struct {
			Validate bool `json:"CLIENT_VALIDATE_DEFAULT_PARAMETERS"`
			CacheSSO bool `json:"CLIENT_STORE_TEMPORARY_CREDENTIAL"`
			CacheMFA bool `json:"CLIENT_REQUEST_MFA_TOKEN"`
		} `json:"SESSION_PARAMETERS"`
	} `json:"data"`
}

func (s *Server) login(w http.ResponseWriter, r *http.Request) {
	var request loginRequest
	body, err := io.ReadAll(r.Body)
	if err != nil || json.Unmarshal(body, &request) != nil {
		http.Error(w, "not a login", http.StatusBadRequest)
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.logins = append(s.logins, string(body))
	who, refusal := s.authenticate(request, strings.ToUpper(r.URL.Query().Get("roleName")))
	if refusal != nil {
		send(w, refusal.reply())
		return
	}
	asked := request.Data.Parameters
	warehouse := cmp.Or(r.URL.Query().Get("warehouse"), demoWarehouse)
	if asked.Validate && s.warehouses[strings.ToUpper(warehouse)] == nil {
		send(w, errNoWarehouse.reply())
		return
	}
	tokens := replyData{Token: rand.Text()}
	if asked.CacheSSO {
		tokens.IDToken = s.cachedToken
	}
	if asked.CacheMFA {
		tokens.MFAToken = s.cachedToken
	}
	s.sessions[`Snowflake Token="`+tokens.Token+`"`] = who
	send(w, reply{Success: true, Data: tokens})
}

func (s *Server) authenticate(request loginRequest, role string) (session, *sqlError) {
	data := request.Data
	// After a flow of its own, the driver sends the token with no authenticator.
	if grant, ok := s.accessTokens[data.Token]; ok {
		return grant.session, nil
	}
	if data.Authenticator == "OAUTH" {
		return session{}, &sqlError{code: "390303", state: "08004", message: "Invalid OAuth access token."}
	}
	name := strings.ToUpper(data.User)
	proven := cmp.Or(data.Password, data.Token) == s.password
	switch data.Authenticator {
	case "SNOWFLAKE_JWT":
		name, proven = s.keyOwner(data.Token)
	case "ID_TOKEN":
		if data.Token != s.cachedToken {
			return session{}, errIDToken
		}
		proven = true
	}
	u := s.users[name]
	if u == nil || u.disabled || !proven {
		return session{}, &sqlError{code: "390100", state: "08004", message: "Incorrect username or password was specified."}
	}
	role = cmp.Or(role, u.defaultRole, public)
	if !s.reach(u.roles...)[role] {
		return session{}, &sqlError{code: "390186", state: "08004", message: "Role '" + role + "' specified in the connect string is not granted to this user."}
	}
	return session{user: name, role: role}, nil
}

// startSSO plays an identity provider that already knows the user: its page is the driver's own callback.
func (s *Server) startSSO(w http.ResponseWriter, r *http.Request) {
	var request loginRequest
	if json.NewDecoder(r.Body).Decode(&request) != nil {
		http.Error(w, "not a login", http.StatusBadRequest)
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.lacksSSO {
		send(w, errNoSSO.reply())
		return
	}
	send(w, reply{Success: true, Data: replyData{SSOURL: "http://127.0.0.1:" + request.Data.CallbackPort + "/?token=" + s.password}})
}
