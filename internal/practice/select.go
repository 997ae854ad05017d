package practice

import (
	"encoding/json"
	"slices"
	"strings"
)

// A selection evaluates a SELECT of one row, in which every value is text.
type selection struct {
	*parser
	server *Server
	who    session
	from   table // the row that a WITH made
}

func (s *Server) selectRow(who session, p *parser) (table, *sqlError) {
	result := selection{parser: p, server: s, who: who}.row()
	return result, p.err
}

// with runs WITH name AS (SELECT ...) SELECT ... FROM name.
func (s *Server) with(who session, p *parser) (table, *sqlError) {
	query := selection{parser: p, server: s, who: who}
	name := p.name()
	p.expect("AS ( SELECT")
	query.from = query.row()
	p.expect(") SELECT")
	result := query.row()
	p.expect("FROM")
	if source := p.name(); source != name {
		p.refuse(missing("Object", source))
	}
	return result, p.err
}

func (q selection) row() table {
	var columns, cells []string
	for more := true; more; more = q.eat(",") {
		label := strings.ToUpper(q.peek())
		cells = append(cells, q.expression())
		if q.eat("AS") {
			label = q.name()
		}
		columns = append(columns, label)
	}
	return table{columns: columns, rows: [][]string{cells}}
}

func (q selection) expression() string {
	value := q.term()
	for q.eat("| |") {
		value += q.term()
	}
	return value
}

func (q selection) term() string {
	value := q.operand()
	for {
		switch {
		case q.eat(": : STRING"):
		case q.eat(":"):
			value = q.object(value)[q.key()]
		default:
			return value
		}
	}
}

// key takes a step of a path, whose case counts even without quotes.
func (q selection) key() string {
	key := strings.Trim(q.peek(), `"`)
	q.name()
	return key
}

func (q selection) operand() string {
	if q.atString() {
		return q.text()
	}
	name := q.name()
	if q.peek() == "(" {
		return q.call(name, q.list(q.expression))
	}
	i := slices.Index(q.from.columns, name)
	if i < 0 {
		q.refuse(compileError("000904", "42000", "invalid identifier '%s'", name))
		return ""
	}
	return q.from.rows[0][i]
}

func (q selection) call(function string, arguments []string) string {
	is := func(name string, count int) bool { return function == name && len(arguments) == count }
	switch {
	case is("CURRENT_ORGANIZATION_NAME", 0):
		return organizationName
	case is("CURRENT_ACCOUNT_NAME", 0):
		return accountName
	case is("LOWER", 1):
		return strings.ToLower(arguments[0])
	case is("REPLACE", 3):
		return strings.ReplaceAll(arguments[0], arguments[1], arguments[2])
	case is("PARSE_JSON", 1):
		q.object(arguments[0])
		return arguments[0]
	case is("SYSTEM$SHOW_OAUTH_CLIENT_SECRETS", 1):
		secrets, err := q.server.secrets(q.who, arguments[0])
		if err != nil {
			q.refuse(err)
		}
		return secrets
	}
	q.refuse(compileError("002140", "42601", "Unknown function %s", function))
	return ""
}

// object reads the only kind of JSON that this account has: an object of strings.
func (q selection) object(source string) map[string]string {
	var fields map[string]string
	if json.Unmarshal([]byte(source), &fields) != nil {
		q.refuse(&sqlError{code: "100069", state: "22P02", message: "Error parsing JSON"})
	}
	return fields
}
