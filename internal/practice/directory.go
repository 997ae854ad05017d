package practice

import (
	"maps"
	"slices"
	"strings"
)

// managesGrants reports whether the session may see every user and grant.
func (st *state) managesGrants(who session) bool { return st.reach(who.role)["SECURITYADMIN"] }

func (s *Server) showRoles(who session, _ *parser) (table, *sqlError) {
	active := s.reach(who.role)
	result := newTable("created_on name is_default is_current is_inherited")
	for _, name := range slices.Sorted(maps.Keys(s.roles)) {
		isDefault := name == s.users[who.user].defaultRole
		isCurrent := name == who.role
		isInherited := active[name] && !isCurrent
		result.add(createdOn, name, mark(isDefault), mark(isCurrent), mark(isInherited))
	}
	return result, nil
}

func mark(yes bool) string {
	if yes {
		return "Y"
	}
	return "N"
}

const grantColumns = "created_on privilege granted_on name granted_to grantee_name"

func (s *Server) showAccountGrants(session, *parser) (table, *sqlError) {
	result := newTable(grantColumns)
	for _, role := range s.creators {
		result.add(createdOn, "CREATE INTEGRATION", "ACCOUNT", accountName, "ROLE", role)
	}
	return result, nil
}

func (s *Server) showUserGrants(who session, p *parser) (table, *sqlError) {
	result := newTable("created_on role granted_to grantee_name")
	name := p.name()
	u, err := s.visibleUser(who, name)
	if err != nil {
		return result, err
	}
	for _, role := range u.roles {
		result.add(createdOn, role, "USER", name)
	}
	return result, nil
}

func (s *Server) showRoleGrants(who session, p *parser) (table, *sqlError) {
	result := newTable(grantColumns)
	name := p.name()
	if !s.seesRole(who, name) {
		return result, missing("Role", name)
	}
	for _, role := range s.roles[name] {
		result.add(createdOn, "USAGE", "ROLE", role, "ROLE", name)
	}
	return result, nil
}

func (st *state) seesRole(who session, name string) bool {
	_, exists := st.roles[name]
	return exists && (st.managesGrants(who) || st.reach(who.role)[name])
}

func (s *Server) showHolders(who session, p *parser) (table, *sqlError) {
	result := newTable("created_on role granted_to grantee_name granted_by")
	name := p.name()
	if !s.seesRole(who, name) {
		return result, missing("Role", name)
	}
	for _, holder := range slices.Sorted(maps.Keys(s.roles)) {
		if slices.Contains(s.roles[holder], name) {
			result.add(createdOn, name, "ROLE", quotedIfNeeded(holder), accountAdmin)
		}
	}
	for _, holder := range slices.Sorted(maps.Keys(s.users)) {
		if slices.Contains(s.users[holder].roles, name) {
			result.add(createdOn, name, "USER", quotedIfNeeded(holder), accountAdmin)
		}
	}
	return result, nil
}

// quotedIfNeeded writes a grantee as SHOW GRANTS may.
func quotedIfNeeded(name string) string {
	if newParser(name).name() == name {
		return name
	}
	return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
}
