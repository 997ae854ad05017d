package verify

import (
	"slices"
	"strings"

	"snowauth/internal/account"
	"snowauth/model"
	"snowauth/sqlgen"
)

// A statement is SQL to suggest. Administrators paste it without reading it, so
// it comes with what else it changes and how to take it back.
type statement struct {
	sql, sideEffect, undo string
}

// try gives the finding the statements that carry out its fix.
func (f *Finding) try(statements ...statement) {
	var sql, sideEffects, undo []string
	for _, s := range statements {
		sql = append(sql, s.sql)
		sideEffects = append(sideEffects, s.sideEffect)
		undo = append(undo, s.undo)
	}
	f.SQL = strings.Join(sql, "\n")
	f.SideEffect = joinSentences(sideEffects)
	f.Undo = joinSentences(undo)
}

func joinSentences(sentences []string) string {
	return strings.Join(slices.DeleteFunc(sentences, func(s string) bool { return s == "" }), " ")
}

// set changes one property of the integration.
func (j *judge) set(p model.Property, v model.Value, sideEffect string) statement {
	var want model.Integration
	want.Set(p, v)
	return j.alter(j.Live.Settings, want, sideEffect)
}

// alter changes the integration to match want. A property that DESC did not report is undone to its default.
func (j *judge) alter(before, want model.Integration, sideEffect string) statement {
	changes := model.Diff(before, want)
	var reverse []model.Change
	for _, c := range changes {
		reverse = append(reverse, model.Change{Property: c.Property, To: before.Value(c.Property)})
	}
	return statement{sql: j.alterSQL(changes...), sideEffect: sideEffect, undo: j.alterSQL(reverse...)}
}

// alterSQL writes the changes on one line.
func (j *judge) alterSQL(changes ...model.Change) string {
	var parts []string
	for _, statement := range sqlgen.Alter(j.Integration, changes) {
		for _, line := range statement {
			parts = append(parts, strings.TrimSpace(line.String()))
		}
	}
	return strings.Join(parts, " ")
}

func (j *judge) alterUser(clause string) string {
	return "ALTER USER " + sqlgen.Ident(j.Subject.Name) + " " + clause + ";"
}

func (j *judge) setDefaultRole(role model.Ident) statement {
	undo := "UNSET DEFAULT_ROLE"
	if before := j.Subject.DefaultRole; before != "" {
		undo = "SET DEFAULT_ROLE = " + sqlgen.Ident(before)
	}
	return statement{
		sql:        j.alterUser("SET DEFAULT_ROLE = " + sqlgen.Ident(role)),
		sideEffect: "Every login of " + j.Subject.Name.String() + " that does not choose a role starts as " + role.String() + ", also in Snowsight. The change can void their refresh tokens.",
		undo:       j.alterUser(undo),
	}
}

func (j *judge) grantRole(role model.Ident) statement {
	user := j.Subject.Name
	return statement{
		sql:        "GRANT ROLE " + sqlgen.Ident(role) + " TO USER " + sqlgen.Ident(user) + ";",
		sideEffect: user.String() + " gets all the privileges of " + role.String() + ", in every login.",
		undo:       "REVOKE ROLE " + sqlgen.Ident(role) + " FROM USER " + sqlgen.Ident(user) + ";",
	}
}

// newMCPRole has a plain CREATE, which fails for a role that is only hidden. The undo would drop that role.
func (j *judge) newMCPRole(role model.Ident) statement {
	var server account.MCPServer
	if open := j.openServers(); len(open) == 1 {
		server = open[0].MCPServer
	}
	name := sqlgen.Ident(role)
	sql := slices.Concat([]string{"CREATE ROLE " + name + ";"}, server.Grants(name), []string{j.grantRole(role).sql})
	return statement{sql: strings.Join(sql, "\n"), undo: "DROP ROLE " + name + ";"}
}

func grantUsage(objects []account.Object, role model.Ident) statement {
	var grants, revokes []string
	for _, object := range objects {
		grants = append(grants, object.GrantUsage(sqlgen.Ident(role)))
		revokes = append(revokes, "REVOKE USAGE ON "+object.SQL()+" FROM ROLE "+sqlgen.Ident(role)+";")
	}
	return statement{
		sql:        strings.Join(grants, "\n"),
		sideEffect: "Every user who holds " + role.String() + " gets this access too.",
		undo:       strings.Join(revokes, " "),
	}
}
