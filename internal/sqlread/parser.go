package sqlread

import (
	"slices"
	"strings"

	"snowauth/internal/text"
	"snowauth/model"
)

// A parser reads one CREATE or ALTER SECURITY INTEGRATION, up to what ends it. After an
// error it takes up again at the next KEYWORD =.
type parser struct {
	*reader
	*statement
	hasType  bool
	evidence evidence
	// templated is set once Jinja has been refused inside the statement.
	templated bool
}

// report is where the statement's diagnostics go, rather than the script's.
func (p *parser) report() *Diagnostics { return &p.statement.diagnostics }

var otherTypes = []string{"EXTERNAL_OAUTH", "SAML2", "SCIM", "API_AUTHENTICATION", "OIDC", "EXTERNAL_SECRET_PROVIDER"}

// ingressClient is written with TYPE = OAUTH, but makes another kind of integration.
const ingressClient = "SNOWSERVICES_INGRESS"

// atEnd also ends the statement with the Jinja block that it is in.
func (p *parser) atEnd() bool {
	t := p.peek(0)
	return p.ends(t) || !p.templated && p.endsBlock(t)
}

func (p *parser) parse() {
	p.head()
	p.clauses()
	unknownType := p.otherType != "" && !slices.Contains(otherTypes, p.otherType)
	if unknownType && p.isStated(model.Client) {
		p.report().fail(p.start, 0, "TYPE = "+p.otherType+" does not go with OAUTH_CLIENT.", "Write TYPE = OAUTH.")
		p.otherType = ""
	}
	if client, ok := p.integration.Stated(model.Client).(model.Invalid); ok && strings.EqualFold(client.Input, ingressClient) {
		p.otherType = ingressClient
	}
	if !p.hasType {
		p.report().fail(p.start, 0, "The statement has no TYPE.", "Add TYPE = OAUTH after the name.")
	}
}

// clauses reads from the name to the end of the statement.
func (p *parser) clauses() {
	for !p.atEnd() {
		t := p.peek(0)
		switch {
		case p.atAssignment():
			p.clause()
		case p.isSymbol(t, ","):
			p.take()
			if p.atEnd() || p.atSymbol(",") {
				p.report().repair(t.start, 0, "A comma has no clause after it.", "Remove the comma.")
			}
		case p.isAnyWord(t, statementStarts...):
			p.failSemicolon(t)
			return
		case p.atFullStop() && p.ends(p.peek(1)):
			p.report().repair(p.take().start, 0, "The full stop belongs to a sentence, and is not SQL.", "Remove it.")
		case p.atSymbol(notation) && !p.atJoin():
			p.skipNotation()
		default:
			p.unexpected()
		}
	}
}

// followUps are the statements that vendors put after a CREATE. None of them can be a misspelled clause.
var followUps = []string{"DESC", "DESCRIBE", "SHOW", "SELECT", "GRANT", "USE"}

// failSemicolon is failRunOn for the statement that is being parsed.
func (p *parser) failSemicolon(t token) {
	if p.startsLine(t) && p.isAnyWord(t, followUps...) && !p.clauseFollows() {
		p.reader.diagnostics.repair(t.start, 0, p.runOnMessage(t), "End the first statement with a semicolon.")
		return
	}
	diagnostics, verb := &p.reader.diagnostics, "CREATE" // These are kept even if the integration is of another type.
	if p.alters {
		verb = "ALTER"
		if !p.checking {
			diagnostics = p.report()
		}
	}
	p.failRunOn(diagnostics, t, verb)
}

// clauseFollows reports whether the statement that comes next has a clause in it, which may have been meant for this one.
func (p *parser) clauseFollows() bool {
	for c := newCursor(p.src, p.peek(0).start); !c.atEnd() && !c.atIntegration() && !c.atAlter(); c.take() {
		if t := c.peek(0); c.atAssignment() || c.startsLine(t) && c.last.end > 0 && looksLikeClause(c.src[t.start:]) {
			return true
		}
	}
	return false
}

// failSwallowed reports a quote or comment that takes the rest of the script with it.
func (p *parser) failSwallowed(t token) {
	diagnostics := &p.reader.diagnostics
	if p.alters && !p.checking {
		hidesCreate := !t.curly && strings.Contains(strings.ToUpper(p.src[p.start:]), "CREATE")
		if !hidesCreate {
			diagnostics = p.report()
		}
	}
	p.failUnclosed(diagnostics, t)
}

// atClauseEnd reports whether the statement ends, or its next clause starts.
func (p *parser) atClauseEnd() bool { return p.atEnd() || p.atAssignment() }

// eat takes a word of the statement's head, past any brackets of a syntax diagram.
func (p *parser) eat(keyword string) bool {
	for p.atSymbol("]") || p.atOptionalWords() {
		p.skipNotation()
	}
	if !p.isWord(p.peek(0), keyword) {
		return false
	}
	p.take()
	return true
}

