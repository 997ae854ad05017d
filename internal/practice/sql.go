package practice

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

type sqlError struct{ code, state, message string }

func (e *sqlError) Error() string { return e.code + ": " + e.message }

func (e *sqlError) reply() reply {
	return reply{Code: e.code, Message: e.message, Data: replyData{SQLState: e.state}}
}

var (
	errSessionExpired = &sqlError{code: "390112", state: "08001", message: "Your session has expired. Please login again."}
	errLoginExpired   = &sqlError{code: "390114", state: "08001", message: "Authentication token has expired. The user must authenticate again."}
)

func compileError(code, state, format string, args ...any) *sqlError {
	return &sqlError{code: code, state: state, message: "SQL compilation error:\n" + fmt.Sprintf(format, args...)}
}

func missing(kind, name string) *sqlError {
	return compileError("002003", "02000", "%s '%s' does not exist or not authorized.", kind, name)
}

func taken(name string) *sqlError {
	return compileError("002002", "42710", "Object '%s' already exists.", name)
}

func denied(kind, name string) *sqlError {
	return &sqlError{code: "003001", state: "42501", message: fmt.Sprintf("SQL access control error:\nInsufficient privileges to operate on %s '%s'", kind, name)}
}

// A table is a result.
type table struct {
	columns []string
	rows    [][]string
	role    string // the session's from now on, if the statement changed it
}

func newTable(columns string) table { return table{columns: strings.Fields(columns)} }

func (t *table) add(cells ...string) { t.rows = append(t.rows, cells) }

func status(format string, args ...any) table {
	return table{columns: []string{"status"}, rows: [][]string{{fmt.Sprintf(format, args...)}}}
}

func (t table) reply() reply {
	r := reply{Success: true, Data: replyData{RowSet: t.rows}}
	for _, name := range t.columns {
		r.Data.RowType = append(r.Data.RowType, column{Name: name, Type: "text"})
	}
	return r
}

// A parser holds the tokens that are left. Its first error sticks, and ends the tokens.
type parser struct {
	tokens []string
	err    *sqlError
}

var (
	tokenPattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?s)--[^\r\n]*|'(?:[^'\\]|\\.|'')*'|"(?:[^"]|"")+"|[A-Za-z_][\w$]*|\d+|\S`)
	})
	escapePattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?s)''|\\(?:[0-7]{3}|x[[:xdigit:]]{2}|u[[:xdigit:]]{4}|.)`)
	})
)

func newParser(statement string) *parser {
	tokens := tokenPattern().FindAllString(statement, -1)
	tokens = slices.DeleteFunc(tokens, func(token string) bool { return strings.HasPrefix(token, "--") })
	if last := len(tokens) - 1; last >= 0 && tokens[last] == ";" {
		tokens = tokens[:last]
	}
	return &parser{tokens: tokens}
}

func (p *parser) peek() string {
	if len(p.tokens) == 0 {
		return "<EOF>"
	}
	return p.tokens[0]
}

func (p *parser) fail() {
	p.refuse(compileError("001003", "42000", "syntax error: unexpected '%s'.", p.peek()))
}

func (p *parser) refuse(err *sqlError) {
	if p.err == nil {
		p.err = err
	}
	p.tokens = nil
}

// eat takes the words if they come next.
func (p *parser) eat(words string) bool {
	wanted := strings.Fields(words)
	for i, word := range wanted {
		if i >= len(p.tokens) || !strings.EqualFold(p.tokens[i], word) {
			return false
		}
	}
	p.tokens = p.tokens[len(wanted):]
	return true
}

func (p *parser) expect(words string) {
	if !p.eat(words) {
		p.fail()
	}
}

// end reports the statement's syntax error, if any.
func (p *parser) end() *sqlError {
	if len(p.tokens) > 0 {
		p.fail()
	}
	return p.err
}

// name takes an identifier, and resolves its case.
func (p *parser) name() string {
	token := p.peek()
	switch {
	case token[0] == '"' && len(token) > 1:
		p.tokens = p.tokens[1:]
		return strings.ReplaceAll(token[1:len(token)-1], `""`, `"`)
	case token[0] == '_' || isLetter(token[0]):
		p.tokens = p.tokens[1:]
		return strings.ToUpper(token)
	}
	p.fail()
	return ""
}

func isLetter(b byte) bool { return b >= 'a' && b <= 'z' || b >= 'A' && b <= 'Z' }

func (p *parser) atString() bool { return p.peek()[0] == '\'' && len(p.peek()) > 1 }

func (p *parser) text() string {
	if !p.atString() {
		p.fail()
		return ""
	}
	token := p.tokens[0]
	p.tokens = p.tokens[1:]
	return escapePattern().ReplaceAllStringFunc(token[1:len(token)-1], unescape)
}

