package sqlread

import (
	"strings"

	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
)

const secretsFunction = "SYSTEM$SHOW_OAUTH_CLIENT_SECRETS"

// statementStarts are the words that show where a semicolon was left out.
var statementStarts = []string{"CREATE", "ALTER", "DROP", "DESC", "DESCRIBE", "SHOW", "SELECT", "WITH", "GRANT", "REVOKE", "USE", "SET", "CALL", "EXECUTE", "INSERT"}

// otherStarts begin real statements too. What starts with neither is stray text.
var otherStarts = []string{
	"UPDATE", "DELETE", "MERGE", "COPY", "PUT", "GET", "LIST", "COMMENT", "BEGIN", "DECLARE", "LET", "IF", "ELSEIF", "ELSE",
	"CASE", "WHEN", "WHILE", "FOR", "UNTIL", "RETURN", "EXCEPTION", "EXPLAIN", "UNSET", "END", "LOOP", "REPEAT", "TRUNCATE", "UNDROP", "COMMIT", "ROLLBACK",
}

// skim passes over a statement that is not an integration's CREATE, looking for the few things that concern one.
func (r *reader) skim() {
	r.countOther()
	startsAsStatement := r.atStatement()
	first := r.peek(0)
	r.skimFrom(first)
	// A script may have statements that the reader has no word for, but they end with a semicolon.
	if !r.atSymbol(";") && (!startsAsStatement || isCapitalized(r.text(first))) || first.kind == symbol && !startsAsStatement {
		r.sawProse = true
	}
}

// skimFrom passes over what is left of the statement that starts at first.
func (r *reader) skimFrom(first token) {
	stray := r.sawOAuth && first == r.peek(0) && !r.atStatement()
	creates := r.isWord(first, "CREATE")
	oneLiner := r.checking && r.isAnyWord(first, "DESC", "DESCRIBE", "USE")
	for t := r.peek(0); !r.ends(t); t = r.peek(0) {
		isFirst := t == first
		if !isFirst && r.runsOn(t) {
			return
		}
		r.watchVariables(first, t)
		switch {
		case stray && r.atClause(first):
			r.failStray(t)
			stray = false
		case creates && r.atAssignmentTo("OAUTH_CLIENT"):
			r.diagnostics.fail(first.start, 0, "This looks like an OAuth integration, but does not start as one.", "Start it with CREATE [OR REPLACE] SECURITY INTEGRATION [IF NOT EXISTS] and the name.")
		case oneLiner && !isFirst && r.atStatementOnNewLine():
			r.failRunOn(&r.diagnostics, t, "previous statement")
			oneLiner = false
		}
		before := r.last
		r.take()
		r.inspect(before, t)
		if creates && r.isWord(t, "INTEGRATION") {
			r.noteForeignCreate()
		}
	}
}

// runsOn reports whether the skimmed statement is over at t though no semicolon came. One that is missing is a diagnostic.
func (r *reader) runsOn(t token) bool {
	if t.kind == jinjaTag {
		return r.endsCapture(t)
	}
	creates := r.isWord(t, "CREATE") && r.atIntegration()
	alters := r.isWord(t, "ALTER") && r.atAlter()
	if !creates && !alters {
		return false
	}
	opensBlock := r.isAnyWord(r.last, "BEGIN", "THEN", "ELSE", "DO", "LOOP", "REPEAT", "AS") || r.startsAlternative(r.last)
	switch {
	case opensBlock:
	case alters && !r.startsLine(t):
		return false
	case creates || r.checking:
		r.diagnostics.fail(t.start, 0, "A semicolon is missing before this "+strings.ToUpper(r.text(t))+", so it reads as part of what comes before.",
			"End the previous statement with a semicolon, or make it a comment.")
	}
	return true
}

// atStatement reports whether what comes next starts as a statement does.
func (r *reader) atStatement() bool {
	t := r.peek(0)
	if r.isAnyWord(t, statementStarts...) || r.isSymbol(t, "(") {
		return true
	}
	// COMMENT ON is a statement, and COMMENT = a clause.
	return r.isAnyWord(t, otherStarts...) && !r.isSymbol(r.peek(1), "=")
}

