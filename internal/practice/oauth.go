package practice

import (
	"cmp"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"snowauth/internal/text"
)

// A grant is what a code or token stands for.
type grant struct {
	session
	clientID, redirectURI, challenge string
	offline                          bool
}

func (st *state) client(id string) *integration {
	for _, in := range st.integrations {
		if in.settings != nil && in.clientID == id && in.settings.on("ENABLED") {
			return in
		}
	}
	return nil
}

// authorize stands for the sign-in and consent pages: the demo user is already
// signed in, and always agrees. Like Snowflake, it shows a refusal on its own
// page and does not send the browser back.
func (s *Server) authorize(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	defer s.mu.Unlock()
	query := r.URL.Query()
	g, refusal := s.consent(query)
	back, err := url.Parse(g.redirectURI)
	if refusal != "" || err != nil {
		http.Error(w, "Error occurred in authorization: "+refusal, http.StatusBadRequest)
		return
	}
	s.client(g.clientID).approve(g.session)
	code := rand.Text()
	s.codes[code] = g
	answer := back.Query()
	answer.Set("code", code)
	answer.Set("state", query.Get("state"))
	answer.Set("scope", query.Get("scope"))
	back.RawQuery = answer.Encode()
	http.Redirect(w, r, back.String(), http.StatusFound)
}

func (st *state) consent(query url.Values) (g grant, refusal string) {
	g = grant{clientID: query.Get("client_id"), redirectURI: query.Get("redirect_uri"), challenge: query.Get("code_challenge")}
	in := st.client(g.clientID)
	method := query.Get("code_challenge_method")
	usesPKCE := g.challenge != "" && method != ""
	switch {
	case in == nil:
		return g, "390306 OAUTH_AUTHORIZE_INVALID_CLIENT_ID"
	case !in.returnsTo(g.redirectURI):
		return g, "390307 OAUTH_AUTHORIZE_INVALID_REDIRECT_URI"
	case query.Get("response_type") != "code":
		return g, "390304 OAUTH_AUTHORIZE_INVALID_RESPONSE_TYPE"
	case len(query.Get("state")) > 2048:
		return g, "390305 OAUTH_AUTHORIZE_INVALID_STATE_LENGTH"
	case usesPKCE && method != "S256", !usesPKCE && in.settings.on("OAUTH_ENFORCE_PKCE"):
		return g, "390311 OAUTH_AUTHORIZE_INVALID_CODE_CHALLENGE_PARAMS"
	case !usesPKCE:
		g.challenge = ""
	}
	u := st.users[demoUser]
	role, offline, valid := readScope(query.Get("scope"), in.settings)
	g.session = session{user: demoUser, role: cmp.Or(role, u.defaultRole, public)}
	g.offline = offline && in.settings.on("OAUTH_ISSUE_REFRESH_TOKENS")
	allowed := in.settings["ALLOWED_ROLES_LIST"]
	switch {
	case !valid || !st.reach(u.roles...)[g.role]:
		return g, "390308 OAUTH_AUTHORIZE_INVALID_SCOPE"
	case in.isBuiltIn(): // Snowflake does not say that it blocks any role
	case slices.Contains(st.blocked(in.settings), g.role), len(allowed) > 0 && !slices.Contains(allowed, g.role):
		return g, "390302 OAUTH_CONSENT_INVALID"
	}
	return g, ""
}

func (in *integration) returnsTo(redirectURI string) bool {
	if in.isBuiltIn() {
		u, err := url.Parse(redirectURI)
		return err == nil && u.Scheme == "http" && text.IsLoopback(u.Hostname())
	}
	registered, _, _ := strings.Cut(redirectURI, "?")
	return slices.Contains(in.settings.redirectURIs(), registered)
}

