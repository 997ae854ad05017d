package practice

import (
	"errors"
	"fmt"
	"net/url"
)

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
