package sqlread

import (
	"slices"
	"strings"

	"snowauth/model"
)

// A creation is what the script has said of one name so far.
type creation struct {
	index   int // among the OAuth CREATEs
	isOAuth bool
}

var (
	// anyTypeTakes are the properties that say nothing of an integration's type.
	anyTypeTakes = []model.Property{model.Enabled, model.Comment, model.NetworkPolicy}
	// foreignPrefixes start the properties of other types that could be taken for misspelt ones of this type.
	foreignPrefixes = []string{
		"EXTERNAL_OAUTH_", "SAML2_", "OIDC_", "SCIM_", "API_", "AUTH_TYPE", "OAUTH_CLIENT_ID", "OAUTH_CLIENT_SECRET", "OAUTH_CLIENT_AUTH_METHOD",
		"OAUTH_TOKEN_ENDPOINT", "OAUTH_AUTHORIZATION_ENDPOINT", "OAUTH_GRANT", "OAUTH_ALLOWED_SCOPES", "OAUTH_ASSERTION_ISSUER",
	}
)

// evidence is what an ALTER's keywords say of its integration's type.
type evidence struct{ oauth, foreign, unknown bool }

func (e *evidence) weigh(keyword string) {
	if property, known := model.ClauseNamed(keyword); known {
		e.oauth = e.oauth || !slices.Contains(anyTypeTakes, property)
		return
	}
	keyword = strings.ToUpper(keyword)
	switch {
	case slices.ContainsFunc(foreignPrefixes, func(prefix string) bool { return strings.HasPrefix(keyword, prefix) }):
		e.foreign = true
	case strings.HasPrefix(keyword, "OAUTH_"):
		e.oauth = true
	case !e.oauth && !e.unknown:
		_, e.oauth = nearestClause(keyword)
		e.unknown = !e.oauth
	}
}

func (e *evidence) ofAnotherType() bool { return e.foreign || e.unknown && !e.oauth }

// readAlter parses an ALTER of an OAuth integration's properties, and passes over any other.
func (r *reader) readAlter() {
	first := r.peek(0)
	p := r.newParser()
	p.alters = true
	p.alterHead()
	created, known := r.created[p.nameKey()]
	setsProperties := r.isAnyWord(r.peek(0), "SET", "UNSET") && !r.isWord(r.peek(1), "TAG")
	r.passOther()
	if r.isWord(r.peek(0), "REFRESH") && len(r.refreshes) < maxDiagnostics {
		r.refreshes = append(r.refreshes, Refresh{Line: r.source.lineOf(first.start), Second: r.isWord(r.peek(1), "OAUTH_CLIENT_SECRET_2")})
	}
	if !setsProperties || known && !created.isOAuth {
		r.otherStatements++
		r.skimFrom(first)
		return
	}
	p.alterBody()
	if !known && (p.evidence.ofAnotherType() || p.otherType != "") {
		r.otherStatements++
		return
	}
	p.createIndex = -1
	if known {
		p.createIndex = created.index
	}
	r.finish(p.statement)
}

// noteForeignCreate remembers the name in CREATE STORAGE INTEGRATION and its like, whose INTEGRATION was just taken.
func (r *reader) noteForeignCreate() {
	i := 0
	if r.isWord(r.peek(0), "IF") {
		i = 3 // past IF NOT EXISTS
	}
	if t := r.peek(i); t.kind == word || t.kind == quoted {
		r.created[model.Name.Parse(r.src[t.start:t.end]).String()] = creation{}
	}
}

func (p *parser) alterHead() {
	for !p.isWord(p.peek(0), "INTEGRATION") { // atAlter has seen it
		p.take()
	}
	p.take()
	if p.eat("IF") && !p.eat("EXISTS") {
		p.report().fail(p.last.start, 0, "Only IF EXISTS can come here.", "Write IF EXISTS, or leave it out.")
		p.eat("NOT")
		p.eat("EXISTS")
	}
	for p.atSymbol("]") {
		p.skipNotation()
	}
	if p.atClauseEnd() || p.atIntegration() || p.isAnyWord(p.peek(0), "SET", "UNSET") {
		p.report().fail(p.start, model.Name, "The ALTER names no integration.", "Put its name before SET or UNSET.")
		return
	}
	p.value(model.Name)
}

// alterBody reads from SET or UNSET to the end of the statement.
func (p *parser) alterBody() {
	verb := p.take()
	if p.atEnd() {
		p.report().fail(verb.start, 0, "No property comes after "+p.quote(verb)+".", "Name the one to change.")
	}
	if p.isWord(verb, "UNSET") {
		p.unsets()
		return
	}
	p.clauses()
	if p.hasType {
		p.report().fail(p.start, 0, "ALTER cannot set TYPE.", "Leave it out.")
	}
	for _, property := range model.Clauses() {
		if p.isStated(property) && !property.Alterable() {
			p.report().fail(p.offsetOf(property), property, "ALTER cannot set "+property.Keyword()+".", "Leave it out. To change it, create the integration again.")
			p.integration.Set(property, nil)
		}
	}
}

// unsets reads the keywords after UNSET, with commas between them.
func (p *parser) unsets() {
	separated := true
	for !p.atEnd() {
		t := p.peek(0)
		switch {
		case p.isAnyWord(t, statementStarts...):
			p.failSemicolon(t)
			return
		case p.isSymbol(t, ","):
			p.take()
			if separated || p.atEnd() {
				p.report().repair(t.start, 0, "A comma has no property beside it.", "Remove the comma.")
			}
			separated = true
		case p.atAssignment():
			p.evidence.weigh(p.text(p.take()))
			p.report().fail(t.start, 0, "UNSET takes no values.", "Name only the properties, or use SET.")
			p.skipToClause()
		case t.kind == word:
			if !separated {
				p.report().repair(t.start, 0, "A comma is missing before "+p.quote(t)+".", "Put commas between the properties.")
			}
			p.unset(p.take())
			separated = false
		default:
			p.unexpected()
		}
	}
}

func (p *parser) unset(keyword token) {
	name := p.text(keyword)
	p.evidence.weigh(name)
	property, known := model.ClauseNamed(name)
	switch {
	case !known:
		p.unknown(keyword, name)
	case !property.Alterable():
		p.report().fail(keyword.start, property, "ALTER cannot unset "+property.Keyword()+".", "Leave it out. To change it, create the integration again.")
	case !property.TakesUnset():
		p.report().fail(keyword.start, property, "ALTER cannot unset "+property.Keyword()+".", "Use SET with the value that you want, or with () to empty a list.")
	default:
		p.state(property, keyword.start, model.Cleared{})
	}
}
