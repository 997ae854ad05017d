package practice

import "slices"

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