func (r *reader) atStatementOnNewLine() bool {
	t := r.peek(0)
	return r.startsLine(t) && r.isAnyWord(t, statementStarts...)
}

func (r *reader) atAssignmentTo(keyword string) bool {
	return r.isWord(r.peek(0), keyword) && r.isSymbol(r.peek(1), "=")
}

// atClause reports whether something that belongs inside a CREATE comes next,
// in the stray text that starts at first.
func (r *reader) atClause(first token) bool {
	t := r.peek(0)
	if t.kind != word {
		return false
	}
	isFirst := t == first
	_, known := model.ClauseNamed(r.text(t))
	if r.isSymbol(r.peek(1), "=") {
		followsIntegration := isFirst && r.afterOAuth
		return known || followsIntegration
	}
	isScripting := r.isSymbol(r.peek(1), ":") // as in enabled := true
	return known && isFirst && !isScripting
}

func (r *reader) failStray(t token) {
	if r.afterOAuth && r.isSymbol(r.closedAt, ";") {
		r.diagnostics.fail(r.closedAt.start, 0, "The statement ends too early here: "+r.quote(t)+" comes after it, and would be left out.", "Move the semicolon to the end of the last clause.")
	} else {
		r.diagnostics.fail(t.start, 0, r.quote(t)+" is outside any statement, and would be left out.", "Move it into the CREATE.")
	}
}

// inspect reports what is wrong or risky at one token of a skimmed statement.
func (r *reader) inspect(before, t token) {
	switch {
	case t.kind == unclosed && !t.curly:
		r.failUnclosed(&r.diagnostics, t)
	case t.curly && t.kind != unclosed:
		r.diagnostics.noteCurly(t, 0)
	case r.isWord(before, "IMMEDIATE") && r.holdsIntegration(t):
		r.diagnostics.warn(t.start, 0, "The statement inside this string is not checked.", "Check it in a file of its own.")
	case r.isWord(t, secretsFunction) && r.atStringArgument():
		r.checkSecretsCall(r.peek(1))
	case r.isWord(t, "OAUTH_ADD_PRIVILEGED_ROLES_TO_BLOCKED_LIST") && r.atEqualsFalse():
		r.diagnostics.warn(t.start, 0, "This lets ACCOUNTADMIN and the other admin roles sign in through every OAuth integration in the account.",
			"Leave it out, and have users sign in with an ordinary role.")
	}
}

// holdsIntegration reports whether t is a string with an integration's statement in it.
func (r *reader) holdsIntegration(t token) bool {
	return t.kind == str && r.mentionsIntegration(t)
}

func (r *reader) mentionsIntegration(t token) bool {
	return strings.Contains(strings.ToUpper(r.text(t)), "SECURITY INTEGRATION")
}

func (r *reader) atStringArgument() bool { return r.atSymbol("(") && r.peek(1).kind == str }

func (r *reader) atEqualsFalse() bool {
	return r.atSymbol("=") && strings.EqualFold(r.text(r.peek(1)), "FALSE")
}

func (r *reader) checkSecretsCall(argument token) {
	name := r.text(argument)
	stored, created := r.names[strings.ToUpper(name)]
	if !created {
		stored, _ = model.Name.Parse(name).(model.Ident)
	}
	isPlaceholder := stored == "" && text.Placeholder(name) != ""
	wrongCase := string(stored) != name && strings.EqualFold(string(stored), name)
	switch {
	case isPlaceholder && r.checking:
		r.diagnostics.fail(argument.start, 0, text.Excerpt(name)+" is a placeholder.", "Put the integration's name in its place, in upper case.")
	case wrongCase:
		r.diagnostics.warn(argument.start, 0, "The secrets function is case-sensitive, and Snowflake stores this name as "+text.Excerpt(string(stored))+".",
			"Write "+sqlgen.Literal(string(stored))+".")
	}
}
