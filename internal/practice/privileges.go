package practice

import "slices"

const (
	ownership = "OWNERSHIP"
	usage     = "USAGE"
)

// A securable is a database, schema, warehouse or MCP server, with the privileges granted on it.
type securable struct {
	kind, name string      // as SHOW GRANTS writes them
	privileges []privilege // the first is the owner's
}

type privilege struct{ name, role string }

func newSecurable(kind, name, owner string) *securable {
	return &securable{kind: kind, name: name, privileges: []privilege{{name: ownership, role: owner}}}
}

func (o *securable) owner() string { return o.privileges[0].role }

// hasAnyPrivilege reports whether one of the roles has a privilege on the object, which may be nil.
func (o *securable) hasAnyPrivilege(roles map[string]bool) bool {
	return o != nil && slices.ContainsFunc(o.privileges, func(p privilege) bool { return roles[p.role] })
}

// sees reports whether the object exists, and the session has a privilege on it or manages grants.
func (st *state) sees(who session, o *securable) bool {
	return o != nil && (st.managesGrants(who) || o.hasAnyPrivilege(st.reach(who.role)))
}

// visibleSecurable takes MCP SERVER d.s.n, WAREHOUSE w, DATABASE d or SCHEMA d.s.
func (st *state) visibleSecurable(who session, p *parser) (*securable, *sqlError) {
	switch {
	case p.eat("MCP SERVER"):
		return st.visibleServer(who, p.object())
	case p.eat("WAREHOUSE"):
		name := p.name()
		if !st.sees(who, st.warehouses[name]) {
			return nil, missing("Warehouse", name)
		}
		return st.warehouses[name], nil
	}
	c, err := st.visibleContainer(who, p)
	return st.containers[c], err
}

func (s *Server) showObjectGrants(who session, p *parser) (table, *sqlError) {
	result := newTable(grantColumns)
	o, err := s.visibleSecurable(who, p)
	if err != nil {
		return result, err
	}
	for _, granted := range o.privileges {
		result.add(createdOn, granted.name, o.kind, o.name, "ROLE", quotedIfNeeded(granted.role))
	}
	return result, nil
}

// grantPrivilege runs what follows GRANT name ON.
func (s *Server) grantPrivilege(name string) func(session, *parser) (table, *sqlError) {
	return func(who session, p *parser) (table, *sqlError) {
		o, err := s.visibleSecurable(who, p)
		if err != nil {
			return table{}, err
		}
		p.expect("TO ROLE")
		role, err := s.existingRole(p)
		granted := privilege{name: name, role: role}
		if err == nil && !slices.Contains(o.privileges, granted) {
			o.privileges = append(o.privileges, granted)
		}
		return executed(), err
	}
}
