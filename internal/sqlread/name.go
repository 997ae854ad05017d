package sqlread

import (
	"slices"

	"snowauth/internal/text"
	"snowauth/model"
	"snowauth/sqlgen"
)

func (p *parser) name(property model.Property, v operand) model.Value {
	typed := p.identifier(property, v)
	value := property.Parse(typed)
	name, valid := value.(model.Ident)
	switch {
	case !valid:
	case property == model.Name:
		p.checkOwnName(v, name)
	case v.kind == str: // a policy, written as Snowflake wants it
	case !name.Ordinary():
		return model.Invalid{Input: typed, Message: "Snowflake upper-cases a policy that is only in double quotes.", Fix: "Put single quotes around the double ones.", Suggestion: name}
	default:
		p.report().warn(v.start, property, "Snowflake's documentation puts the policy in single quotes, though some vendors leave them out.", "Write '"+string(name)+"'.")
	}
	return value
}

// checkOwnName looks at how the integration's name is quoted.
func (p *parser) checkOwnName(v operand, name model.Ident) {
	switch {
	case v.resolved:
		p.report().repair(v.start, model.Name, "A variable stands for a name only inside IDENTIFIER().", "Put IDENTIFIER( and ) around it.")
	case v.kind == str:
		p.report().repair(v.start, model.Name, "An integration's name is not a string.", "Remove the single quotes.")
	case v.kind == word && isReserved(name):
		p.report().repair(v.start, model.Name, string(name)+" is a reserved word.", "Put it in double quotes, or choose another name.")
	}
}

// isReserved reports whether sqlgen quotes name for a reason other than a leading underscore.
func isReserved(name model.Ident) bool { return sqlgen.Ident(name) != name.String() && name[0] != '_' }

// identifier gives a name as a person would type it.
func (p *parser) identifier(property model.Property, v operand) string {
	typed := v.text
	if v.kind == quoted {
		typed = model.Ident(v.text).Quoted()
	}
	if _, valid := model.Name.Parse(typed).(model.Ident); valid && (text.Placeholder(v.text) != "" || isGenericName(v.text)) {
		p.report().warn(v.start, property, text.Excerpt(v.text)+" looks like a placeholder.", "If it is one, put the real name in its place.")
	}
	return typed
}

var genericWords = []string{"name", "integration", "security", "oauth", "role", "policy", "network", "app", "application", "client", "of", "the", "my"}

// isGenericName reports whether a name only says what belongs in its place, as integration_name does.
func isGenericName(name string) bool {
	words := text.Words(name)
	isSpecific := func(word string) bool { return !slices.Contains(genericWords, word) }
	return slices.Contains(words, "name") && !slices.ContainsFunc(words, isSpecific)
}