func unescape(escape string) string {
	code, _, _, err := strconv.UnquoteChar(escape, '\'')
	onlyInGo := escape == `\a` || escape == `\v`
	if err == nil && !onlyInGo {
		return string(code)
	}
	if escape == `\0` {
		return "\x00"
	}
	return escape[1:]
}

// nameOrString takes an identifier, which may be inside a string.
func (p *parser) nameOrString() string {
	if !p.atString() {
		return p.name()
	}
	content := p.text()
	inner := newParser(content)
	name := inner.name()
	if inner.end() == nil {
		return name
	}
	return content
}

// scalar takes a number, a word or a string.
func (p *parser) scalar() string {
	token := p.peek()
	if token[0] >= '0' && token[0] <= '9' {
		p.tokens = p.tokens[1:]
		return token
	}
	return p.nameOrString()
}

func (p *parser) list(item func() string) []string {
	items := []string{}
	p.expect("(")
	for p.err == nil && !p.eat(")") {
		if len(items) > 0 {
			p.expect(",")
		}
		items = append(items, item())
	}
	return items
}

// like takes an optional LIKE clause, in which _ and % are wildcards and case does not count.
func (p *parser) like() func(string) bool {
	pattern := "%"
	if p.eat("LIKE") {
		pattern = strings.ToValidUTF8(p.text(), "?")
	}
	wildcards := strings.NewReplacer("%", ".*", "_", ".")
	return regexp.MustCompile("(?is)^" + wildcards.Replace(regexp.QuoteMeta(pattern)) + "$").MatchString
}

func (s *Server) execute(who session, statement string) (table, *sqlError) {
	p := newParser(statement)
	for _, form := range []struct {
		start string
		run   func(session, *parser) (table, *sqlError)
	}{
		{start: "SELECT CURRENT_ACCOUNT ( ) , CURRENT_USER ( ) , CURRENT_ROLE ( )", run: whoAmI},
		{start: "SELECT", run: s.selectRow},
		{start: "WITH", run: s.with},
		{start: "USE ROLE", run: s.useRole},
		{start: "SHOW INTEGRATIONS", run: s.showIntegrations},
		{start: "SHOW ROLES", run: s.showRoles},
		{start: "SHOW NETWORK POLICIES", run: s.showPolicies},
		{start: "SHOW USERS", run: s.showUsers},
		{start: "SHOW PARAMETERS", run: s.showParameters},
		{start: "SHOW GRANTS ON ACCOUNT", run: s.showAccountGrants},
		{start: "SHOW GRANTS TO USER", run: s.showUserGrants},
		{start: "SHOW GRANTS TO ROLE", run: s.showRoleGrants},
		{start: "SHOW GRANTS OF ROLE", run: s.showHolders},
		{start: "SHOW GRANTS ON MCP SERVER", run: s.showServerGrants},
		{start: "SHOW MCP SERVERS IN ACCOUNT", run: s.showServers},
		{start: "SHOW AUTHENTICATION POLICIES ON USER", run: s.showAuthenticationPolicy},
		{start: "SHOW CONNECTIONS", run: s.showConnections},
		{start: "SHOW NETWORK RULES IN", run: s.showRules},
		{start: "SHOW DELEGATED AUTHORIZATIONS TO SECURITY INTEGRATION", run: s.showConsents},
		{start: "DESC AUTHENTICATION POLICY", run: s.describeAuthenticationPolicy},
		{start: "USE WAREHOUSE IDENTIFIER (", run: useWarehouse},
		{start: "DESC USER", run: s.describeUser},
		{start: "DESC SECURITY INTEGRATION", run: s.describe},
		{start: "ALTER SECURITY INTEGRATION", run: s.alter},
		{start: "DROP SECURITY INTEGRATION", run: s.drop},
		{start: "CREATE ROLE", run: s.createRole},
		{start: "CREATE USER", run: s.createUser},
		{start: "CREATE AUTHENTICATION POLICY", run: s.createAuthenticationPolicy},
		{start: "CREATE MCP SERVER", run: s.createServer},
		{start: "CREATE CONNECTION", run: s.createConnection},
		{start: "CREATE NETWORK RULE", run: s.createRule},
		{start: "CREATE NETWORK POLICY", run: s.createPolicy},
		{start: "CREATE", run: s.create},
		{start: "DROP MCP SERVER", run: s.dropServer},
		{start: "GRANT USAGE ON", run: s.grantUsage},
		{start: "GRANT", run: s.grant},
		{start: "ALTER USER", run: s.alterUser},
		{start: "ALTER ACCOUNT", run: s.alterAccount},
		{start: "ALTER", run: s.alterContainer},
	} {
		if p.eat(form.start) {
			result, err := form.run(who, p)
			if err == nil {
				err = p.end()
			}
			return result, err
		}
	}
	p.fail()
	return table{}, p.err
}
