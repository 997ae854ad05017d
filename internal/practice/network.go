package practice

import (
	"slices"
	"strings"
)

// managedSchema holds the network rules that Snowflake keeps up to date.
var managedSchema = container{database: "SNOWFLAKE", schema: "NETWORK_SECURITY"}

func (s *Server) showPolicies(session, *parser) (table, *sqlError) {
	result := newTable("created_on name")
	for _, name := range s.policies {
		result.add(createdOn, name)
	}
	return result, nil
}

func (s *Server) showRules(who session, p *parser) (table, *sqlError) {
	result := newTable("created_on name database_name schema_name")
	schema := p.schema()
	if !s.seesSchema(who, schema) {
		return result, noObject()
	}
	for _, rule := range s.rules {
		if rule.container == schema {
			result.add(createdOn, rule.name, rule.database, rule.schema)
		}
	}
	return result, nil
}

func (s *Server) createConnection(_ session, p *parser) (table, *sqlError) {
	name := p.name()
	if slices.Contains(s.connections, name) {
		return table{}, taken(name)
	}
	s.connections = append(s.connections, name)
	return status("Connection %s successfully created.", name), nil
}

// showConnections gives a role without a privilege no rows, rather than a refusal.
func (s *Server) showConnections(who session, _ *parser) (table, *sqlError) {
	result := newTable("created_on account_name name is_primary connection_url organization_name")
	if !s.managesGrants(who) {
		return result, nil
	}
	for _, name := range s.connections {
		host := strings.ToLower(organizationName+"-"+name) + ".snowflakecomputing.com"
		result.add(createdOn, accountName, name, "true", host, organizationName)
	}
	return result, nil
}
