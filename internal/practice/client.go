package practice

import (
	"crypto/rand"
	"errors"
	"fmt"
	"net/url"
	"slices"
)

// This file plays an application that uses the account. Only tests call it, so it is not in the program's binary.

// SignIn plays a correctly configured application and its user, and returns the access token.
// It goes through the rules of the authorization and token endpoints. Names are in their
// stored case, and an empty role asks for the user's default role.
func (s *Server) SignIn(integrationName, userName, role string) (accessToken string, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	in := s.integrations[integrationName]
	if in == nil {
		return "", missing("Integration", integrationName)
	}
	const verifier = "a-code-verifier-that-only-this-application-knows"
	request := url.Values{
		"client_id":             {in.clientID},
		"redirect_uri":          {in.settings.get("OAUTH_REDIRECT_URI")},
		"response_type":         {"code"},
		"code_challenge":        {challengeFor(verifier)},
		"code_challenge_method": {"S256"},
	}
	if role != "" {
		request.Set("scope", "session:role-encoded:"+url.PathEscape(role))
	}
	g, refusal := s.consent(userName, request)
	if refusal != "" {
		return "", errors.New(refusal)
	}
	answer := s.issue(in.clientID, in.secret, url.Values{
		"grant_type":    {"authorization_code"},
		"code":          {s.newCode(g)},
		"redirect_uri":  {g.redirectURI},
		"code_verifier": {verifier},
	})
	if answer.Error != "" {
		return "", fmt.Errorf("%s: %s", answer.Error, answer.Message)
	}
	return answer.AccessToken, nil
}

// UseMCPServer returns why the session of an access token cannot use an MCP server, or nil if it can.
// The server's name is qualified, and spelled as in SQL.
func (s *Server) UseMCPServer(accessToken, qualifiedName string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	g := s.accessTokens[accessToken]
	in := s.client(g.clientID)
	if in == nil {
		return errors.New("the access token is not valid")
	}
	u := s.users[g.user]
	roles := s.reach(g.role)
	if in.settings.get("OAUTH_USE_SECONDARY_ROLES") == "IMPLICIT" {
		roles = s.reach(u.roles...)
	}
	name := newParser(qualifiedName).object()
	external, _ := s.inheritedParameter(authorizationServerParameter, name.container)
	switch {
	case external != "":
		return fmt.Errorf("the server accepts only tokens from %s", external)
	case !s.containers[container{database: name.database}].hasAnyPrivilege(roles):
		return missing("Database", name.database)
	case !s.containers[name.container].hasAnyPrivilege(roles):
		return missingSchema(name.container)
	case !s.servers[name].hasUsage(roles):
		return missing("MCP server", name.String())
	case u.warehouse == "":
		return errors.New("the user has no default warehouse")
	case !s.warehouses[u.warehouse].hasUsage(roles):
		return missing("Warehouse", u.warehouse)
	}
	return nil
}

// ExpireCachedTokens ends every SSO and MFA token that a driver has kept.
func (s *Server) ExpireCachedTokens() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.cachedToken = rand.Text()
}

// hasUsage reports whether one of the roles owns the object or has USAGE on it. The object may be nil.
func (o *securable) hasUsage(roles map[string]bool) bool {
	return o != nil && slices.ContainsFunc(o.privileges, func(p privilege) bool {
		return roles[p.role] && (p.name == usage || p.name == ownership)
	})
}
