package practice

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
)

const adminRolesParameter = "OAUTH_ADD_PRIVILEGED_ROLES_TO_BLOCKED_LIST"

func whoAmI(who session, _ *parser) (table, *sqlError) {
	result := newTable("CURRENT_ACCOUNT() CURRENT_USER() CURRENT_ROLE()")
	result.add(accountName, who.user, who.role)
	return result, nil
}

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

func (s *Server) showPolicies(session, *parser) (table, *sqlError) {
	result := newTable("created_on name")
	for _, name := range s.policies {
		result.add(createdOn, name)
	}
	return result, nil
}

// showUsers names every user, but says more only to those who manage grants.
func (s *Server) showUsers(who session, p *parser) (table, *sqlError) {
	matches := p.like()
	result := newTable("name disabled snowflake_lock default_warehouse default_role")
	for _, name := range slices.Sorted(maps.Keys(s.users)) {
		if !matches(name) {
			continue
		}
		if s.managesGrants(who) {
			u := s.users[name]
			result.add(name, strconv.FormatBool(u.disabled), "false", u.warehouse, u.defaultRole)
		} else {
			result.add(name, "", "", "", "")
		}
	}
	return result, nil
}

// visibleUser finds the session's own user, or any for those who manage grants.
func (st *state) visibleUser(who session, name string) (*user, *sqlError) {
	u := st.users[name]
	visible := name == who.user || st.managesGrants(who)
	if u != nil && visible {
		return u, nil
	}
	return nil, missing("User", name)
}

func (s *Server) describeUser(who session, p *parser) (table, *sqlError) {
	result := newTable("property value default")
	u, err := s.visibleUser(who, p.name())
	if err == nil {
		result.add("DISABLED", strconv.FormatBool(u.disabled), "false")
		result.add("DEFAULT_WAREHOUSE", cmp.Or(u.warehouse, "null"), "null")
		result.add("DEFAULT_ROLE", cmp.Or(u.defaultRole, "null"), "null")
	}
	return result, err
}

func (s *Server) showParameters(who session, p *parser) (table, *sqlError) {
	matches := p.like()
	values := map[string]string{"NETWORK_POLICY": s.policy}
	if p.eat("IN USER") {
		u, err := s.visibleUser(who, p.name())
		if err != nil {
			return table{}, err
		}
		values["NETWORK_POLICY"] = cmp.Or(u.policy, s.policy)
	} else {
		p.expect("IN ACCOUNT")
		values[adminRolesParameter] = strconv.FormatBool(!s.admitsAdmins)
	}
	result := newTable("key value")
	for key, value := range values {
		if matches(key) {
			result.add(key, value)
		}
	}
	return result, nil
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
	granted, exists := s.roles[name]
	visible := s.managesGrants(who) || s.reach(who.role)[name]
	if !exists || !visible {
		return result, missing("Role", name)
	}
	for _, role := range granted {
		result.add(createdOn, "USAGE", "ROLE", role, "ROLE", name)
	}
	return result, nil
}
