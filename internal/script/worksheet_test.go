package script

import (
	"slices"
	"testing"
)

func TestOnlyAWorksheetsOwnStatementsGoUnnoted(t *testing.T) {
	const (
		role   = "USE ROLE ACCOUNTADMIN;"
		create = "CREATE SECURITY INTEGRATION t TYPE = OAUTH OAUTH_CLIENT = TABLEAU_SERVER;"
		query  = "WITH " + ValuesTable + " AS (SELECT 1 AS a) SELECT a FROM " + ValuesTable + ";"
	)
	for src, want := range map[string][]string{
		role + create + query:                    nil,
		role + create + query + query:            nil,
		role + create:                            {"USE ROLE"},
		"USE ROLE SYSADMIN;" + create + query:    {"USE ROLE"},
		role + create + "DROP ROLE r;" + query:   {"DROP ROLE"},
		role + create + role + query:             {"USE ROLE"},
		role + create + query + role:             {"USE ROLE"},
		role + create + "WITH x AS (SELECT 1) y": {"USE ROLE", "WITH"},
	} {
		if file := Read(src, ""); !slices.Equal(file.Others, want) || file.OtherCount != len(want) {
			t.Errorf("%s: got %q, want %q", src, file.Others, want)
		}
	}
}
