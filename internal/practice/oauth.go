package practice

import (
	"cmp"
	"crypto/rand"
	"net/http"
	"net/url"
	"slices"
	"strings"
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
	g, refusal := s.consent(demoUser, query)
	back, err := url.Parse(g.redirectURI)
	if refusal != "" || err != nil {
		http.Error(w, "Error occurred in authorization: "+refusal, http.StatusBadRequest)
		return
	}
	answer := back.Query()
	answer.Set("code", s.newCode(g))
	answer.Set("state", query.Get("state"))
	answer.Set("scope", query.Get("scope"))
	back.RawQuery = answer.Encode()
	http.Redirect(w, r, back.String(), http.StatusFound)
}

// newCode records the user's consent, and returns the authorization code for it.
func (st *state) newCode(g grant) string {
	st.client(g.clientID).approve(g.session)
	code := rand.Text()
	st.codes[code] = g
	return code
}

func (st *state) consent(userName string, query url.Values) (g grant, refusal string) {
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
	u := st.users[userName]
	if u == nil || !u.canUseLoginPage() {
		return g, "User " + userName + " cannot log in."
	}
	role, offline, valid := readScope(query.Get("scope"), in.settings)
	g.session = session{user: userName, role: cmp.Or(role, u.defaultRole, public)}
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
		return err == nil && u.Scheme == "http" && u.Hostname() == "127.0.0.1"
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

// approve records a consent, unless the role needs none. A public client accepts
// PRE_AUTHORIZED_ROLES_LIST, but Snowflake documents it for confidential clients only.
func (in *integration) approve(who session) {
	confidential := in.settings.get("OAUTH_CLIENT_TYPE") == "CONFIDENTIAL"
	preAuthorized := confidential && slices.Contains(in.settings["PRE_AUTHORIZED_ROLES_LIST"], who.role)
	if !preAuthorized && !slices.Contains(in.consents, who) {
		in.consents = append(in.consents, who)
	}
}

func (s *Server) showConsents(who session, p *parser) (table, *sqlError) {
	result := newTable("created_on user_name role_name integration_name integration_status")
	name := p.name()
	in, err := s.owned(who, name)
	if err != nil {
		return result, err
	}
	if !s.reach(who.role)[accountAdmin] {
		return result, denied("integration", name)
	}
	standing := "DISABLED"
	if in.settings.on("ENABLED") {
		standing = "ENABLED"
	}
	for _, consent := range in.consents {
		result.add(createdOn, consent.user, consent.role, name, standing)
	}
	return result, nil
}