func (p *parser) head() {
	p.take()
	if p.eat("OR") {
		at := p.last.start
		if p.eat("REPLACE") {
			p.state(model.OrReplace, at, model.Bool(true))
		} else {
			p.report().fail(at, 0, "Only OR REPLACE can come here.", "Write CREATE OR REPLACE, or use the apply command to alter what exists.")
		}
	}
	for !p.isWord(p.take(), "INTEGRATION") { // atIntegration has seen it
		if p.isSymbol(p.last, "[") {
			p.failBrackets(p.last)
		}
	}
	if p.eat("IF") {
		at := p.last.start
		if p.eat("NOT") && p.eat("EXISTS") {
			p.state(model.IfNotExists, at, model.Bool(true))
		} else {
			p.eat("EXISTS")
			p.report().fail(at, 0, "Only IF NOT EXISTS can come here.", "Write IF NOT EXISTS, or leave it out.")
		}
		for p.atSymbol("]") {
			p.skipNotation()
		}
	}
	if !p.atClauseEnd() {
		p.value(model.Name)
	}
}

func (p *parser) state(property model.Property, at int, v model.Value) {
	if p.templated {
		v = conditional(v)
		p.unreadable = append(p.unreadable, property)
	}
	p.integration.Set(property, v)
	p.offsets[property] = at
}

func (p *parser) isStated(property model.Property) bool { return p.offsets[property] != 0 }

// clause reads KEYWORD = value.
func (p *parser) clause() {
	keyword := p.take()
	p.take()
	name := p.text(keyword)
	property, known := model.ClauseNamed(name)
	isType := !known && strings.EqualFold(name, "TYPE")
	if p.alters && !isType {
		p.evidence.weigh(name)
	}
	repeated := known && p.isStated(property)
	if isType {
		repeated = p.hasType
		p.hasType = true
	}
	switch {
	case repeated && p.templated: // Jinja may state it once in each of two branches.
	case repeated:
		p.report().fail(keyword.start, property, strings.ToUpper(name)+" is given twice.", "Keep one of the two.")
	case !known && !isType:
		p.unknown(keyword, name)
	case p.atClauseEnd():
		p.report().fail(keyword.start, property, strings.ToUpper(name)+" has no value.", "Give it one, or leave the clause out.")
		p.unreadable = append(p.unreadable, property)
	case isType:
		p.integrationType()
		return
	default:
		p.value(property)
		return
	}
	p.skipToClause()
}

func (p *parser) unknown(keyword token, name string) {
	fix := "Leave it out."
	if p.report().hasRoomFor(model.Error) && p.otherType == "" {
		if nearest, ok := nearestClause(name); ok {
			fix = "Did you mean " + nearest.Keyword() + "?"
			p.unreadable = append(p.unreadable, nearest)
		}
	}
	p.report().fail(keyword.start, 0, text.Excerpt(name)+" is not a property of a Snowflake OAuth integration.", fix)
}

// nearestClause compares flags, and so sees through a missing or extra OAUTH_ or _LIST.
func nearestClause(name string) (model.Property, bool) {
	var flags []string
	for _, clause := range model.Clauses() {
		flags = append(flags, clause.Flag())
	}
	nearest, ok := text.Meant(text.Flag(name), flags)
	if !ok {
		return 0, false
	}
	return model.Clauses()[slices.Index(flags, nearest)], true
}

func (p *parser) integrationType() {
	v := p.resolve(p.operand(0))
	kind := strings.ToUpper(v.text)
	switch {
	case kind == "OAUTH":
	case slices.Contains(otherTypes, kind), v.kind != symbol && couldBeNewType(kind):
		p.otherType = kind
	default:
		p.report().fail(v.start, 0, text.Excerpt(v.text)+" is not a type of integration.", "Write TYPE = OAUTH.")
	}
}

// couldBeNewType tells a type that Snowflake may have added from a misspelt OAUTH.
func couldBeNewType(kind string) bool {
	return len(kind) < 40 && model.Ident(kind).Ordinary() && !strings.Contains(kind, "AUTH")
}

func (p *parser) skipToClause() {
	for !p.atClauseEnd() && !p.isAnyWord(p.peek(0), statementStarts...) {
		t := p.take()
		switch t.kind {
		case unclosed:
			p.failSwallowed(t)
		case jinjaTag:
			p.failTemplated(t)
		}
	}
}

func (p *parser) unexpected() {
	t := p.peek(0)
	property, known := model.ClauseNamed(p.text(t))
	switch {
	case t.kind == jinjaTag || t.kind == jinjaCall:
		p.failTemplated(t)
	case t.kind == unclosed:
	case known && t.kind == word:
		p.report().fail(t.start, property, property.Keyword()+" has no equals sign.", "Write "+property.Keyword()+" = value.")
		p.unreadable = append(p.unreadable, property)
	default:
		p.report().fail(t.start, 0, "Unexpected "+p.quote(t)+" where a property should start.", "Remove it. A note needs -- in front, and a value with spaces needs single quotes.")
	}
	p.skipToClause()
}

// notation is the symbols of a syntax diagram.
const notation = "[]|"

// skipNotation passes over the one that comes next, and after a | its alternative.
func (p *parser) skipNotation() {
	t := p.take()
	alreadyReported := p.isSymbol(t, "]") && p.report().Fatal > 0
	if !alreadyReported {
		p.failBrackets(t)
	}
	if p.isSymbol(t, "|") {
		p.skipToClause()
	}
}

func (p *parser) failBrackets(t token) {
	p.report().fail(t.start, 0, "The "+p.quote(t)+" is notation from a syntax diagram, not SQL.",
		"Brackets mark what is optional, and | the alternatives: keep what you want, without them.")
}
