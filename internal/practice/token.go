package practice

import (
	"cmp"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"net/http"
	"net/url"
	"strconv"
)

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
	proven := in.settings.get("OAUTH_CLIENT_TYPE") == "PUBLIC" || secret == in.secret || secret == in.secret2
	// OFFICE_ONLY stands for a policy that the caller's address does not pass.
	shutOut := cmp.Or(in.settings.get("NETWORK_POLICY"), st.policy) == "OFFICE_ONLY"
	return proven && !shutOut
}

// accepts reports whether the PKCE verifier fits, or none is needed.
func (g grant) accepts(verifier string) bool {
	return g.challenge == "" || g.challenge == challengeFor(verifier)
}

func challengeFor(verifier string) string {
	proof := sha256.Sum256([]byte(verifier))
	return base64.RawURLEncoding.EncodeToString(proof[:])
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