func readScope(scope string, set settings) (role string, offline, valid bool) {
	for word := range strings.FieldsSeq(scope) {
		name, plain := strings.CutPrefix(word, "session:role:")
		encoded, isEncoded := strings.CutPrefix(word, "session:role-encoded:")
		if isEncoded {
			name, _ = url.PathUnescape(encoded)
		}
		namesRole := (plain || isEncoded) && name != ""
		switch {
		case word == "refresh_token":
			offline = true
		case word == "session:role:all", word == "session:role-any" && set.get("OAUTH_ANY_ROLE_MODE") != "DISABLE":
		case namesRole && role == "":
			role = name
		default:
			return "", false, false
		}
	}
	return role, offline, true
}

type tokenReply struct {
	AccessToken  string `json:"access_token,omitempty"`
	TokenType    string `json:"token_type,omitempty"`
	ExpiresIn    int    `json:"expires_in,omitempty"`
	RefreshToken string `json:"refresh_token,omitempty"`
	Username     string `json:"username,omitempty"`
	Error        string `json:"error,omitempty"`
	Message      string `json:"message,omitempty"`
}

func (s *Server) token(w http.ResponseWriter, r *http.Request) {
	id, secret := r.PostFormValue("client_id"), r.PostFormValue("client_secret")
	if user, password, isBasic := r.BasicAuth(); isBasic {
		id, _ = url.QueryUnescape(user)
		secret, _ = url.QueryUnescape(password)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	answer := s.issue(id, secret, r.PostForm)
	w.Header().Set("Content-Type", "application/json")
	if answer.Error != "" {
		w.WriteHeader(http.StatusBadRequest)
	}
	send(w, answer)
}

// admits judges a client's secret and its network policy.
func (st *state) admits(in *integration, secret string) bool {
	proven := in.settings.get("OAUTH_CLIENT_TYPE") == "PUBLIC" || secret == in.secret
	// OFFICE_ONLY stands for a policy that the caller's address does not pass.
	shutOut := cmp.Or(in.settings.get("NETWORK_POLICY"), st.policy) == "OFFICE_ONLY"
	return proven && !shutOut
}

// accepts reports whether the PKCE verifier fits, or none is needed.
func (g grant) accepts(verifier string) bool {
	proof := sha256.Sum256([]byte(verifier))
	return g.challenge == "" || g.challenge == base64.RawURLEncoding.EncodeToString(proof[:])
}

func (st *state) issue(id, secret string, form url.Values) tokenReply {
	in := st.client(id)
	if in == nil || !st.admits(in, secret) {
		return tokenReply{Error: "invalid_client", Message: "This is an invalid client."}
	}
	invalidGrant := tokenReply{Error: "invalid_grant", Message: "The provided grant or refresh token is invalid."}
	answer := tokenReply{AccessToken: rand.Text(), TokenType: "Bearer"}
	answer.ExpiresIn, _ = strconv.Atoi(in.settings.get("OAUTH_ACCESS_TOKEN_VALIDITY"))
	var g grant
	switch form.Get("grant_type") {
	case "authorization_code":
		g = st.codes[form.Get("code")]
		delete(st.codes, form.Get("code"))
		sameRequest := g.clientID == id && g.redirectURI == form.Get("redirect_uri")
		if !sameRequest || !g.accepts(form.Get("code_verifier")) {
			return invalidGrant
		}
		answer.Username = g.user
	case "refresh_token":
		g = st.refreshTokens[form.Get("refresh_token")]
		if g.clientID != id || !in.settings.on("OAUTH_ISSUE_REFRESH_TOKENS") {
			return invalidGrant
		}
		// Only a token that is used up is replaced.
		g.offline = in.settings.on("OAUTH_SINGLE_USE_REFRESH_TOKENS_REQUIRED")
		if g.offline {
			delete(st.refreshTokens, form.Get("refresh_token"))
		}
	default:
		return tokenReply{Error: "unsupported_grant_type", Message: "The grant type is not supported."}
	}
	st.accessTokens[answer.AccessToken] = g
	if g.offline {
		answer.RefreshToken = rand.Text()
		st.refreshTokens[answer.RefreshToken] = g
	}
	return answer
}
