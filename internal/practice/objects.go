package practice

import (
	"maps"
	"slices"
	"strings"
)

// A container is a schema, a database (with no schema), or the account (with neither).
type container struct{ database, schema string }

func missingSchema(c container) *sqlError { return missing("Schema", c.database+"."+c.schema) }

// An object is the full name of something in a schema.
type object struct {
	container
	name string
}

func (o object) String() string { return o.database + "." + o.schema + "." + o.name }

func (p *parser) schema() container {
	database := p.name()
	p.expect(".")
	return container{database: database, schema: p.name()}
}

// object takes a full name: no session has a current schema.
func (p *parser) object() object {
	schema := p.schema()
	p.expect(".")
	return object{container: schema, name: p.name()}
}

// addSchema makes a schema and its database, which come into being with the first object in them.
func (st *state) addSchema(schema container) {
	database := container{database: schema.database}
	if st.containers[database] == nil {
		st.containers[database] = newSecurable("DATABASE", schema.database, accountAdmin)
	}
	if st.containers[schema] == nil {
		st.containers[schema] = newSecurable("SCHEMA", schema.database+"."+schema.schema, accountAdmin)
	}
}

func (st *state) seesSchema(who session, schema container) bool {
	return st.sees(who, st.containers[schema])
}

// visibleContainer takes DATABASE d or SCHEMA d.s.
func (st *state) visibleContainer(who session, p *parser) (container, *sqlError) {
	if p.eat("DATABASE") {
		database := container{database: p.name()}
		if !st.sees(who, st.containers[database]) {
			return database, missing("Database", database.database)
		}
		return database, nil
	}
	p.expect("SCHEMA")
	schema := p.schema()
	if p.err == nil && !st.seesSchema(who, schema) {
		return schema, missingSchema(schema)
	}
	return schema, p.err
}

func (s *Server) createWarehouse(who session, p *parser) (table, *sqlError) {
	name := p.name()
	if err := p.end(); err != nil {
		return table{}, err
	}
	if s.warehouses[name] != nil {
		return table{}, taken(name)
	}
	s.warehouses[name] = newSecurable("WAREHOUSE", name, who.role)
	return status("Warehouse %s successfully created.", name), nil
}

func (s *Server) createServer(who session, p *parser) (table, *sqlError) {
	name := p.object()
	if err := p.end(); err != nil {
		return table{}, err
	}
	if s.servers[name] != nil {
		return table{}, taken(name.String())
	}
	s.addSchema(name.container)
	s.servers[name] = newSecurable("MCP_SERVER", name.String(), who.role)
	return status("MCP server %s successfully created.", name.name), nil
}

func (st *state) visibleServer(who session, name object) (*securable, *sqlError) {
	if !st.sees(who, st.servers[name]) {
		return nil, missing("MCP server", name.String())
	}
	return st.servers[name], nil
}

func (s *Server) showServers(who session, _ *parser) (table, *sqlError) {
	result := newTable("created_on name database_name schema_name owner comment")
	byName := func(a, b object) int { return strings.Compare(a.String(), b.String()) }
	for _, name := range slices.SortedFunc(maps.Keys(s.servers), byName) {
		if server, err := s.visibleServer(who, name); err == nil {
			result.add(createdOn, name.name, name.database, name.schema, server.owner(), "")
		}
	}
	return result, nil
}
