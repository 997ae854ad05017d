package practice

import (
	"cmp"
	"crypto"
	"crypto/rand"
	"crypto/rsa"
	"crypto/sha256"
	"crypto/x509"
	"encoding/base64"
	"encoding/json"
	"net/http"
	"strings"
)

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
	if json.NewDecoder(r.Body).Decode(&request) != nil {
		http.Error(w, "not a login", http.StatusBadRequest)
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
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
	tokens := ReplyData{Token: rand.Text()}
	if asked.CacheSSO {
		tokens.IDToken = s.cachedToken
	}
	if asked.CacheMFA {
		tokens.MFAToken = s.cachedToken
	}
	s.sessions[`Snowflake Token="`+tokens.Token+`"`] = who
	send(w, Reply{Success: true, Data: tokens})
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
	send(w, Reply{Success: true, Data: ReplyData{SSOURL: "http://127.0.0.1:" + request.Data.CallbackPort + "/?token=" + s.password}})
}

// readKey gives nil for anything but an RSA public key that Snowflake would take.
func readKey(encoded string) (key *rsa.PublicKey, fingerprint string) {
	der, _ := base64.StdEncoding.DecodeString(encoded)
	parsed, _ := x509.ParsePKIXPublicKey(der)
	key, _ = parsed.(*rsa.PublicKey)
	if key == nil || key.N.BitLen() < 2048 {
		return nil, ""
	}
	sum := sha256.Sum256(der)
	return key, "SHA256:" + base64.StdEncoding.EncodeToString(sum[:])
}

// keyOwner finds the user whose key signed a JWT.
func (st *state) keyOwner(jwt string) (name string, found bool) {
	dot := strings.LastIndexByte(jwt, '.')
	signature, _ := base64.RawURLEncoding.DecodeString(jwt[dot+1:])
	digest := sha256.Sum256([]byte(jwt[:max(dot, 0)]))
	for name, u := range st.users {
		if u.key != nil && rsa.VerifyPKCS1v15(u.key, crypto.SHA256, digest[:], signature) == nil {
			return name, true
		}
	}
	return "", false
}
